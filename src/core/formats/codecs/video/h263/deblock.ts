import { clampByte } from "../../image/picture";
import type { Plane } from "../planes";
import { DEBLOCKING_STRENGTHS } from "./tables";

/** The filter of H.263's annex J. Sorenson applies it for display only. */
export function deblock({ samples, width, height }: Plane, quantizer: number): void {
  const strength = DEBLOCKING_STRENGTHS[quantizer];
  for (let y = 8; y < height; y += 8) {
    for (let at = y * width; at < (y + 1) * width; at++) smoothEdge(samples, at, width, strength);
  }
  for (let y = 0; y < height; y++) {
    for (let at = y * width + 8; at < (y + 1) * width; at += 8) smoothEdge(samples, at, 1, strength);
  }
}

function smoothEdge(samples: Uint8Array, at: number, step: number, strength: number): void {
  const outerBefore = samples[at - 2 * step];
  const before = samples[at - step];
  const after = samples[at];
  const outerAfter = samples[at + step];
  const jump = outerBefore - outerAfter + 4 * (after - before);
  const size = Math.abs(jump) >> 3;
  // A large jump is a real edge, so the correction ramps back down to nothing.
  const correction = size <= strength ? size : 2 * strength - size;
  if (correction <= 0) return;
  const inner = jump < 0 ? -correction : correction;
  const outer = Math.max(-(correction >> 1), Math.min(correction >> 1, ((outerBefore - outerAfter) / 4) | 0));
  samples[at - 2 * step] = outerBefore - outer;
  samples[at - step] = clampByte(before + inner);
  samples[at] = clampByte(after - inner);
  samples[at + step] = outerAfter + outer;
}
