import { type AudioTrack, type ChannelGains, MIX_RATE } from "../../core/host/audio";

/** A buffer that starts in the past loses its beginning, so a track starts this much after the device's clock. */
const START_DELAY_FRAMES = 512;
/** The time constant of a change in volume, in seconds. An instant one clicks. */
const GAIN_SMOOTHING = 0.004;
const ROUTES = [
  ["leftToLeft", 0, 0],
  ["leftToRight", 0, 1],
  ["rightToLeft", 1, 0],
  ["rightToRight", 1, 1],
] as const;

/** Buffers that are scheduled end to end, through a gain for each route. It needs no AudioWorklet, which `http://` pages lack. */
export class WebTrack implements AudioTrack {
  private readonly input: ChannelSplitterNode;
  private readonly output: ChannelMergerNode;
  private readonly routes: GainNode[];
  private readonly sources = new Set<AudioBufferSourceNode>();
  private gains: ChannelGains | null = null;
  private isClosed = false;
  private queued = 0;
  /** What had been queued when the track last ran dry. */
  private settled = 0;
  /** The frame of the device's clock at which the queue ends. */
  private end = 0;

  constructor(
    private readonly context: BaseAudioContext,
    destination: AudioNode,
  ) {
    this.input = context.createChannelSplitter(2);
    this.output = context.createChannelMerger(2);
    this.routes = ROUTES.map(([, from, to]) => {
      const gain = context.createGain();
      this.input.connect(gain, from).connect(this.output, 0, to);
      return gain;
    });
    this.output.connect(destination);
  }

  get played(): number {
    return Math.max(this.settled, this.queued - Math.max(0, this.end - this.now));
  }

  queue(left: Float32Array, right: Float32Array): void {
    const { context } = this;
    if (this.end <= this.now) {
      this.end = this.now + START_DELAY_FRAMES;
      this.settled = this.queued;
    }
    const buffer = context.createBuffer(2, left.length, MIX_RATE);
    buffer.getChannelData(0).set(left);
    buffer.getChannelData(1).set(right);
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.onended = () => {
      source.disconnect();
      this.sources.delete(source);
      if (this.isClosed && this.sources.size === 0) this.output.disconnect();
    };
    source.connect(this.input);
    source.start(this.end / MIX_RATE);
    this.sources.add(source);
    this.end += left.length;
    this.queued += left.length;
  }

  setGains(gains: ChannelGains): void {
    ROUTES.forEach(([route], index) => {
      const { gain } = this.routes[index];
      if (this.gains === null) gain.value = gains[route];
      else if (this.gains[route] !== gains[route])
        gain.setTargetAtTime(gains[route], this.context.currentTime, GAIN_SMOOTHING);
    });
    this.gains = gains;
  }

  close(drain: boolean): void {
    this.isClosed = true;
    if (!drain) for (const source of this.sources) source.stop();
    if (!drain || this.sources.size === 0) this.output.disconnect();
  }

  private get now(): number {
    return Math.round(this.context.currentTime * MIX_RATE);
  }
}
