import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import type { Bindings } from "./bindings";

/** An image in the top left corner of a texture, which may be larger. */
export interface SizedTexture {
  readonly texture: WebGLTexture;
  readonly width: number;
  readonly height: number;
}

/** A premultiplied texture that can be drawn on. Its first row is the picture's top. */
export class Picture {
  readonly texture: WebGLTexture;
  readonly framebuffer: WebGLFramebuffer;

  constructor(
    protected readonly bindings: Bindings,
    readonly width: number,
    readonly height: number,
  ) {
    const { gl } = bindings;
    this.texture = bindings.createTexture(gl.RGBA8, width, height);
    this.framebuffer = gl.createFramebuffer();
    bindings.drawOn(this.framebuffer);
    gl.framebufferTexture2D(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, 0);
  }

  get bytes(): number {
    return 4 * this.width * this.height;
  }

  /** Stalls until the GPU is done. */
  read(
    x: number,
    y: number,
    width: number,
    height: number,
    pixels = new PixelBuffer(width, height, true),
  ): PixelBuffer {
    const { gl } = this.bindings;
    this.bindings.readFrom(this.framebuffer);
    gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels.bytes);
    return pixels;
  }

  write({ width, height, bytes }: PixelBuffer): void {
    const { gl } = this.bindings;
    this.bindings.forUpload(this.texture);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  /** Puts it on the context's canvas, whose first row is its bottom, at a size in the top left corner. */
  show(width: number, height: number): void {
    const { bindings } = this;
    const { gl } = bindings;
    const top = gl.drawingBufferHeight;
    bindings.scissor(0, top - height, width, height);
    bindings.readFrom(this.framebuffer);
    bindings.drawOn(null);
    gl.blitFramebuffer(0, 0, this.width, this.height, 0, top, width, top - height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }

  dispose(): void {
    this.bindings.deleteFramebuffer(this.framebuffer);
    this.bindings.gl.deleteTexture(this.texture);
  }
}

/** Where shapes are drawn: samples with depth and stencil, and a picture that they are averaged into. */
export class Target extends Picture {
  readonly drawing: WebGLFramebuffer;
  private readonly buffers: WebGLRenderbuffer[];

  constructor(
    bindings: Bindings,
    width: number,
    height: number,
    readonly samples: number,
  ) {
    super(bindings, width, height);
    const { gl } = bindings;
    this.drawing = gl.createFramebuffer();
    bindings.drawOn(this.drawing);
    this.buffers = [
      this.attach(gl.RGBA8, gl.COLOR_ATTACHMENT0),
      this.attach(gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT),
    ];
  }

  override get bytes(): number {
    return super.bytes * (1 + 2 * Math.max(1, this.samples));
  }

  /** Averages a box of the samples into a picture, at the same place. */
  resolve(left: number, top: number, right: number, bottom: number, into: Picture = this): void {
    const { bindings } = this;
    const { gl } = bindings;
    bindings.scissor(left, top, right - left, bottom - top);
    bindings.readFrom(this.drawing);
    bindings.drawOn(into.framebuffer);
    gl.blitFramebuffer(left, top, right, bottom, left, top, right, bottom, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }

  override dispose(): void {
    super.dispose();
    this.bindings.deleteFramebuffer(this.drawing);
    for (const buffer of this.buffers) this.bindings.gl.deleteRenderbuffer(buffer);
  }

  private attach(format: number, attachment: number): WebGLRenderbuffer {
    const { gl } = this.bindings;
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, this.samples, format, this.width, this.height);
    gl.framebufferRenderbuffer(gl.DRAW_FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    return buffer;
  }
}
