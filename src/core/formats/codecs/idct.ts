/** Cosine products of the Loeffler, Ligtenberg and Moschytz transform, with 13 fraction bits. */
const FRACTION_BITS = 13;
const ROTATE_EVEN = 4433;
const EVEN_2 = 6270;
const EVEN_6 = -15137;
const ROTATE_ODD = 9633;
const ODD_1 = 12299;
const ODD_3 = 25172;
const ODD_5 = 16819;
const ODD_7 = 2446;
const ODD_17 = -7373;
const ODD_35 = -20995;
const ODD_37 = -16069;
const ODD_15 = -3196;
/** Precision kept between the two passes. */
const GUARD_BITS = 2;

/** The 8 by 8 inverse cosine transform, in place. */
export function inverseDct(block: Int32Array): void {
  for (let column = 0; column < 8; column++) transformLine(block, column, 8, FRACTION_BITS - GUARD_BITS);
  for (let row = 0; row < 64; row += 8) transformLine(block, row, 1, FRACTION_BITS + GUARD_BITS + 3);
}

function transformLine(block: Int32Array, at: number, step: number, shift: number): void {
  const { imul } = Math;
  const x0 = ((block[at] << FRACTION_BITS) + (1 << (shift - 1))) | 0;
  const x1 = block[at + step];
  const x2 = block[at + 2 * step];
  const x3 = block[at + 3 * step];
  const x4 = block[at + 4 * step] << FRACTION_BITS;
  const x5 = block[at + 5 * step];
  const x6 = block[at + 6 * step];
  const x7 = block[at + 7 * step];
  if ((x1 | x2 | x3 | x4 | x5 | x6 | x7) === 0) {
    const level = x0 >> shift;
    for (let index = 0; index < 8; index++) block[at + index * step] = level;
    return;
  }

  const evenRotation = imul(x2 + x6, ROTATE_EVEN);
  const outer = (evenRotation + imul(x2, EVEN_2)) | 0;
  const inner = (evenRotation + imul(x6, EVEN_6)) | 0;
  const even0 = (x0 + x4 + outer) | 0;
  const even1 = (x0 - x4 + inner) | 0;
  const even2 = (x0 - x4 - inner) | 0;
  const even3 = (x0 + x4 - outer) | 0;

  const oddRotation = imul(x1 + x3 + x5 + x7, ROTATE_ODD);
  const sum17 = imul(x1 + x7, ODD_17);
  const sum35 = imul(x3 + x5, ODD_35);
  const sum37 = (imul(x3 + x7, ODD_37) + oddRotation) | 0;
  const sum15 = (imul(x1 + x5, ODD_15) + oddRotation) | 0;
  const odd0 = (imul(x1, ODD_1) + sum17 + sum15) | 0;
  const odd1 = (imul(x3, ODD_3) + sum35 + sum37) | 0;
  const odd2 = (imul(x5, ODD_5) + sum35 + sum15) | 0;
  const odd3 = (imul(x7, ODD_7) + sum17 + sum37) | 0;

  block[at] = (even0 + odd0) >> shift;
  block[at + step] = (even1 + odd1) >> shift;
  block[at + 2 * step] = (even2 + odd2) >> shift;
  block[at + 3 * step] = (even3 + odd3) >> shift;
  block[at + 4 * step] = (even3 - odd3) >> shift;
  block[at + 5 * step] = (even2 - odd2) >> shift;
  block[at + 6 * step] = (even1 - odd1) >> shift;
  block[at + 7 * step] = (even0 - odd0) >> shift;
}
