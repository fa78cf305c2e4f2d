// Thin strokes, as in graphics/raster/thin-lines.ts. Positions across a line are in 256ths of a pixel.
import { fade, laneIndices, over, zero } from "./vectors";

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

/** Rounds down two numbers within ±2³¹, and leaves them in the lanes 0 and 2. It is quicker than the conversion that saturates. */
// @inline
function wholeParts(values: v128): v128 {
  return f64x2.add(f64x2.floor(values), f64x2.splat(6755399441055744));
}

/** Blends the four pixels at `to`, which start at `sides`, as far as they lie between `lows` and `highs`. */
// @inline
function cover(to: i32, pixels: v128, sides: v128, lows: v128, highs: v128): void {
  const overlaps = i32x4.sub(i32x4.min_s(highs, i32x4.add(sides, i32x4.splat(256))), i32x4.max_s(lows, sides));
  const shares = i32x4.max_s(overlaps, zero());
  v128.store(to, over(fade(pixels, v128.or(shares, i32x4.shl(shares, 16))), v128.load(to)));
}

/** Each step covers at most four pixels of one row. */
// @inline
function walkDown(top: i32, rows: i32, edge: v128, shift: v128, thickness: v128, pixels: v128): void {
  const least = i32x4.splat(clipLeft << 8);
  const most = i32x4.splat(clipRight << 8);
  let steps = zero();
  for (let row = origin + top * stride; rows > 0; rows--, row += stride) {
    const whole = wholeParts(f64x2.add(edge, f64x2.mul(steps, shift)));
    const edges = v128.shuffle<i32>(whole, whole, 0, 0, 0, 0);
    const lows = i32x4.min_s(i32x4.max_s(edges, least), most);
    const columns = i32x4.shr_s(lows, 8);
    const sides = i32x4.shl(i32x4.add(columns, laneIndices()), 8);
    cover(
      row + (i32x4.extract_lane(columns, 0) << 2),
      pixels,
      sides,
      lows,
      i32x4.min_s(i32x4.add(edges, thickness), most),
    );
    steps = f64x2.add(steps, f64x2.splat(1));
  }
}

/** Takes four steps at once, in each row that any of them covers. */
// @inline
function walkAcross(left: i32, columns: i32, edge: v128, shift: v128, thickness: v128, pixels: v128): void {
  const least = i32x4.splat(clipTop << 8);
  const most = i32x4.splat(clipBottom << 8);
  const last = f64x2.splat(f64(columns - 1));
  let steps = f64x2(0, 1);
  for (let column = origin + (left << 2); columns > 0; columns -= 4, column += 16) {
    const later = f64x2.add(steps, f64x2.splat(2));
    const early = wholeParts(f64x2.add(edge, f64x2.mul(f64x2.pmin(steps, last), shift)));
    const late = wholeParts(f64x2.add(edge, f64x2.mul(f64x2.pmin(later, last), shift)));
    const edges = v128.shuffle<i32>(early, late, 0, 2, 4, 6);
    const lows = i32x4.max_s(edges, least);
    const highs = i32x4.min_s(i32x4.add(edges, thickness), most);
    const drawn = v128.and(highs, i32x4.lt_s(laneIndices(), i32x4.splat(columns)));
    const end = i32x4.extract_lane(i32x4.max_s(highs, v128.shuffle<i32>(highs, highs, 3, 3, 3, 3)), 0);
    const top = i32x4.extract_lane(i32x4.min_s(lows, v128.shuffle<i32>(lows, lows, 3, 3, 3, 3)), 0) >> 8;
    for (let side = top << 8, to = column + top * stride; side < end; side += 256, to += stride) {
      cover(to, pixels, i32x4.splat(side), lows, drawn);
    }
    steps = f64x2.add(later, f64x2.splat(2));
  }
}

/** The line's middle is at `offset + step * slope` across its longer axis. `range` has its first step and its end. */
// @inline
function walk(steep: bool, range: v128, offset: f64, slope: f64, pixels: v128, width: f64): void {
  const clipStart = f64x2.splat(f64(select(clipTop, clipLeft, steep)));
  const clipped = f64x2.pmin(f64x2.splat(f64(select(clipBottom, clipRight, steep))), f64x2.pmax(clipStart, range));
  const start = i32x4.extract_lane(wholeParts(clipped), 0);
  const count = i32x4.extract_lane(wholeParts(clipped), 2) - start;
  const thickness = floor(width * sqrt(1 + slope * slope) * 256 + 0.5);
  const edge = (offset + f64x2.extract_lane(clipped, 0) * slope) * 256 - thickness * 0.5 + 0.5;
  const reach = abs(slope * 256) * f64(count) + thickness;
  const isNear =
    edge + reach > f64(select(clipLeft, clipTop, steep) << 8) &&
    edge - reach < f64(select(clipRight, clipBottom, steep) << 8);
  if (count <= 0 || !isNear) return;
  const thicknesses = i32x4.splat(i32x4.extract_lane(wholeParts(f64x2.splat(thickness)), 0));
  if (steep) walkDown(start, count, f64x2.splat(edge), f64x2.splat(slope * 256), thicknesses, pixels);
  else walkAcross(start, count, f64x2.splat(edge), f64x2.splat(slope * 256), thicknesses, pixels);
}

// @inline
function placed(point: i32, across: v128, down: v128, shift: v128): v128 {
  return f64x2.add(
    f64x2.add(f64x2.mul(v128.load64_splat(point), across), f64x2.mul(v128.load64_splat(point, 8), down)),
    shift,
  );
}

// @inline
function drawLine(start: v128, end: v128, before: f64, after: f64, pixels: v128, width: f64): void {
  const sizes = f64x2.abs(f64x2.sub(end, start));
  const steep = f64x2.extract_lane(sizes, 1) > f64x2.extract_lane(sizes, 0);
  const xs = v128.shuffle<i64>(start, end, 0, 2);
  const ys = v128.shuffle<i64>(start, end, 1, 3);
  const along = steep ? ys : xs;
  const across = steep ? xs : ys;
  const from = f64x2.extract_lane(along, 0);
  const to = f64x2.extract_lane(along, 1);
  const slope = to === from ? 0 : (f64x2.extract_lane(across, 1) - f64x2.extract_lane(across, 0)) / (to - from);
  const caps = f64x2(-before, after);
  const forward = f64x2.ceil(f64x2.sub(f64x2.add(along, caps), f64x2.splat(0.5001)));
  const backward = f64x2.add(f64x2.floor(f64x2.sub(f64x2.sub(along, caps), f64x2.splat(0.4999))), f64x2.splat(1));
  const range = v128.bitselect(forward, v128.shuffle<i64>(backward, backward, 1, 0), i32x4.splat(-i32(to >= from)));
  walk(steep, range, f64x2.extract_lane(across, 0) + (0.5 - from) * slope, slope, pixels, width);
}

/** `outline` is laid out by `OutlineStore`. `cap` lengthens the two ends of each open contour. */
export function drawThinLines(
  outline: i32,
  pixel: i32,
  width: f64,
  cap: f64,
  a: f64,
  b: f64,
  c: f64,
  d: f64,
  tx: f64,
  ty: f64,
): void {
  const contours = load<i32>(outline);
  const points = outline + ((contours * 4 + 19) & ~15);
  const across = f64x2(a, b);
  const down = f64x2(c, d);
  const shift = f64x2(tx, ty);
  for (let contour = 1, first = points; contour <= contours; contour++) {
    const last = points + load<i32>(outline + contour * 4) * 8 - 16;
    const isOpen = last === first + 16 || v128.any_true(f64x2.ne(v128.load(first), v128.load(last)));
    let before = isOpen ? cap : 0;
    let start = placed(first, across, down, shift);
    for (let at = first + 16; at <= last; at += 16) {
      const end = placed(at, across, down, shift);
      drawLine(start, end, before, at === last && isOpen ? cap : 0, i32x4.splat(pixel), width);
      start = end;
      before = 0;
    }
    first = last + 16;
  }
}
