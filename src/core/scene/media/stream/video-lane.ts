import { NO_BYTES } from "../../../formats/codecs/bytes";
import type { VideoPacket } from "../../../formats/codecs/containers/packets";
import { VideoCodec } from "../../../formats/codecs/formats";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { AvcPlayer } from "../../../host/media";
import type { Player } from "../../../player/player";
import { CodecParts } from "../codec-parts";
import { lastAtMost } from "../search";
import { FrameDecoder } from "../video/frame-decoder";

export interface VideoLaneListener {
  newPicture(): void;
  /** The machine can't decode it. */
  unplayable(): void;
}

/** A stream's pictures. */
export class VideoLane {
  readonly packets: VideoPacket[] = [];
  /** The packet that is due. */
  index = -1;
  /** Whether more is sure to come, but only shortly before it is due. */
  isJustInTime = false;
  private forgotten = 0;
  private decoder: FrameDecoder | null = null;
  private avc: AvcPlayer | null = null;
  private avcPixels: PixelBuffer | null = null;
  private isAvcStale = true;

  constructor(
    private readonly player: Player,
    private readonly listener: VideoLaneListener,
  ) {}

  /** In milliseconds, as far as it has loaded. Pictures that H.264 delays beyond its last packet never show (visual/video/h264). */
  get end(): number {
    return this.packets.at(-1)?.time ?? 0;
  }

  add(packet: VideoPacket): void {
    if (this.packets.push(packet) > 1) return;
    if (packet.codec === VideoCodec.H264) this.openAvc();
    else this.decoder = new FrameDecoder(this.player, this.packets, () => this.listener.newPicture());
  }

  /** The time of the keyframe closest to `time`. Without video, any time will do. */
  seekPoint(time: number): number {
    const before = this.packets.findLast((packet) => packet.isKeyframe && packet.time <= time);
    const after = this.packets.find((packet) => packet.isKeyframe && packet.time > time);
    const closest = before && after && after.time - time < time - before.time ? after : before;
    return closest?.time ?? time;
  }

  /** Drops the data that no picture from `time` on needs. The packets keep their places. */
  forgetBefore(time: number): void {
    const { packets } = this;
    let keyframe = lastAtMost(packets, time, (packet) => packet.time);
    while (keyframe > this.forgotten && !packets[keyframe].isKeyframe) keyframe--;
    for (; this.forgotten < keyframe; this.forgotten++) {
      packets[this.forgotten] = { ...packets[this.forgotten], data: NO_BYTES };
    }
  }

  follow(time: number, isPlaying: boolean): void {
    if (this.packets.length === 0) return;
    this.avc?.follow(this.packets, time, isPlaying, this.isJustInTime);
    const index = lastAtMost(this.packets, Math.max(time, this.packets[0].time), (packet) => packet.time);
    if (index === this.index) return;
    this.index = index;
    if (this.decoder) this.listener.newPicture();
  }

  picture(deblocking: number): PixelBuffer | null {
    if (this.decoder) return this.decoder.picture(this.index, deblocking);
    const image = this.isAvcStale ? this.avc?.picture() : null;
    if (image) {
      this.avcPixels = PixelBuffer.fromBytes(image.width, image.height, false, image.pixels);
      this.isAvcStale = false;
    }
    return this.avcPixels;
  }

  /** The last picture stays. */
  close(): void {
    this.avc?.close();
    this.avc = null;
  }

  private openAvc(): void {
    const fail = () => {
      this.player.services.get(CodecParts).notify("This movie has H.264 video, which could not be decoded here.");
      this.close();
      this.listener.unplayable();
    };
    const newPicture = () => {
      this.isAvcStale = true;
      this.listener.newPicture();
    };
    this.avc = this.player.host.codecs?.openAvc({ newPicture, fail }) ?? null;
    if (this.avc === null) fail();
  }
}
