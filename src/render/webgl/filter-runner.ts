import type { ConvolutionRecord } from "../../core/formats/swf/records";
import type { Argb } from "../../core/geometry/color-transform";
import { applyFilter } from "../../core/graphics/filters/apply";
import { type Blur, boxOfWidth, MAX_PASSES, scaleBlur } from "../../core/graphics/filters/blur";
import type { DisplacementFilter, Filter } from "../../core/graphics/filters/filter";
import { type GlowingFilter, glowOffset, isBevel, paletteOf } from "../../core/graphics/filters/glow";
import { channelShift } from "../../core/graphics/filters/per-pixel";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import {
  DISPLACEMENT_MODES,
  FILTER_SAMPLERS,
  FILTER_SHADERS,
  FILTER_VERTEX_SHADER,
  GlowPlace,
  KERNEL_VECTORS,
} from "./filter-shaders";
import type { GlDevice } from "./gl-device";
import { type Gl, Program } from "./program";
import { bindTexture, type Picture } from "./targets";
import type { SizedTexture } from "./textures";

type ShaderName = keyof typeof FILTER_SHADERS;

/** The picture that is being filtered, and a spare one at least as large. */
interface Job {
  readonly picture: Picture;
  readonly spare: Picture;
  readonly scale: number;
}

function channelsOf(color: Argb): number[] {
  return [16, 8, 0, 24].map((shift) => ((color >>> shift) & 0xff) / 255);
}

function placeOf(filter: GlowingFilter, hidesObject: boolean): GlowPlace {
  if (("onTop" in filter && filter.onTop) || (hidesObject && !filter.inner && !filter.knockout)) return GlowPlace.OnTop;
  return filter.inner ? GlowPlace.Inside : GlowPlace.Behind;
}

/** Runs filters as shaders, in place on a picture. */
export class FilterRunner {
  private readonly gl: Gl;
  private readonly programs = new Map<ShaderName, Program>();
  private readonly palettes = new WeakMap<GlowingFilter, PixelBuffer>();
  private readonly noVertices: WebGLVertexArrayObject;

  constructor(private readonly device: GlDevice) {
    this.gl = device.gl;
    this.noVertices = this.gl.createVertexArray();
  }

  apply(picture: Picture, filter: Filter, scale: number): void {
    const spare = this.device.pool.borrow(picture.width, picture.height, 0);
    const job = { picture, spare, scale };
    if (filter.kind === "blur") this.blur(job, filter, picture);
    else if (filter.kind === "colorMatrix") this.colorMatrix(job, filter.matrix);
    else if (filter.kind === "convolution") this.convolve(job, filter);
    else if (filter.kind === "displacement") this.displace(job, filter);
    else if (filter.kind === "shader") this.runInScript(job, filter);
    else this.glow(job, filter);
    this.device.pool.giveBack(spare);
  }

  /** Gives the picture that holds the result: `into`, unless the blur does nothing. */
  private blur(job: Job, { blurX, blurY, quality }: Blur, into: Picture): Picture {
    const { gl } = this;
    const program = this.start("blur", job);
    const sweep = (from: Picture, to: Picture, blur: number, x: number, y: number) => {
      const { radius, edge } = boxOfWidth(scaleBlur(blur, job.scale));
      gl.uniform2i(program.uniform("direction"), x, y);
      gl.uniform1i(program.uniform("radius"), radius);
      gl.uniform1f(program.uniform("edge"), edge / 256);
      this.draw(to, from);
    };
    let result = job.picture;
    for (let pass = Math.min(quality, MAX_PASSES); pass > 0; pass--) {
      sweep(result, job.spare, blurX, 1, 0);
      sweep(job.spare, into, blurY, 0, 1);
      result = into;
    }
    return result;
  }

  private glow(job: Job, filter: GlowingFilter): void {
    const { gl, device } = this;
    const scratch = device.pool.borrow(job.picture.width, job.picture.height, 0);
    const palette = device.pipeline.bitmaps.of(this.paletteFor(filter));
    const blurred = this.blur(job, filter, scratch);
    const program = this.start("glow", job);
    const { x, y } = glowOffset(filter, job.scale);
    const hidesObject = filter.hideObject === true;
    gl.uniform2f(program.uniform("offset"), x, y);
    gl.uniform1i(program.uniform("isBevel"), Number(isBevel(filter)));
    gl.uniform1i(program.uniform("showsObject"), Number(!filter.knockout && !hidesObject));
    gl.uniform1i(program.uniform("place"), placeOf(filter, hidesObject));
    this.finish(job, blurred, palette);
    device.pool.giveBack(scratch);
  }

  private colorMatrix(job: Job, matrix: readonly number[]): void {
    const program = this.start("colorMatrix", job);
    const offsets = [4, 9, 14, 19].map((index) => matrix[index] / 255);
    const rows = matrix.filter((_, index) => index % 5 < 4);
    this.gl.uniform4fv(program.uniform("rows"), rows);
    this.gl.uniform4fv(program.uniform("offsets"), offsets);
    this.finish(job);
  }

  private convolve(job: Job, filter: ConvolutionRecord): void {
    const { gl } = this;
    const weights = Float32Array.from(
      { length: KERNEL_VECTORS * 4 },
      (_, tap) => filter.matrix[tap] / (filter.divisor || 1) || 0,
    );
    const taps = filter.matrixX * filter.matrixY;
    if (taps === 0 || taps > weights.length) return;
    const program = this.start("convolution", job);
    gl.uniform4fv(program.uniform("weights"), weights);
    gl.uniform2i(program.uniform("kernel"), filter.matrixX, filter.matrixY);
    gl.uniform1f(program.uniform("bias"), filter.bias / 255);
    gl.uniform1i(program.uniform("clamps"), Number(filter.clamp));
    gl.uniform1i(program.uniform("preservesAlpha"), Number(filter.preserveAlpha));
    gl.uniform4fv(program.uniform("outside"), channelsOf(filter.color));
    this.finish(job);
  }

  private displace(job: Job, filter: DisplacementFilter): void {
    const { gl } = this;
    const map = filter.map && this.device.textureOf(filter.map);
    if (map === null) return;
    const program = this.start("displacement", job);
    const pick = (channel: number, distance: number) =>
      [0, 8, 16, 24].map((shift) => (shift === channelShift(channel) ? (distance * job.scale) / 256 : 0));
    gl.uniform2f(program.uniform("mapPoint"), filter.mapX, filter.mapY);
    gl.uniform1f(program.uniform("scale"), job.scale);
    gl.uniform4fv(program.uniform("channelX"), pick(filter.componentX, filter.scaleX));
    gl.uniform4fv(program.uniform("channelY"), pick(filter.componentY, filter.scaleY));
    gl.uniform4fv(program.uniform("outside"), channelsOf(filter.color));
    gl.uniform1i(program.uniform("mode"), DISPLACEMENT_MODES.indexOf(filter.mode));
    this.finish(job, map);
  }

  /** A Pixel Bender shader is compiled to JavaScript. */
  private runInScript({ picture, scale }: Job, filter: Filter): void {
    const pixels = picture.read(0, 0, picture.width, picture.height);
    applyFilter(pixels, filter, scale);
    picture.write(pixels);
  }

  private paletteFor(filter: GlowingFilter): PixelBuffer {
    const known = this.palettes.get(filter);
    if (known) return known;
    const colors = paletteOf(filter);
    const palette = new PixelBuffer(colors.length, 1, true, colors);
    this.palettes.set(filter, palette);
    return palette;
  }

  private start(name: ShaderName, { picture: { width, height } }: Job): Program {
    const { gl } = this;
    const program =
      this.programs.get(name) ?? new Program(gl, FILTER_VERTEX_SHADER, FILTER_SHADERS[name], FILTER_SAMPLERS);
    this.programs.set(name, program);
    program.activate();
    gl.uniform2i(program.uniform("size"), width, height);
    gl.viewport(0, 0, width, height);
    gl.scissor(0, 0, width, height);
    gl.colorMask(true, true, true, true);
    gl.disable(gl.BLEND);
    gl.bindVertexArray(this.noVertices);
    return program;
  }

  /** Runs the started shader over the picture, by way of the spare. */
  private finish(job: Job, ...extras: SizedTexture[]): void {
    this.draw(job.spare, job.picture, ...extras);
    this.start("copy", job);
    this.draw(job.picture, job.spare);
  }

  private draw(target: Picture, ...inputs: SizedTexture[]): void {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
    for (const unit of FILTER_SAMPLERS.keys()) bindTexture(gl, unit, (inputs[unit] ?? inputs[0]).texture);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}
