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

/** One file as a NetStream has it so far, split into sound, pictures and calls to the client. */
export class StreamContent {
  readonly audio: AudioLane;
  readonly video: VideoLane;
  readonly scripts: ScriptPacket[] = [];
  /** The first timestamp of sound or video. */
  start: number | null = null;
  isComplete = false;
  expectedLength = 0;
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
    }
  }

  close(): void {
    this.audio.stop();
    this.video.close();
  }
}
