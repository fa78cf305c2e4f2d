import { spend } from "../../core/allowance";
import type { ConvolutionRecord } from "../../core/formats/swf/records";
import type { Argb } from "../../core/geometry/color-transform";
import { applyFilter } from "../../core/graphics/filters/apply";
import { type Blur, boxOfWidth, MAX_PASSES, scaleBlur } from "../../core/graphics/filters/blur";
import type { DisplacementFilter, Filter } from "../../core/graphics/filters/filter";
import { type GlowingFilter, glowOffset, isBevel, paletteOf } from "../../core/graphics/filters/glow";
import { channelShift } from "../../core/graphics/filters/per-pixel";
import type { Bindings } from "./bindings";
import type { BitmapTextures } from "./bitmap-textures";
import {
  DISPLACEMENT_MODES,
  FILTER_SAMPLERS,
  FILTER_SHADERS,
  FILTER_VERTEX_SHADER,
  GlowPlace,
  KERNEL_VECTORS,
} from "./filter-shaders";
import { Unit } from "./paint-shader";
import type { Pipeline } from "./pipeline";
import type { Pool } from "./pool";
import { type Gl, Program } from "./program";
import type { Picture } from "./targets";

type ShaderName = keyof typeof FILTER_SHADERS;

/** A bevel's palette is the longest. */
const MAX_PALETTE = 512;

/** The size of what is filtered, which lies in the corner of its picture. */
export interface FilterJob {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly bitmaps: BitmapTextures;
}

function channelsOf(color: Argb): number[] {
  return [16, 8, 0, 24].map((shift) => ((color >>> shift) & 0xff) / 255);
}

function placeOf(filter: GlowingFilter, hidesObject: boolean): GlowPlace {
  if (("onTop" in filter && filter.onTop) || (hidesObject && !filter.inner && !filter.knockout)) return GlowPlace.OnTop;
  return filter.inner ? GlowPlace.Inside : GlowPlace.Behind;
}

/** In filtered pixels. */
const MAX_UNSEEN_WORK = 1 << 27;

/** Runs filters as shaders. Each pass draws on a picture from the pool. */
export class FilterRunner {
  private unseenWork = 0;

  private readonly gl: Gl;
  private readonly programs = new Map<ShaderName, Program>();
  private readonly palettes = new WeakMap<GlowingFilter, Uint8Array>();
  private palette: WebGLTexture | null = null;
  private uploadedPalette: Uint8Array | null = null;

  constructor(
    private readonly bindings: Bindings,
    private readonly pipeline: Pipeline,
    private readonly pool: Pool,
  ) {
    this.gl = bindings.gl;
  }

  /** Has the driver compile the common filters, so that no frame waits for that. */
  prepare(): void {
    for (const name of ["blur", "glow", "colorMatrix"] as const) this.programFor(name);
  }

  /** Gives the picture that holds the result. If that is another, the first is back in the pool. */
  apply(picture: Picture, filter: Filter, job: FilterJob): Picture {
    const result = this.run(picture, filter, job);
    if (result !== picture) this.pool.giveBack(picture);
    this.charge(result, job.width * job.height * (filter.kind === "convolution" ? filter.matrix.length : 1));
    return result;
  }

  /** The clock sees the GPU's work only when we wait for it, which reading a pixel does. */
  private charge(result: Picture, work: number): void {
    this.unseenWork += work;
    if (this.unseenWork < MAX_UNSEEN_WORK) return;
    this.unseenWork = 0;
    this.pipeline.flush();
    result.read(0, 0, 1, 1);
    spend(MAX_UNSEEN_WORK);
  }

  private run(picture: Picture, filter: Filter, job: FilterJob): Picture {
    if (filter.kind === "blur") return this.blur(picture, filter, job);
    if (filter.kind === "colorMatrix") return this.colorMatrix(picture, filter.matrix, job);
    if (filter.kind === "convolution") return this.convolve(picture, filter, job);
    if (filter.kind === "displacement") return this.displace(picture, filter, job);
    return filter.kind === "shader" ? this.runInScript(picture, filter, job) : this.glow(picture, filter, job);
  }

  private blur(picture: Picture, { blurX, blurY, quality }: Blur, job: FilterJob): Picture {
    let result = picture;
    const sweep = (blur: number, x: number, y: number) => {
      const { radius, edge } = boxOfWidth(scaleBlur(blur, job.scale));
      if (radius === 0 && edge === 0) return;
      const from = result;
      result = this.pass("blur", job, [from.texture], (program) => program.setVector("box", x, y, radius, edge / 256));
      if (from !== picture) this.pool.giveBack(from);
    };
    for (let pass = Math.min(quality, MAX_PASSES); pass > 0; pass--) {
      sweep(blurX, 1, 0);
      sweep(blurY, 0, 1);
    }
    return result;
  }

  private glow(picture: Picture, filter: GlowingFilter, job: FilterJob): Picture {
    const blurred = this.blur(picture, filter, job);
    const { x, y } = glowOffset(filter, job.scale);
    const hidesObject = filter.hideObject === true;
    const result = this.pass("glow", job, [picture.texture, blurred.texture], (program) => {
      this.bindPalette(filter);
      program.setVector("shape", x, y, Number(isBevel(filter)), 0);
      program.setVector("look", placeOf(filter, hidesObject), Number(!filter.knockout && !hidesObject), 0, 0);
    });
    if (blurred !== picture) this.pool.giveBack(blurred);
    return result;
  }

  private colorMatrix(picture: Picture, matrix: readonly number[], job: FilterJob): Picture {
    const rows = matrix.filter((_, index) => index % 5 < 4);
    return this.pass("colorMatrix", job, [picture.texture], (program) => {
      this.gl.uniform4fv(program.uniform("rows"), rows);
      program.setVector("offsets", matrix[4] / 255, matrix[9] / 255, matrix[14] / 255, matrix[19] / 255);
    });
  }

  private convolve(picture: Picture, filter: ConvolutionRecord, job: FilterJob): Picture {
    const { gl } = this;
    const weights = Float32Array.from(
      { length: KERNEL_VECTORS * 4 },
      (_, tap) => filter.matrix[tap] / (filter.divisor || 1) || 0,
    );
    const taps = filter.matrixX * filter.matrixY;
    if (taps === 0 || taps > weights.length) return picture;
    return this.pass("convolution", job, [picture.texture], (program) => {
      gl.uniform4fv(program.uniform("weights"), weights);
      gl.uniform2i(program.uniform("kernel"), filter.matrixX, filter.matrixY);
      gl.uniform1f(program.uniform("bias"), filter.bias / 255);
      gl.uniform1i(program.uniform("clamps"), Number(filter.clamp));
      gl.uniform1i(program.uniform("preservesAlpha"), Number(filter.preserveAlpha));
      gl.uniform4fv(program.uniform("outside"), channelsOf(filter.color));
    });
  }

  private displace(picture: Picture, filter: DisplacementFilter, job: FilterJob): Picture {
    const { gl } = this;
    if (filter.map === null || filter.map.disposed) return picture;
    const pick = (channel: number, distance: number) =>
      [0, 8, 16, 24].map((shift) => (shift === channelShift(channel) ? (distance * job.scale) / 256 : 0));
    return this.pass("displacement", job, [picture.texture, job.bitmaps.of(filter.map).texture], (program) => {
      gl.uniform2f(program.uniform("mapPoint"), filter.mapX, filter.mapY);
      gl.uniform1f(program.uniform("scale"), job.scale);
      gl.uniform4fv(program.uniform("channelX"), pick(filter.componentX, filter.scaleX));
      gl.uniform4fv(program.uniform("channelY"), pick(filter.componentY, filter.scaleY));
      gl.uniform4fv(program.uniform("outside"), channelsOf(filter.color));
      gl.uniform1i(program.uniform("mode"), DISPLACEMENT_MODES.indexOf(filter.mode));
    });
  }

  /** A Pixel Bender shader is compiled to JavaScript. */
  private runInScript(picture: Picture, filter: Filter, { width, height, scale }: FilterJob): Picture {
    this.pipeline.flush();
    const pixels = picture.read(0, 0, width, height);
    applyFilter(pixels, filter, scale);
    picture.write(pixels);
    return picture;
  }

  private bindPalette(filter: GlowingFilter): void {
    const { gl, bindings } = this;
    const unit = Unit.Filter + FILTER_SAMPLERS.indexOf("table");
    const colors = this.palettes.get(filter) ?? new Uint8Array(paletteOf(filter).slice().buffer);
    this.palettes.set(filter, colors);
    if (colors === this.uploadedPalette) return;
    this.uploadedPalette = colors;
    this.palette ??= bindings.createTexture(gl.RGBA8, MAX_PALETTE, 1, unit);
    bindings.forUpload(this.palette, unit);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, colors.length / 4, 1, gl.RGBA, gl.UNSIGNED_BYTE, colors);
  }

  private programFor(name: ShaderName): Program {
    const program =
      this.programs.get(name) ??
      new Program(this.gl, FILTER_VERTEX_SHADER, FILTER_SHADERS[name], FILTER_SAMPLERS, Unit.Filter);
    this.programs.set(name, program);
    return program;
  }

  private pass(name: ShaderName, job: FilterJob, inputs: WebGLTexture[], prepare: (program: Program) => void): Picture {
    const { gl, bindings } = this;
    const { width, height } = job;
    const result = this.pool.picture(width, height);
    const program = this.programFor(name);
    this.pipeline.later(() => {
      bindings.use(program);
      program.setVector("sides", width, height, 0, 0);
      prepare(program);
      // The second unit may still hold the picture that is now drawn on, which WebGL refuses.
      bindings.texture(Unit.Filter, inputs[0]);
      bindings.texture(Unit.Filter + 1, inputs[1] ?? inputs[0]);
      bindings.drawOn(result.framebuffer);
      bindings.viewport(width, height);
      bindings.scissor(0, 0, width, height);
      this.pipeline.state.setPlain();
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    });
    return result;
  }
}
