// A polygon's edges, and where they cross the samples of one row of pixels.
import { CELLS, GROUPS, ROW_STARTS, TOUCHED } from "../layout";
import { laneIndices, zero } from "./vectors";

/** An edge's fields, by their offsets. Its distance is that of its first crossing from the box's right side. */
const DISTANCE = 0;
const SLOPE = 8;
const FIRST_ROW = 16;
/** Counted from its first. Both are rows of samples. */
const LAST_ROW = 20;
const SIGN = 24;
/** The next edge that starts in the same row of pixels. */
const NEXT = 28;
const EDGE_BYTES = 32;

/** Whether a contour lies wholly to one side of the box. On the left it counts for nothing, since it is closed. */
// @inline
function isOutside(start: i32, end: i32, right: i32, bottom: i32): bool {
  let least = v128.load(start);
  let most = least;
  for (let at = start + 16; at < end; at += 16) {
    least = f64x2.pmin(least, v128.load(at));
    most = f64x2.pmax(most, v128.load(at));
  }
  const corner = f64x2.replace_lane(f64x2.splat(f64(right)), 1, f64(bottom));
  return v128.any_true(v128.or(f64x2.lt(most, f64x2.splat(-1)), f64x2.gt(least, corner)));
}

/** Writes the edges from `edge` on, and lists each under the row of pixels where it starts. Returns where they end. */
export function listEdges(edge: i32, points: i32, ends: i32, contours: i32, right: i32, bottom: i32, shift: i32): i32 {
  const limit = f64(right);
  const lowest = f64x2.splat(f64(bottom));
  const shifter = f64x2.splat(4503599627370496);
  for (let at = points; contours > 0; contours--, ends += 4) {
    const end = points + load<i32>(ends) * 8;
    if (isOutside(at, end, right, bottom)) at = end;
    for (let before = end - 16; at < end; before = at, at += 16) {
      const downward = load<f64>(before, 8) < load<f64>(at, 8);
      const upper = select(before, at, downward);
      const lower = select(at, before, downward);
      const ys = v128.load64_lane(lower, v128.load64_zero(upper, 8), 1, 8);
      const rows = f64x2.ceil(f64x2.pmin(lowest, f64x2.pmax(zero(), ys)));
      // Adding 2⁵² leaves a whole number in the low bits.
      const first = i32x4.extract_lane(f64x2.add(rows, shifter), 0);
      const stop = i32x4.extract_lane(f64x2.add(rows, shifter), 2);
      if (first >= stop) continue;
      const x0 = load<f64>(upper);
      const y0 = load<f64>(upper, 8);
      if (x0 > limit && load<f64>(lower) > limit) continue;
      const slope = (load<f64>(lower) - x0) / (load<f64>(lower, 8) - y0);
      store<f64>(edge, limit - x0 - (f64x2.extract_lane(rows, 0) - y0) * slope + 1e-7, DISTANCE);
      store<f64>(edge, slope, SLOPE);
      store<i32>(edge, first, FIRST_ROW);
      store<i32>(edge, stop - 1 - first, LAST_ROW);
      store<i32>(edge, select(1, -1, downward), SIGN);
      store<i32>(edge, load<i32>((first >> shift) << 2, ROW_STARTS), NEXT);
      store<i32>((first >> shift) << 2, edge, ROW_STARTS);
      edge += EDGE_BYTES;
    }
  }
  return edge;
}

/** Adds the edges that start in row `y` to the list that ends at `end`, and returns its new end. */
// @inline
export function takeStartingEdges(y: i32, end: i32): i32 {
  for (let edge = load<i32>(y << 2, ROW_STARTS); edge !== 0; edge = load<i32>(edge, NEXT), end += 4) {
    store<i32>(end, edge);
  }
  store<i32>(y << 2, 0, ROW_STARTS);
  return end;
}

/** The edge's whole distances from the right side, after the numbers of rows in the two low lanes of `rows`. */
// @inline
function distancesAfter(edge: i32, rows: v128, limit: v128): v128 {
  const run = f64x2.mul(f64x2.convert_low_i32x4_s(rows), v128.load64_splat(edge, SLOPE));
  const distances = f64x2.pmin(limit, f64x2.pmax(zero(), f64x2.sub(v128.load64_splat(edge, DISTANCE), run)));
  return f64x2.add(f64x2.floor(distances), f64x2.splat(4503599627370496));
}

/** `cell` counts bytes from the row's first. Gives a bit for the 64 pixels that it lies among. */
// @inline
function addToCell(firstCell: i32, cell: i32, amount: i32): u64 {
  const at = (firstCell << 4) + cell;
  store<i32>(at, load<i32>(at, CELLS) + amount, CELLS);
  store<u8>(at >> 4, 0xff, TOUCHED);
  return u64(1) << u64(cell >> 10);
}

/**
 * Adds the listed edges' crossings of row `y` to the cells from the pixel `firstCell` on. Drops those that end there, and
 * returns the list's new end.
 */
// @inline
export function crossRow(list: i32, end: i32, y: i32, firstCell: i32, right: i32, shift: i32): i32 {
  // Each row of samples has its bytes of a cell.
  const units =
    shift === 2
      ? i32x4(1, 0x100, 0x10000, 0x1000000)
      : shift === 1
        ? i32x4(0x101, 0x1010000, 0, 0)
        : i32x4(0x1010101, 0, 0, 0);
  const limit = f64x2.splat(f64(right));
  const sampleRows = i32x4.add(i32x4.splat(y << shift), i32x4.min_s(laneIndices(), i32x4.splat((1 << shift) - 1)));
  let kept = list;
  let groups: u64 = 0;
  for (; list < end; list += 4) {
    const edge = load<i32>(list);
    const wanted = i32x4.sub(sampleRows, v128.load32_splat(edge, FIRST_ROW));
    const rows = i32x4.min_s(i32x4.max_s(wanted, zero()), v128.load32_splat(edge, LAST_ROW));
    const late = distancesAfter(edge, v128.shuffle<i64>(rows, rows, 1, 1), limit);
    const distances = v128.shuffle<i32>(distancesAfter(edge, rows, limit), late, 0, 2, 4, 6);
    // A row that the edge misses, or crosses beyond the box, adds nothing to a cell nearby.
    const crosses = v128.and(i32x4.eq(wanted, rows), i32x4.gt_s(distances, zero()));
    const amounts = v128.and(i32x4.mul(units, v128.load32_splat(edge, SIGN)), crosses);
    const cells = i32x4.shl(i32x4.sub(i32x4.splat(right), i32x4.max_s(distances, i32x4.splat(1))), 4 - shift);
    groups |= addToCell(firstCell, i32x4.extract_lane(cells, 0), i32x4.extract_lane(amounts, 0));
    if (shift > 0) groups |= addToCell(firstCell, i32x4.extract_lane(cells, 1), i32x4.extract_lane(amounts, 1));
    if (shift > 1) {
      groups |= addToCell(firstCell, i32x4.extract_lane(cells, 2), i32x4.extract_lane(amounts, 2));
      groups |= addToCell(firstCell, i32x4.extract_lane(cells, 3), i32x4.extract_lane(amounts, 3));
    }
    store<i32>(kept, edge);
    kept += i32(load<i32>(edge, FIRST_ROW) + load<i32>(edge, LAST_ROW) >= (y + 1) << shift) << 2;
  }
  store<u64>(firstCell >> 3, groups, GROUPS);
  return kept;
}
