import { cross, dot, fromAxes, multiply3d, type Quad, type Raw, type Triple, transpose3d, unit } from "./matrix3d-math";

/** A matrix as the steps that it takes, in the order scale, rotation, translation. */
export interface Decomposed {
  readonly translation: Triple;
  /** The x, y and z axes after the rotation alone. */
  readonly rotation: Raw;
  readonly scale: Triple;
}

export function rotationOfQuaternion([x, y, z, w]: Quad): Raw {
  return rotationOfParts(x, y, z, w);
}

function rotationOfParts(x: number, y: number, z: number, w: number, out?: Raw): Raw {
  return fromAxes(
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
    out,
  );
}

/** The axis is taken as it is: one that is not of unit length distorts, as in Flash Player. */
export function rotationAbout(axis: Triple, radians: number, out?: Raw): Raw {
  const sin = Math.sin(radians / 2);
  return rotationOfParts(axis[0] * sin, axis[1] * sin, axis[2] * sin, Math.cos(radians / 2), out);
}

/** About x, then y, then z, in radians. */
export function rotationOfEuler([x, y, z]: Triple): Raw {
  const [cx, cy, cz] = [Math.cos(x), Math.cos(y), Math.cos(z)];
  const [sx, sy, sz] = [Math.sin(x), Math.sin(y), Math.sin(z)];
  return fromAxes(
    [cy * cz, cy * sz, -sy],
    [sx * sy * cz - cx * sz, sx * sy * sz + cx * cz, sx * cy],
    [cx * sy * cz + sx * sz, cx * sy * sz - sx * cz, cx * cy],
  );
}

export function eulerOf(m: Raw): Triple {
  const y = Math.asin(Math.max(-1, Math.min(1, -m[2]))) + 0;
  // Looking along the y axis, x and z turn the same way, so x takes it all.
  if (Math.abs(m[2]) >= 1) return [Math.atan2(-m[9], m[5]), y, 0];
  return [Math.atan2(m[6], m[10]), y, Math.atan2(m[1], m[0])];
}

/** Solves for the largest component first, which keeps the division exact. */
export function quaternionOf(m: Raw): Quad {
  const trace = m[0] + m[5] + m[10];
  if (trace > 0) {
    const s = 2 * Math.sqrt(1 + trace);
    return [(m[6] - m[9]) / s, (m[8] - m[2]) / s, (m[1] - m[4]) / s, s / 4];
  }
  if (m[0] > m[5] && m[0] > m[10]) {
    const s = 2 * Math.sqrt(1 + m[0] - m[5] - m[10]);
    return [s / 4, (m[1] + m[4]) / s, (m[8] + m[2]) / s, (m[6] - m[9]) / s];
  }
  if (m[5] > m[10]) {
    const s = 2 * Math.sqrt(1 + m[5] - m[0] - m[10]);
    return [(m[1] + m[4]) / s, s / 4, (m[6] + m[9]) / s, (m[8] - m[2]) / s];
  }
  const s = 2 * Math.sqrt(1 + m[10] - m[0] - m[5]);
  return [(m[8] + m[2]) / s, (m[6] + m[9]) / s, s / 4, (m[1] - m[4]) / s];
}

/** The axis, then the angle in radians. */
export function axisAngleOf(m: Raw): Quad {
  const [x, y, z, w] = quaternionOf(m);
  return [...unit([x, y, z]), 2 * Math.acos(Math.max(-1, Math.min(1, w)))];
}

function without(vector: Triple, axis: Triple): Triple {
  const along = dot(vector, axis);
  return [vector[0] - along * axis[0], vector[1] - along * axis[1], vector[2] - along * axis[2]];
}

/** Skew is lost: each axis is made square to those before it. */
export function decompose(m: Raw): Decomposed {
  const first: Triple = [m[0], m[1], m[2]];
  const x = unit(first);
  const second = without([m[4], m[5], m[6]], x);
  const y = unit(second);
  const third = without(without([m[8], m[9], m[10]], x), y);
  const mirror = dot(cross(x, y), third) < 0 ? -1 : 1;
  return {
    translation: [m[12], m[13], m[14]],
    rotation: fromAxes(x, y, unit([third[0] * mirror, third[1] * mirror, third[2] * mirror])),
    scale: [Math.hypot(...first), Math.hypot(...second), Math.hypot(...third) * mirror],
  };
}

export function recompose({ translation, rotation, scale }: Decomposed): Raw {
  const m = rotation.map((value, index) => (index < 12 ? value * scale[index >> 2] + 0 : value));
  m.set(translation, 12);
  return m;
}

function mix(from: Triple, to: Triple, share: number): Triple {
  return [
    from[0] + (to[0] - from[0]) * share,
    from[1] + (to[1] - from[1]) * share,
    from[2] + (to[2] - from[2]) * share,
  ];
}

/** Turns the short way round, at an even speed. */
function mixRotations(from: Raw, to: Raw, share: number): Raw {
  const [x, y, z, angle] = axisAngleOf(multiply3d(to, transpose3d(from)));
  const shortest = angle > Math.PI ? angle - 2 * Math.PI : angle;
  return multiply3d(rotationAbout([x, y, z], shortest * share), from);
}

/** Flash Player blends position and rotation, and drops the scale. */
export function interpolate(from: Raw, to: Raw, share: number): Raw {
  const [start, end] = [decompose(from), decompose(to)];
  return recompose({
    translation: mix(start.translation, end.translation, share),
    rotation: mixRotations(start.rotation, end.rotation, share),
    scale: [1, 1, 1],
  });
}

/** The rotation that takes z to `forward`, and y as near to `up` as it can. */
function facing(forward: Triple, up: Triple): Raw {
  const z = unit(forward);
  const side = cross(up, z);
  const x = unit(dot(side, side) > 0 ? side : cross([z[1], z[2], -z[0]], z));
  return fromAxes(x, cross(z, x), z);
}

/** Turns `m` a share of the way to where its direction `at` points to `target`, with its direction `up` upright. */
export function pointTowards(m: Raw, target: Triple, at: Triple, up: Triple, share: number): Raw {
  const parts = decompose(m);
  const [x, y, z] = parts.translation;
  const inWorld = facing([target[0] - x, target[1] - y, target[2] - z], [0, -1, 0]);
  const turned = multiply3d(inWorld, transpose3d(facing(at, up)));
  return recompose({
    ...parts,
    rotation: share >= 1 ? turned : mixRotations(parts.rotation, turned, Math.max(0, share)),
  });
}
