import { Unit } from "./paint-shader";
import type { Gl, Program } from "./program";

/** One that sets the rest of the context's state, and keeps track of it by itself. */
export interface Tenant {
  /** Another may have changed anything. */
  moveIn(): void;
  /** Undoes what no other would think of. */
  moveOut?(): void;
}

/** What a context has bound, so that nothing is bound twice. All binding of these kinds has to go through it. */
export class Bindings {
  private readonly textures: (WebGLTexture | null)[] = [];
  private tenant: Tenant | null = null;
  private unit = 0;
  private program: Program | null = null;
  private drawing: WebGLFramebuffer | null = null;
  private reading: WebGLFramebuffer | null = null;
  private readonly box = new Int32Array([0, 0, -1, -1]);
  private width = -1;
  private height = -1;

  constructor(readonly gl: Gl) {}

  lendTo(tenant: Tenant): void {
    if (tenant === this.tenant) return;
    this.tenant?.moveOut?.();
    this.tenant = tenant;
    tenant.moveIn();
  }

  texture(unit: number, texture: WebGLTexture | null, kind: number = this.gl.TEXTURE_2D): void {
    if (this.textures[unit] === texture) return;
    this.activate(unit);
    this.gl.bindTexture(kind, texture);
    this.textures[unit] = texture;
  }

  /** Makes it the texture that uploads go to. */
  forUpload(texture: WebGLTexture, unit: number = Unit.Upload, kind: number = this.gl.TEXTURE_2D): void {
    this.texture(unit, texture, kind);
    this.activate(unit);
  }

  /** A texture of one level, bound for uploads. Colours are smoothed; whole numbers can't be. */
  createTexture(format: number, width: number, height: number, unit: number = Unit.Upload): WebGLTexture {
    const { gl } = this;
    const texture = gl.createTexture();
    this.forUpload(texture, unit);
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, format === gl.RGBA32UI ? gl.NEAREST : gl.LINEAR);
    if (format === gl.RGBA32UI) gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return texture;
  }

  use(program: Program): void {
    if (program !== this.program) program.activate();
    this.program = program;
  }

  drawOn(framebuffer: WebGLFramebuffer | null): void {
    if (framebuffer !== this.drawing) this.gl.bindFramebuffer(this.gl.DRAW_FRAMEBUFFER, framebuffer);
    this.drawing = framebuffer;
  }

  readFrom(framebuffer: WebGLFramebuffer): void {
    if (framebuffer !== this.reading) this.gl.bindFramebuffer(this.gl.READ_FRAMEBUFFER, framebuffer);
    this.reading = framebuffer;
  }

  /** Deleting a bound framebuffer binds the canvas in its place. */
  deleteFramebuffer(framebuffer: WebGLFramebuffer): void {
    if (framebuffer === this.drawing) this.drawing = null;
    this.gl.deleteFramebuffer(framebuffer);
  }

  scissor(x: number, y: number, width: number, height: number): void {
    const { box } = this;
    if (box[0] === x && box[1] === y && box[2] === width && box[3] === height) return;
    box[0] = x;
    box[1] = y;
    box[2] = width;
    box[3] = height;
    this.gl.scissor(x, y, width, height);
  }

  viewport(width: number, height: number): void {
    if (width !== this.width || height !== this.height) this.gl.viewport(0, 0, width, height);
    this.width = width;
    this.height = height;
  }

  private activate(unit: number): void {
    if (unit !== this.unit) this.gl.activeTexture(this.gl.TEXTURE0 + unit);
    this.unit = unit;
  }
}
