// Gradients, as in graphics/raster/gradient.ts. The ramp is in COLORS.
import { COLORS, SPAN } from "../layout";
import { Spread } from "../operations";
import { fillRow } from "./rows";
import { floorWithin, gather } from "./vectors";

const FAR: f32 = 0x3fffff;

let spread = Spread.Pad;
let focus: f32 = 0;
let flatness: f32 = 0;

export function setGradient(how: Spread, focalPoint: f32, squeeze: f32): void {
  spread = how;
  focus = focalPoint;
  flatness = squeeze;
}

// @inline
function rampOffsets(positions: v128, how: Spread): v128 {
  if (how === Spread.Pad) return i32x4.shl(floorWithin(positions, f32x4.splat(0), f32x4.splat(255)), 2);
  let indices = floorWithin(positions, f32x4.splat(-FAR), f32x4.splat(FAR));
  if (how === Spread.Reflect) indices = v128.xor(indices, i32x4.shr_s(i32x4.shl(indices, 23), 31));
  return i32x4.shl(v128.and(indices, i32x4.splat(255)), 2);
}

// @inline
function along(start: f32, step: f32, steps: v128): v128 {
  return f32x4.add(f32x4.splat(start), f32x4.mul(f32x4.splat(step), steps));
}

export function readLinear(count: i32, start: f32, step: f32): void {
  const how = spread;
  const end = SPAN + count * 4;
  if (step === 0) {
    fillRow(SPAN, end, load<i32>(i32x4.extract_lane(rampOffsets(f32x4.splat(start), how), 0), COLORS));
    return;
  }
  for (let at = SPAN, steps = f32x4(0, 1, 2, 3); at < end; at += 16, steps = f32x4.add(steps, f32x4.splat(4))) {
    v128.store(at, gather(COLORS, rampOffsets(along(start, step, steps), how)));
  }
}

export function readRadial(count: i32, startU: f32, startV: f32, stepU: f32, stepV: f32): void {
  const how = spread;
  const end = SPAN + count * 4;
  const focuses = f32x4.splat(focus);
  const flatnesses = f32x4.splat(flatness);
  for (let at = SPAN, steps = f32x4(0, 1, 2, 3); at < end; at += 16, steps = f32x4.add(steps, f32x4.splat(4))) {
    const u = along(startU, stepU, steps);
    const v = along(startV, stepV, steps);
    const distance = f32x4.sqrt(f32x4.add(f32x4.mul(u, u), f32x4.mul(flatnesses, f32x4.mul(v, v))));
    v128.store(at, gather(COLORS, rampOffsets(f32x4.add(f32x4.mul(focuses, u), distance), how)));
  }
}
