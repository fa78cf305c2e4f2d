import { withRoom } from "../../../../simd/block";
import { OVERRUN, PARAMETERS } from "../../../../simd/layout";
import { inverseDct } from "../../idct";
import { clampByte, packRgba } from "../picture";
import type { Component, Frame } from "./frame";

/** Gives one row of a component at the image's full size. The next call may overwrite it. */
type RowSource = (y: number) => Uint8Array;

/** `isYcc` says whether the first three components are luma and chroma. */
export function framePixels(frame: Frame, quantizers: readonly Uint16Array[], isYcc: boolean): Uint8Array {
  return (
    (isYcc && suitsKernels(frame) && paintWithKernels(frame, quantizers)) || paintInScript(frame, quantizers, isYcc)
  );
}

/** Whether it has whole luma, and chroma that is whole or halved, as nearly all pictures do. */
function suitsKernels({ components, maxAcross, maxDown }: Frame): boolean {
  const fits = (most: number, own: number, index: number) => most === own || (index > 0 && most === own * 2);
  return (
    components.length === 3 &&
    components.every(({ across, down }, index) => fits(maxAcross, across, index) && fits(maxDown, down, index))
  );
}

function paintWithKernels(frame: Frame, quantizers: readonly Uint16Array[]): Uint8Array | null {
  const { width, height, components } = frame;
  const sizes = components.map(({ coefficients }) => coefficients.length);
  const rowBytes = width + OVERRUN;
  // The pixels take the place of the coefficients.
  const workBytes = Math.max(width * height * 4, sizes[0] * 2);
  return withRoom(workBytes + sizes[0] + sizes[1] + sizes[2] + 2 * rowBytes, (work, { bytes, words, kernels }) => {
    const planes = [0, sizes[0], sizes[0] + sizes[1]].map((offset) => work + workBytes + offset);
    components.forEach(({ coefficients, quantizer, blocksPerRow }, index) => {
      new Int16Array(bytes.buffer, work, coefficients.length).set(coefficients);
      words.set(quantizers[quantizer], PARAMETERS / 4);
      kernels.reconstruct(planes[index], work, coefficients.length / 64, blocksPerRow);
    });
    const rowAt = (index: number, y: number) => {
      const component = components[index];
      const [near, far] = rowsFor(frame, component, y).map((start) => planes[index] + start);
      if (component.across === frame.maxAcross) return near;
      const doubled = planes[2] + sizes[2] + (index - 1) * rowBytes;
      kernels.doubleRow(doubled, near, far, component.width);
      return doubled;
    };
    for (let y = 0; y < height; y++)
      kernels.paintJpegRow(work + y * width * 4, rowAt(0, y), rowAt(1, y), rowAt(2, y), width);
    return bytes.slice(work, work + width * height * 4);
  });
}

/** Where the two rows of a component's plane start that lie nearest to the image's row `y`. */
function rowsFor({ maxDown }: Frame, { down, height, blocksPerRow }: Component, y: number): number[] {
  const near = Math.floor(y / (maxDown / down));
  const far = maxDown === down * 2 ? near + (y & 1 ? 1 : -1) : near;
  return [near, far].map((row) => Math.max(0, Math.min(row, height - 1)) * blocksPerRow * 8);
}

function paintInScript(frame: Frame, quantizers: readonly Uint16Array[], isYcc: boolean): Uint8Array {
  const { width, height, components } = frame;
  const sources = components.map((each) => rowSource(frame, each, reconstruct(each, quantizers[each.quantizer])));
  const words = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    const target = words.subarray(y * width, (y + 1) * width);
    const [first, second = first, third = first, black] = sources.map((source) => source(y));
    if (isYcc) convertYcc(target, first, second, third);
    else for (let x = 0; x < width; x++) target[x] = packRgba(first[x], second[x], third[x], 0xff);
    if (black) applyBlack(target, black, isYcc);
  }
  return new Uint8Array(words.buffer);
}

function reconstruct({ coefficients, blocksPerRow }: Component, quantizer: Uint16Array): Uint8Array {
  const plane = new Uint8Array(coefficients.length);
  const stride = blocksPerRow * 8;
  const block = new Int32Array(64);
  for (let index = 0; index * 64 < coefficients.length; index++) {
    for (let place = 0; place < 64; place++) block[place] = coefficients[index * 64 + place] * quantizer[place];
    inverseDct(block);
    const corner = ((index / blocksPerRow) | 0) * 8 * stride + (index % blocksPerRow) * 8;
    for (let place = 0; place < 64; place++) {
      plane[corner + (place >> 3) * stride + (place & 7)] = clampByte(block[place] + 128);
    }
  }
  return plane;
}

function rowSource(frame: Frame, component: Component, plane: Uint8Array): RowSource {
  const scaleX = frame.maxAcross / component.across;
  const row = new Uint8Array(frame.width + 1);
  return (y) => {
    const [samples, far] = rowsFor(frame, component, y).map((start) => plane.subarray(start));
    if (scaleX === 1) return samples;
    if (scaleX === 2) doubleRow(row, samples, far, component.width);
    else for (let x = 0; x < frame.width; x++) row[x] = samples[(x / scaleX) | 0];
    return row;
  };
}

/** Weighs the nearer sample three to one in both directions. */
function doubleRow(target: Uint8Array, near: Uint8Array, far: Uint8Array, count: number): void {
  let current = near[0] * 3 + far[0];
  let previous = current;
  for (let x = 0; x < count; x++) {
    const next = x + 1 < count ? near[x + 1] * 3 + far[x + 1] : current;
    target[2 * x] = (current * 3 + previous + 8) >> 4;
    target[2 * x + 1] = (current * 3 + next + 7) >> 4;
    previous = current;
    current = next;
  }
}

function convertYcc(target: Int32Array, luma: Uint8Array, blues: Uint8Array, reds: Uint8Array): void {
  for (let x = 0; x < target.length; x++) {
    const level = (luma[x] << 16) + 0x8000;
    const blue = blues[x] - 128;
    const red = reds[x] - 128;
    target[x] = packRgba(
      clampByte((level + 91881 * red) >> 16),
      clampByte((level - 22554 * blue - 46802 * red) >> 16),
      clampByte((level + 116130 * blue) >> 16),
      0xff,
    );
  }
}

/** Adobe stores CMYK inverted, so each channel is light to be scaled by the fourth. YCCK inverts the first three again. */
function applyBlack(target: Int32Array, black: Uint8Array, isInverted: boolean): void {
  for (let x = 0; x < target.length; x++) {
    const color = isInverted ? ~target[x] : target[x];
    const scale = black[x] / 255;
    target[x] = packRgba((color & 0xff) * scale, ((color >> 8) & 0xff) * scale, ((color >> 16) & 0xff) * scale, 0xff);
  }
}
