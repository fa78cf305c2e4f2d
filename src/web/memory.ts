import type { Heap } from "../core/host/heap";

interface HeapSizes {
  readonly usedJSHeapSize: number;
  readonly totalJSHeapSize: number;
}

/** Only Chrome tells. The heap is the page's too, whose own scripts can read the same figures. */
export function measureMemory(): { used: number; reserved: number } | null {
  const { memory } = performance as { memory?: HeapSizes };
  return memory ? { used: memory.usedJSHeapSize, reserved: memory.totalJSHeapSize } : null;
}

/** Where sites share a process, Chrome gives a figure of three digits that is up to twenty minutes old. */
const COARSE_BYTES = 100_000;
/** Elsewhere it keeps a figure for 50 ms. */
const FIGURE_MS = 60;
/** The longest buffer that V8 tries to allocate. Chrome refuses it. */
const IMPOSSIBLE_BYTES = 2 ** 35 - 2 ** 16;

export const browserHeap: Heap = {
  used() {
    const sizes = measureMemory();
    return sizes && (sizes.used % COARSE_BYTES !== 0 || sizes.reserved % COARSE_BYTES !== 0) ? sizes.used : null;
  },

  // A page can't ask for a collection, but V8 makes one before it gives up on an allocation.
  collect() {
    const began = performance.now();
    try {
      new ArrayBuffer(IMPOSSIBLE_BYTES);
    } catch {}
    while (performance.now() - began < FIGURE_MS);
  },
};
