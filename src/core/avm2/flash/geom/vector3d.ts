import { nativeClass, ScriptObject, toText, type Vm } from "../../runtime";
import type { Triple } from "./matrix3d-math";

export class Vector3DObject extends ScriptObject {
  x = 0;
  y = 0;
  z = 0;
  w = 0;

  get lengthSquared(): number {
    return this.dot(this);
  }

  get length(): number {
    return Math.sqrt(this.dot(this));
  }

  get triple(): Triple {
    return [this.x, this.y, this.z];
  }

  dot(other: Vector3DObject): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  setTo(x: number, y: number, z: number): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  setAll(x: number, y: number, z: number, w: number): void {
    this.setTo(x, y, z);
    this.w = w;
  }

  divide(divisor: number): void {
    this.setTo(this.x / divisor, this.y / divisor, this.z / divisor);
  }
}

export function newVector3D(vm: Vm, x: number, y: number, z: number, w = 0): Vector3DObject {
  const vector = vm.allocate<Vector3DObject>(Vector3DClass);
  vector.setAll(x, y, z, w);
  return vector;
}

type V = Vector3DObject;

export const Vector3DClass = nativeClass("[API 10] flash.geom.Vector3D", Vector3DObject, (vm) => ({
  members: {
    "new(x:Number = 0, y:Number = 0, z:Number = 0, w:Number = 0)": Vector3DObject.prototype.setAll,
    "var x:Number": "x",
    "var y:Number": "y",
    "var z:Number": "z",
    "var w:Number": "w",
    "get length:Number": "length",
    "get lengthSquared:Number": "lengthSquared",
    "clone():Vector3D"(): V {
      return newVector3D(vm, this.x, this.y, this.z, this.w);
    },
    "dotProduct(a:Vector3D):Number"(other: V) {
      return this.dot(vm.nonNull(other));
    },
    "crossProduct(a:Vector3D):Vector3D"(other: V): V {
      const { x, y, z } = vm.nonNull(other);
      return newVector3D(vm, this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x, 1);
    },
    "normalize():Number"() {
      const { length } = this;
      if (length === 0) this.setTo(0, 0, 0);
      else this.divide(length);
      return length;
    },
    "scaleBy(s:Number):void"(scale: number) {
      this.setTo(this.x * scale, this.y * scale, this.z * scale);
    },
    "incrementBy(a:Vector3D):void"(other: V) {
      const { x, y, z } = vm.nonNull(other);
      this.setTo(this.x + x, this.y + y, this.z + z);
    },
    "decrementBy(a:Vector3D):void"(other: V) {
      const { x, y, z } = vm.nonNull(other);
      this.setTo(this.x - x, this.y - y, this.z - z);
    },
    "add(a:Vector3D):Vector3D"(other: V): V {
      const { x, y, z } = vm.nonNull(other);
      return newVector3D(vm, this.x + x, this.y + y, this.z + z);
    },
    "subtract(a:Vector3D):Vector3D"(other: V): V {
      const { x, y, z } = vm.nonNull(other);
      return newVector3D(vm, this.x - x, this.y - y, this.z - z);
    },
    "negate():void"() {
      this.setTo(-this.x, -this.y, -this.z);
    },
    "equals(toCompare:Vector3D, allFour:Boolean = false):Boolean"(other: V, allFour: boolean) {
      const { x, y, z, w } = vm.nonNull(other);
      return this.x === x && this.y === y && this.z === z && (!allFour || this.w === w);
    },
    "nearEquals(toCompare:Vector3D, tolerance:Number, allFour:Boolean = false):Boolean"(
      other: V,
      tolerance: number,
      allFour: boolean,
    ) {
      const { x, y, z, w } = vm.nonNull(other);
      const near = (difference: number) => Math.abs(difference) < tolerance;
      // Flash Player forgets to subtract this vector's w (avm2/vector3d).
      return near(this.x - x) && near(this.y - y) && near(this.z - z) && (!allFour || near(w));
    },
    "project():void"() {
      this.divide(this.w);
    },
    "[API 13] copyFrom(sourceVector3D:Vector3D):void"(other: V) {
      const { x, y, z } = vm.nonNull(other);
      this.setTo(x, y, z);
    },
    "[API 13] setTo(x:Number, y:Number, z:Number):void": Vector3DObject.prototype.setTo,
    "toString():String"() {
      return `Vector3D(${this.triple.map(toText).join(", ")})`;
    },
  },
  statics: {
    "const X_AXIS:Vector3D": (): V => newVector3D(vm, 1, 0, 0),
    "const Y_AXIS:Vector3D": (): V => newVector3D(vm, 0, 1, 0),
    "const Z_AXIS:Vector3D": (): V => newVector3D(vm, 0, 0, 1),
    "angleBetween(a:Vector3D, b:Vector3D):Number": (a: V, b: V) =>
      Math.acos(vm.nonNull(a).dot(vm.nonNull(b)) / (a.length * b.length)),
    "distance(pt1:Vector3D, pt2:Vector3D):Number": (a: V, b: V) =>
      Math.sqrt((vm.nonNull(a).x - vm.nonNull(b).x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2),
  },
}));
