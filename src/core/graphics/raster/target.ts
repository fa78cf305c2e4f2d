import { type Rect, rect } from "../../geometry/rect";

/** Pixels that stand for a box of a surface: the one at (x, y) is `data[origin + y * stride + x]`. */
export interface Target {
  readonly data: Int32Array;
  readonly stride: number;
  readonly origin: number;
}

export function targetFor(data: Int32Array, box: Rect): Target {
  const stride = box.xMax - box.xMin;
  return { data, stride, origin: (-box.yMin * stride - box.xMin) | 0 };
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

export function fillBox({ data, stride, origin }: Target, box: Rect, pixel: number): void {
  const width = (box.xMax - box.xMin) | 0;
  const start = (origin + box.yMin * stride + box.xMin) | 0;
  const height = (box.yMax - box.yMin) | 0;
  if (width === stride) fillRun(data, start, width * height, pixel);
  else for (let row = 0; row < height; row++) fillRun(data, start + row * stride, width, pixel);
}

export function copyBox(to: Target, from: Target, box: Rect): void {
  const left = box.xMin | 0;
  const width = (box.xMax - left) | 0;
  for (let y = box.yMin | 0; y < box.yMax; y++) {
    copyRun(to.data, to.origin + y * to.stride + left, from.data, from.origin + y * from.stride + left, width);
  }
}
