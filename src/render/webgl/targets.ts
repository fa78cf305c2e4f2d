import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { Unit } from "./paint-shader";
import type { Gl } from "./program";

const MAX_SPARES = 12;
const MIN_SIDE = 64;

/** A texture of one level, bound for uploads. */
export function createTexture(gl: Gl, format: number, width: number, height: number): WebGLTexture {
  const texture = gl.createTexture();
  bindForUpload(gl, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
  return texture;
}

export function bindForUpload(gl: Gl, texture: WebGLTexture): void {
  bindTexture(gl, Unit.Upload, texture);
}

export function bindTexture(gl: Gl, unit: number, texture: WebGLTexture | null): void {
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, texture);
}

/** A premultiplied texture that can be drawn on. Its first row is the picture's top. */
export class Picture {
  readonly texture: WebGLTexture;
  readonly framebuffer: WebGLFramebuffer;

  constructor(
    protected readonly gl: Gl,
    readonly width: number,
    readonly height: number,
  ) {
    this.texture = createTexture(gl, gl.RGBA8, width, height);
    this.framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.texture, 0);
  }

  /** Stalls until the GPU is done. */
  read(
    x: number,
    y: number,
    width: number,
    height: number,
    pixels = new PixelBuffer(width, height, true),
  ): PixelBuffer {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels.bytes);
    return pixels;
  }

  write({ width, height, bytes }: PixelBuffer): void {
    const { gl } = this;
    bindForUpload(gl, this.texture);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  dispose(): void {
    this.gl.deleteFramebuffer(this.framebuffer);
    this.gl.deleteTexture(this.texture);
  }
}

/** Where shapes are drawn: samples with depth and stencil, and a picture that they are averaged into. */
export class Target extends Picture {
  readonly drawing: WebGLFramebuffer;
  private readonly buffers: WebGLRenderbuffer[];

  constructor(
    gl: Gl,
    width: number,
    height: number,
    readonly samples: number,
  ) {
    super(gl, width, height);
    this.drawing = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.drawing);
    this.buffers = [
      this.attach(gl.RGBA8, gl.COLOR_ATTACHMENT0),
      this.attach(gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL_ATTACHMENT),
    ];
  }

  /** Averages a box of the samples into a picture, at the same place. */
  resolve(left: number, top: number, right: number, bottom: number, into: Picture = this): void {
    const { gl } = this;
    gl.scissor(left, top, right - left, bottom - top);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.drawing);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, into.framebuffer);
    gl.blitFramebuffer(left, top, right, bottom, left, top, right, bottom, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }

  override dispose(): void {
    super.dispose();
    this.gl.deleteFramebuffer(this.drawing);
    for (const buffer of this.buffers) this.gl.deleteRenderbuffer(buffer);
  }

  private attach(format: number, attachment: number): WebGLRenderbuffer {
    const { gl } = this;
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, this.samples, format, this.width, this.height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    return buffer;
  }
}

/** Lends targets for layers and filters. Their sides are rounded up, so that a few serve every size. */
export class TargetPool {
  private readonly spares: Target[] = [];

  constructor(
    private readonly gl: Gl,
    private readonly maxSide: number,
  ) {}

  borrow(leastWidth: number, leastHeight: number, samples: number): Target {
    const [width, height] = [leastWidth, leastHeight].map((side) =>
      Math.min(this.maxSide, Math.max(MIN_SIDE, 2 ** Math.ceil(Math.log2(side)))),
    );
    const index = this.spares.findLastIndex(
      (spare) => spare.width === width && spare.height === height && spare.samples === samples,
    );
    return index < 0 ? new Target(this.gl, width, height, samples) : this.spares.splice(index, 1)[0];
  }

  giveBack(target: Target): void {
    if (this.spares.push(target) > MAX_SPARES) this.spares.shift()?.dispose();
  }
}
