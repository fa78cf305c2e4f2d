import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { rectHeight, rectWidth } from "../../../geometry/rect";
import type { DisplayNode, Perspective } from "../../../scene/display/node";
import { nativeClass, ScriptObject, toText } from "../../runtime";
import { PlayerError } from "../player-error";
import { newMatrix3D } from "./matrix3d";
import { newPoint, type PointObject } from "./point";

/** A projection that belongs to no object on the stage acts as if the stage were this wide and high. */
const DEFAULT_SIDE = 500;
const DEFAULT_PERSPECTIVE: Perspective = { fieldOfView: 55, centerX: DEFAULT_SIDE / 2, centerY: DEFAULT_SIDE / 2 };

function stageSize({ player }: DisplayNode): [width: number, height: number] {
  const box = player.stage.movie.header.stage;
  return [rectWidth(box) / TWIPS_PER_PIXEL, rectHeight(box) / TWIPS_PER_PIXEL];
}

/** The stage and the root always have a projection. */
export function perspectiveOf(node: DisplayNode): Perspective | null {
  if (node.effects.perspective !== null) return node.effects.perspective;
  if (node === node.player.stage) return DEFAULT_PERSPECTIVE;
  if (node !== node.player.root) return null;
  const [width, height] = stageSize(node);
  return { ...DEFAULT_PERSPECTIVE, centerX: width / 2, centerY: height / 2 };
}

function focalLengthOf(fieldOfView: number, node: DisplayNode | null): number {
  return Math.fround(halfWidth(node) * Math.fround(Math.tan(((180 - fieldOfView) * Math.PI) / 360)));
}

function halfWidth(node: DisplayNode | null): number {
  return (node === null || node === node.player.stage ? DEFAULT_SIDE : stageSize(node)[0]) / 2;
}

export class PerspectiveProjectionObject extends ScriptObject {
  /** The node whose projection this object reads and writes, if it came from one. */
  node: DisplayNode | null = null;
  private own = DEFAULT_PERSPECTIVE;

  get perspective(): Perspective {
    return (this.node && perspectiveOf(this.node)) ?? this.own;
  }

  get focalLength(): number {
    return focalLengthOf(this.perspective.fieldOfView, this.node);
  }

  change(changes: Partial<Perspective>): void {
    this.own = { ...this.perspective, ...changes };
    if (this.node && perspectiveOf(this.node)) this.node.setEffects({ perspective: this.own });
  }
}

export const PerspectiveProjectionClass = nativeClass(
  "[API 10] flash.geom.PerspectiveProjection",
  PerspectiveProjectionObject,
  (vm) => ({
    members: {
      "get fieldOfView:Number"() {
        return this.perspective.fieldOfView;
      },
      "set fieldOfView:Number"(fieldOfView: number) {
        if (fieldOfView <= 0 || fieldOfView >= 180) throw vm.argumentError(PlayerError.InvalidFieldOfView);
        this.change({ fieldOfView });
      },
      "get focalLength:Number": "focalLength",
      "set focalLength:Number"(length: number) {
        if (length <= 0) throw vm.argumentError(PlayerError.InvalidFocalLength, toText(length));
        this.change({ fieldOfView: (Math.atan(halfWidth(this.node) / length) * 360) / Math.PI });
      },
      "get projectionCenter:Point"() {
        return newPoint(vm, this.perspective.centerX, this.perspective.centerY);
      },
      "set projectionCenter:Point"(center: PointObject | null) {
        const { x, y } = vm.required(center, "point");
        this.change({ centerX: x, centerY: y });
      },
      "toMatrix3D():Matrix3D"() {
        const length = this.focalLength;
        return newMatrix3D(vm, [length, 0, 0, 0, 0, length, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0]);
      },
    },
  }),
);
