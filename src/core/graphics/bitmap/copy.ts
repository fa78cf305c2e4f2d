import type { PixelBuffer } from "../pixels/pixel-buffer";
import { fade, over } from "../pixels/pixel-math";
import { blendOver } from "../raster/blend";
import { copyRun } from "../raster/target";
import { type Area, clipArea, Transfer } from "./area";
import { OPAQUE } from "./basics";

export function copyPixels(transfer: Transfer, mergeAlpha: boolean): void {
  const { source, target, width, height } = transfer;
  const from = source === target ? transfer.stableSource() : source.data;
  const to = target.data;
  const fromStride = source.width | 0;
  const toStride = target.width | 0;
  const blends = source.transparent && (mergeAlpha || !target.transparent);
  let fromAt = (transfer.sourceY * fromStride + transfer.sourceX) | 0;
  let toAt = (transfer.y * toStride + transfer.x) | 0;
  for (let row = 0; row < height; row++, fromAt = (fromAt + fromStride) | 0, toAt = (toAt + toStride) | 0) {
    if (blends) blendOver(to, toAt, from, fromAt, width);
    else copyRun(to, toAt, from, fromAt, width);
  }
  target.changed();
}

/** Another bitmap whose alpha fades the source. Its point (x, y) goes with the corner of the source's area. */
export interface AlphaSource {
  readonly pixels: PixelBuffer;
  readonly x: number;
  readonly y: number;
}

export function copyPixelsThrough(whole: Transfer, area: Area, alpha: AlphaSource, mergeAlpha: boolean): void {
  const { source, target } = whole;
  // A source that is named as its own alpha is not faded a second time.
  if (!alpha.pixels.transparent || (alpha.pixels === source && alpha.x === area.x && alpha.y === area.y)) {
    copyPixels(whole, mergeAlpha);
    return;
  }
  const shiftX = alpha.x - area.x;
  const shiftY = alpha.y - area.y;
  const used = clipArea(alpha.pixels, { ...whole, x: whole.sourceX + shiftX, y: whole.sourceY + shiftY });
  const [x, y] = [used.x - shiftX, used.y - shiftY];
  const transfer = new Transfer(
    target,
    source,
    { ...used, x, y },
    whole.x + x - whole.sourceX,
    whole.y + y - whole.sourceY,
  );
  const pixels = transfer.stableSource();
  const fades = alpha.pixels === target ? target.data.slice() : alpha.pixels.data;
  const blends = mergeAlpha || !target.transparent;
  const { data } = target;
  let fadeAt = used.y * alpha.pixels.width + used.x;
  transfer.forEachRow((to, from) => {
    for (let i = 0; i < transfer.width; i++) {
      const amount = fades[fadeAt + i] >>> 24;
      const pixel = amount === 255 ? pixels[from + i] : fade(pixels[from + i], amount);
      data[to + i] = blends ? over(pixel, data[to + i]) : pixel;
    }
    fadeAt += alpha.pixels.width;
  });
}

export function makeOpaque({ data }: PixelBuffer): void {
  for (let i = 0; i < data.length; i++) data[i] |= OPAQUE;
}
