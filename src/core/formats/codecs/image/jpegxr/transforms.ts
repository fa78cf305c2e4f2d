// The standard's reversible transforms. Each lifting step works in place on four positions of an array.

/** Where each coefficient goes before the block transform. */
const PLACES = [0, 8, 4, 13, 2, 15, 3, 14, 1, 12, 5, 9, 7, 11, 6, 10];
const unordered = new Int32Array(16);

function hadamard(v: Int32Array, a: number, b: number, c: number, d: number, rounding = 0): void {
  const sum = v[a] + v[d];
  const difference = v[b] - v[c];
  const half = (sum - difference + rounding) >> 1;
  const third = half - v[d];
  v[d] = half - v[c];
  v[c] = third;
  v[a] = sum - v[d];
  v[b] = difference + third;
}

/** A Hadamard transform one way, and a rotation the other. */
function odd(v: Int32Array, a: number, b: number, c: number, d: number): void {
  v[b] += v[d];
  v[a] -= v[c];
  v[d] -= v[b] >> 1;
  v[c] += (v[a] + 1) >> 1;
  shear(v, a, b);
  shear(v, c, d);
  v[c] -= (v[b] + 1) >> 1;
  v[d] = ((v[a] + 1) >> 1) - v[d];
  v[b] += v[c];
  v[a] -= v[d];
}

function shear(v: Int32Array, a: number, b: number): void {
  v[a] -= (v[b] * 3 + 4) >> 3;
  v[b] += (v[a] * 3 + 4) >> 3;
}

/** A rotation both ways. The block transform and the overlap filter round it differently. */
function oddBothWays(v: Int32Array, a: number, b: number, c: number, d: number, first: number, second: number): void {
  v[d] += v[a];
  v[c] -= v[b];
  let p = v[a] - (v[d] >> 1);
  let q = v[b] + (v[c] >> 1);
  p -= (q * 3 + first) >> 3;
  q += (p * 3 + second) >> 2;
  p -= (q * 3 + 4) >> 3;
  v[a] = p + (v[d] >> 1);
  v[b] = q - (v[c] >> 1);
  v[c] += v[b];
  v[d] -= v[a];
}

/** From 16 coefficients to 4 rows of 4 samples. */
export function inverseBlock(v: Int32Array): void {
  for (let at = 0; at < 16; at++) unordered[at] = v[at];
  for (let at = 0; at < 16; at++) v[PLACES[at]] = unordered[at];
  hadamard(v, 0, 1, 4, 5, 1);
  odd(v, 2, 3, 6, 7);
  odd(v, 8, 12, 9, 13);
  oddBothWays(v, 10, 11, 14, 15, 3, 3);
  v[11] = -v[11];
  v[14] = -v[14];
  acrossMirrors(v, hadamard);
}

/** Runs a step on each four samples of a block that mirror each other. */
function acrossMirrors(v: Int32Array, step: typeof hadamard): void {
  step(v, 0, 3, 12, 15);
  step(v, 1, 2, 13, 14);
  step(v, 4, 7, 8, 11);
  step(v, 5, 6, 9, 10);
}

/** From a macroblock's coefficients to the means of its 4, 8 or 16 blocks. */
export function inverseLowpass(v: Int32Array, count: number): void {
  if (count === 16) {
    inverseBlock(v);
    return;
  }
  if (count === 8) {
    v[0] -= (v[4] + 1) >> 1;
    v[4] += v[0];
  }
  for (let at = 0; at < count; at += 4) {
    hadamard(v, at, at + 1, at + 2, at + 3);
    [v[at + 1], v[at + 2]] = [v[at + 2], v[at + 1]];
  }
}

function rotate(v: Int32Array, a: number, b: number): void {
  v[a] -= (v[b] + 1) >> 1;
  v[b] += (v[a] + 1) >> 1;
}

function scale(v: Int32Array, a: number, b: number): void {
  v[a] += v[b];
  v[b] = (v[a] >> 1) - v[b];
  v[a] += (v[b] * 3) >> 3;
  v[b] += ((v[a] * 3) >> 4) + (v[a] >> 7) - (v[a] >> 10);
}

function scaledHadamard(v: Int32Array, a: number, b: number, c: number, d: number): void {
  const difference = v[b] - v[c];
  const sum = v[a] + ((v[d] * 3 + 4) >> 3);
  const third = v[d] - (difference >> 1);
  v[d] = ((sum - difference) >> 1) - v[c];
  v[c] = third;
  v[a] = sum - v[d];
  v[b] = difference + third;
}

const square = new Int32Array(16);

function filterSquare(data: Int32Array, start: number, stride: number): void {
  const v = square;
  for (let at = 0; at < 16; at++) v[at] = data[start + (at >> 2) * stride + (at & 3)];
  acrossMirrors(v, hadamard);
  rotate(v, 13, 12);
  rotate(v, 9, 8);
  rotate(v, 7, 3);
  rotate(v, 6, 2);
  oddBothWays(v, 10, 11, 14, 15, 6, 2);
  scale(v, 0, 15);
  scale(v, 1, 14);
  scale(v, 4, 11);
  scale(v, 5, 10);
  acrossMirrors(v, scaledHadamard);
  for (let at = 0; at < 16; at++) data[start + (at >> 2) * stride + (at & 3)] = v[at];
}

/** Leaves the sum of two samples in `a`, and half their difference in `b`. */
function split(v: Int32Array, a: number, b: number): void {
  v[a] += v[b];
  v[b] -= (v[a] + 1) >> 1;
}

function join(v: Int32Array, a: number, b: number): void {
  v[b] += (v[a] + 1) >> 1;
  v[a] -= v[b];
}

function stretch(v: Int32Array, a: number, b: number): void {
  split(v, a, b);
  scale(v, a, b);
  v[a] += (v[b] * 3 + 4) >> 3;
  v[b] = (v[a] >> 1) - v[b];
  v[a] -= v[b];
}

function filterFour(v: Int32Array, a: number, b: number, c: number, d: number): void {
  stretch(v, a, d);
  stretch(v, b, c);
  rotate(v, c, d);
  join(v, a, d);
  join(v, b, c);
}

function filterPair(v: Int32Array, a: number, b: number): void {
  v[b] += (v[a] + 2) >> 2;
  v[a] += ((v[b] + 1) >> 1) + (v[b] >> 5) + (v[b] >> 9) + (v[b] >> 13);
  v[b] += (v[a] + 2) >> 2;
}

function filterSmallSquare(v: Int32Array, a: number, stride: number): void {
  split(v, a, a + stride + 1);
  split(v, a + 1, a + stride);
  filterPair(v, a, a + 1);
  join(v, a, a + stride + 1);
  join(v, a + 1, a + stride);
}

/** Filters across the edges between the squares of `size`, 2 or 4, that tile a region. */
export function overlapFilter(
  data: Int32Array,
  start: number,
  stride: number,
  width: number,
  height: number,
  size: number,
): void {
  const half = size / 2;
  const [right, bottom] = [width - half, (height - half) * stride];
  const line = (at: number, step: number) =>
    size === 4 ? filterFour(data, at, at + step, at + 2 * step, at + 3 * step) : filterPair(data, at, at + step);
  const corners = [start, start + right, start + bottom, start + bottom + right];
  // A lone corner sample is kept as its difference from the next in its row.
  const relateCorners = (sign: number) => {
    for (const [index, at] of corners.entries()) data[at] += sign * data[index % 2 === 0 ? at + 1 : at - 1];
  };
  if (size === 2) relateCorners(-1);
  else for (const at of corners) filterFour(data, at, at + 1, at + stride, at + stride + 1);
  for (let depth = 0; depth < half; depth++) {
    for (let x = half; x < right; x += size) for (const y of [0, bottom]) line(start + y + depth * stride + x, 1);
    for (let y = half * stride; y < bottom; y += size * stride)
      for (const x of [0, right]) line(start + y + x + depth, stride);
  }
  const inner = size === 4 ? filterSquare : filterSmallSquare;
  for (let y = half * stride; y < bottom; y += size * stride) {
    for (let x = half; x < right; x += size) inner(data, start + y + x, stride);
  }
  if (size === 2) relateCorners(1);
}
