import type { PixelBuffer } from "../pixels/pixel-buffer";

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

  /** The source's pixels as they are now, even if writing to the target would change them before they are read. */
  stableSource(): Int32Array {
    const { source, target, width, height } = this;
    const [across, down] = [Math.abs(this.x - this.sourceX), Math.abs(this.y - this.sourceY)];
    const overlaps = source === target && across + down > 0 && across < width && down < height;
    return overlaps ? source.data.slice() : source.data;
  }

  /** Calls `work` with each row's start in the target and in the source, then marks the target as changed. */
  forEachRow(work: (to: number, from: number) => void): void {
    const { source, target } = this;
    for (let row = 0; row < this.height; row++) {
      work((this.y + row) * target.width + this.x, (this.sourceY + row) * source.width + this.sourceX);
    }
    target.changed();
  }
}
