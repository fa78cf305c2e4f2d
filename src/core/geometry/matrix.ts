/** The core measures in twips, as SWF does. Only script bindings and renderers deal in pixels. */
export const TWIPS_PER_PIXEL = 20;

export interface Point {
  x: number;
  y: number;
}

/** Maps (x, y) to (a·x + c·y + tx, b·x + d·y + ty). Immutable, so records, nodes and commands can share one. */
export interface Matrix {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly tx: number;
  readonly ty: number;
}

/** The one place that makes a matrix, so that all have the same shape in the JIT. */
export function matrix(a: number, b: number, c: number, d: number, tx: number, ty: number): Matrix {
  return { a, b, c, d, tx, ty };
}

export const IDENTITY = matrix(1, 0, 0, 1, 0, 0);

export function translation(tx: number, ty: number): Matrix {
  return matrix(1, 0, 0, 1, tx, ty);
}

export function scaling(x: number, y: number): Matrix {
  return matrix(x, 0, 0, y, 0, 0);
}

/** The matrix that applies `inner` first, then `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  return matrix(
    outer.a * inner.a + outer.c * inner.b,
    outer.b * inner.a + outer.d * inner.b,
    outer.a * inner.c + outer.c * inner.d,
    outer.b * inner.c + outer.d * inner.d,
    outer.a * inner.tx + outer.c * inner.ty + outer.tx,
    outer.b * inner.tx + outer.d * inner.ty + outer.ty,
  );
}

/** Null when the matrix flattens the plane. */
export function invert(m: Matrix): Matrix | null {
  const determinant = m.a * m.d - m.b * m.c;
  if (determinant === 0 || !Number.isFinite(determinant)) return null;
  return matrix(
    m.d / determinant,
    -m.b / determinant,
    -m.c / determinant,
    m.a / determinant,
    (m.c * m.ty - m.d * m.tx) / determinant,
    (m.b * m.tx - m.a * m.ty) / determinant,
  );
}

export function transformPoint(m: Matrix, x: number, y: number): Point {
  return { x: m.a * x + m.c * y + m.tx, y: m.b * x + m.d * y + m.ty };
}

export function matricesEqual(p: Matrix, q: Matrix): boolean {
  return p === q || (p.a === q.a && p.b === q.b && p.c === q.c && p.d === q.d && p.tx === q.tx && p.ty === q.ty);
}
