import { type Point, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { nativeClass, ScriptObject, toText, type Vm } from "../../runtime";

export class PointObject extends ScriptObject {
  x = 0;
  y = 0;

  setTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }
}

export function newPoint(vm: Vm, x: number, y: number): PointObject {
  const point = vm.allocate<PointObject>(PointClass);
  point.setTo(x, y);
  return point;
}

export function pointFromTwips(vm: Vm, { x, y }: Point): PointObject {
  return newPoint(vm, x / TWIPS_PER_PIXEL, y / TWIPS_PER_PIXEL);
}

function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export const PointClass = nativeClass("flash.geom.Point", PointObject, (vm) => ({
  members: {
    "new(x:Number = 0, y:Number = 0)": PointObject.prototype.setTo,
    "var x:Number": "x",
    "var y:Number": "y",
    "get length:Number"() {
      return length(this.x, this.y);
    },
    "add(v:Point):Point"(other: PointObject): PointObject {
      return newPoint(vm, this.x + vm.nonNull(other).x, this.y + other.y);
    },
    "subtract(v:Point):Point"(other: PointObject): PointObject {
      return newPoint(vm, this.x - vm.nonNull(other).x, this.y - other.y);
    },
    "clone():Point"(): PointObject {
      return newPoint(vm, this.x, this.y);
    },
    "equals(toCompare:Point):Boolean"(other: PointObject) {
      return this.x === vm.nonNull(other).x && this.y === other.y;
    },
    "normalize(thickness:Number):void"(thickness: number) {
      const current = length(this.x, this.y);
      if (current > 0) this.setTo(this.x * (thickness / current), this.y * (thickness / current));
    },
    "offset(dx:Number, dy:Number):void"(dx: number, dy: number) {
      this.setTo(this.x + dx, this.y + dy);
    },
    "[API 13] copyFrom(sourcePoint:Point):void"(other: PointObject) {
      this.setTo(vm.nonNull(other).x, other.y);
    },
    "[API 13] setTo(x:Number, y:Number):void": PointObject.prototype.setTo,
    "toString():String"() {
      return `(x=${toText(this.x)}, y=${toText(this.y)})`;
    },
  },
  statics: {
    "distance(pt1:Point, pt2:Point):Number": (p: PointObject, q: PointObject) =>
      length(vm.nonNull(p).x - vm.nonNull(q).x, p.y - q.y),
    "interpolate(pt1:Point, pt2:Point, f:Number):Point": (p: PointObject, q: PointObject, share: number): PointObject =>
      newPoint(vm, vm.nonNull(q).x + share * (vm.nonNull(p).x - q.x), q.y + share * (p.y - q.y)),
    "polar(len:Number, angle:Number):Point": (radius: number, angle: number): PointObject =>
      newPoint(vm, radius * Math.cos(angle), radius * Math.sin(angle)),
  },
}));
