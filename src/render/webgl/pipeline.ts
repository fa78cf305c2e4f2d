import type { Argb } from "../../core/geometry/color-transform";
import type { Rect } from "../../core/geometry/rect";
import type { Blend } from "../../core/host/renderer";
import { Batch } from "./batch";
import type { Bindings } from "./bindings";
import { type Mesh, MeshStore } from "./mesh-store";
import {
  BACKDROP_UNIT,
  BLEND_FRAGMENT_SHADER,
  IMAGE_UNITS,
  PAINT_FRAGMENT_SHADER,
  PAINT_SAMPLERS,
  PAINT_VERTEX_SHADER,
  PIECE_TRIANGLES,
  SHADER_BLENDS,
} from "./paint-shader";
import { type Pass, PassState } from "./passes";
import { Program } from "./program";
import type { Target } from "./targets";

const PIECE_VERTICES = 3 * PIECE_TRIANGLES;
const MAX_SUBPIXEL_BITS = 8;

/** Where drawing goes. */
export interface Destination {
  readonly target: Target;
  /** The surface's pixel at the target's corner. */
  readonly left: number;
  readonly top: number;
  readonly clip: Rect;
  /** How many masks it is inside. */
  readonly masks: number;
}

/** Pieces that make one draw call. */
interface Run {
  readonly destination: Destination;
  readonly pass: Pass;
  readonly blend: Blend;
  readonly first: number;
  /** A bit for each image unit that it reads. */
  units: number;
}

/** Records a frame as steps, so that all its data goes to the GPU at once, before the first of them is taken. */
export class Pipeline {
  readonly batch: Batch;
  readonly store: MeshStore;
  readonly state: PassState;
  private readonly program: Program;
  private blending: Program | null = null;
  private readonly grid: number;
  private steps: (() => void)[] = [];
  private run: Run | null = null;
  /** What the units hold once the steps so far are taken. */
  private readonly images: WebGLTexture[];
  private lastUnit = 0;
  private nextUnit = 0;

  constructor(
    private readonly bindings: Bindings,
    maxSide: number,
  ) {
    const { gl } = bindings;
    this.batch = new Batch(bindings);
    this.store = new MeshStore(bindings, maxSide, () => this.flush());
    this.state = new PassState(gl);
    this.grid = 2 ** Math.min(MAX_SUBPIXEL_BITS, gl.getParameter(gl.SUBPIXEL_BITS));
    // Browsers warn of a unit that has no texture.
    const blank = bindings.createTexture(gl.RGBA8, 1, 1);
    this.images = Array.from({ length: IMAGE_UNITS }, () => blank);
    for (const unit of this.images.keys()) bindings.texture(unit, blank);
    // The other convention is emulated on Direct3D and Metal, and a triangle's vertices all give the same here.
    const provoking = gl.getExtension("WEBGL_provoking_vertex");
    provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
    // Last, since any question to the driver would wait for it.
    this.program = new Program(gl, PAINT_VERTEX_SHADER, PAINT_FRAGMENT_SHADER, PAINT_SAMPLERS);
  }

  /** The unit that the pieces that follow find a texture in. */
  unitOf(texture: WebGLTexture): number {
    let unit = this.images.indexOf(texture);
    if (unit < 0) {
      if (this.run?.units === (1 << IMAGE_UNITS) - 1) this.endRun();
      do unit = this.nextUnit++ % IMAGE_UNITS;
      while ((this.run?.units ?? 0) & (1 << unit));
      this.nextUnit = unit + 1;
      this.images[unit] = texture;
      // The open run does not read this unit yet, so the step may come before it.
      this.steps.push(() => this.bindings.texture(unit, texture));
    }
    this.lastUnit = unit;
    return unit;
  }

  /** Draws a mesh's triangles from `first` to before `end`, with the batch's last placement. */
  add(destination: Destination, pass: Pass, blend: Blend, mesh: Mesh, first: number, end: number, fill: number): void {
    for (let next = first; ; this.flush()) {
      let { run } = this;
      if (run === null || run.destination !== destination || run.pass !== pass || run.blend !== blend) {
        this.endRun();
        run = this.run = { destination, pass, blend, first: this.batch.pieceCount, units: 0 };
      }
      run.units |= 1 << this.lastUnit;
      this.store.use(mesh);
      next = this.batch.add(mesh.address, next, end, fill);
      if (next >= end) return;
    }
  }

  /** Sets all inside the clip to a colour, outside any mask. */
  clear(destination: Destination, color: Argb): void {
    this.later(() => {
      this.aim(destination);
      this.state.clear(color);
    });
  }

  /** Takes a step once all that was recorded before it is drawn. */
  later(step: () => void): void {
    this.endRun();
    this.steps.push(step);
  }

  flush(): void {
    this.endRun();
    const { steps } = this;
    this.steps = [];
    this.bindings.lendTo(this.state);
    this.store.upload();
    this.batch.upload();
    for (const step of steps) step();
  }

  private endRun(): void {
    const { run } = this;
    const end = this.batch.pieceCount;
    this.run = null;
    if (run !== null && end > run.first) this.steps.push(() => this.draw(run, end));
  }

  private draw({ destination, pass, blend, first }: Run, end: number): void {
    const { bindings, state } = this;
    const { gl } = bindings;
    const { target, left, top } = destination;
    const formula = SHADER_BLENDS.indexOf(blend) + 1;
    const program = formula > 0 ? this.startBlending(formula, target) : this.program;
    bindings.use(program);
    program.setVector("area", left, top, target.width, target.height);
    program.setVector("grid", this.grid, 0, 0, 0);
    this.aim(destination);
    bindings.viewport(target.width, target.height);
    state.setPass(pass);
    state.setBlend(blend);
    gl.drawArrays(gl.TRIANGLES, first * PIECE_VERTICES, (end - first) * PIECE_VERTICES);
  }

  private startBlending(formula: number, target: Target): Program {
    const { bindings } = this;
    this.blending ??= new Program(bindings.gl, PAINT_VERTEX_SHADER, BLEND_FRAGMENT_SHADER, PAINT_SAMPLERS);
    bindings.use(this.blending);
    bindings.gl.uniform1i(this.blending.uniform("blend"), formula);
    bindings.texture(BACKDROP_UNIT, target.texture);
    return this.blending;
  }

  private aim({ target, left, top, clip }: Destination): void {
    const { xMin, yMin, xMax, yMax } = clip;
    this.bindings.drawOn(target.drawing);
    this.bindings.scissor(xMin - left, yMin - top, Math.max(0, xMax - xMin), Math.max(0, yMax - yMin));
  }
}
