import { type Matrix, matrix } from "../../geometry/matrix";

const DEGREES_PER_RADIAN = 180 / Math.PI;
/** A matrix holds no more, whatever scale a script reads back (avm2/flash_media_video_setter). */
const MAX_SCALE = 32768;
const FIXED_ONE = 65536;
const LEAST_COARSE_FLOAT = 256;

/** In player 9 a greater one wraps around (from_gnash/misc-swfc.all/matrix_accuracy_test1). */
function scaleOf(percent: number, playerVersion: number): number {
  const scale = (percent || 0) / 100;
  if (Math.abs(scale) <= MAX_SCALE) return scale;
  return playerVersion < 10 ? ((scale * FIXED_ONE) | 0) / FIXED_ONE : Math.sign(scale) * MAX_SCALE;
}

/** An entry of a matrix is a float, but in player 9 a 16.16 number, which is finer for great values. */
function entry(value: number, playerVersion: number): number {
  return playerVersion < 10 && Math.abs(value) > LEAST_COARSE_FLOAT ? value : Math.fround(value);
}

/**
 * Scale and rotation as a script last set them. Flash Player remembers these beside the matrix, which alone would lose
 * a negative scale's sign, or the angle at a scale of zero.
 */
export class Orientation {
  /** In percent, which is what AVM1 scripts must read back exactly. */
  percentX: number;
  percentY: number;
  degrees: number;
  /** How far the y axis is turned beyond the x axis, in radians. */
  private readonly skew: number;

  constructor({ a, b, c, d }: Matrix) {
    const angle = Math.atan2(b, a);
    this.percentX = Math.sqrt(a * a + b * b) * 100;
    this.percentY = Math.sqrt(c * c + d * d) * 100;
    this.degrees = angle * DEGREES_PER_RADIAN;
    this.skew = Math.atan2(-c, d) - angle;
  }

  get radians(): number {
    return (this.degrees || 0) / DEGREES_PER_RADIAN;
  }

  withXAxis(m: Matrix, playerVersion: number): Matrix {
    const scale = scaleOf(this.percentX, playerVersion);
    const angle = this.radians;
    return matrix(
      entry(scale * Math.cos(angle), playerVersion),
      entry(scale * Math.sin(angle), playerVersion),
      m.c,
      m.d,
      m.tx,
      m.ty,
    );
  }

  withYAxis(m: Matrix, playerVersion: number): Matrix {
    const scale = scaleOf(this.percentY, playerVersion);
    const angle = this.radians + this.skew;
    return matrix(
      m.a,
      m.b,
      entry(-scale * Math.sin(angle), playerVersion),
      entry(scale * Math.cos(angle), playerVersion),
      m.tx,
      m.ty,
    );
  }
}

/** Brings an angle into -180 to 180. */
export function normalizeDegrees(degrees: number): number {
  const turned = degrees % 360;
  if (turned > 180) return turned - 360;
  return turned < -180 ? turned + 360 : turned;
}
