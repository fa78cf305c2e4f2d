import type { Rect } from "../../core/geometry/rect";
import type { Blend } from "../../core/host/renderer";
import { Batch } from "./batch";
import { PAINT_FRAGMENT_SHADER, PAINT_SAMPLERS, PAINT_VERTEX_SHADER, SHADER_BLENDS, Unit } from "./paint-shader";
import { type Gl, Program } from "./program";
import { bindTexture, type Target } from "./targets";
import { BitmapTextures, RampAtlas, TextAtlas } from "./textures";

/**
 * What a run of triangles does. The stencil's low seven bits count windings, and its top bit marks the mask that is
 * being drawn. The depth buffer holds how many masks each sample is inside.
 */
export enum Pass {
  Color,
  WindEvenOdd,
  WindNonZero,
  /** Colours what was wound, and clears the count. */
  Cover,
  Mark,
  CoverMark,
  /** Takes the marked samples one mask deeper. */
  EnterMask,
  LeaveMask,
}

const WINDING_BITS = 0x7f;
const MARK_BIT = 0x80;
/** More masks than this within each other act as the innermost of these. */
const MAX_MASK_LEVEL = 1000;

/** Where drawing goes. */
export interface Destination {
  readonly target: Target;
  /** The surface's pixel at the target's corner. */
  readonly left: number;
  readonly top: number;
  readonly clip: Rect;
  readonly maskLevel: number;
}

interface Run {
  readonly first: number;
  readonly pass: Pass;
  readonly image: WebGLTexture | null;
  readonly sampler: WebGLSampler;
  readonly blend: Blend;
}

/** Gathers runs of triangles for one destination, and draws them with one upload. */
export class Pipeline {
  readonly batch: Batch;
  readonly bitmaps: BitmapTextures;
  readonly ramps: RampAtlas;
  readonly text: TextAtlas;
  private readonly program: Program;
  /** By `smooth` + 2 × `repeat`. */
  private readonly samplers: WebGLSampler[];
  private destination: Destination | null = null;
  private runs: Run[] = [];
  private image: WebGLTexture | null = null;
  private sampler: WebGLSampler;

  constructor(private readonly gl: Gl) {
    const flush = () => this.flush();
    this.batch = new Batch(gl);
    this.bitmaps = new BitmapTextures(gl, flush);
    this.ramps = new RampAtlas(gl, flush);
    this.text = new TextAtlas(gl, flush);
    this.program = new Program(gl, PAINT_VERTEX_SHADER, PAINT_FRAGMENT_SHADER, PAINT_SAMPLERS);
    this.samplers = [0, 1, 2, 3].map((index) => createSampler(gl, (index & 1) !== 0, index > 1));
    this.sampler = this.samplers[0];
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    gl.enable(gl.SCISSOR_TEST);
  }

  /** Call before adding a paint. Surfaces interleave, since a cached node is drawn in the middle of its parent. */
  aim(destination: Destination): void {
    if (destination !== this.destination || this.batch.isFull) this.flush();
    this.destination = destination;
  }

  /** For the runs that follow, until the next flush. */
  setImage(texture: WebGLTexture, smooth: boolean, repeat: boolean): void {
    this.image = texture;
    this.sampler = this.samplers[Number(smooth) + 2 * Number(repeat)];
  }

  /** Call before adding triangles. They join the last run if they can. */
  beginRun(pass: Pass, blend: Blend = "normal"): void {
    const { image, sampler, runs } = this;
    const last = runs.at(-1);
    if (last?.pass === pass && last.image === image && last.sampler === sampler && last.blend === blend) return;
    runs.push({ first: this.batch.vertexCount, pass, image, sampler, blend });
  }

  flush(): void {
    const { gl, batch, runs, destination } = this;
    const total = batch.vertexCount;
    this.runs = [];
    this.image = null;
    if (total === 0 || destination === null) {
      batch.discard();
      return;
    }
    this.bind(destination);
    batch.upload();
    for (const [index, run] of runs.entries()) {
      this.prepare(run, runs[index - 1], destination.maskLevel);
      gl.drawArrays(gl.TRIANGLES, run.first, (runs[index + 1]?.first ?? total) - run.first);
    }
    bindTexture(gl, Unit.Image, null);
    gl.bindSampler(Unit.Image, null);
  }

  /** Sets all inside the clip to a premultiplied colour, outside any mask. */
  clear(destination: Destination, red: number, green: number, blue: number, alpha: number): void {
    const { gl } = this;
    this.flush();
    this.bind(destination);
    gl.colorMask(true, true, true, true);
    gl.depthMask(true);
    gl.stencilMask(0xff);
    gl.clearColor(red, green, blue, alpha);
    gl.clearDepth(0);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
  }

  private bind({ target, left, top, clip }: Destination): void {
    const { gl, program } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, target.drawing);
    gl.viewport(0, 0, target.width, target.height);
    gl.scissor(
      clip.xMin - left,
      clip.yMin - top,
      Math.max(0, clip.xMax - clip.xMin),
      Math.max(0, clip.yMax - clip.yMin),
    );
    for (const capability of [gl.BLEND, gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(capability);
    program.activate();
    gl.uniform4f(program.uniform("area"), left, top, target.width, target.height);
    bindTexture(gl, Unit.Ramps, this.ramps.texture);
    bindTexture(gl, Unit.Text, this.text.texture);
    bindTexture(gl, Unit.Backdrop, target.texture);
  }

  private prepare(run: Run, previous: Run | undefined, maskLevel: number): void {
    const { gl } = this;
    if (run.image !== previous?.image) bindTexture(gl, Unit.Image, run.image ?? this.ramps.texture);
    if (run.sampler !== previous?.sampler) gl.bindSampler(Unit.Image, run.sampler);
    if (run.blend !== previous?.blend) this.setBlend(run.blend);
    if (run.pass === previous?.pass) return;
    const colors = run.pass === Pass.Color || run.pass === Pass.Cover;
    gl.colorMask(colors, colors, colors, colors);
    this.setStencil(run.pass);
    const movesLevel = run.pass === Pass.EnterMask || run.pass === Pass.LeaveMask;
    if (previous && !movesLevel && previous.pass < Pass.EnterMask) return;
    // Samples inside fewer masks fail the test. Depths lie between levels, so that no rounding decides.
    const level = Math.min(maskLevel, MAX_MASK_LEVEL) + (movesLevel ? 0.5 : 0);
    gl.uniform1f(this.program.uniform("level"), (2 * level) / (MAX_MASK_LEVEL + 1) - 1);
    gl.depthMask(movesLevel);
    gl.depthFunc(run.pass === Pass.EnterMask || (maskLevel === 0 && !movesLevel) ? gl.ALWAYS : gl.LESS);
  }

  private setStencil(pass: Pass): void {
    const { gl } = this;
    const set = (test: number, reference: number, tested: number, written: number, operation: number) => {
      gl.stencilFunc(test, reference, tested);
      gl.stencilMask(written);
      gl.stencilOp(gl.KEEP, gl.KEEP, operation);
    };
    if (pass === Pass.WindEvenOdd) set(gl.ALWAYS, 0, 0, 1, gl.INVERT);
    else if (pass === Pass.WindNonZero) set(gl.ALWAYS, 0, 0, WINDING_BITS, gl.INCR_WRAP);
    else if (pass === Pass.Cover) set(gl.NOTEQUAL, 0, WINDING_BITS, WINDING_BITS, gl.ZERO);
    else if (pass === Pass.Mark) set(gl.ALWAYS, MARK_BIT, 0, MARK_BIT, gl.REPLACE);
    else if (pass === Pass.CoverMark) set(gl.NOTEQUAL, MARK_BIT, WINDING_BITS, 0xff, gl.REPLACE);
    else if (pass === Pass.EnterMask) set(gl.EQUAL, MARK_BIT, MARK_BIT, MARK_BIT, gl.ZERO);
    else set(gl.ALWAYS, 0, 0, 0, gl.KEEP);
    if (pass === Pass.WindNonZero) gl.stencilOpSeparate(gl.BACK, gl.KEEP, gl.KEEP, gl.DECR_WRAP);
  }

  private setBlend(blend: Blend): void {
    const { gl } = this;
    const formula = SHADER_BLENDS.indexOf(blend) + 1;
    gl.uniform1i(this.program.uniform("blend"), formula);
    if (formula > 0) gl.blendFunc(gl.ONE, gl.ZERO);
    else if (blend === "add") gl.blendFunc(gl.ONE, gl.ONE);
    else if (blend === "screen") gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_COLOR);
    else if (blend === "erase") gl.blendFunc(gl.ZERO, gl.ONE_MINUS_SRC_ALPHA);
    else if (blend === "mask") gl.blendFunc(gl.ZERO, gl.SRC_ALPHA);
    else gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }
}

function createSampler(gl: Gl, smooth: boolean, repeat: boolean): WebGLSampler {
  const sampler = gl.createSampler();
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) {
    gl.samplerParameteri(sampler, name, smooth ? gl.LINEAR : gl.NEAREST);
  }
  for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) {
    gl.samplerParameteri(sampler, name, repeat ? gl.REPEAT : gl.CLAMP_TO_EDGE);
  }
  return sampler;
}
