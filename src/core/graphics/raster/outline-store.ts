import { Block } from "../../simd/block";
import { simd } from "../../simd/module";
import type { Outline } from "./outlines";

/** Room for about 130,000 points, which few frames draw. */
const STORE_WORDS = 1 << 19;

/**
 * Copies of the outlines that were drawn last, where the kernels can read them. When it is full it starts again.
 * An outline is the number of its contours and their `ends` as words, then from the next 16 bytes on its points.
 */
class OutlineStore {
  private readonly memory = new Block();
  private used = 0;
  /** Goes up each time that the store is emptied. */
  private era = 1;

  /** 0 if the kernels cannot have it. The address holds until the next call. */
  addressOf(outline: Outline): number {
    if (outline.storedIn !== this.era && !this.add(outline)) return 0;
    const address = this.memory.reach();
    return address === 0 ? 0 : address + outline.storedAt * 4;
  }

  private add(outline: Outline): boolean {
    const { memory } = this;
    const { points, ends } = outline;
    const head = (ends.length + 4) & ~3;
    const size = head + points.length * 2;
    if (this.used + size > memory.data.length) {
      const length = Math.max(STORE_WORDS, size);
      if (memory.data.length !== length) memory.allocate(length);
      this.used = 0;
      this.era++;
    }
    if (memory.reach() === 0) return false;
    const { words, doubles } = simd();
    const start = (memory.address >> 2) + this.used;
    words[start] = ends.length;
    words.set(ends, start + 1);
    doubles.set(points, (start + head) >> 1);
    outline.storedIn = this.era;
    outline.storedAt = this.used;
    this.used += size;
    return true;
  }
}

export const outlineStore = new OutlineStore();
