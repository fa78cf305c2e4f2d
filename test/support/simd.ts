import { allowSimd } from "../../src/core/simd/block";

/** What `work` gives with the WebAssembly kernels, and what it gives without them. */
export function bothWays<Result>(work: () => Result): [simd: Result, script: Result] {
  const withKernels = work();
  allowSimd(false);
  try {
    return [withKernels, work()];
  } finally {
    allowSimd(true);
  }
}

/** Seeded random choices. */
export class Dice {
  constructor(private state: number) {}

  word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return again ^ (again >>> 15);
  }

  between(least: number, most: number): number {
    return least + ((this.word() >>> 0) / 2 ** 32) * (most - least);
  }

  below(limit: number): number {
    return Math.floor(this.between(0, limit));
  }

  chance(share: number): boolean {
    return this.between(0, 1) < share;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  list<Item>(length: number, make: () => Item): Item[] {
    return Array.from({ length }, make);
  }
}
