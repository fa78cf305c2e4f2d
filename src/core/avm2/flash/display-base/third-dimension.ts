import { type Matrix, matrix, type Point, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { localMatrix } from "../../../scene/display/bounds";
import type { DisplayNode } from "../../../scene/display/node";
import { eyeFor } from "../../../scene/display/paint/perspective";
import { toTwips } from "../../../scene/display/twips";
import type { Vm } from "../../runtime";
import { type Matrix3DObject, newMatrix3D } from "../geom/matrix3d";
import { identity3d, invert3d, multiply3d, type Raw, type Triple, transform3d } from "../geom/matrix3d-math";
import { decompose, eulerOf, recompose, rotationOfEuler } from "../geom/rotation-math";

const RADIANS = Math.PI / 180;

function lift({ a, b, c, d, tx, ty }: Matrix): Raw {
  return Float32Array.of(a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, tx / TWIPS_PER_PIXEL, ty / TWIPS_PER_PIXEL, 0, 1);
}

/** What a display object has once a script uses its third dimension. The node keeps the other two. */
export class Space {
  z = 0;
  rotationX = 0;
  rotationY = 0;
  scaleZ = 1;
  /** The live `transform.matrix3D`. */
  readonly matrix: Matrix3DObject;

  constructor(
    vm: Vm,
    private readonly node: DisplayNode,
  ) {
    this.matrix = newMatrix3D(vm, lift(node.matrix));
    this.matrix.onChange = () => this.followMatrix();
    this.publish();
  }

  /** After a change of position alone, which keeps any skew that the matrix has. */
  followPosition(): void {
    this.matrix.raw.set(this.translation, 12);
    this.publish();
  }

  followProperties(): void {
    const { percentX, percentY, degrees } = this.node.orientation;
    const rotation = rotationOfEuler([this.rotationX * RADIANS, this.rotationY * RADIANS, degrees * RADIANS]);
    this.matrix.raw.set(
      recompose({ translation: this.translation, rotation, scale: [percentX / 100, percentY / 100, this.scaleZ] }),
    );
    this.publish();
  }

  private get translation(): Triple {
    return [this.node.matrix.tx / TWIPS_PER_PIXEL, this.node.matrix.ty / TWIPS_PER_PIXEL, this.z];
  }

  private followMatrix(): void {
    const { translation, rotation, scale } = decompose(this.matrix.raw);
    const [x, y, z] = eulerOf(rotation);
    const [cos, sin] = [Math.cos(z), Math.sin(z)];
    const [tx, ty] = translation.map(toTwips);
    this.node.setMatrix(matrix(cos * scale[0], sin * scale[0], -sin * scale[1], cos * scale[1], tx, ty));
    this.z = translation[2];
    this.rotationX = x / RADIANS;
    this.rotationY = y / RADIANS;
    this.scaleZ = scale[2];
    this.publish();
  }

  private publish(): void {
    this.node.movedByScript = true;
    this.node.setEffects({ matrix3d: Array.from(this.matrix.raw) });
  }
}

/** From the node's pixels to the stage's, before perspective. */
export function worldMatrix3d(node: DisplayNode): Raw {
  const result = identity3d();
  for (let at: DisplayNode | null = node; at !== null; at = at.parent) {
    const { matrix3d } = at.effects;
    multiply3d(matrix3d === null ? lift(localMatrix(at)) : new Float32Array(matrix3d), result, result);
  }
  return result;
}

/** Where the viewer of a node is, in the stage's pixels. */
function eyeOf(node: DisplayNode): Triple {
  const [x, y, distance] = eyeFor(node).map((twips) => twips / TWIPS_PER_PIXEL);
  return [x, y, -distance];
}

/** Where a point of the node appears on the stage. All in pixels. */
export function projectToStage(node: DisplayNode, local: Triple): Point {
  const [x, y, z] = transform3d(worldMatrix3d(node), ...local);
  const [eyeX, eyeY, eyeZ] = eyeOf(node);
  const scale = eyeZ / (eyeZ - z);
  return { x: eyeX + (x - eyeX) * scale, y: eyeY + (y - eyeY) * scale };
}

/** The point of the node's plane that appears at a point of the stage. All in pixels. */
export function projectFromStage(node: DisplayNode, { x, y }: Point): Point {
  const inverse = invert3d(worldMatrix3d(node)) ?? identity3d();
  const eye = transform3d(inverse, ...eyeOf(node));
  const through = transform3d(inverse, x, y, 0);
  const reach = eye[2] / (eye[2] - through[2]);
  return { x: eye[0] + (through[0] - eye[0]) * reach, y: eye[1] + (through[1] - eye[1]) * reach };
}
