// Each row of a sprite or a shape lies in other lines of the cache, and painting would wait for them in turn. WebAssembly
// has no prefetch, but loads that follow one another closely are all under way at once.

/** Four loads reach all the lines of such a row. */
export const NARROW_PIXELS = 64;
const SINK = memory.data(4);

/** Keeps the compiler from dropping the loads that `result` comes from. */
// @inline
export function keepLoads(result: i32): void {
  store<i32>(SINK, result);
}

/** For a box that is at most NARROW_PIXELS wide. */
// @inline
export function prefetchBox(at: i32, stride: i32, width: i32, height: i32): void {
  const last = (width - 1) << 2;
  let any = 0;
  for (; height > 0; height--, at += stride) {
    any |= load<i32>(at) | load<i32>(at + min(64, last)) | load<i32>(at + min(128, last)) | load<i32>(at + last);
  }
  keepLoads(any);
}
