import type { PixelBuffer } from "../../bitmap/pixel-buffer";
import { type Rect, rect } from "../../geometry/rect";
import { pixelsWithin } from "../../raster/target";
import type { DrawState, StencilRule } from "../draw-state";
import { type CompiledShader, OUTPUT_FLOATS, type Sample } from "./compile";
import { type Canvas3d, OutputStage } from "./output";
import { samplerOf } from "./sampling";

/** A vertex shader's output: x, y, z and w, then the varyings. */
export type Vertex = Float32Array;

export interface FragmentProgram {
  readonly run: CompiledShader;
  /** How many numbers of the varyings it may read. */
  readonly inputs: number;
  readonly writesDepth: boolean;
}

/** Corners are snapped to this many places in a pixel, as on a GPU, so that shared edges agree. */
const SUBPIXELS = 256;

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
    this.sample = samplerOf(state);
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
    for (let row = top; row < bottom; row++) {
      const y = row + 0.5;
      const [left, right] = this.spanAt(xs, ys, y);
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
    const { fragment, varyings, color } = this;
    const weightA = (1 - towardB - towardC) / a[3];
    const weightB = towardB / b[3];
    const weightC = towardC / c[3];
    const depth = Math.fround(a[2] * weightA + b[2] * weightB + c[2] * weightC);
    if (depth > 1 || (!fragment.writesDepth && this.output.isHidden(at, depth))) return;
    const scale = 1 / (weightA + weightB + weightC);
    for (let index = 0; index < fragment.inputs; index++) {
      varyings[index] = (a[index + 4] * weightA + b[index + 4] * weightB + c[index + 4] * weightC) * scale;
    }
    if (!fragment.run(varyings, this.state.fragmentConstants, color, this.sample)) return;
    this.output.write(at, fragment.writesDepth ? color[4] : depth, color, rule);
  }
}
