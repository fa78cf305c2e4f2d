import type { Bindings } from "./bindings";
import { ROW_BITS } from "./paint-shader";

export const ROW_TEXELS = 1 << ROW_BITS;
/** Four numbers of 32 bits. */
export const TEXEL_WORDS = 4;

/** Numbers on their way to a texture that shaders read as one long list. Each can be written as a float or an integer. */
export class TexelList {
  floats = new Float32Array(4 * ROW_TEXELS * TEXEL_WORDS);
  ints = new Int32Array(this.floats.buffer);
  private words = new Uint32Array(this.floats.buffer);
  private texture: WebGLTexture;

  constructor(
    private readonly bindings: Bindings,
    private readonly unit: number,
    /** The texture's, in texels. */
    public capacity: number,
  ) {
    this.texture = this.createTexture();
  }

  /** Makes the arrays long enough, which may replace them. */
  reserve(texels: number): void {
    // An upload reads to the end of its last row.
    const needed = (texels + ROW_TEXELS) * TEXEL_WORDS;
    if (needed <= this.ints.length) return;
    const old = this.ints;
    this.ints = new Int32Array(2 * needed);
    this.ints.set(old);
    this.floats = new Float32Array(this.ints.buffer);
    this.words = new Uint32Array(this.ints.buffer);
  }

  /** Copies the first texels to the texture, from `address` on. The rest of their last row may be overwritten. */
  upload(count: number, address = 0): void {
    if (count === 0) return;
    this.bindings.forUpload(this.texture, this.unit);
    const x = address & (ROW_TEXELS - 1);
    const y = address >> ROW_BITS;
    const first = x === 0 && count > ROW_TEXELS ? 0 : Math.min(count, ROW_TEXELS - x);
    if (first > 0) this.copy(0, x, y, first, 1);
    if (count > first) this.copy(first, 0, first > 0 ? y + 1 : y, ROW_TEXELS, Math.ceil((count - first) / ROW_TEXELS));
  }

  /** The texture loses its content. */
  resize(capacity: number): void {
    this.bindings.gl.deleteTexture(this.texture);
    this.capacity = capacity;
    this.texture = this.createTexture();
  }

  private copy(from: number, x: number, y: number, width: number, rows: number): void {
    const { gl } = this.bindings;
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      x,
      y,
      width,
      rows,
      gl.RGBA_INTEGER,
      gl.UNSIGNED_INT,
      this.words,
      from * TEXEL_WORDS,
    );
  }

  private createTexture(): WebGLTexture {
    return this.bindings.createTexture(this.bindings.gl.RGBA32UI, ROW_TEXELS, this.capacity >> ROW_BITS, this.unit);
  }
}
