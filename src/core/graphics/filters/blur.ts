import { Scratch } from "../../simd/block";
import { simd } from "../../simd/module";
import type { PixelBuffer } from "../pixels/pixel-buffer";

const MAX_BLUR = 255;
export const MAX_PASSES = 15;

/** A box that weighs `2 * radius + 1` pixels fully, and the next one on each side by `edge` / 256. */
export interface Box {
  readonly radius: number;
  readonly edge: number;
  /** 2²⁴ over the box's whole weight in 256ths. */
  readonly reciprocal: number;
}

/** Reads `count` lines of `length` from `from`, and writes each as a column of `to`. */
type LineBlur = (from: Int32Array, to: Int32Array, length: number, count: number, box: Box) => void;

const lineMemory = new Scratch();
const turnedMemory = new Scratch();

/** A blur of 1 does nothing at any scale. */
export function scaleBlur(blur: number, scale: number): number {
  return Math.min(MAX_BLUR, Math.max(1, (blur - 1) * scale + 1)) || 1;
}

export function boxOfWidth(width: number): Box {
  const reach = (width - 1) / 2;
  const radius = Math.floor(reach);
  const edge = Math.floor((reach - radius) * 256);
  return { radius, edge, reciprocal: Math.ceil(0x1000000 / ((2 * radius + 1) * 256 + 2 * edge)) };
}

/** Copies a line between clear margins. Returns false if the line is clear too. */
function padLine(line: Int32Array, margin: number, from: Int32Array, start: number, length: number): boolean {
  let any = 0;
  for (let i = 0; i < length; i++) {
    line[margin + i] = from[start + i];
    any |= from[start + i];
  }
  return any !== 0;
}

function clearLine(length: number): Int32Array {
  return lineMemory.take(length).fill(0, 0, length);
}

const blurLevelLines: LineBlur = (from, to, length, count, { radius, edge, reciprocal }) => {
  const span = 2 * radius + 2;
  const line = clearLine(length + span);
  for (let index = 0; index < count; index++) {
    if (!padLine(line, radius + 1, from, index * length, length)) continue;
    let sum = 0;
    for (let i = 1; i < span; i++) sum = (sum + line[i]) | 0;
    for (let i = 0, at = index; i < length; i++, at += count) {
      const entering = line[i + span];
      to[at] = Math.imul((sum << 8) + Math.imul(line[i] + entering, edge), reciprocal) >>> 24;
      sum = (sum + entering - line[i + 1]) | 0;
    }
  }
};

/** Sums two channels in each number. */
const blurPixelLines: LineBlur = (from, to, length, count, { radius, edge, reciprocal }) => {
  const span = 2 * radius + 2;
  const line = clearLine(length + span);
  for (let index = 0; index < count; index++) {
    if (!padLine(line, radius + 1, from, index * length, length)) continue;
    let even = 0;
    let odd = 0;
    for (let i = 1; i < span; i++) {
      even = (even + (line[i] & 0xff00ff)) | 0;
      odd = (odd + ((line[i] >>> 8) & 0xff00ff)) | 0;
    }
    for (let i = 0, at = index; i < length; i++, at += count) {
      const enteringEven = line[i + span] & 0xff00ff;
      const enteringOdd = (line[i + span] >>> 8) & 0xff00ff;
      const edgeEven = (line[i] & 0xff00ff) + enteringEven;
      const edgeOdd = ((line[i] >>> 8) & 0xff00ff) + enteringOdd;
      to[at] =
        average(even & 0xffff, edgeEven & 0xffff, edge, reciprocal) |
        (average(odd & 0xffff, edgeOdd & 0xffff, edge, reciprocal) << 8) |
        (average(even >>> 16, edgeEven >>> 16, edge, reciprocal) << 16) |
        (average(odd >>> 16, edgeOdd >>> 16, edge, reciprocal) << 24);
      even = (even + enteringEven - (line[i + 1] & 0xff00ff)) | 0;
      odd = (odd + enteringOdd - ((line[i + 1] >>> 8) & 0xff00ff)) | 0;
    }
  }
};

function average(sum: number, edges: number, edge: number, reciprocal: number): number {
  return Math.imul((sum << 8) + Math.imul(edges, edge), reciprocal) >>> 24;
}

export interface Blur {
  readonly blurX: number;
  readonly blurY: number;
  readonly quality: number;
}

/** Each pass runs a box along the rows and then along the columns, and rounds down, as Flash Player does. */
function blurWith(lines: LineBlur, data: Int32Array, width: number, height: number, blur: Blur, scale: number): void {
  const across = scaleBlur(blur.blurX, scale);
  const down = scaleBlur(blur.blurY, scale);
  if (across === 1 && down === 1) return;
  const size = width * height;
  const turned = turnedMemory.take(size);
  for (let pass = Math.min(blur.quality, MAX_PASSES); pass > 0; pass--) {
    lines(data, turned.fill(0, 0, size), width, height, boxOfWidth(across));
    lines(turned, data.fill(0, 0, size), height, width, boxOfWidth(down));
  }
}

/** Blurs `channels` bytes for each pixel, at `address`. False if there is no room for the kernels to work in. */
export function blurBytes(address: number, width: number, height: number, channels: 1 | 4, blur: Blur, scale: number) {
  const length = width * channels;
  const between = address === 0 ? 0 : turnedMemory.addressFor(Math.ceil((length * height) / 4));
  if (between === 0) return false;
  const [across, down] = [scaleBlur(blur.blurX, scale), scaleBlur(blur.blurY, scale)];
  if (across === 1 && down === 1) return true;
  const { kernels } = simd();
  const [row, column] = [boxOfWidth(across), boxOfWidth(down)];
  for (let pass = Math.min(blur.quality, MAX_PASSES); pass > 0; pass--) {
    kernels.blurRows(between, address, length, height, channels, row.radius, row.edge, row.reciprocal);
    kernels.blurColumns(address, between, length, height, column.radius, column.edge, column.reciprocal);
  }
  return true;
}

export function blurPixels(pixels: PixelBuffer, blur: Blur, scale: number): void {
  const { width, height } = pixels;
  if (!blurBytes(pixels.reach(), width, height, 4, blur, scale))
    blurWith(blurPixelLines, pixels.data, width, height, blur, scale);
}

/** For numbers from 0 to 255. */
export function blurLevels(data: Int32Array, width: number, height: number, blur: Blur, scale: number): void {
  blurWith(blurLevelLines, data, width, height, blur, scale);
}
