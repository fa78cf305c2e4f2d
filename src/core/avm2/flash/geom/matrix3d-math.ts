/** Sixteen single floats, column by column, as in `Matrix3D.rawData`. */
export type Raw = Float32Array;
export type Triple = readonly [x: number, y: number, z: number];
export type Quad = readonly [x: number, y: number, z: number, w: number];

const IDENTITY = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

export function identity3d(out?: Raw): Raw {
  return scaling3d(1, 1, 1, out);
}

/** This and the two below write into `out` if they get one, since 3D engines call them thousands of times a frame. */
export function scaling3d(x: number, y: number, z: number, out: Raw = new Float32Array(16)): Raw {
  for (let at = 0; at < 16; at++) out[at] = IDENTITY[at];
  out[0] = x;
  out[5] = y;
  out[10] = z;
  return out;
}

export function translation3d(x: number, y: number, z: number, out?: Raw): Raw {
  const m = scaling3d(1, 1, 1, out);
  m[12] = x;
  m[13] = y;
  m[14] = z;
  return m;
}

/** The matrix that applies `inner` first, then `outer`. `out` may be either of them. */
export function multiply3d(outer: Raw, inner: Raw, out: Raw = new Float32Array(16)): Raw {
  const right = out === inner ? PRODUCT_OPERAND : inner;
  if (right !== inner) for (let at = 0; at < 16; at++) right[at] = inner[at];
  for (let row = 0; row < 4; row++) {
    const x = outer[row];
    const y = outer[row + 4];
    const z = outer[row + 8];
    const w = outer[row + 12];
    out[row] = x * right[0] + y * right[1] + z * right[2] + w * right[3];
    out[row + 4] = x * right[4] + y * right[5] + z * right[6] + w * right[7];
    out[row + 8] = x * right[8] + y * right[9] + z * right[10] + w * right[11];
    out[row + 12] = x * right[12] + y * right[13] + z * right[14] + w * right[15];
  }
  return out;
}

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

export function unit(vector: Triple): Triple {
  const x = vector[0];
  const y = vector[1];
  const z = vector[2];
  // Most turns are about one of the axes, and `hypot` is slow.
  const length = x === 0 && y === 0 ? Math.abs(z) : Math.hypot(x, y, z);
  return length === 0 ? [0, 0, 0] : [x / length, y / length, z / length];
}

/** The matrix that takes the x, y and z axes to these. */
export function fromAxes(x: Triple, y: Triple, z: Triple, out?: Raw): Raw {
  const m = identity3d(out);
  for (let row = 0; row < 3; row++) {
    m[row] = x[row];
    m[row + 4] = y[row];
    m[row + 8] = z[row];
  }
  return m;
}
