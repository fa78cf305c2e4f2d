import type { VideoPacket } from "../../../formats/codecs/containers/packets";
import type { VideoCodec } from "../../../formats/codecs/formats";
import type { VideoDecoder } from "../../../formats/codecs/video/decoder";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { Player } from "../../../player/player";
import { KERNEL_ACCESS } from "../../../simd/block";
import { CodecParts } from "../codec-parts";

/** Gives the picture of any packet of a video in one of Flash's own codecs, decoding from the keyframe before it. */
export class FrameDecoder {
  private readonly parts: CodecParts;
  private decoder: VideoDecoder | null = null;
  private codec: VideoCodec | null = null;
  private decoded = -1;
  private pixels: PixelBuffer | null = null;
  private paintedWith: number | null = null;

  /** `onReady` is called when the decoders have loaded. */
  constructor(
    private readonly player: Player,
    private readonly packets: readonly VideoPacket[],
    onReady: () => void,
  ) {
    this.parts = player.services.get(CodecParts);
    if (this.parts.get("video") === undefined) void this.parts.load("video").then(onReady);
  }

  /** `limit` cuts the picture to the size that the movie declares. */
  picture(index: number, deblocking: number, limit = { width: Infinity, height: Infinity }): PixelBuffer | null {
    if (index < 0 || !this.parts.get("video")) return null;
    if (index !== this.decoded) this.decodeTo(index);
    const { decoder } = this;
    if (decoder === null || this.paintedWith === deblocking) return this.pixels;
    const width = Math.min(decoder.width - this.packets[index].cropX, limit.width);
    const height = Math.min(decoder.height - this.packets[index].cropY, limit.height);
    if (width <= 0 || height <= 0) return this.pixels;
    if (this.pixels?.width !== width || this.pixels.height !== height || this.pixels.transparent !== decoder.hasAlpha) {
      this.pixels = PixelBuffer.blank(width, height, decoder.hasAlpha);
    }
    this.pixels.reach();
    decoder.paint(this.pixels.data, this.pixels, deblocking);
    this.pixels.changed();
    this.paintedWith = deblocking;
    return this.pixels;
  }

  private decodeTo(index: number): void {
    const earliest = index > this.decoded ? this.decoded + 1 : 0;
    let next = index;
    while (next > earliest && !this.packets[next].isKeyframe) next--;
    for (; next <= index; next++) this.decode(this.packets[next]);
    this.decoded = index;
    this.paintedWith = null;
  }

  private decode({ codec, data, isKeyframe }: VideoPacket): void {
    if (codec !== this.codec) {
      this.codec = codec;
      this.parts.get("video")?.useKernels(KERNEL_ACCESS);
      this.decoder = this.parts.get("video")?.createVideoDecoder(codec) ?? null;
      if (this.decoder === null) this.parts.notify(`This movie has video in an unknown format (number ${codec}).`);
    }
    try {
      this.decoder?.decode(data, isKeyframe);
    } catch (error) {
      this.player.host.log.diagnostic(error instanceof Error ? error.message : String(error));
    }
  }
}
