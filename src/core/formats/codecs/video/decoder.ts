import type { ImageSize } from "../image/picture";

/** The values of `Video.deblocking`. Higher ones choose On2's filters. */
export enum Deblocking {
  AsTheStreamSays = 0,
  Off = 1,
  Sorenson = 2,
}

/** Decoding and painting are apart, because a seek decodes many frames and shows one. */
export interface VideoDecoder extends ImageSize {
  readonly hasAlpha: boolean;
  /** Throws `VideoError` for a packet that it can make nothing of, and keeps the picture before. */
  decode(packet: Uint8Array, isKeyframe: boolean): void;
  /** Writes the top left of the latest picture as premultiplied RGBA. */
  paint(target: Int32Array, size: ImageSize, deblocking: number): void;
}

export class VideoError extends Error {}

const MAX_VIDEO_SIDE = 4096;

export function checkVideoSize(width: number, height: number): void {
  if (width === 0 || height === 0 || width > MAX_VIDEO_SIDE || height > MAX_VIDEO_SIDE) {
    throw new VideoError(`A video frame has a size of ${width} by ${height} pixels`);
  }
}
