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
  /** What has not ended yet, in order, each with the track's frame at which it begins. */
  private readonly sources = new Map<AudioBufferSourceNode, number>();
  private gains: ChannelGains | null = null;
  private isClosed = false;
  private queued = 0;
  /** Where the track last started, after running dry or changing its speed: its own frame, and the device's. */
  private start = { frame: 0, time: 0 };

  constructor(
    private readonly context: BaseAudioContext,
    destination: AudioNode,
    private speed: number,
    private readonly onClose: () => void,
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
    const { frame, time } = this.start;
    return Math.min(this.queued, frame + Math.floor(Math.max(0, this.now - time) * this.speed));
  }

  queue(left: Float32Array, right: Float32Array): void {
    if (this.played === this.queued) this.restartAt(this.queued);
    const buffer = this.context.createBuffer(2, left.length, MIX_RATE);
    buffer.getChannelData(0).set(left);
    buffer.getChannelData(1).set(right);
    this.schedule(buffer, this.queued);
    this.queued += left.length;
  }

  /** What is queued is scheduled anew, from where it has got to. */
  setSpeed(speed: number): void {
    if (speed === this.speed) return;
    const waiting = [...this.sources];
    this.restartAt(this.played);
    this.speed = speed;
    for (const [source, frame] of waiting) {
      const { buffer } = source;
      source.stop();
      this.sources.delete(source);
      if (buffer && frame + buffer.length > this.start.frame) this.schedule(buffer, frame);
    }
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
    this.onClose();
    if (!drain) for (const source of this.sources.keys()) source.stop();
    if (!drain || this.sources.size === 0) this.output.disconnect();
  }

  private restartAt(frame: number): void {
    this.start = { frame, time: this.now + START_DELAY_FRAMES };
  }

  /** `frame` is where the buffer begins in the track. Any part of it before the track's start is left out. */
  private schedule(buffer: AudioBuffer, frame: number): void {
    const source = this.context.createBufferSource();
    const ahead = frame - this.start.frame;
    source.buffer = buffer;
    source.playbackRate.value = this.speed;
    source.onended = () => {
      source.disconnect();
      this.sources.delete(source);
      if (this.isClosed && this.sources.size === 0) this.output.disconnect();
    };
    source.connect(this.input);
    source.start((this.start.time + Math.max(0, ahead) / this.speed) / MIX_RATE, Math.max(0, -ahead) / MIX_RATE);
    this.sources.set(source, frame);
  }

  private get now(): number {
    return Math.round(this.context.currentTime * MIX_RATE);
  }
}
