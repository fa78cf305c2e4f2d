import { BitReader } from "../../bit-reader";
import type { ImageSize } from "../../image/picture";
import { Deblocking, type VideoDecoder, VideoError } from "../decoder";
import { createPlanes, type Planes, paintPlanes } from "../planes";
import { deblock } from "./deblock";
import { type PictureHeader, PictureType, readPictureHeader } from "./header";
import { PictureDecoder } from "./picture";

function copyPlanes(source: Planes, target: Planes): void {
  for (let index = 0; index < 3; index++) target[index].samples.set(source[index].samples);
}

/** Sorenson Spark, Flash's dialect of H.263. */
export class H263Decoder implements VideoDecoder {
  readonly hasAlpha = false;
  width = 0;
  height = 0;
  /** The latest picture, which is `reference` unless it is disposable. */
  planes = createPlanes(0, 0);
  private reference = this.planes;
  private spare = this.planes;
  private deblocked: Planes | null = null;
  private header: PictureHeader | null = null;

  decode(packet: Uint8Array): void {
    const reader = new BitReader(packet);
    const header = readPictureHeader(reader);
    if (header.width !== this.width || header.height !== this.height) this.resize(header);
    const target = this.spare;
    copyPlanes(this.reference, target);
    new PictureDecoder(reader, header, this.reference, target).decode();
    this.header = header;
    this.planes = target;
    if (header.type < PictureType.Disposable) [this.reference, this.spare] = [target, this.reference];
  }

  paint(target: Int32Array, size: ImageSize, deblocking: number): void {
    const { header } = this;
    const isSmoothed =
      deblocking === Deblocking.AsTheStreamSays ? header?.wantsDeblocking : deblocking !== Deblocking.Off;
    paintPlanes(header && isSmoothed ? this.deblock(header.quantizer) : this.planes, target, size);
  }

  private deblock(quantizer: number): Planes {
    this.deblocked ??= this.newPlanes();
    copyPlanes(this.planes, this.deblocked);
    for (const plane of this.deblocked) deblock(plane, quantizer);
    return this.deblocked;
  }

  private resize({ type, width, height }: PictureHeader): void {
    if (type !== PictureType.Intra) throw new VideoError("A Sorenson frame has no keyframe before it");
    this.width = width;
    this.height = height;
    this.reference = this.newPlanes();
    this.spare = this.newPlanes();
    this.deblocked = null;
  }

  private newPlanes(): Planes {
    return createPlanes(Math.ceil(this.width / 16), Math.ceil(this.height / 16));
  }
}
