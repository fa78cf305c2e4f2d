/**
 * Premultiplied pixels, row by row. In memory a pixel is the bytes R, G, B, A, as canvases and textures take them, so
 * as a number it is 0xAABBGGRR.
 */
export class PixelBuffer {
  /** Goes up with each change, so that whatever was made from these pixels can tell that it is stale. */
  version = 0;
  /** Whether a script can write to it. Only such pixels are watched for changes. */
  writable = false;

  constructor(
    public width: number,
    public height: number,
    /** When false, every pixel's alpha is 255. */
    readonly transparent: boolean,
    public data: Int32Array = new Int32Array(width * height),
  ) {}

  /** Shares premultiplied RGBA bytes where their alignment allows it. */
  static fromBytes(width: number, height: number, transparent: boolean, bytes: Uint8Array | Uint8ClampedArray) {
    const aligned = bytes.byteOffset % 4 === 0 ? bytes : bytes.slice();
    const data = new Int32Array(aligned.buffer, aligned.byteOffset, width * height);
    return new PixelBuffer(width, height, transparent, data);
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.data.buffer, this.data.byteOffset, this.width * this.height * 4);
  }

  /** Call after writing to `data`. */
  changed(): void {
    this.version++;
  }

  clone(): PixelBuffer {
    return new PixelBuffer(this.width, this.height, this.transparent, this.data.slice(0, this.width * this.height));
  }

  get disposed(): boolean {
    return this.width === 0;
  }

  dispose(): void {
    this.width = 0;
    this.height = 0;
    this.data = new Int32Array(0);
    this.changed();
  }
}
