import { simd } from "../../simd/module";
import { Operation } from "../../simd/operations";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { fade, over } from "../pixels/pixel-math";
import { blendOver, type RowBlender } from "../raster/blend";
import { copyRun } from "../raster/target";
import { type Area, clipArea, Transfer, wholeArea } from "./area";
import { OPAQUE } from "./basics";

export function copyPixels(transfer: Transfer, mergeAlpha: boolean): void {
  const { source, target } = transfer;
  const blends = source.transparent && (mergeAlpha || !target.transparent);
  if (transfer.combine(blends ? Operation.Over : Operation.Copy)) return;
  if (transfer.overlaps) transfer.withStableSource((stable) => copyPixels(stable, mergeAlpha));
  else copyRows(transfer, blends ? blendOver : copyRun);
}

function copyRows(transfer: Transfer, copyRow: RowBlender): void {
  const { source, target, width } = transfer;
  transfer.forEachRow((to, from) => copyRow(target.data, to, source.data, from, width));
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
  const fades = alpha.pixels === target ? target.clone() : alpha.pixels;
  const blends = mergeAlpha || !target.transparent;
  transfer.withStableSource((stable) => copyFaded(stable, fades, used.y * fades.width + used.x, blends));
  if (fades !== alpha.pixels) fades.dispose();
}

/** `start` is the index in `fades` that goes with the transfer's first pixel. */
function copyFaded(transfer: Transfer, fades: PixelBuffer, start: number, blends: boolean): void {
  const { source, target, width } = transfer;
  const suitsKernels = transfer.suitsKernels && fades.reach() !== 0;
  const { data } = target;
  let fadeAt = start - fades.width;
  transfer.forEachRow((to, from) => {
    fadeAt += fades.width;
    if (suitsKernels) {
      const fadesAt = fades.address + fadeAt * 4;
      simd().kernels.copyRowThrough(target.address + to * 4, source.address + from * 4, fadesAt, width, blends);
      return;
    }
    for (let i = 0; i < width; i++) {
      const amount = fades.data[fadeAt + i] >>> 24;
      const pixel = amount === 255 ? source.data[from + i] : fade(source.data[from + i], amount);
      data[to + i] = blends ? over(pixel, data[to + i]) : pixel;
    }
  });
}

export function makeOpaque(pixels: PixelBuffer): void {
  if (new Transfer(pixels, pixels, wholeArea(pixels), 0, 0).combine(Operation.Opaque)) return;
  const { data } = pixels;
  for (let i = 0; i < data.length; i++) data[i] |= OPAQUE;
}
