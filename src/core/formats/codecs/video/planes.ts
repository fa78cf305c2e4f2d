import type { Block, KernelAccess } from "../../../simd/block";
import { BLOCK } from "../../../simd/layout";
import { inverseDct } from "../idct";
import { clampByte, type ImageSize } from "../image/picture";

let access: KernelAccess | null = null;

/** Planes that are made from now on use the kernels. */
export function useKernels(given: KernelAccess): void {
  access = given;
}

/** An inverse cosine transform, in place. */
export type Transform = (block: Int32Array) => void;

export class Plane {
  private readonly block: Block | null;
  private words: Int32Array | null = null;
  private bytes: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.block = access?.createBlock((width * height) / 4) ?? null;
    this.bytes = new Uint8Array(this.block ? 0 : width * height);
  }

  /** 0 if the kernels cannot reach it. */
  get address(): number {
    return this.block === null ? 0 : this.block.reach();
  }

  /** They may move between one frame and the next. */
  get samples(): Uint8Array {
    const { block } = this;
    block?.reach();
    if (block !== null && block.data !== this.words) {
      this.words = block.data;
      this.bytes = new Uint8Array(block.data.buffer, block.data.byteOffset, block.data.byteLength);
    }
    return this.bytes;
  }

  holds(x: number, y: number, size: number): boolean {
    return x >= 0 && y >= 0 && x + size <= this.width && y + size <= this.height;
  }

  /** Copies a square into `target`. Outside the plane, its edges repeat. */
  fetch(x: number, y: number, size: number, target: Uint8Array): void {
    const { samples, width, height } = this;
    const isInside = this.holds(x, y, size);
    for (let row = 0, to = 0; row < size; row++) {
      const start = Math.max(0, Math.min(height - 1, y + row)) * width;
      if (isInside) for (let from = start + x; from < start + x + size; from++) target[to++] = samples[from];
      else
        for (let from = x; from < x + size; from++)
          target[to++] = samples[start + Math.max(0, Math.min(width - 1, from))];
    }
  }

  copyBlock(at: number, source: Uint8Array, start: number, stride: number): void {
    const { samples, width } = this;
    for (let row = 0, to = at, from = start; row < 8; row++, to += width, from += stride) {
      for (let column = 0; column < 8; column++) samples[to + column] = source[from + column];
    }
  }

  fillBlock(at: number, level: number): void {
    const { samples, width } = this;
    for (let index = 0; index < 64; index++) samples[at + (index >> 3) * width + (index & 7)] = level;
  }

  /** As `addBlock`, for coefficients. `transform` is `inverseDct`, or else VP6's. */
  addTransformed(at: number, coefficients: Int32Array, transform: Transform): void {
    const { address } = this;
    if (access === null || address === 0) {
      transform(coefficients);
      this.addBlock(at, coefficients);
      return;
    }
    const { words, kernels } = access.simd();
    words.set(coefficients, BLOCK / 4);
    coefficients.fill(0);
    kernels.addTransformed(address + at, this.width, transform !== inverseDct);
  }

  /** Adds a residual, and clears it for the next block. */
  addBlock(at: number, residual: Int32Array): void {
    const { samples, width } = this;
    for (let index = 0, to = at; index < 64; to += width - 8) {
      for (const end = index + 8; index < end; index++, to++) {
        samples[to] = clampByte(samples[to] + residual[index]);
        residual[index] = 0;
      }
    }
  }
}

/** Luma, then blue and red chroma at half the size. */
export type Planes = readonly [Plane, Plane, Plane];

/** The size is in macroblocks of 16 by 16. */
export function createPlanes(columns: number, rows: number): Planes {
  return [new Plane(columns * 16, rows * 16), new Plane(columns * 8, rows * 8), new Plane(columns * 8, rows * 8)];
}

/** BT.601 with studio range. Like Flash Player, it does not interpolate chroma. */
export function paintPlanes([luma, blue, red]: Planes, target: Int32Array, { width, height }: ImageSize): void {
  if (access !== null && luma.address !== 0 && blue.address !== 0 && red.address !== 0) {
    const { words, kernels } = access.simd();
    const fits = width <= luma.width && height <= luma.height && width * height <= target.length;
    if (fits && target.buffer === words.buffer) {
      kernels.paintVideo(target.byteOffset, luma.address, blue.address, red.address, luma.width, width, height);
      return;
    }
  }
  const lumas = luma.samples;
  const blues = blue.samples;
  const reds = red.samples;
  for (let y = 0; y < height; y++) {
    let chroma = (y >> 1) * blue.width;
    for (let from = y * luma.width, to = y * width, end = to + width; to < end; chroma++) {
      const toRed = 104597 * (reds[chroma] - 128);
      const toGreen = -53279 * (reds[chroma] - 128) - 25675 * (blues[chroma] - 128);
      const toBlue = 132201 * (blues[chroma] - 128);
      target[to++] = pixel(lumas[from++], toRed, toGreen, toBlue);
      if (to < end) target[to++] = pixel(lumas[from++], toRed, toGreen, toBlue);
    }
  }
}

function pixel(luma: number, toRed: number, toGreen: number, toBlue: number): number {
  const level = 76309 * (luma - 16) + 0x8000;
  const red = (level + toRed) >> 16;
  const green = (level + toGreen) >> 16;
  const blue = (level + toBlue) >> 16;
  if (((red | green | blue) & ~0xff) === 0) return red | (green << 8) | (blue << 16) | (0xff << 24);
  return clampByte(red) | (clampByte(green) << 8) | (clampByte(blue) << 16) | (0xff << 24);
}
