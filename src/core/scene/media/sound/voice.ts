import { type AudioOutput, type AudioTrack, type ChannelGains, MIX_RATE } from "../../../host/audio";
import type { Principal } from "../../../security/principal";
import type { DisplayNode } from "../../display/node";
import { GeneratedSound } from "./generated";
import { FULL_LEVELS, type Levels } from "./levels";
import { FRAMES_PER_MS, type SampleSource } from "./source";

/** A script may be busy, or a hidden tab's timers asleep, for this long before sound has a gap. */
const LEAD_FRAMES = 2 * MIX_RATE;
const CHUNK_FRAMES = 1 << 13;
/** The lead builds up over several ticks, so that starting a sound does not hold up a frame. */
const MIN_CHUNKS_PER_TICK = 2;

/** Flash Player reports a sound complete when it mixes its last buffer, so one that follows leaves little gap. */
export const LAST_BUFFER_FRAMES = 1024;

export interface VoiceOptions {
  /** The node whose sound transform, and whose ancestors', apply. */
  readonly owner?: DisplayNode | null;
  /** What is playing, for those who stop all of one sound. */
  readonly sound?: { readonly principal: Principal | null };
  readonly position?: number;
  readonly levels?: Levels;
  /** It starts at the end of the current tick, so that tick's time does not count. */
  readonly isTimed?: boolean;
  /** Stops the sound when it says so. */
  readonly isAbandoned?: () => boolean;
  onComplete?(): void;
}

/** One sound as it plays. With a device, the device's clock moves it. Otherwise the player's does, and nothing is decoded. */
export class Voice {
  state: "playing" | "stopped" | "finished" = "playing";
  levels: Levels;
  owner: DisplayNode | null;
  private unheardPosition: number;
  private skipsTick: boolean;
  private track: AudioTrack | null = null;
  private trackStart = 0;
  private queuedTo = 0;

  /** Whose samples they are. */
  get principal(): Principal | undefined {
    return this.options.sound?.principal ?? this.owner?.movie.principal;
  }

  constructor(
    readonly source: SampleSource,
    readonly options: VoiceOptions,
  ) {
    this.levels = options.levels ?? FULL_LEVELS;
    this.owner = options.owner ?? null;
    this.unheardPosition = options.position ?? 0;
    this.skipsTick = options.isTimed ?? false;
  }

  /** In frames. */
  get position(): number {
    return this.track ? this.trackStart + this.track.played : this.unheardPosition;
  }

  get isAtEnd(): boolean {
    return this.source.isComplete && this.position + LAST_BUFFER_FRAMES >= this.source.available;
  }

  /** Where it will be once the current tick's time has passed. */
  positionAfter(ms: number): number {
    if (this.track || this.skipsTick) return this.position;
    return Math.max(this.position, Math.min(this.source.available, this.position + ms * FRAMES_PER_MS));
  }

  advance(ms: number, output: AudioOutput | undefined, gains: ChannelGains): void {
    const { source } = this;
    if (source instanceof GeneratedSound) source.generate(this.positionAfter(ms));
    if (this.state !== "playing") return;
    if (output?.isRunning) {
      this.feed(output, gains, ms);
    } else {
      this.release();
      if (source.prepare(Math.floor(this.position), 1)) this.unheardPosition = this.positionAfter(ms);
    }
    this.skipsTick = false;
    if (this.isAtEnd) this.end("finished");
  }

  end(state: "stopped" | "finished"): void {
    if (this.state !== "playing") return;
    this.state = state;
    this.release();
    if (state === "finished") this.unheardPosition = this.source.available;
  }

  private release(): void {
    this.unheardPosition = this.position;
    this.track?.close(this.state === "finished");
    this.track = null;
  }

  private feed(output: AudioOutput, gains: ChannelGains, ms: number): void {
    const { source } = this;
    if (this.track === null) {
      this.trackStart = Math.floor(this.unheardPosition);
      this.queuedTo = this.trackStart;
      this.track = output.openTrack();
    }
    this.track.setGains(gains);
    const chunks = MIN_CHUNKS_PER_TICK + (2 * ms * FRAMES_PER_MS) / CHUNK_FRAMES;
    for (let chunk = 0; chunk < chunks && this.queuedTo < this.position + LEAD_FRAMES; chunk++) {
      const count = Math.min(CHUNK_FRAMES, source.available - this.queuedTo);
      if (!source.prepare(this.queuedTo, count) || count <= 0) return;
      if (!this.track.isSilent) {
        const [left, right] = [new Float32Array(count), new Float32Array(count)];
        source.read(this.queuedTo, left, right);
        this.track.queue(left, right);
      }
      this.queuedTo += count;
    }
  }
}
