// Where the colours of a fill come from. A source maps the centre of the pixel (x, y) to a point (u, v) of its own.
import { SPAN } from "../layout";
import { MAX_TEXEL, Source } from "../operations";
import { recolorRow } from "./boxes";
import { readLinear, readRadial } from "./gradient";
import { readSpan } from "./host";
import { readTexture, texelRowAt } from "./texture";
import { readProjected } from "./warps";

let source = Source.Script;
let isRecolored = false;
let uByX: f64 = 0;
let uByY: f64 = 0;
let uAtOrigin: f64 = 0;
let vByX: f64 = 0;
let vByY: f64 = 0;
let vAtOrigin: f64 = 0;
/** What decided the colours that are in SPAN. The count is 0 if they cannot serve again. */
let lastCount = 0;
let lastStart = 0;
let lastRow = 0;

export function setSource(kind: Source, a: f64, b: f64, c: f64, d: f64, tx: f64, ty: f64): void {
  source = kind;
  isRecolored = false;
  lastCount = 0;
  uByX = a;
  vByX = b;
  uByY = c;
  vByY = d;
  uAtOrigin = tx;
  vAtOrigin = ty;
}

/** The source's colours go through `Operation.Recolor`. */
export function recolorSource(): void {
  isRecolored = true;
}

// @inline
function toFixed(position: f64): i32 {
  return i32(floor(position * 0x10000 + 0.5));
}

// @inline
function fitsFixed(start: f64, step: f64, count: i32): bool {
  return abs(start) + abs(step) * f64(count) < MAX_TEXEL;
}

/** A magnified bitmap, or a gradient that runs across, gives row after row the same colours. */
// @inline
function repeatsLast(count: i32, start: i32, row: i32): bool {
  const repeats = count === lastCount && start === lastStart && row === lastRow;
  lastCount = count;
  lastStart = start;
  lastRow = row;
  return repeats;
}

/** Writes the colours of `count` pixels of a row to SPAN. */
export function readSource(x: i32, y: i32, count: i32): void {
  const u = uByX * f64(x) + uByY * f64(y) + uAtOrigin;
  const v = vByX * f64(x) + vByY * f64(y) + vAtOrigin;
  if (source === Source.Linear) {
    if (repeatsLast(count, reinterpret<i32>(f32(u)), 0)) return;
    readLinear(count, f32(u), f32(uByX));
  } else if (source === Source.Texture && fitsFixed(u, uByX, count) && fitsFixed(v, vByX, count)) {
    if (toFixed(vByX) === 0 && repeatsLast(count, toFixed(u), texelRowAt(toFixed(v)))) return;
    readTexture(count, toFixed(u), toFixed(v), toFixed(uByX), toFixed(vByX));
  } else {
    lastCount = 0;
    if (source === Source.Radial) readRadial(count, f32(u), f32(v), f32(uByX), f32(vByX));
    else if (source === Source.Projected) readProjected(f64(x) + 0.5, f64(y) + 0.5, count);
    else readSpan(x, y, count);
  }
  if (isRecolored) recolorRow(SPAN, SPAN + count * 4, SPAN);
}
