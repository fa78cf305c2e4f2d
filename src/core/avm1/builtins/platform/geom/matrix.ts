import { IDENTITY, invert, type Matrix, matrix, multiply, scaling } from "../../../../geometry/matrix";
import { type Arguments, type Avm1, defineClass, methods, type ScriptObject, type Value } from "../../../runtime";
import { add } from "../../../runtime/operators";
import { assign, describe, newPoint, numberIn } from "./loose";

const FIELDS = ["a", "b", "c", "d", "tx", "ty"] as const;
/** The side of the square on which gradients are defined, in pixels. */
const GRADIENT_SIZE = 1638.4;

/** A script's matrix as it stands, in pixels. */
export function readMatrix(vm: Avm1, value: Value): Matrix {
  const [a, b, c, d, tx, ty] = FIELDS.map((name) => numberIn(vm, value, name));
  return matrix(a, b, c, d, tx, ty);
}

function write(self: ScriptObject, m: Matrix): void {
  for (const name of FIELDS) self.set(name, m[name]);
}

function identity(_vm: Avm1, self: ScriptObject): void {
  assign(self, { d: 1, a: 1, c: 0, b: 0, ty: 0, tx: 0 });
}

function rotation(angle: number): Matrix {
  return matrix(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0);
}

function append(vm: Avm1, self: ScriptObject, outer: Matrix): void {
  write(self, multiply(outer, readMatrix(vm, self)));
}

function createBox(vm: Avm1, self: ScriptObject, args: Arguments): void {
  const turned = rotation(vm.toNumber(args[2]));
  write(self, multiply(scaling(vm.toNumber(args[0]), vm.toNumber(args[1])), turned));
  assign(self, { tx: args.length > 3 ? args[3] : 0, ty: args.length > 4 ? args[4] : 0 });
}

function turnPoint(vm: Avm1, self: ScriptObject, point: Value): [number, number] {
  const { a, b, c, d } = readMatrix(vm, self);
  const [x, y] = [numberIn(vm, point, "x"), numberIn(vm, point, "y")];
  return [a * x + c * y, b * x + d * y];
}

export const matrixClass = defineClass("flash.geom.Matrix", {
  construct(vm, self, args) {
    if (args.length === 0) identity(vm, self);
    else for (const [index, name] of FIELDS.entries()) self.set(name, args[index]);
  },
  prototype: [
    methods(
      { flags: 0 },
      {
        concat: (vm, self, [other]) => append(vm, self, readMatrix(vm, other)),
        invert(vm, self) {
          const m = readMatrix(vm, self);
          const isUpright = m.b === 0 && m.c === 0;
          write(self, isUpright ? matrix(1 / m.a, 0, 0, 1 / m.d, -m.tx / m.a, -m.ty / m.d) : (invert(m) ?? IDENTITY));
        },
        createBox,
        createGradientBox(vm, self, args) {
          const [width, height] = [vm.toNumber(args[0]), vm.toNumber(args[1])];
          const [angle, left, top] = [2, 3, 4].map((index) => (args.length > index ? args[index] : 0));
          const center = [add(vm, left, width / 2), add(vm, top, height / 2)];
          createBox(vm, self, [width / GRADIENT_SIZE, height / GRADIENT_SIZE, angle, ...center]);
        },
        clone: (vm, self) =>
          vm.construct(
            "flash.geom.Matrix",
            FIELDS.map((name) => self.get(name)),
          ),
        identity,
        rotate: (vm, self, [angle]) => append(vm, self, rotation(vm.toNumber(angle))),
        translate(vm, self, [dx, dy]) {
          assign(self, { tx: add(vm, self.get("tx"), dx), ty: add(vm, self.get("ty"), dy) });
        },
        scale: (vm, self, [x, y]) => append(vm, self, scaling(vm.toNumber(x), vm.toNumber(y))),
        deltaTransformPoint: (vm, self, [point]) => newPoint(vm, ...turnPoint(vm, self, point)),
        transformPoint(vm, self, [point]) {
          const [x, y] = turnPoint(vm, self, point);
          return newPoint(vm, add(vm, x, self.get("tx")), add(vm, y, self.get("ty")));
        },
        toString: (vm: Avm1, self: ScriptObject) =>
          describe(vm, self, { a: "a", b: "b", c: "c", d: "d", tx: "tx", ty: "ty" }),
      },
    ),
  ],
});
