// Thin strokes, as in graphics/raster/thin-lines.ts.
import { fadeOne, overOne } from "./vectors";

let origin = 0;
let stride = 0;
let clipLeft = 0;
let clipTop = 0;
let clipRight = 0;
let clipBottom = 0;

/** `target` is the address that the pixel (0, 0) would have. */
export function setLineTarget(target: i32, rowBytes: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  origin = target;
  stride = rowBytes;
  clipLeft = left;
  clipTop = top;
  clipRight = right;
  clipBottom = bottom;
}

/** Rounds down a number within ±2³¹. It is quicker than the conversion that saturates. */
// @inline
function wholePart(value: f64): i32 {
  return i32(reinterpret<i64>(floor(value) + 6755399441055744));
}

// @inline
function walk(steep: bool, first: f64, end: f64, offset: f64, slope: f64, pixel: i32, width: f64): void {
  const stop = min(end, f64(select(clipBottom, clipRight, steep)));
  const start = max(first, f64(select(clipTop, clipLeft, steep)));
  if (!(start < stop)) return;
  const along = select(stride, 4, steep);
  const across = select(4, stride, steep);
  const least = select(clipLeft, clipTop, steep) << 8;
  const most = select(clipRight, clipBottom, steep) << 8;
  const thickness = floor(width * sqrt(1 + slope * slope) * 256 + 0.5);
  const shift = slope * 256;
  let edge = (offset + start * slope) * 256 - thickness / 2 + 0.5;
  let line = origin + wholePart(start) * along;
  for (let steps = wholePart(stop - start); steps > 0; steps--, edge += shift, line += along) {
    if (!(edge < f64(most) && edge + thickness > f64(least))) continue;
    const high = min(most, wholePart(edge + thickness));
    let low = max(least, wholePart(edge));
    for (let at = line + (low >> 8) * across; low < high; at += across) {
      const next = min(high, (low | 0xff) + 1);
      store<i32>(at, overOne(fadeOne(pixel, next - low), load<i32>(at)));
      low = next;
    }
  }
}

/** `points` are in the target's pixels. `cap` lengthens the contour's two ends. */
export function drawThinContour(points: i32, count: i32, pixel: i32, width: f64, cap: f64): void {
  for (let at = points, last = points + (count - 2) * 16; at <= last; at += 16) {
    const steep = abs(load<f64>(at, 24) - load<f64>(at, 8)) > abs(load<f64>(at, 16) - load<f64>(at));
    const alongAt = at + select(8, 0, steep);
    const acrossAt = at + select(0, 8, steep);
    const from = load<f64>(alongAt);
    const to = load<f64>(alongAt, 16);
    const slope = to === from ? 0 : (load<f64>(acrossAt, 16) - load<f64>(acrossAt)) / (to - from);
    const before = at === points ? cap : 0;
    const after = at === last ? cap : 0;
    const first = to >= from ? ceil(from - before - 0.5001) : floor(to - after - 0.4999) + 1;
    const end = to >= from ? ceil(to + after - 0.5001) : floor(from + before - 0.4999) + 1;
    if (first < end) walk(steep, first, end, load<f64>(acrossAt) + (0.5 - from) * slope, slope, pixel, width);
  }
}
