import type { EnvelopePoint } from "../../../formats/swf/records";
import type { SampleSource } from "./source";

export interface ExcerptRange {
  readonly start: number;
  /** The source's end when absent. */
  readonly end?: number;
  readonly loops?: number;
  /** While the source loads, play waits until this many frames are ready, at the start and after running dry. */
  readonly bufferFrames?: number;
  /** Its positions count through all the loops. */
  readonly envelope?: readonly EnvelopePoint[] | null;
}

/** A part of a sound, repeated and shaped. */
export class Excerpt implements SampleSource {
  isBuffering = true;

  constructor(
    private readonly source: SampleSource,
    private readonly range: ExcerptRange,
  ) {}

  get isComplete(): boolean {
    return this.source.isComplete;
  }

  get available(): number {
    return this.length * (this.isComplete ? Math.max(1, this.range.loops ?? 1) : 1);
  }

  /** Where in the source a position is. */
  sourcePosition(position: number): number {
    return this.range.start + (position >= this.available ? this.length : position % this.length);
  }

  prepare(position: number, count: number): boolean {
    const ready = this.available - position;
    if (this.isComplete || ready >= (this.range.bufferFrames ?? 0)) this.isBuffering = false;
    else if (ready <= 0) this.isBuffering = true;
    return !this.isBuffering && this.source.prepare(this.sourcePosition(position), count);
  }

  read(position: number, left: Float32Array, right: Float32Array): void {
    const { length } = this;
    const count = Math.max(0, Math.min(left.length, this.available - position));
    for (let at = 0; at < count; ) {
      const offset = (position + at) % length;
      const end = Math.min(count, at + length - offset);
      for (const samples of at >= length ? [left, right] : []) samples.copyWithin(at, at - length, end - length);
      if (at < length) this.source.read(this.range.start + offset, left.subarray(at, end), right.subarray(at, end));
      at = end;
    }
    left.fill(0, count);
    right.fill(0, count);
    if (this.range.envelope?.length) applyEnvelope(this.range.envelope, position, left, right);
  }

  private get length(): number {
    const { start, end } = this.range;
    return Math.max(0, (end ?? this.source.available) - start);
  }
}

function applyEnvelope(points: readonly EnvelopePoint[], position: number, left: Float32Array, right: Float32Array) {
  let next = 0;
  for (let at = 0; at < left.length; at++) {
    while (next < points.length && points[next].position <= position + at) next++;
    const before = points[Math.max(0, next - 1)];
    const after = points[Math.min(points.length - 1, next)];
    const progress = before === after ? 0 : (position + at - before.position) / (after.position - before.position);
    left[at] *= before.left + (after.left - before.left) * progress;
    right[at] *= before.right + (after.right - before.right) * progress;
  }
}
