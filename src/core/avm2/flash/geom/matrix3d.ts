import {
  constantsClass,
  type NativeMembers,
  nativeClass,
  ScriptObject,
  type VectorObject,
  type Vm,
} from "../../runtime";
import { PlayerError } from "../player-error";
import {
  determinant3d,
  identity3d,
  invert3d,
  multiply3d,
  type Quad,
  type Raw,
  scaling3d,
  type Triple,
  transform3d,
  translation3d,
  transpose3d,
  unit,
} from "./matrix3d-math";
import {
  axisAngleOf,
  decompose,
  eulerOf,
  interpolate,
  pointTowards,
  quaternionOf,
  recompose,
  rotationAbout,
  rotationOfEuler,
  rotationOfQuaternion,
} from "./rotation-math";
import { newVector3D, type Vector3DObject } from "./vector3d";

const SIZE = 16;
/** For a step that is applied at once. */
const STEP = identity3d();

export class Matrix3DObject extends ScriptObject {
  /** Write it through `assign`, or call `changed`. */
  readonly raw: Raw = identity3d();
  /** Set while the matrix is a display object's, which follows it. */
  onChange: (() => void) | null = null;

  changed(): void {
    this.onChange?.();
  }

  assign(values: ArrayLike<number>): void {
    const { raw } = this;
    for (let at = 0; at < SIZE; at++) raw[at] = values[at];
    this.changed();
  }

  append(after: Raw): void {
    multiply3d(after, this.raw, this.raw);
    this.changed();
  }

  prepend(before: Raw): void {
    multiply3d(this.raw, before, this.raw);
    this.changed();
  }
}

export function newMatrix3D(vm: Vm, values: ArrayLike<number>): Matrix3DObject {
  const matrix = vm.allocate<Matrix3DObject>(Matrix3DClass);
  matrix.raw.set(values);
  return matrix;
}

export function numbersOf(vector: VectorObject): Float64Array {
  return (vector.data as Float64Array).subarray(0, vector.length);
}

/** Where a matrix's number is kept, if it is given row by row or not. */
export function placeOf(at: number, isTransposed: boolean): number {
  return isTransposed ? (at >> 2) + (at & 3) * 4 : at;
}

/** Makes room in a Vector that a method writes to. */
export function growTo(vector: VectorObject, length: number): void {
  if (vector.length >= length) return;
  vector.checkResizable();
  vector.resize(length);
}

export function singleVector3D(vm: Vm, [x, y, z, w]: Quad): Vector3DObject {
  return newVector3D(vm, Math.fround(x), Math.fround(y), Math.fround(z), Math.fround(w));
}

export function turnedTowards(
  raw: Raw,
  target: Vector3DObject,
  at: Vector3DObject | null,
  up: Vector3DObject | null,
  share: number,
): Raw {
  return pointTowards(raw, target.triple, at?.triple ?? [0, 1, 0], up?.triple ?? [0, 0, 1], share);
}

function rotation(vm: Vm, degrees: number, axis: Vector3DObject | null, pivot: Vector3DObject | null): Raw {
  const turn = rotationAbout(unit(vm.required(axis, "axis").triple), (degrees * Math.PI) / 180, STEP);
  if (pivot === null) return turn;
  const { x, y, z } = pivot;
  return multiply3d(translation3d(x, y, z), multiply3d(turn, translation3d(-x, -y, -z)));
}

const ORIENTATIONS = new Map<string, { read(rotation: Raw): Quad; build(angles: Triple, w: number): Raw }>([
  ["eulerAngles", { read: (m) => [...eulerOf(m), 0], build: rotationOfEuler }],
  ["axisAngle", { read: axisAngleOf, build: rotationAbout }],
  ["quaternion", { read: quaternionOf, build: (xyz, w) => rotationOfQuaternion([...xyz, w]) }],
]);

function orientation(vm: Vm, style: string | null) {
  const found = ORIENTATIONS.get(vm.required(style, "orientationStyle"));
  if (!found) throw vm.error("Error", PlayerError.InvalidOrientation, style ?? "");
  return found;
}

type M = Matrix3DObject;
type V = Vector3DObject;

function stepMembers(vm: Vm, verb: "append" | "prepend", names: readonly string[]): NativeMembers<M> {
  const [translate, scale, rotate] = names;
  return {
    [`${verb}(other:Matrix3D):void`](other: M | null) {
      this[verb](vm.required(other, verb === "append" ? "lhs" : "rhs").raw);
    },
    [`${translate}(x:Number, y:Number, z:Number):void`](x: number, y: number, z: number) {
      if (verb === "prepend") return this.prepend(translation3d(x, y, z, STEP));
      this.raw[12] += x;
      this.raw[13] += y;
      this.raw[14] += z;
      return this.changed();
    },
    [`${scale}(x:Number, y:Number, z:Number):void`](x: number, y: number, z: number) {
      if (x === 0 || y === 0 || z === 0) throw vm.argumentError(PlayerError.ZeroScale);
      this[verb](scaling3d(x, y, z, STEP));
    },
    [`${rotate}(degrees:Number, axis:Vector3D, pivotPoint:Vector3D = null):void`](
      degrees: number,
      axis: V | null,
      pivot: V | null,
    ) {
      this[verb](rotation(vm, degrees, axis, pivot));
    },
  };
}

/** `start` is the distance between two lines in `raw`, and `step` that between a line's numbers. */
function lineMembers(vm: Vm, copyTo: string, copyFrom: string, start: number, step: number): NativeMembers<M> {
  const first = (index: number) => {
    if (index > 3) throw vm.argumentError(PlayerError.InvalidParameter);
    return index * start;
  };
  return {
    [`[API 13] ${copyTo}(index:uint, vector3D:Vector3D):void`](index: number, vector: V | null) {
      const { raw } = this;
      const at = first(index);
      vm.required(vector, "vector3D").setAll(raw[at], raw[at + step], raw[at + 2 * step], raw[at + 3 * step]);
    },
    [`[API 13] ${copyFrom}(index:uint, vector3D:Vector3D):void`](index: number, vector: V | null) {
      const { x, y, z, w } = vm.required(vector, "vector3D");
      const at = first(index);
      for (const [place, value] of [x, y, z, w].entries()) this.raw[at + place * step] = value;
      this.changed();
    },
  };
}

function dataMembers(vm: Vm): NativeMembers<M> {
  function setRawData(this: M, vector: VectorObject | null): void {
    if (vector?.length === SIZE) this.assign(vector.data as Float64Array);
  }
  return {
    "new(v:Vector.<Number> = null)": setRawData,
    "set rawData:Vector.<Number>": setRawData,
    "get rawData:Vector.<Number>"() {
      return vm.newVector("Number", this.raw);
    },
    "get position:Vector3D"() {
      return newVector3D(vm, this.raw[12], this.raw[13], this.raw[14]);
    },
    "set position:Vector3D"(position: V | null) {
      if (position !== null) this.raw.set(position.triple, 12);
      this.changed();
    },
    "[API 13] copyFrom(sourceMatrix3D:Matrix3D):void"(source: M | null) {
      this.assign(vm.required(source, "source").raw);
    },
    "[API 13] copyToMatrix3D(dest:Matrix3D):void"(destination: M | null) {
      vm.required(destination, "dest").assign(this.raw);
    },
    "[API 13] copyRawDataFrom(vector:Vector.<Number>, index:uint = 0, transpose:Boolean = false):void"(
      vector: VectorObject | null,
      index: number,
      transposes: boolean,
    ) {
      const { data, length } = vm.required(vector, "source");
      if (index + SIZE > length) throw vm.argumentError(PlayerError.InvalidParameter);
      for (let at = 0; at < SIZE; at++) this.raw[placeOf(at, transposes)] = data[index + at] as number;
      this.changed();
    },
    "[API 13] copyRawDataTo(vector:Vector.<Number>, index:uint = 0, transpose:Boolean = false):void"(
      given: VectorObject | null,
      index: number,
      transposes: boolean,
    ) {
      const vector = vm.required(given, "dest");
      growTo(vector, index + SIZE);
      const data = vector.data as Float64Array;
      for (let at = 0; at < SIZE; at++) data[index + at] = this.raw[placeOf(at, transposes)];
    },
    ...lineMembers(vm, "copyColumnTo", "copyColumnFrom", 4, 1),
    ...lineMembers(vm, "copyRowTo", "copyRowFrom", 1, 4),
  };
}

function transformMembers(vm: Vm): NativeMembers<M> {
  return {
    "transformVector(v:Vector3D):Vector3D"(vector: V | null) {
      const { x, y, z } = vm.required(vector, "vector");
      return singleVector3D(vm, transform3d(this.raw, x, y, z));
    },
    "deltaTransformVector(v:Vector3D):Vector3D"(vector: V | null) {
      const { x, y, z } = vm.required(vector, "vector");
      return singleVector3D(vm, transform3d(this.raw, x, y, z, 0));
    },
    "transformVectors(vin:Vector.<Number>, vout:Vector.<Number>):void"(
      input: VectorObject | null,
      output: VectorObject | null,
    ) {
      const source = vm.required(input, "vin");
      const target = vm.required(output, "vout");
      growTo(target, source.length);
      const from = source.data as Float64Array;
      const to = target.data as Float64Array;
      const m = this.raw;
      for (let at = 0; at + 2 < source.length; at += 3) {
        const x = from[at];
        const y = from[at + 1];
        const z = from[at + 2];
        for (let row = 0; row < 3; row++)
          to[at + row] = Math.fround(m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12]);
      }
    },
  };
}

export const Matrix3DClass = nativeClass("[API 10] flash.geom.Matrix3D", Matrix3DObject, (vm) => ({
  members: {
    ...dataMembers(vm),
    ...stepMembers(vm, "append", ["appendTranslation", "appendScale", "appendRotation"]),
    ...stepMembers(vm, "prepend", ["prependTranslation", "prependScale", "prependRotation"]),
    ...transformMembers(vm),
    "get determinant:Number"() {
      return Math.fround(determinant3d(this.raw));
    },
    "clone():Matrix3D"(): M {
      return newMatrix3D(vm, this.raw);
    },
    "identity():void"() {
      identity3d(this.raw);
      this.changed();
    },
    "transpose():void"() {
      this.assign(transpose3d(this.raw));
    },
    "invert():Boolean"() {
      const inverse = invert3d(this.raw);
      if (inverse) this.assign(inverse);
      return inverse !== null;
    },
    'decompose(orientationStyle:String = "eulerAngles"):Vector.<Vector3D>'(style: string | null) {
      const { read } = orientation(vm, style);
      const parts = decompose(this.raw);
      const quads: Quad[] = [[...parts.translation, 0], read(parts.rotation), [...parts.scale, 0]];
      return vm.newVector(
        "Vector3D",
        quads.map((quad) => singleVector3D(vm, quad)),
      );
    },
    'recompose(components:Vector.<Vector3D>, orientationStyle:String = "eulerAngles"):Boolean'(
      components: VectorObject | null,
      style: string | null,
    ) {
      const { build } = orientation(vm, style);
      const [translation, angles, scale] = vm.required(components, "components").toArray() as (V | null)[];
      if (!translation || !angles || !scale) return false;
      this.assign(
        recompose({ translation: translation.triple, rotation: build(angles.triple, angles.w), scale: scale.triple }),
      );
      return true;
    },
    "interpolateTo(toMat:Matrix3D, percent:Number):void"(to: M | null, share: number) {
      this.assign(interpolate(this.raw, vm.required(to, "toMat").raw, share));
    },
    "pointAt(pos:Vector3D, at:Vector3D = null, up:Vector3D = null):void"(target: V | null, at: V | null, up: V | null) {
      this.assign(turnedTowards(this.raw, vm.required(target, "pos"), at, up, 1));
    },
  },
  statics: {
    "interpolate(thisMat:Matrix3D, toMat:Matrix3D, percent:Number):Matrix3D": (
      from: M | null,
      to: M | null,
      share: number,
    ): M => newMatrix3D(vm, interpolate(vm.required(from, "fromMat").raw, vm.required(to, "toMat").raw, share)),
  },
}));

export const Orientation3DClass = constantsClass("[API 10] flash.geom.Orientation3D", {
  AXIS_ANGLE: "axisAngle",
  EULER_ANGLES: "eulerAngles",
  QUATERNION: "quaternion",
});
