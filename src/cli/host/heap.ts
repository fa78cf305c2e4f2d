import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Heap } from "../../core/host/heap";

let collector: (() => void) | null = null;

function exposeCollector(): () => void {
  setFlagsFromString("--expose-gc");
  return runInNewContext("gc");
}

export const nodeHeap: Heap = {
  used() {
    const { used_heap_size: objects, external_memory: buffers } = getHeapStatistics();
    return objects + buffers;
  },

  // Buffers are freed in the background, which the next collection waits for.
  collect() {
    collector ??= exposeCollector();
    collector();
    collector();
  },
};
