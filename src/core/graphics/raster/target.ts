import { type Rect, rect } from "../../geometry/rect";
import type { Block } from "../../simd/block";
import { PARAMETERS } from "../../simd/layout";
import { simd } from "../../simd/module";
import { Operation } from "../../simd/operations";
import type { PixelBuffer } from "../pixels/pixel-buffer";

/** Pixels that stand for a box of a surface: the one at (x, y) is `data[origin + y * stride + x]`. */
export interface Target {
  readonly data: Int32Array;
  readonly stride: number;
  readonly origin: number;
  /** Of `data[0]` in the kernels' memory; 0 if it is out of their reach. */
  readonly address: number;
}

/** A target serves for one piece of work, since the block may move afterwards. */
export function targetFor(block: Block, box: Rect): Target {
  const address = block.reach();
  const stride = box.xMax - box.xMin;
  return { data: block.data, stride, origin: (-box.yMin * stride - box.xMin) | 0, address };
}

export function boxOfPixels({ width, height }: PixelBuffer): Rect {
  return rect(0, 0, width, height);
}

export function wholeTarget(pixels: PixelBuffer): Target {
  return targetFor(pixels, boxOfPixels(pixels));
}

export function addressOf({ address, origin, stride }: Target, x: number, y: number): number {
  return (address + ((origin + Math.imul(y, stride) + x) << 2)) | 0;
}

/** Gives the next operation its numbers. */
export function setWords(numbers: ArrayLike<number>): void {
  simd().words.set(numbers, PARAMETERS / 4);
}

export function setFloats(numbers: ArrayLike<number>): void {
  simd().floats.set(numbers, PARAMETERS / 4);
}

/** Both targets are within the kernels' reach. */
export function combineBoxes(operation: Operation, to: Target, from: Target, { xMin, yMin, xMax, yMax }: Rect): void {
  const toAt = addressOf(to, xMin, yMin);
  const fromAt = addressOf(from, xMin, yMin);
  simd().kernels.combine(operation, toAt, to.stride * 4, fromAt, from.stride * 4, xMax - xMin, yMax - yMin);
}

export const NO_PIXELS = rect(0, 0, 0, 0);

/** Whether a box of whole pixels holds any. */
export function hasPixels(box: Rect): boolean {
  return box.xMin < box.xMax && box.yMin < box.yMax;
}

export function pixelCount(box: Rect): number {
  return (box.xMax - box.xMin) * (box.yMax - box.yMin);
}

/** The whole pixels of `clip` that `box` touches. */
export function pixelsWithin(box: Rect, clip: Rect): Rect {
  const xMin = Math.max(Math.floor(box.xMin), clip.xMin);
  const yMin = Math.max(Math.floor(box.yMin), clip.yMin);
  const xMax = Math.min(Math.ceil(box.xMax), clip.xMax);
  const yMax = Math.min(Math.ceil(box.yMax), clip.yMax);
  return xMin < xMax && yMin < yMax ? rect(xMin | 0, yMin | 0, xMax | 0, yMax | 0) : NO_PIXELS;
}

/** Whether all the pixels of `box` are in `outer`. */
export function isWithin(box: Rect, outer: Rect): boolean {
  return box.xMin >= outer.xMin && box.yMin >= outer.yMin && box.xMax <= outer.xMax && box.yMax <= outer.yMax;
}

/** The pixels of `box` that are not in `hole`, which lies within it or has none. */
export function boxesAround(hole: Rect, box: Rect): Rect[] {
  if (!hasPixels(hole)) return hasPixels(box) ? [box] : [];
  return [
    rect(box.xMin, box.yMin, box.xMax, hole.yMin),
    rect(box.xMin, hole.yMin, hole.xMin, hole.yMax),
    rect(hole.xMax, hole.yMin, box.xMax, hole.yMax),
    rect(box.xMin, hole.yMax, box.xMax, box.yMax),
  ].filter(hasPixels);
}

/** Below this length a loop beats the call to a typed array's own method. */
const SHORT_RUN = 32;

export function fillRun(data: Int32Array, at: number, length: number, pixel: number): void {
  const end = at + length;
  if (length > SHORT_RUN) data.fill(pixel, at, end);
  else for (let i = at; i < end; i++) data[i] = pixel;
}

export function copyRun(to: Int32Array, toAt: number, from: Int32Array, fromAt: number, length: number): void {
  if (length > 2 * SHORT_RUN) to.set(from.subarray(fromAt, fromAt + length), toAt);
  else for (let i = 0; i < length; i++) to[toAt + i] = from[fromAt + i];
}

export function fillBox(target: Target, box: Rect, pixel: number): void {
  if (!hasPixels(box)) return;
  const { data, stride, origin, address } = target;
  const width = (box.xMax - box.xMin) | 0;
  const start = (origin + box.yMin * stride + box.xMin) | 0;
  const height = (box.yMax - box.yMin) | 0;
  if (address !== 0) simd().kernels.fill(addressOf(target, box.xMin, box.yMin), stride * 4, width, height, pixel);
  else if (width === stride) fillRun(data, start, width * height, pixel);
  else for (let row = 0; row < height; row++) fillRun(data, start + row * stride, width, pixel);
}

export function copyBox(to: Target, from: Target, box: Rect): void {
  if (to.address !== 0 && from.address !== 0) {
    combineBoxes(Operation.Copy, to, from, box);
    return;
  }
  const left = box.xMin | 0;
  const width = (box.xMax - left) | 0;
  for (let y = box.yMin | 0; y < box.yMax; y++) {
    copyRun(to.data, to.origin + y * to.stride + left, from.data, from.origin + y * from.stride + left, width);
  }
}
