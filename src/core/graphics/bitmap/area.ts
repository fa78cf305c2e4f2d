import { simd } from "../../simd/module";
import type { Operation } from "../../simd/operations";
import { PixelBuffer } from "../pixels/pixel-buffer";
import { copyRun, setWords } from "../raster/target";

/** Whole pixels, as scripts give them: it may lie anywhere, and its sides may be negative. */
export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The part of an area that lies on the bitmap. Both its sides are 0 if none does. */
export function clipArea(pixels: PixelBuffer, area: Area): Area {
  const x = Math.max(0, area.x);
  const y = Math.max(0, area.y);
  const width = Math.min(pixels.width, area.x + area.width) - x;
  const height = Math.min(pixels.height, area.y + area.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : { x: 0, y: 0, width: 0, height: 0 };
}

export function turnedForward({ x, y, width, height }: Area): Area {
  return { x: x + Math.min(0, width), y: y + Math.min(0, height), width: Math.abs(width), height: Math.abs(height) };
}

export function wholeArea({ width, height }: PixelBuffer): Area {
  return { x: 0, y: 0, width, height };
}

/** An area of one bitmap and its place on another, cut down to what both have. */
export class Transfer {
  readonly sourceX: number;
  readonly sourceY: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;

  constructor(
    readonly target: PixelBuffer,
    readonly source: PixelBuffer,
    area: Area,
    x: number,
    y: number,
  ) {
    const skipX = Math.max(0, -area.x, -x);
    const skipY = Math.max(0, -area.y, -y);
    const width = Math.min(area.width, source.width - area.x, target.width - x) - skipX;
    const height = Math.min(area.height, source.height - area.y, target.height - y) - skipY;
    this.sourceX = (area.x + skipX) | 0;
    this.sourceY = (area.y + skipY) | 0;
    this.x = (x + skipX) | 0;
    this.y = (y + skipY) | 0;
    this.width = width > 0 && height > 0 ? width | 0 : 0;
    this.height = width > 0 && height > 0 ? height | 0 : 0;
  }

  /** Whether writing to the target would change some of the source's pixels before they are read. */
  get overlaps(): boolean {
    if (this.source !== this.target) return false;
    const [across, down] = [Math.abs(this.x - this.sourceX), Math.abs(this.y - this.sourceY)];
    return across + down > 0 && across < this.width && down < this.height;
  }

  /** Calls `work` with a transfer that does not overlap: this one, or one from a copy of its area. */
  withStableSource(work: (transfer: Transfer) => void): void {
    if (!this.overlaps) {
      work(this);
      return;
    }
    const { source, width, height } = this;
    const copy = PixelBuffer.blank(width, height, source.transparent);
    for (let row = 0; row < height; row++) {
      copyRun(copy.data, row * width, source.data, (this.sourceY + row) * source.width + this.sourceX, width);
    }
    work(new Transfer(this.target, copy, wholeArea(copy), this.x, this.y));
    copy.dispose();
  }

  /** Whether the kernels can do the work. Asking may move the pixels. */
  get suitsKernels(): boolean {
    return this.height > 0 && !this.overlaps && this.target.reach() !== 0 && this.source.reach() !== 0;
  }

  /** Has the kernels do the work, and marks the target as changed. False if they cannot. */
  combine(operation: Operation, parameters?: readonly number[]): boolean {
    if (!this.suitsKernels) return false;
    const { source, target } = this;
    const to = target.address + (this.y * target.width + this.x) * 4;
    const from = source.address + (this.sourceY * source.width + this.sourceX) * 4;
    if (parameters) setWords(parameters);
    simd().kernels.combine(operation, to, target.width * 4, from, source.width * 4, this.width, this.height);
    target.changed(this.x, this.y, this.width, this.height);
    return true;
  }

  /** Calls `work` with each row's start in the target and in the source, then marks the target as changed. */
  forEachRow(work: (to: number, from: number) => void): void {
    const { source, target } = this;
    for (let row = 0; row < this.height; row++) {
      work((this.y + row) * target.width + this.x, (this.sourceY + row) * source.width + this.sourceX);
    }
    target.changed(this.x, this.y, this.width, this.height);
  }
}
