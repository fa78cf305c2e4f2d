interface HeapSizes {
  readonly usedJSHeapSize: number;
  readonly totalJSHeapSize: number;
}

/** Only Chrome tells. The heap is the page's too, whose own scripts can read the same figures. */
export function measureMemory(): { used: number; reserved: number } | null {
  const { memory } = performance as { memory?: HeapSizes };
  return memory ? { used: memory.usedJSHeapSize, reserved: memory.totalJSHeapSize } : null;
}
