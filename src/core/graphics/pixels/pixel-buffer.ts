import { hold, letGo, spend } from "../../allowance";
import { type Rect, rect } from "../../geometry/rect";
import { Block } from "../../simd/block";
import { MAX_ROW } from "../../simd/layout";

/**
 * Premultiplied pixels, row by row. In memory a pixel is the bytes R, G, B, A, as canvases and textures take them, so
 * as a number it is 0xAABBGGRR.
 */
export class PixelBuffer extends Block {
  /** Goes up with each change, so that whatever was made from these pixels can tell that it is stale. */
  version = 0;
  /** Whether a script can write to it. Only such pixels are watched for changes. */
  writable = false;
  /** The box of all that has changed since the version `boxSince`. A new one starts once this one has been read. */
  private boxSince = 0;
  private isBoxRead = true;
  private xMin = 0;
  private yMin = 0;
  private xMax = 0;
  private yMax = 0;

  constructor(
    public width: number,
    public height: number,
    /** When false, every pixel's alpha is 255. */
    readonly transparent: boolean,
    data: Int32Array = new Int32Array(width * height),
  ) {
    super(data);
  }

  /** Zeros, for pixels that will be drawn on: they start out within the kernels' reach. */
  static blank(width: number, height: number, transparent: boolean): PixelBuffer {
    const pixels = new PixelBuffer(0, 0, transparent);
    pixels.resize(width, height);
    return pixels;
  }

  /** Shares premultiplied RGBA bytes where their alignment allows it, until a kernel needs them. */
  static fromBytes(width: number, height: number, transparent: boolean, bytes: Uint8Array | Uint8ClampedArray) {
    const aligned = bytes.byteOffset % 4 === 0 ? bytes : bytes.slice();
    const data = new Int32Array(aligned.buffer, aligned.byteOffset, width * height);
    return new PixelBuffer(width, height, transparent, data);
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.data.buffer, this.data.byteOffset, this.width * this.height * 4);
  }

  override reach(): number {
    return this.width < MAX_ROW && this.height < MAX_ROW ? super.reach() : 0;
  }

  /** Leaves zeros. What changes size every frame keeps its memory while that roughly fits. */
  resize(width: number, height: number): void {
    const count = width * height;
    const capacity = this.data.length;
    if (count <= capacity && count * 4 >= capacity) this.data.fill(0, 0, count);
    else {
      const length = capacity === 0 ? count : count + (count >> 2);
      letGo(this);
      hold(this, length * 4);
      this.allocate(length);
    }
    this.width = width;
    this.height = height;
  }

  /** Call after writing to `data`, with the box that was written if it is known. It charges for the work. */
  changed(x = 0, y = 0, width = this.width, height = this.height): void {
    if (this.isBoxRead) {
      this.isBoxRead = false;
      this.boxSince = this.version;
      this.xMin = this.width;
      this.yMin = this.height;
      this.xMax = this.yMax = 0;
    }
    this.version++;
    if (width <= 0 || height <= 0) return;
    if (x < this.xMin) this.xMin = x;
    if (y < this.yMin) this.yMin = y;
    if (x + width > this.xMax) this.xMax = x + width;
    if (y + height > this.yMax) this.yMax = y + height;
    if (width > 1 || height > 1) spend(width * height);
  }

  /** A box that holds every pixel that differs from what it was at `version`. It may have no pixels. */
  changedSince(version: number): Rect {
    if (version === this.version) return rect(0, 0, 0, 0);
    this.isBoxRead = true;
    if (version < this.boxSince) return rect(0, 0, this.width, this.height);
    return this.xMin < this.xMax ? rect(this.xMin, this.yMin, this.xMax, this.yMax) : rect(0, 0, 0, 0);
  }

  clone(): PixelBuffer {
    const { width, height, transparent } = this;
    const copy =
      this.address === 0 ? new PixelBuffer(width, height, transparent) : PixelBuffer.blank(width, height, transparent);
    if (this.address === 0) hold(copy, width * height * 4);
    copy.data.set(this.data.subarray(0, width * height));
    return copy;
  }

  get disposed(): boolean {
    return this.width === 0;
  }

  dispose(): void {
    this.width = 0;
    this.height = 0;
    this.release();
    letGo(this);
    this.changed();
  }
}
