import { plainClass, type VectorObject } from "../../runtime";
import { growTo, type Matrix3DObject, newMatrix3D, numbersOf, singleVector3D, turnedTowards } from "./matrix3d";
import { type Raw, transform3d } from "./matrix3d-math";
import type { Vector3DObject } from "./vector3d";

function projectAll(m: Raw, vertices: VectorObject, projected: VectorObject, uvts: VectorObject): void {
  const count = Math.floor(vertices.length / 3);
  growTo(projected, count * 2);
  growTo(uvts, count * 3);
  const [from, to, depths] = [numbersOf(vertices), numbersOf(projected), numbersOf(uvts)];
  for (let index = 0; index < count; index++) {
    const x = from[index * 3];
    const y = from[index * 3 + 1];
    const z = from[index * 3 + 2];
    const scale = 1 / (m[3] * x + m[7] * y + m[11] * z + m[15]);
    to[index * 2] = Math.fround((m[0] * x + m[4] * y + m[8] * z + m[12]) * scale);
    to[index * 2 + 1] = Math.fround((m[1] * x + m[5] * y + m[9] * z + m[13]) * scale);
    depths[index * 3 + 2] = scale;
  }
}

type M = Matrix3DObject | null;
type V = Vector3DObject | null;
type Numbers = VectorObject | null;

export const Utils3DClass = plainClass("[API 10] flash.geom.Utils3D", (vm) => ({
  abstract: true,
  statics: {
    "projectVector(m:Matrix3D, v:Vector3D):Vector3D"(m: M, vector: V) {
      const [x, y, z, w] = transform3d(vm.required(m, "matrix").raw, ...vm.required(vector, "vector").triple);
      return singleVector3D(vm, [x / w, y / w, z / w, w]);
    },
    "projectVectors(m:Matrix3D, verts:Vector.<Number>, projectedVerts:Vector.<Number>, uvts:Vector.<Number>):void"(
      m: M,
      vertices: Numbers,
      projected: Numbers,
      uvts: Numbers,
    ) {
      const { raw } = vm.required(m, "matrix");
      projectAll(
        raw,
        vm.required(vertices, "verts"),
        vm.required(projected, "projectedVerts"),
        vm.required(uvts, "uvts"),
      );
    },
    "pointTowards(percent:Number, mat:Matrix3D, pos:Vector3D, at:Vector3D = null, up:Vector3D = null):Matrix3D"(
      share: number,
      m: M,
      target: V,
      at: V,
      up: V,
    ) {
      return newMatrix3D(vm, turnedTowards(vm.required(m, "mat").raw, vm.required(target, "pos"), at, up, share));
    },
  },
}));
