import { concatBytes, NO_BYTES } from "../../../formats/codecs/bytes";
import { FlvDemuxer, isFlv } from "../../../formats/codecs/containers/flv";
import { isMp4, Mp4Demuxer } from "../../../formats/codecs/containers/mp4";
import {
  ContainerError,
  type Demuxer,
  type PacketSink,
  type ScriptPacket,
} from "../../../formats/codecs/containers/packets";
import type { Player } from "../../../player/player";
import { AudioLane } from "./audio-lane";
import { VideoLane, type VideoLaneListener } from "./video-lane";

const SIGNATURE_BYTES = 8;
/** Decoders look a little way back, and so much is let go at a time. */
const FORGET_STEP_MS = 5000;

/** One file as a NetStream has it so far, split into sound, pictures and calls to the client. */
export class StreamContent {
  readonly audio: AudioLane;
  readonly video: VideoLane;
  readonly scripts: ScriptPacket[] = [];
  /** The first timestamp of sound or video. */
  start: number | null = null;
  isComplete = false;
  expectedLength = 0;
  /** Nothing before this time is kept. */
  earliest = 0;
  private length = 0;
  private readonly maxLength: number;
  private demuxer: Demuxer | null = null;
  private head = NO_BYTES;
  private readonly sink: PacketSink = {
    audio: (packet) => {
      this.start ??= packet.time;
      this.audio.add(packet);
    },
    video: (packet) => {
      this.start ??= packet.time;
      this.video.add(packet);
    },
    script: (packet) => this.scripts.push(packet),
  };

  constructor(player: Player, listener: VideoLaneListener) {
    this.maxLength = player.options.memoryLimit;
    this.audio = new AudioLane(player);
    this.video = new VideoLane(player, listener);
  }

  /** In milliseconds, as far as it has loaded. */
  get end(): number {
    return Math.max(this.audio.end, this.video.end, this.isComplete ? (this.scripts.at(-1)?.time ?? 0) : 0);
  }

  /** Goes on with the FLV that `earlier` was reading, as `appendBytes` does after a seek. */
  continueFrom(earlier: StreamContent): void {
    if (!(earlier.demuxer instanceof FlvDemuxer)) return;
    this.demuxer = earlier.demuxer;
    earlier.demuxer.sink = this.sink;
    this.expectTag();
  }

  /** Its packets come one by one, hardly ahead of their time, and stamped with the stream's own `time`. */
  fillFromServer(time: number): void {
    this.start = 0;
    this.earliest = time;
    this.audio.isJustInTime = true;
    this.video.isJustInTime = true;
  }

  /** More comes after all. */
  reopen(): void {
    this.isComplete = false;
    this.video.isJustInTime = true;
  }

  /** Lets go of what lies well before `time`, of the calls among the first `calledCount`. Returns how many of those went. */
  forgetBefore(time: number, calledCount: number): number {
    if (time < this.earliest + 2 * FORGET_STEP_MS) return 0;
    this.earliest = time - FORGET_STEP_MS;
    this.audio.forgetBefore(this.earliest - FORGET_STEP_MS);
    this.video.forgetBefore(this.earliest);
    return this.scripts.splice(0, calledCount).length;
  }

  expectTag(): void {
    if (this.demuxer instanceof FlvDemuxer) this.demuxer.resume();
  }

  /** Throws `ContainerError`. */
  push(chunk: Uint8Array): void {
    this.length += chunk.length;
    if (this.length > this.maxLength) throw new ContainerError("tooLarge", "The video is larger than the memory limit");
    if (this.demuxer) {
      this.demuxer.push(chunk);
      return;
    }
    const head = this.head.length > 0 ? concatBytes([this.head, chunk]) : chunk;
    this.head = head.length < SIGNATURE_BYTES ? head : NO_BYTES;
    if (head.length < SIGNATURE_BYTES) return;
    if (!isFlv(head) && !isMp4(head)) throw new ContainerError("unknown", "This is not an FLV or MP4 file");
    this.demuxer = isFlv(head)
      ? new FlvDemuxer(this.sink)
      : new Mp4Demuxer(this.sink, Math.min(this.expectedLength, this.maxLength));
    this.demuxer.push(head);
  }

  /** Throws `ContainerError`. */
  complete(): void {
    try {
      this.demuxer?.finish();
    } finally {
      this.isComplete = true;
      this.audio.complete();
      this.video.isJustInTime = false;
    }
  }

  close(): void {
    this.audio.stop();
    this.video.close();
  }
}
