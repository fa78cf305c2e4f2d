import { IDENTITY, type Matrix, type Point, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { containsPoint, intersects, isEmpty, rectHeight, rectWidth } from "../../../geometry/rect";
import {
  boundsInParent,
  concatenate,
  globalToLocal,
  inverseWorldMatrix,
  localBounds,
  localToGlobal,
  mapRect,
  setHeight,
  setWidth,
  worldBounds,
  worldMatrix,
} from "../../../scene/display/bounds";
import { hitsShape, probe } from "../../../scene/display/hit-test";
import type { DisplayNode } from "../../../scene/display/node";
import { isInSpace } from "../../../scene/display/paint/perspective";
import { toTwips } from "../../../scene/display/twips";
import { TextFieldNode } from "../../../scene/text/field/text-field-node";
import type { NativeMembers, Vm } from "../../runtime";
import type { DisplayObject } from "../display-base/display-object";
import { projectFromStage, projectToStage } from "../display-base/third-dimension";
import { newPoint, type PointObject, pointFromTwips } from "../geom/point";
import { newRectangle, type RectangleObject, rectangleFromTwips } from "../geom/rectangle";
import { newVector3D, type Vector3DObject } from "../geom/vector3d";
import { rootOf } from "../movie-state";

/** Where Flash Player puts the bounds of nothing, in pixels, when they are asked for in another object's space. */
const NOWHERE = 0x7ffffff / TWIPS_PER_PIXEL;

const ORIGIN: Point = { x: 0, y: 0 };

/** A text field's position is that of its box. */
function cornerOf(node: DisplayNode): Point {
  return node instanceof TextFieldNode ? node.corner : ORIGIN;
}

function getRotation(this: DisplayObject): number {
  return this.node.orientation.degrees;
}

function setRotation(this: DisplayObject, degrees: number): void {
  this.node.setRotation(degrees);
  this.space?.followProperties();
}

export const PLACEMENT_MEMBERS: NativeMembers<DisplayObject> = {
  "get x:Number"() {
    return (cornerOf(this.node).x + this.node.matrix.tx) / TWIPS_PER_PIXEL;
  },
  "set x:Number"(x: number) {
    this.node.setX(toTwips(x) - cornerOf(this.node).x);
    this.space?.followPosition();
  },
  "get y:Number"() {
    return (cornerOf(this.node).y + this.node.matrix.ty) / TWIPS_PER_PIXEL;
  },
  "set y:Number"(y: number) {
    this.node.setY(toTwips(y) - cornerOf(this.node).y);
    this.space?.followPosition();
  },
  "get scaleX:Number"() {
    return this.node.orientation.percentX / 100;
  },
  "set scaleX:Number"(scale: number) {
    this.node.setPercentX(scale * 100);
    this.space?.followProperties();
  },
  "get scaleY:Number"() {
    return this.node.orientation.percentY / 100;
  },
  "set scaleY:Number"(scale: number) {
    this.node.setPercentY(scale * 100);
    this.space?.followProperties();
  },
  "get rotation:Number": getRotation,
  "set rotation:Number": setRotation,
  "get width:Number"() {
    return rectWidth(boundsInParent(this.node)) / TWIPS_PER_PIXEL;
  },
  "set width:Number"(width: number) {
    if (this.node instanceof TextFieldNode) this.node.resize(toTwips(width), null);
    else if (width >= 0) setWidth(this.node, width * TWIPS_PER_PIXEL);
    this.space?.followProperties();
  },
  "get height:Number"() {
    return rectHeight(boundsInParent(this.node)) / TWIPS_PER_PIXEL;
  },
  "set height:Number"(height: number) {
    if (this.node instanceof TextFieldNode) this.node.resize(null, toTwips(height));
    else if (height >= 0) setHeight(this.node, height * TWIPS_PER_PIXEL);
    this.space?.followProperties();
  },
  "[API 10] get rotationZ:Number": getRotation,
  "[API 10] set rotationZ:Number"(degrees: number) {
    this.enterSpace();
    setRotation.call(this, degrees);
  },
  ...spaceProperty("z", 0),
  ...spaceProperty("rotationX", 0),
  ...spaceProperty("rotationY", 0),
  ...spaceProperty("scaleZ", 1),
};

function spaceProperty(name: "z" | "rotationX" | "rotationY" | "scaleZ", flat: number): NativeMembers<DisplayObject> {
  return {
    [`[API 10] get ${name}:Number`]() {
      return this.space?.[name] ?? flat;
    },
    [`[API 10] set ${name}:Number`](value: number) {
      const space = this.enterSpace();
      space[name] = Number.isNaN(value) ? 0 : value;
      if (name === "z") space.followPosition();
      else space.followProperties();
    },
  };
}

/** Goes no further up than it must, which saves time and rounding. */
function matrixBetween(from: DisplayNode, to: DisplayNode): Matrix {
  if (from === to) return IDENTITY;
  if (from.parent === to && from.effects.scrollRect === null) return from.matrix;
  return concatenate(inverseWorldMatrix(to) ?? IDENTITY, worldMatrix(from));
}

function boundsIn(object: DisplayObject, space: DisplayObject | null, strokes: boolean): RectangleObject {
  const { vm, node } = object;
  const target = space?.node ?? node;
  const m = matrixBetween(node, target);
  const scroll = node.effects.scrollRect;
  const unscrolled =
    scroll === null || target === node ? m : concatenate(m, { ...IDENTITY, tx: scroll.xMin, ty: scroll.yMin });
  const box = mapRect(unscrolled, localBounds(node, strokes));
  return isEmpty(box) && target !== node && m.a * m.d !== m.b * m.c
    ? newRectangle(vm, NOWHERE, NOWHERE, 0, 0)
    : rectangleFromTwips(vm, box);
}

/** From the stage's twips to the node's. */
function stageToLocal(node: DisplayNode, x: number, y: number): Point {
  if (!isInSpace(node)) return globalToLocal(node, x, y);
  const local = projectFromStage(node, { x: x / TWIPS_PER_PIXEL, y: y / TWIPS_PER_PIXEL });
  return { x: toTwips(local.x), y: toTwips(local.y) };
}

export function localMouse(node: DisplayNode): Point {
  const { x, y } = node.player.mouse.position;
  return stageToLocal(node, x, y);
}

export function measuringMembers(vm: Vm): NativeMembers<DisplayObject> {
  return {
    "get mouseX:Number"() {
      return localMouse(this.node).x / TWIPS_PER_PIXEL;
    },
    "get mouseY:Number"() {
      return localMouse(this.node).y / TWIPS_PER_PIXEL;
    },
    "getBounds(targetCoordinateSpace:DisplayObject):Rectangle"(space: DisplayObject | null) {
      return boundsIn(this, space, true);
    },
    "getRect(targetCoordinateSpace:DisplayObject):Rectangle"(space: DisplayObject | null) {
      return boundsIn(this, space, false);
    },
    "localToGlobal(point:Point):Point"(point: PointObject | null) {
      const { x, y } = vm.required(point, "point");
      if (!isInSpace(this.node)) return pointFromTwips(vm, localToGlobal(this.node, toTwips(x), toTwips(y)));
      const projected = projectToStage(this.node, [x, y, 0]);
      return newPoint(vm, projected.x, projected.y);
    },
    "globalToLocal(point:Point):Point"(point: PointObject | null) {
      const { x, y } = vm.required(point, "point");
      return pointFromTwips(vm, stageToLocal(this.node, toTwips(x), toTwips(y)));
    },
    "[API 10] local3DToGlobal(point3d:Vector3D):Point"(point: Vector3DObject | null) {
      const { x, y } = projectToStage(this.node, vm.required(point, "point3d").triple);
      return newPoint(vm, x, y);
    },
    "[API 10] globalToLocal3D(point:Point):Vector3D"(point: PointObject | null) {
      const { x, y } = projectFromStage(this.node, vm.required(point, "point"));
      return newVector3D(vm, x, y, 0);
    },
    "hitTestObject(obj:DisplayObject):Boolean"(other: DisplayObject | null) {
      return intersects(worldBounds(this.node), worldBounds(vm.required(other, "hitTestObject").node));
    },
    "hitTestPoint(x:Number, y:Number, shapeFlag:Boolean = false):Boolean"(x: number, y: number, byShape: boolean) {
      const { node } = this;
      // In the first movie the point is in the root's space, not the stage's (avm2/displayobject_hittestpoint_root).
      const root = rootOf(node);
      const at =
        root !== null && root === vm.player.root
          ? localToGlobal(root, toTwips(x), toTwips(y))
          : { x: toTwips(x), y: toTwips(y) };
      // A morph shape may have left the bounds that scripts see (from_shumway/acid/acid-morph).
      if (byShape) return node.isOnStage && hitsShape(node, probe(at, false));
      return containsPoint(worldBounds(node), at.x, at.y);
    },
  };
}
