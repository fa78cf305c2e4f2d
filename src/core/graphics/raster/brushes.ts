import { Scratch } from "../../simd/block";
import type { Simd, SpanReader } from "../../simd/module";
import { fade, over, type Pixel } from "../pixels/pixel-math";
import { blendFaded, blendOver } from "./blend";
import { FULL_RUN, RUN_SIZE, type RunSink } from "./scan-converter";
import type { Seams } from "./seams";
import { copyRun, fillRun, type Target } from "./target";

/** The colours of a gradient, a bitmap or a shader, by the surface's pixels. */
export interface SpanSource {
  readonly opaque: boolean;
  /** Writes `count` pixels of row `y` from `x` on, starting at `out[0]`. */
  read(out: Int32Array, x: number, y: number, count: number): void;
  /** Tells the kernels how to work out its colours. Returns what they are to ask for those that they cannot. */
  handOver?(module: Simd): SpanReader;
}

const spanMemory = new Scratch();

export class SolidBrush implements RunSink {
  constructor(
    private readonly target: Target,
    private readonly pixel: Pixel,
    private readonly seams: Seams | null,
  ) {}

  takeRuns(runs: Int32Array, end: number): void {
    const { seams } = this;
    const { data, stride, origin } = this.target;
    const pixel = this.pixel | 0;
    const opaque = pixel >>> 24 === 255;
    for (let run = 0; run < end; run += RUN_SIZE) {
      let at = (origin + Math.imul(runs[run] >> 16, stride) + (runs[run] & 0xffff)) | 0;
      const length = runs[run + 1];
      const covered = runs[run + 2];
      const stop = (at + length) | 0;
      if (covered === FULL_RUN) {
        if (opaque) fillRun(data, at, length, pixel);
        else tintRun(data, at, stop, pixel);
      } else if (seams !== null) {
        for (; at < stop; at++) seams.blend(data, at, pixel, covered);
      } else {
        const partial = fade(pixel, (covered >> 16) << 4);
        do data[at] = over(partial, data[at]);
        while (++at < stop);
      }
    }
  }
}

function tintRun(data: Int32Array, start: number, stop: number, pixel: Pixel): void {
  const rest = 256 - (pixel >>> 24);
  for (let at = start; at < stop; at++) data[at] = (pixel + fade(data[at], rest)) | 0;
}

/** Runs in the same or in neighbouring groups of four pixels are read from a source in one go, as the kernels read them. */
function areNear(runs: Int32Array, run: number, next: number): boolean {
  return runs[run] >> 16 === runs[next] >> 16 && (runs[next] >> 2) - ((runs[run] + runs[run + 1] - 1) >> 2) <= 1;
}

export class SourceBrush implements RunSink {
  /** `opacity` is 0 to 255. */
  constructor(
    private readonly target: Target,
    private readonly source: SpanSource,
    private readonly opacity: number,
    private readonly seams: Seams | null,
  ) {}

  takeRuns(runs: Int32Array, end: number): void {
    const span = spanMemory.take(this.target.stride);
    for (let first = 0; first < end; ) {
      let last = first;
      while (last + RUN_SIZE < end && areNear(runs, last, last + RUN_SIZE)) last += RUN_SIZE;
      const stop = last + RUN_SIZE;
      this.source.read(span, runs[first] & 0xffff, runs[first] >> 16, runs[last] + runs[last + 1] - runs[first]);
      this.blendSpan(span, runs, first, stop);
      first = stop;
    }
  }

  private blendSpan(span: Int32Array, runs: Int32Array, first: number, stop: number): void {
    const { seams, opacity } = this;
    const { data, stride, origin } = this.target;
    const start = (origin + Math.imul(runs[first] >> 16, stride) + (runs[first] & 0xffff)) | 0;
    const replaces = this.source.opaque && opacity === 255;
    for (let run = first; run < stop; run += RUN_SIZE) {
      const from = runs[run] - runs[first];
      const length = runs[run + 1];
      const covered = runs[run + 2];
      if (covered === FULL_RUN) {
        if (replaces) copyRun(data, start + from, span, from, length);
        else if (opacity === 255) blendOver(data, start + from, span, from, length);
        else blendFaded(data, start + from, span, from, length, opacity);
      } else {
        for (let i = from; i < from + length; i++) {
          if (seams !== null) seams.blend(data, start + i, fade(span[i], opacity + 1), covered);
          else data[start + i] = over(fade(span[i], ((opacity + 1) * (covered >> 16)) >> 4), data[start + i]);
        }
      }
    }
  }
}
