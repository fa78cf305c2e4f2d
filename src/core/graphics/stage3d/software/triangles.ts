import { type Rect, rect } from "../../../geometry/rect";
import type { PixelBuffer } from "../../pixels/pixel-buffer";
import { pixelsWithin } from "../../raster/target";
import type { DrawState, StencilRule } from "../draw-state";
import { type CompiledShader, OUTPUT_FLOATS, type Sample } from "./compile";
import { type Canvas3d, OutputStage } from "./output";
import { samplerOf } from "./sampling";
import type { Slopes } from "./slopes";

/** A vertex shader's output: x, y, z and w, then the varyings. */
export type Vertex = Float32Array;

export interface FragmentProgram {
  readonly run: CompiledShader;
  /** How many numbers of the varyings it may read. */
  readonly inputs: number;
  readonly writesDepth: boolean;
  readonly slopes: Slopes;
  /** Whether it has `ddx` or `ddy`. */
  readonly readsSlopes: boolean;
}

/** Corners are snapped to this many places in a pixel, as on a GPU, so that shared edges agree. */
const SUBPIXELS = 256;
/** A mip level changes slowly, so it is worked out once for this many pixels, and at the start of a long row. */
const PIXELS_FOR_A_LEVEL = 32;
const LONG_ROW = 16;

/** Cuts off what lies before the near plane, where z is 0. */
function clipToNearPlane(corners: readonly Vertex[]): Vertex[] {
  return corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length];
    const share = from[2] / (from[2] - to[2]);
    const crossing = from[2] < 0 !== to[2] < 0 ? [from.map((value, at) => value + (to[at] - value) * share)] : [];
    return from[2] < 0 ? crossing : [from, ...crossing];
  });
}

/** Fills the triangles of one draw call. */
export class TriangleFiller {
  private readonly output: OutputStage;
  private readonly sample: Sample;
  private readonly clip: Rect;
  /** For how many pixels slopes hold; 0 where none are needed. */
  private readonly slopeLife: number;
  private slopeLifeLeft = 0;
  /** How the weights of a triangle's second and third corners change with a step to the right and a step down. */
  private readonly steps = new Float64Array(4);
  private readonly varyings = new Float32Array(OUTPUT_FLOATS);
  private readonly color = new Float32Array(OUTPUT_FLOATS);

  constructor(
    private readonly state: DrawState,
    private readonly canvas: Canvas3d,
    private readonly fragment: FragmentProgram,
    outputs: ReadonlyMap<number, PixelBuffer>,
  ) {
    const whole = rect(0, 0, canvas.pixels.width, canvas.pixels.height);
    this.output = new OutputStage(state, canvas, outputs);
    this.sample = samplerOf(state, fragment.slopes);
    const isMipped = state.samplers.some(({ mip }, index) => mip !== "mipnone" && state.textures[index]?.faces[0][1]);
    this.slopeLife = fragment.readsSlopes ? 1 : isMipped ? PIXELS_FOR_A_LEVEL : 0;
    this.clip = pixelsWithin(state.scissor ?? whole, whole);
  }

  add(a: Vertex, b: Vertex, c: Vertex): void {
    if (a[2] >= 0 && b[2] >= 0 && c[2] >= 0) {
      this.fill(a, b, c);
      return;
    }
    const corners = clipToNearPlane([a, b, c]);
    for (let index = 2; index < corners.length; index++) this.fill(corners[0], corners[index - 1], corners[index]);
  }

  private fill(a: Vertex, b: Vertex, c: Vertex): void {
    const { state } = this;
    const { width, height } = this.canvas.pixels;
    if (!(a[3] > 0 && b[3] > 0 && c[3] > 0)) return;
    const snap = (value: number) => Math.round(value * SUBPIXELS) / SUBPIXELS;
    const xs = [a, b, c].map((corner) => snap(((corner[0] / corner[3] + 1) * width) / 2));
    const ys = [a, b, c].map((corner) => snap(((1 - corner[1] / corner[3]) * height) / 2));
    const area = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
    if (!area || state.culling === "frontAndBack" || state.culling === (area > 0 ? "front" : "back")) return;
    const rule = area > 0 ? state.frontStencil : state.backStencil;
    const top = Math.max(this.clip.yMin, Math.ceil(Math.min(...ys) - 0.5));
    const bottom = Math.min(this.clip.yMax, Math.ceil(Math.max(...ys) - 0.5));
    this.steps[0] = (ys[2] - ys[0]) / area;
    this.steps[1] = (xs[0] - xs[2]) / area;
    this.steps[2] = (ys[0] - ys[1]) / area;
    this.steps[3] = (xs[1] - xs[0]) / area;
    for (let row = top; row < bottom; row++) {
      const y = row + 0.5;
      const [left, right] = this.spanAt(xs, ys, y);
      if (right - left >= LONG_ROW) this.slopeLifeLeft = 0;
      for (let column = left; column < right; column++) {
        const x = column + 0.5;
        const towardB = ((x - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (y - ys[0])) / area;
        const towardC = ((xs[1] - xs[0]) * (y - ys[0]) - (x - xs[0]) * (ys[1] - ys[0])) / area;
        this.shade(row * width + column, a, b, c, towardB, towardC, rule);
      }
    }
  }

  /** The columns whose centres the triangle covers. A centre on a top or left edge is inside. */
  private spanAt(xs: number[], ys: number[], y: number): [number, number] {
    let left = Infinity;
    let right = -Infinity;
    for (let from = 0; from < 3; from++) {
      const to = (from + 1) % 3;
      const upper = ys[from] < ys[to] ? from : to;
      const lower = from + to - upper;
      if (y < ys[upper] || y >= ys[lower]) continue;
      const x = xs[upper] + ((y - ys[upper]) * (xs[lower] - xs[upper])) / (ys[lower] - ys[upper]);
      left = Math.min(left, x);
      right = Math.max(right, x);
    }
    return [Math.max(this.clip.xMin, Math.ceil(left - 0.5)), Math.min(this.clip.xMax, Math.ceil(right - 0.5))];
  }

  private shade(
    at: number,
    a: Vertex,
    b: Vertex,
    c: Vertex,
    towardB: number,
    towardC: number,
    rule: StencilRule,
  ): void {
    const { fragment, color } = this;
    const depth = Math.fround(
      (a[2] * (1 - towardB - towardC)) / a[3] + (b[2] * towardB) / b[3] + (c[2] * towardC) / c[3],
    );
    if (depth > 1 || (!fragment.writesDepth && this.output.isHidden(at, depth))) return;
    if (this.slopeLife > 0 && --this.slopeLifeLeft <= 0) this.measureSlopes(a, b, c, towardB, towardC);
    if (this.run(a, b, c, towardB, towardC))
      this.output.write(at, fragment.writesDepth ? color[4] : depth, color, rule);
  }

  private measureSlopes(a: Vertex, b: Vertex, c: Vertex, towardB: number, towardC: number): void {
    const { steps } = this;
    this.slopeLifeLeft = this.slopeLife;
    this.fragment.slopes.measure((right, down) =>
      this.run(a, b, c, towardB + right * steps[0] + down * steps[1], towardC + right * steps[2] + down * steps[3]),
    );
  }

  /** Runs the fragment shader for a point of a triangle. False when it is killed. */
  private run(a: Vertex, b: Vertex, c: Vertex, towardB: number, towardC: number): boolean {
    const { fragment, varyings } = this;
    const weightA = (1 - towardB - towardC) / a[3];
    const weightB = towardB / b[3];
    const weightC = towardC / c[3];
    const scale = 1 / (weightA + weightB + weightC);
    for (let index = 0; index < fragment.inputs; index++) {
      varyings[index] = (a[index + 4] * weightA + b[index + 4] * weightB + c[index + 4] * weightC) * scale;
    }
    return fragment.run(varyings, this.state.fragmentConstants, this.color, this.sample);
  }
}
