import type { SampleSource } from "./source";

/** A script that gives fewer frames than this has finished. */
const MIN_GENERATED_FRAMES = 2048;
export const MAX_GENERATED_FRAMES = 8192;
/** How far ahead of what is heard a script is asked for sound: about Flash Player's latency. */
const LEAD_FRAMES = 8192;

interface Chunk {
  readonly start: number;
  /** Left and right, interleaved. */
  readonly samples: Float32Array;
}

/** Sound that a script makes as it plays. */
export class GeneratedSound implements SampleSource {
  available = 0;
  isComplete = false;
  private chunks: Chunk[] = [];

  constructor(private readonly request: (position: number) => Float32Array) {}

  /** Calls the script until there is enough beyond `position`. */
  generate(position: number): void {
    this.chunks = this.chunks.filter(({ start, samples }) => start + samples.length / 2 > position);
    while (!this.isComplete && this.available < position + LEAD_FRAMES) {
      const samples = this.request(this.available);
      this.chunks.push({ start: this.available, samples });
      this.available += samples.length >> 1;
      if (samples.length < 2 * MIN_GENERATED_FRAMES) this.isComplete = true;
    }
  }

  prepare(): boolean {
    return true;
  }

  read(position: number, left: Float32Array, right: Float32Array): void {
    left.fill(0);
    right.fill(0);
    for (const { start, samples } of this.chunks) {
      const end = Math.min(left.length, start + (samples.length >> 1) - position);
      for (let at = Math.max(0, start - position); at < end; at++) {
        left[at] = limited(samples[2 * (position + at - start)]);
        right[at] = limited(samples[2 * (position + at - start) + 1]);
      }
    }
  }
}

function limited(sample: number): number {
  return Math.max(-1, Math.min(1, sample)) || 0;
}
