import { clampByte } from "../../image/picture";
import type { Plane } from "../planes";
import type { StreamSettings } from "./header";
import { vectorX, vectorY } from "./modes";
import { BICUBIC_TAPS, EDGE_LIMITS } from "./tables";

/** A block with the margin that the filters read. */
const MARGIN = 2;
const PATCH = 8 + 2 * MARGIN;

/** Predicts blocks from a reference picture. Luma vectors count quarter samples, and chroma vectors eighths. */
export class MotionPredictor {
  private readonly patch = new Uint8Array(PATCH * PATCH);
  private readonly firstPass = new Uint8Array(8 * 11);
  private readonly edgeLimit: number;

  constructor(
    private readonly settings: StreamSettings,
    quantizer: number,
  ) {
    this.edgeLimit = EDGE_LIMITS[quantizer];
  }

  predict(reference: Plane, target: Plane, x: number, y: number, vector: number, isLuma: boolean): void {
    const eighthsX = vectorX(vector) << (isLuma ? 1 : 0);
    const eighthsY = vectorY(vector) << (isLuma ? 1 : 0);
    const wholeX = (eighthsX / 8) | 0;
    const wholeY = (eighthsY / 8) | 0;
    const left = x + wholeX - MARGIN;
    const top = y + wholeY - MARGIN;
    const crossesEdge = this.settings.filtersEdges && ((wholeX | wholeY) & 7) !== 0;
    const isDirect = !crossesEdge && reference.holds(left, top, PATCH);
    if (!isDirect) reference.fetch(left, top, PATCH, this.patch);
    if (crossesEdge && wholeX & 7) this.smoothEdge(8 + MARGIN - (wholeX & 7), 1, PATCH);
    if (crossesEdge && wholeY & 7) this.smoothEdge((8 + MARGIN - (wholeY & 7)) * PATCH, PATCH, 1);

    const source = isDirect ? reference.samples : this.patch;
    const stride = isDirect ? reference.width : PATCH;
    const corner = (isDirect ? top * stride + left : 0) + MARGIN * stride + MARGIN;
    const at = y * target.width + x;
    if (((eighthsX | eighthsY) & 7) === 0) {
      target.copyBlock(at, source, corner, stride);
      return;
    }
    const set = isLuma && this.wantsBicubic(vector, source, corner, stride) ? this.settings.bicubicSet : -1;
    const start = corner + ((eighthsY >> 3) - wholeY) * stride + (eighthsX >> 3) - wholeX;
    const { samples, width } = target;
    if ((eighthsY & 7) === 0) {
      interpolate(source, start, stride, 1, samples, at, width, 8, eighthsX & 7, set);
    } else if ((eighthsX & 7) === 0) {
      interpolate(source, start, stride, stride, samples, at, width, 8, eighthsY & 7, set);
    } else {
      interpolate(source, start - stride, stride, 1, this.firstPass, 0, 8, 11, eighthsX & 7, set);
      interpolate(this.firstPass, 8, 8, 8, samples, at, width, 8, eighthsY & 7, set);
    }
  }

  /** Softens the block edge of the reference that runs through the patch. */
  private smoothEdge(start: number, across: number, along: number): void {
    const { patch, edgeLimit } = this;
    for (let index = 0, at = start; index < PATCH; index++, at += along) {
      let change = (patch[at - 2 * across] - patch[at + across] + 3 * (patch[at] - patch[at - across]) + 4) >> 3;
      const size = Math.abs(change);
      if (size >= 2 * edgeLimit) continue;
      if (size > edgeLimit) change = (change < 0 ? -2 : 2) * edgeLimit - change;
      patch[at - across] = clampByte(patch[at - across] + change);
      patch[at] = clampByte(patch[at] - change);
    }
  }

  private wantsBicubic(vector: number, source: Uint8Array, corner: number, stride: number): boolean {
    const { interpolation, maxVector, minVariance } = this.settings;
    if (interpolation !== "adaptive") return interpolation === "bicubic";
    if (Math.abs(vectorX(vector)) > maxVector || Math.abs(vectorY(vector)) > maxVector) return false;
    let sum = 0;
    let squares = 0;
    for (let index = 0; index < 16; index++) {
      const sample = source[corner + (index >> 2) * 2 * stride + (index & 3) * 2];
      sum += sample;
      squares += sample * sample;
    }
    return (16 * squares - sum * sum) >> 8 >= minVariance;
  }
}

/** Filters rows of eight samples in the direction of `step`. A `set` of -1 is bilinear. */
function interpolate(
  source: Uint8Array,
  start: number,
  stride: number,
  step: number,
  target: Uint8Array,
  at: number,
  targetStride: number,
  rows: number,
  eighths: number,
  set: number,
): void {
  const taps = (Math.max(set, 0) * 8 + eighths) * 4;
  const before = BICUBIC_TAPS[taps];
  const first = BICUBIC_TAPS[taps + 1];
  const second = BICUBIC_TAPS[taps + 2];
  const after = BICUBIC_TAPS[taps + 3];
  for (let row = 0; row < rows; row++) {
    let from = start + row * stride;
    let to = at + row * targetStride;
    const end = to + 8;
    if (set < 0) {
      for (; to < end; from++) target[to++] = (source[from] * (8 - eighths) + source[from + step] * eighths + 4) >> 3;
    }
    for (; to < end; from++) {
      const outer = source[from - step] * before + source[from + 2 * step] * after;
      target[to++] = clampByte((outer + source[from] * first + source[from + step] * second + 64) >> 7);
    }
  }
}
