import { type Matrix, scaling, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { isEmpty } from "../../../geometry/rect";
import { boundsUnder, concatenate, mapRect, worldMatrix } from "../../../scene/display/bounds";
import type { DisplayNode } from "../../../scene/display/node";
import { worldColors } from "../../../scene/display/world-colors";
import { TextFieldNode } from "../../../scene/text/field/text-field-node";
import { nativeClass, ScriptObject } from "../../runtime";
import type { DisplayObject } from "../display-base/display-object";
import { worldMatrix3d } from "../display-base/third-dimension";
import { type ColorTransformObject, newColorTransform } from "../geom/color-transform";
import { type MatrixObject, matrixFromTwips } from "../geom/matrix";
import { type Matrix3DObject, newMatrix3D } from "../geom/matrix3d";
import { invert3d, multiply3d } from "../geom/matrix3d-math";
import {
  PerspectiveProjectionClass,
  type PerspectiveProjectionObject,
  perspectiveOf,
} from "../geom/perspective-projection";
import { newRectangle } from "../geom/rectangle";

const ORIGIN = { xMin: 0, yMin: 0, xMax: 0, yMax: 0 };

/** How many times larger than the screen Flash Player draws, at each quality. */
const OVERSAMPLING: Readonly<Record<string, number>> = {
  low: 1,
  medium: 2,
  "8x8": 8,
  "8x8linear": 8,
  "16x16": 16,
  "16x16linear": 16,
};
const DEFAULT_OVERSAMPLING = 4;

export class TransformObject extends ScriptObject {
  declare owner: DisplayObject;
}

/** Off the stage, Flash Player answers in the units that it would draw in (avm2/displayobject_transform). */
function concatenatedMatrix(node: DisplayNode): Matrix {
  if (node.isOnStage && node !== node.player.stage)
    return node.parent === null ? node.matrix : concatenate(worldMatrix(node.parent), node.matrix);
  const scale = TWIPS_PER_PIXEL / (OVERSAMPLING[node.player.stage.quality] ?? DEFAULT_OVERSAMPLING);
  return concatenate(node.matrix, scaling(scale, scale));
}

export const TransformClass = nativeClass("flash.geom.Transform", TransformObject, (vm) => ({
  members: {
    "new(displayObject:DisplayObject)"(owner: DisplayObject | null) {
      this.owner = vm.required(owner, "displayObject");
    },
    "get matrix:Matrix"() {
      return this.owner.space === null ? matrixFromTwips(vm, this.owner.node.matrix) : null;
    },
    "set matrix:Matrix"(matrix: MatrixObject | null) {
      if (matrix === null) this.owner.enterSpace();
      else this.owner.flatten(matrix.toTwips());
    },
    "get colorTransform:ColorTransform"() {
      return newColorTransform(vm, this.owner.node.colorTransform);
    },
    "set colorTransform:ColorTransform"(colors: ColorTransformObject | null) {
      const { node } = this.owner;
      node.setColorTransform(vm.required(colors, "colorTransform").toCore());
      node.movedByScript = true;
    },
    "get concatenatedMatrix:Matrix"() {
      return this.owner.space === null ? matrixFromTwips(vm, concatenatedMatrix(this.owner.node)) : null;
    },
    "get concatenatedColorTransform:ColorTransform"() {
      return newColorTransform(vm, worldColors(this.owner.node));
    },
    "get pixelBounds:Rectangle"() {
      const { node } = this.owner;
      const m = concatenatedMatrix(node);
      // A text field's box doesn't count, and fractions are cut off (avm2/bounds_mode).
      const box = node instanceof TextFieldNode ? mapRect(m, ORIGIN) : boundsUnder(node, m);
      if (isEmpty(box)) return newRectangle(vm, 0, 0, 0, 0);
      const [x, y, width, height] = [box.xMin, box.yMin, box.xMax - box.xMin, box.yMax - box.yMin].map(
        (twips) => Math.trunc(twips / TWIPS_PER_PIXEL) + 0,
      );
      return newRectangle(vm, x, y, width, height);
    },
    "[API 10] get matrix3D:Matrix3D"() {
      return this.owner.space?.matrix ?? null;
    },
    "[API 10] set matrix3D:Matrix3D"(matrix: Matrix3DObject | null) {
      if (matrix === null) this.owner.flatten(scaling(1, 1));
      else this.owner.enterSpace().matrix.assign(matrix.raw);
    },
    "[API 10] getRelativeMatrix3D(relativeTo:DisplayObject):Matrix3D"(other: DisplayObject | null) {
      const inverse = invert3d(worldMatrix3d(vm.required(other, "relativeTo").node));
      if (this.owner.space === null || inverse === null) return null;
      return newMatrix3D(vm, multiply3d(inverse, worldMatrix3d(this.owner.node)));
    },
    "[API 10] get perspectiveProjection:PerspectiveProjection"() {
      if (perspectiveOf(this.owner.node) === null) return null;
      const projection = vm.allocate(PerspectiveProjectionClass);
      projection.node = this.owner.node;
      return projection;
    },
    "[API 10] set perspectiveProjection:PerspectiveProjection"(projection: PerspectiveProjectionObject | null) {
      this.owner.node.setEffects({ perspective: projection?.perspective ?? null });
    },
  },
}));
