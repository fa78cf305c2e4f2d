import { AAC_FRAME_SAMPLES, type AacConfig, toAdts } from "../../../formats/codecs/audio/aac";
import { NO_BYTES } from "../../../formats/codecs/bytes";
import { MIX_RATE } from "../../../host/audio";
import type { PlatformCodecs } from "../../../host/media";
import type { CodecParts } from "../codec-parts";
import type { SampleSource } from "./source";

/** The platform decodes this many packets at once, after a few more that warm it up. */
const RUN_PACKETS = 64;
/** A run can be heard only when all of it is there, which a media server's stream can't wait long for. */
const SHORT_RUN_PACKETS = 8;
const WARM_UP_PACKETS = 4;
const KEPT_PACKETS = 512;
const NO_SAMPLES = new Float32Array(0);

/** AAC sound, which the platform decodes a run at a time, ahead of where it is heard. */
export class AacClip implements SampleSource {
  isComplete = false;
  private readonly runLength: number;
  private forgotten = 0;
  private readonly packets: Uint8Array[] = [];
  /** Null while a run is being decoded. */
  private readonly runs = new Map<number, readonly Float32Array[] | null>();

  constructor(
    private readonly config: AacConfig,
    private readonly codecs: PlatformCodecs | undefined,
    private readonly parts: CodecParts,
    isJustInTime = false,
  ) {
    this.runLength = isJustInTime ? SHORT_RUN_PACKETS : RUN_PACKETS;
  }

  get sampleCount(): number {
    return this.packets.length * AAC_FRAME_SAMPLES;
  }

  get available(): number {
    // A run also waits for the packet after it, lest its edge click.
    const { length } = this.packets;
    const settled = Math.max(0, length - 1);
    return this.frameOfPacket(this.isComplete ? length : settled - (settled % this.runLength));
  }

  toFrames(samples: number): number {
    return Math.round((samples * MIX_RATE) / this.config.sampleRate);
  }

  append(packet: Uint8Array): void {
    this.packets.push(packet);
  }

  /** Drops the data of what will not be played again. */
  forgetBefore(position: number): void {
    const end = this.runAt(position) * this.runLength;
    this.packets.fill(NO_BYTES, this.forgotten, end);
    this.forgotten = end;
  }

  prepare(position: number, count: number): boolean {
    const first = this.runAt(position);
    const last = this.runAt(position + Math.max(0, count - 1));
    let isReady = true;
    for (let run = first; run <= last + 1 && this.frameOfPacket(run * this.runLength) < this.available; run++) {
      if (!this.runs.has(run)) this.decodeRun(run);
      if (run <= last && !this.runs.get(run)) isReady = false;
    }
    return isReady;
  }

  read(position: number, left: Float32Array, right: Float32Array): void {
    [left, right].forEach((target, channel) => {
      target.fill(0);
      for (let run = this.runAt(position); run <= this.runAt(position + target.length - 1); run++) {
        const offset = this.frameOfPacket(run * this.runLength) - position;
        const samples = this.runs.get(run)?.[channel] ?? NO_SAMPLES;
        target.set(samples.subarray(Math.max(0, -offset), target.length - offset), Math.max(0, offset));
      }
    });
  }

  private frameOfPacket(index: number): number {
    return this.toFrames(index * AAC_FRAME_SAMPLES);
  }

  private runAt(position: number): number {
    return Math.floor(((position + 0.5) * this.config.sampleRate) / MIX_RATE / AAC_FRAME_SAMPLES / this.runLength);
  }

  private decodeRun(run: number): void {
    const first = run * this.runLength;
    const end = Math.min(first + this.runLength, this.packets.length);
    const length = this.frameOfPacket(end) - this.frameOfPacket(first);
    // A packet beyond the run keeps a resampler's edge out of it.
    const extra = Math.min(1, this.packets.length - end);
    const tail = this.frameOfPacket(end + extra) - this.frameOfPacket(end);
    const frames = toAdts(this.config, this.packets.slice(Math.max(0, first - WARM_UP_PACKETS), end + extra));
    for (const kept of this.runs.keys())
      if (Math.abs(kept - run) * this.runLength > KEPT_PACKETS / 2) this.runs.delete(kept);
    this.runs.set(run, null);
    (this.codecs?.decodeAac(frames) ?? Promise.reject(new Error("No decoder"))).then(
      // Decoders differ in what they drop at the start, so the run is measured from the end.
      (channels) => {
        const trimmed = channels.map((samples) => samples.subarray(-length - tail, samples.length - tail));
        this.runs.set(run, trimmed);
      },
      () => {
        this.parts.notify("This movie has AAC sound, which could not be decoded here.");
        this.runs.set(run, []);
      },
    );
  }
}
