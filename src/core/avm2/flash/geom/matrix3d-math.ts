/** Sixteen single floats, column by column, as in `Matrix3D.rawData`. */
export type Raw = Float32Array;
export type Triple = readonly [x: number, y: number, z: number];
export type Quad = readonly [x: number, y: number, z: number, w: number];

export function identity3d(): Raw {
  return scaling3d(1, 1, 1);
}

export function scaling3d(x: number, y: number, z: number): Raw {
  const m = new Float32Array(16);
  m[0] = x;
  m[5] = y;
  m[10] = z;
  m[15] = 1;
  return m;
}

export function translation3d(x: number, y: number, z: number): Raw {
  const m = identity3d();
  m[12] = x;
  m[13] = y;
  m[14] = z;
  return m;
}

/** Writes into `out`, which may be either operand, the matrix that applies `inner` first, then `outer`. */
export function multiply3d(outer: Raw, inner: Raw, out: Raw = new Float32Array(16)): Raw {
  const left = out === outer ? PRODUCT_OPERAND : outer;
  if (left !== outer) left.set(outer);
  for (let column = 0; column < 16; column += 4) {
    const x = inner[column];
    const y = inner[column + 1];
    const z = inner[column + 2];
    const w = inner[column + 3];
    for (let row = 0; row < 4; row++) {
      out[column + row] = left[row] * x + left[row + 4] * y + left[row + 8] * z + left[row + 12] * w;
    }
  }
  return out;
}

/** Scratch space: 3D engines multiply thousands of matrices in place each frame. */
const PRODUCT_OPERAND = new Float32Array(16);

export function transpose3d(m: Raw): Raw {
  return m.map((_, index) => m[(index % 4) * 4 + (index >> 2)]);
}

export function transform3d(m: Raw, x: number, y: number, z: number, w = 1): Quad {
  return [
    m[0] * x + m[4] * y + m[8] * z + m[12] * w,
    m[1] * x + m[5] * y + m[9] * z + m[13] * w,
    m[2] * x + m[6] * y + m[10] * z + m[14] * w,
    m[3] * x + m[7] * y + m[11] * z + m[15] * w,
  ];
}

/** For each of the four lines, the three others. */
const OTHERS = [
  [1, 2, 3],
  [0, 2, 3],
  [0, 1, 3],
  [0, 1, 2],
];

function cofactor(m: Raw, row: number, column: number): number {
  const [p, q, r] = OTHERS[row];
  const columns = OTHERS[column];
  const a = columns[0] * 4;
  const b = columns[1] * 4;
  const c = columns[2] * 4;
  const minor =
    m[a + p] * (m[b + q] * m[c + r] - m[c + q] * m[b + r]) -
    m[b + p] * (m[a + q] * m[c + r] - m[c + q] * m[a + r]) +
    m[c + p] * (m[a + q] * m[b + r] - m[b + q] * m[a + r]);
  return (row + column) % 2 === 0 ? minor : -minor;
}

export function determinant3d(m: Raw): number {
  return m[0] * cofactor(m, 0, 0) + m[1] * cofactor(m, 1, 0) + m[2] * cofactor(m, 2, 0) + m[3] * cofactor(m, 3, 0);
}

/** Null when the matrix flattens space. */
export function invert3d(m: Raw): Raw | null {
  const determinant = determinant3d(m);
  if (determinant === 0 || !Number.isFinite(determinant)) return null;
  return m.map((_, index) => cofactor(m, index >> 2, index % 4) / determinant);
}

export function dot([ax, ay, az]: Triple, [bx, by, bz]: Triple): number {
  return ax * bx + ay * by + az * bz;
}

export function cross([ax, ay, az]: Triple, [bx, by, bz]: Triple): Triple {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

export function unit([x, y, z]: Triple): Triple {
  const length = Math.hypot(x, y, z);
  return length === 0 ? [0, 0, 0] : [x / length, y / length, z / length];
}

/** The matrix that takes the x, y and z axes to these. */
export function fromAxes(x: Triple, y: Triple, z: Triple): Raw {
  return Float32Array.of(...x, 0, ...y, 0, ...z, 0, 0, 0, 0, 1);
}
