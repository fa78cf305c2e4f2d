import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { isEmpty, type Rect, rect } from "../../../geometry/rect";
import { toTwips } from "../../../scene/display/twips";
import { type NativeMembers, nativeClass, ScriptObject, toText, type Vm } from "../../runtime";
import { newPoint, type PointObject } from "./point";

export class RectangleObject extends ScriptObject {
  x = 0;
  y = 0;
  width = 0;
  height = 0;

  get left(): number {
    return this.x;
  }

  set left(left: number) {
    this.width += this.x - left;
    this.x = left;
  }

  get top(): number {
    return this.y;
  }

  set top(top: number) {
    this.height += this.y - top;
    this.y = top;
  }

  get right(): number {
    return this.x + this.width;
  }

  set right(right: number) {
    this.width = right - this.x;
  }

  get bottom(): number {
    return this.y + this.height;
  }

  set bottom(bottom: number) {
    this.height = bottom - this.y;
  }

  get isEmpty(): boolean {
    return this.width <= 0 || this.height <= 0;
  }

  setTo(x: number, y: number, width: number, height: number): void {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  contains(x: number, y: number): boolean {
    return x >= this.x && x < this.right && y >= this.y && y < this.bottom;
  }

  inflate(dx: number, dy: number): void {
    this.setTo(this.x - dx, this.y - dy, this.width + 2 * dx, this.height + 2 * dy);
  }

  offset(dx: number, dy: number): void {
    this.x += dx;
    this.y += dy;
  }

  toTwips(): Rect {
    return rect(toTwips(this.x), toTwips(this.y), toTwips(this.right), toTwips(this.bottom));
  }
}

export function newRectangle(vm: Vm, x: number, y: number, width: number, height: number): RectangleObject {
  const rectangle = vm.allocate<RectangleObject>(RectangleClass);
  rectangle.setTo(x, y, width, height);
  return rectangle;
}

/** The bounds of nothing give a rectangle of zeros. */
export function rectangleFromTwips(vm: Vm, box: Rect): RectangleObject {
  if (isEmpty(box)) return newRectangle(vm, 0, 0, 0, 0);
  const { xMin, yMin, xMax, yMax } = box;
  const unit = TWIPS_PER_PIXEL;
  return newRectangle(vm, xMin / unit, yMin / unit, (xMax - xMin) / unit, (yMax - yMin) / unit);
}

function copyOf({ vm, x, y, width, height }: RectangleObject): RectangleObject {
  return newRectangle(vm, x, y, width, height);
}

function intersects(p: RectangleObject, q: RectangleObject): boolean {
  if (p.isEmpty || p.vm.nonNull(q).isEmpty) return false;
  const width = Math.min(p.right, q.right) - Math.max(p.x, q.x);
  const height = Math.min(p.bottom, q.bottom) - Math.max(p.y, q.y);
  return !(width <= 0 || height <= 0);
}

function cornerMembers(vm: Vm): NativeMembers<RectangleObject> {
  return {
    "get topLeft:Point"() {
      return newPoint(vm, this.x, this.y);
    },
    "set topLeft:Point"(point: PointObject) {
      this.left = vm.nonNull(point).x;
      this.top = point.y;
    },
    "get bottomRight:Point"() {
      return newPoint(vm, this.right, this.bottom);
    },
    "set bottomRight:Point"(point: PointObject) {
      this.right = vm.nonNull(point).x;
      this.bottom = point.y;
    },
    "get size:Point"() {
      return newPoint(vm, this.width, this.height);
    },
    "set size:Point"(point: PointObject) {
      this.width = vm.nonNull(point).x;
      this.height = point.y;
    },
  };
}

export const RectangleClass = nativeClass("flash.geom.Rectangle", RectangleObject, (vm) => ({
  members: {
    "new(x:Number = 0, y:Number = 0, width:Number = 0, height:Number = 0)": RectangleObject.prototype.setTo,
    "var x:Number": "x",
    "var y:Number": "y",
    "var width:Number": "width",
    "var height:Number": "height",
    "get set left:Number": "left",
    "get set right:Number": "right",
    "get set top:Number": "top",
    "get set bottom:Number": "bottom",
    ...cornerMembers(vm),
    "clone():Rectangle"(): RectangleObject {
      return copyOf(this);
    },
    "isEmpty():Boolean"() {
      return this.isEmpty;
    },
    "setEmpty():void"() {
      this.setTo(0, 0, 0, 0);
    },
    "inflate(dx:Number, dy:Number):void": RectangleObject.prototype.inflate,
    "inflatePoint(point:Point):void"(point: PointObject) {
      this.inflate(vm.nonNull(point).x, point.y);
    },
    "offset(dx:Number, dy:Number):void": RectangleObject.prototype.offset,
    "offsetPoint(point:Point):void"(point: PointObject) {
      this.offset(vm.nonNull(point).x, point.y);
    },
    "contains(x:Number, y:Number):Boolean": RectangleObject.prototype.contains,
    "containsPoint(point:Point):Boolean"(point: PointObject) {
      return this.contains(vm.nonNull(point).x, point.y);
    },
    "containsRect(rect:Rectangle):Boolean"(other: RectangleObject) {
      const { right, bottom } = vm.nonNull(other);
      const holdsFarCorner = right > this.x && right <= this.right && bottom > this.y && bottom <= this.bottom;
      return holdsFarCorner && this.contains(other.x, other.y);
    },
    "intersects(toIntersect:Rectangle):Boolean"(other: RectangleObject) {
      return intersects(this, other);
    },
    "intersection(toIntersect:Rectangle):Rectangle"(other: RectangleObject): RectangleObject {
      if (!intersects(this, other)) return newRectangle(vm, 0, 0, 0, 0);
      const x = Math.max(this.x, other.x);
      const y = Math.max(this.y, other.y);
      return newRectangle(vm, x, y, Math.min(this.right, other.right) - x, Math.min(this.bottom, other.bottom) - y);
    },
    "union(toUnion:Rectangle):Rectangle"(other: RectangleObject): RectangleObject {
      if (this.isEmpty) return copyOf(vm.nonNull(other));
      if (vm.nonNull(other).isEmpty) return copyOf(this);
      const x = Math.min(this.x, other.x);
      const y = Math.min(this.y, other.y);
      return newRectangle(vm, x, y, Math.max(this.right, other.right) - x, Math.max(this.bottom, other.bottom) - y);
    },
    "equals(toCompare:Rectangle):Boolean"(other: RectangleObject) {
      return (
        vm.nonNull(other).x === this.x &&
        other.y === this.y &&
        other.width === this.width &&
        other.height === this.height
      );
    },
    "[API 13] copyFrom(sourceRect:Rectangle):void"(other: RectangleObject) {
      this.setTo(vm.nonNull(other).x, other.y, other.width, other.height);
    },
    "[API 13] setTo(x:Number, y:Number, width:Number, height:Number):void": RectangleObject.prototype.setTo,
    "toString():String"() {
      return `(x=${toText(this.x)}, y=${toText(this.y)}, w=${toText(this.width)}, h=${toText(this.height)})`;
    },
  },
}));
