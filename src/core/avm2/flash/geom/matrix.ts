import { type Matrix, matrix, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { toTwips } from "../../../scene/display/twips";
import { type NativeMembers, nativeClass, ScriptObject, toText, type Vm } from "../../runtime";
import { newPoint, type PointObject } from "./point";
import type { Vector3DObject } from "./vector3d";

/** The side of the square that a gradient is defined on, in pixels. */
const GRADIENT_SIDE = 1638.4;

/** In pixels, and so not the core's `Matrix`, though it has the same fields. */
export class MatrixObject extends ScriptObject {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;

  setTo(a: number, b: number, c: number, d: number, tx: number, ty: number): void {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
  }

  /** Applies that matrix after this one. */
  append(a: number, b: number, c: number, d: number, tx: number, ty: number): void {
    this.setTo(
      this.a * a + this.b * c,
      this.a * b + this.b * d,
      this.c * a + this.d * c,
      this.c * b + this.d * d,
      this.tx * a + this.ty * c + tx,
      this.tx * b + this.ty * d + ty,
    );
  }

  createBox(scaleX: number, scaleY: number, rotation: number, tx: number, ty: number): void {
    if (rotation === 0) {
      this.setTo(scaleX, 0, 0, scaleY, tx, ty);
      return;
    }
    const cos = Math.cos(rotation);
    const sin = Math.sin(rotation);
    this.setTo(cos * scaleX, sin * scaleY, -sin * scaleX, cos * scaleY, tx, ty);
  }

  invert(): void {
    const { a, b, c, d, tx, ty } = this;
    if (b === 0 && c === 0) {
      this.setTo(1 / a, 0, 0, 1 / d, (-1 / a) * tx, (-1 / d) * ty);
      return;
    }
    const determinant = a * d - b * c;
    if (determinant === 0) {
      this.setTo(1, 0, 0, 1, 0, 0);
      return;
    }
    const scale = 1 / determinant;
    this.setTo(d * scale, -b * scale, -c * scale, a * scale, 0, 0);
    this.tx = -(this.a * tx + this.c * ty);
    this.ty = -(this.b * tx + this.d * ty);
  }

  /** As the player keeps it: single floats and whole twips. */
  toTwips(): Matrix {
    const { fround } = Math;
    return matrix(fround(this.a), fround(this.b), fround(this.c), fround(this.d), toTwips(this.tx), toTwips(this.ty));
  }
}

export function newMatrix(vm: Vm, a: number, b: number, c: number, d: number, tx: number, ty: number): MatrixObject {
  const object = vm.allocate<MatrixObject>(MatrixClass);
  object.setTo(a, b, c, d, tx, ty);
  return object;
}

export function matrixFromTwips(vm: Vm, { a, b, c, d, tx, ty }: Matrix): MatrixObject {
  const { fround } = Math;
  return newMatrix(vm, fround(a), fround(b), fround(c), fround(d), tx / TWIPS_PER_PIXEL, ty / TWIPS_PER_PIXEL);
}

function setRow(this: MatrixObject, row: number, vector: Vector3DObject): void {
  if (row > 1) return;
  const { x, y, z } = this.vm.nonNull(vector);
  if (row === 0) this.setTo(x, this.b, y, this.d, z, this.ty);
  else this.setTo(this.a, x, this.c, y, this.tx, z);
}

const LINE_MEMBERS: NativeMembers<MatrixObject> = {
  "[API 13] copyRowFrom(row:uint, vector3D:Vector3D):void": setRow,
  // Flash Player sets a row here too (avm2/matrix).
  "[API 13] copyColumnFrom(column:uint, vector3D:Vector3D):void": setRow,
  "[API 13] copyRowTo(row:uint, vector3D:Vector3D):void"(row: number, vector: Vector3DObject) {
    if (row === 0) this.vm.nonNull(vector).setTo(this.a, this.c, this.tx);
    else if (row === 1) this.vm.nonNull(vector).setTo(this.b, this.d, this.ty);
    else if (row === 2) this.vm.nonNull(vector).setTo(0, 0, 1);
  },
  "[API 13] copyColumnTo(column:uint, vector3D:Vector3D):void"(column: number, vector: Vector3DObject) {
    if (column === 0) this.vm.nonNull(vector).setTo(this.a, this.b, 0);
    else if (column === 1) this.vm.nonNull(vector).setTo(this.c, this.d, 0);
    else if (column === 2) this.vm.nonNull(vector).setTo(this.tx, this.ty, 1);
  },
};

export const MatrixClass = nativeClass("flash.geom.Matrix", MatrixObject, (vm) => ({
  members: {
    "new(a:Number = 1, b:Number = 0, c:Number = 0, d:Number = 1, tx:Number = 0, ty:Number = 0)":
      MatrixObject.prototype.setTo,
    "var a:Number": "a",
    "var b:Number": "b",
    "var c:Number": "c",
    "var d:Number": "d",
    "var tx:Number": "tx",
    "var ty:Number": "ty",
    "clone():Matrix"(): MatrixObject {
      return newMatrix(vm, this.a, this.b, this.c, this.d, this.tx, this.ty);
    },
    "concat(m:Matrix):void"(m: MatrixObject) {
      this.append(vm.nonNull(m).a, m.b, m.c, m.d, m.tx, m.ty);
    },
    "invert():void": MatrixObject.prototype.invert,
    "identity():void"() {
      this.setTo(1, 0, 0, 1, 0, 0);
    },
    "createBox(scaleX:Number, scaleY:Number, rotation:Number = 0, tx:Number = 0, ty:Number = 0):void":
      MatrixObject.prototype.createBox,
    "createGradientBox(width:Number, height:Number, rotation:Number = 0, tx:Number = 0, ty:Number = 0):void"(
      width: number,
      height: number,
      rotation: number,
      tx: number,
      ty: number,
    ) {
      this.createBox(width / GRADIENT_SIDE, height / GRADIENT_SIDE, rotation, tx + width / 2, ty + height / 2);
    },
    "rotate(angle:Number):void"(angle: number) {
      if (angle !== 0) this.append(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0);
    },
    "translate(dx:Number, dy:Number):void"(dx: number, dy: number) {
      this.tx += dx;
      this.ty += dy;
    },
    "scale(sx:Number, sy:Number):void"(x: number, y: number) {
      this.setTo(this.a * x, this.b * y, this.c * x, this.d * y, this.tx * x, this.ty * y);
    },
    "deltaTransformPoint(point:Point):Point"(point: PointObject) {
      const { x, y } = vm.nonNull(point);
      return newPoint(vm, this.a * x + this.c * y, this.d * y + this.b * x);
    },
    "transformPoint(point:Point):Point"(point: PointObject) {
      const { x, y } = vm.nonNull(point);
      return newPoint(vm, this.a * x + this.c * y + this.tx, this.d * y + this.b * x + this.ty);
    },
    "[API 13] copyFrom(sourceMatrix:Matrix):void"(m: MatrixObject) {
      this.setTo(vm.nonNull(m).a, m.b, m.c, m.d, m.tx, m.ty);
    },
    "[API 13] setTo(a:Number, b:Number, c:Number, d:Number, tx:Number, ty:Number):void": MatrixObject.prototype.setTo,
    ...LINE_MEMBERS,
    "toString():String"() {
      const [a, b, c, d, tx, ty] = [this.a, this.b, this.c, this.d, this.tx, this.ty].map(toText);
      return `(a=${a}, b=${b}, c=${c}, d=${d}, tx=${tx}, ty=${ty})`;
    },
  },
}));
