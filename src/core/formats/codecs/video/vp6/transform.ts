/** The cosines of sixteenths of π, with 16 fraction bits. */
const COS_1 = 64277;
const COS_2 = 60547;
const COS_3 = 54491;
const COS_4 = 46341;
const COS_5 = 36410;
const COS_6 = 25080;
const COS_7 = 12785;

const times = (cosine: number, value: number) => Math.imul(cosine, value) >> 16;

/** VP6's inverse cosine transform, in place. Its rounding is part of the format. */
export function inverseTransform(block: Int32Array): void {
  for (let row = 0; row < 64; row += 8) transformLine(block, row, 1, 0);
  for (let column = 0; column < 8; column++) transformLine(block, column, 8, 4);
}

/** What the transform makes of a block with only its first coefficient. */
export function flatLevel(coefficient: number): number {
  return (times(COS_4, times(COS_4, coefficient)) + 8) >> 4;
}

function transformLine(block: Int32Array, at: number, step: number, shift: number): void {
  const x0 = block[at];
  const x1 = block[at + step];
  const x2 = block[at + 2 * step];
  const x3 = block[at + 3 * step];
  const x4 = block[at + 4 * step];
  const x5 = block[at + 5 * step];
  const x6 = block[at + 6 * step];
  const x7 = block[at + 7 * step];
  if ((x0 | x1 | x2 | x3 | x4 | x5 | x6 | x7) === 0) return;

  const sum17 = times(COS_1, x1) + times(COS_7, x7);
  const difference17 = times(COS_7, x1) - times(COS_1, x7);
  const sum35 = times(COS_3, x3) + times(COS_5, x5);
  const difference35 = times(COS_3, x5) - times(COS_5, x3);
  const sums = times(COS_4, sum17 - sum35);
  const differences = times(COS_4, difference17 - difference35);
  const odd0 = sum17 + sum35;
  const odd1 = sums + differences;
  const odd2 = sums - differences;
  const odd3 = difference17 + difference35;

  const rounding = (1 << shift) >> 1;
  const outerBase = times(COS_4, x0 + x4) + rounding;
  const innerBase = times(COS_4, x0 - x4) + rounding;
  const outer = times(COS_2, x2) + times(COS_6, x6);
  const inner = times(COS_6, x2) - times(COS_2, x6);

  block[at] = (outerBase + outer + odd0) >> shift;
  block[at + step] = (innerBase + inner + odd1) >> shift;
  block[at + 2 * step] = (innerBase - inner + odd2) >> shift;
  block[at + 3 * step] = (outerBase - outer + odd3) >> shift;
  block[at + 4 * step] = (outerBase - outer - odd3) >> shift;
  block[at + 5 * step] = (innerBase - inner - odd2) >> shift;
  block[at + 6 * step] = (innerBase + inner - odd1) >> shift;
  block[at + 7 * step] = (outerBase + outer - odd0) >> shift;
}
