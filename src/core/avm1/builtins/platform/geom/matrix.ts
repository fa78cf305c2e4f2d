import { type Matrix, matrix, multiply, scaling } from "../../../../geometry/matrix";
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

/** Two upright matrices stay upright, even at a scale that is not a number. */
function product(outer: Matrix, inner: Matrix): Matrix {
  if (outer.b !== 0 || outer.c !== 0 || inner.b !== 0 || inner.c !== 0) return multiply(outer, inner);
  return matrix(
    inner.a * outer.a,
    0,
    0,
    inner.d * outer.d,
    inner.tx * outer.a + outer.tx,
    inner.ty * outer.d + outer.ty,
  );
}

/** Goes through the object's own `concat`, which a movie may have replaced. */
function append(vm: Avm1, self: ScriptObject, { a, b, c, d }: Matrix): void {
  self.callMethod("concat", [vm.construct("flash.geom.Matrix", [a, b, c, d, 0, 0])]);
}

function createBox(_vm: Avm1, self: ScriptObject, args: Arguments): void {
  self.callMethod("identity");
  self.callMethod("rotate", [args[2]]);
  self.callMethod("scale", [args[0], args[1]]);
  assign(self, { tx: args.length > 3 ? args[3] : 0, ty: args.length > 4 ? args[4] : 0 });
}

function invertInPlace(vm: Avm1, self: ScriptObject): void {
  const { a, b, c, d, tx, ty } = readMatrix(vm, self);
  const determinant = a * d - b * c;
  if (b === 0 && c === 0) {
    write(self, matrix(1 / a, 0, 0, 1 / d, -tx / a, -ty / d));
  } else if (determinant === 0) {
    self.callMethod("identity");
  } else {
    assign(self, { a: d / determinant, b: -b / determinant, c: -c / determinant, d: a / determinant });
    const offset = self.callMethod("deltaTransformPoint", [newPoint(vm, tx, ty)]);
    assign(self, { tx: -numberIn(vm, offset, "x"), ty: -numberIn(vm, offset, "y") });
  }
}

function turnPoint(vm: Avm1, self: ScriptObject, point: Value): [number, number] {
  const { a, b, c, d } = readMatrix(vm, self);
  const [x, y] = [numberIn(vm, point, "x"), numberIn(vm, point, "y")];
  return [a * x + c * y, b * x + d * y];
}

export const matrixClass = defineClass("flash.geom.Matrix", {
  scripted: true,
  construct(_vm, self, args) {
    if (args.length === 0) self.callMethod("identity");
    else for (const [index, name] of FIELDS.entries()) self.set(name, args[index]);
  },
  prototype: [
    methods(
      { flags: 0, scripted: true },
      {
        concat: (vm, self, [other]) => write(self, product(readMatrix(vm, other), readMatrix(vm, self))),
        invert: invertInPlace,
        createBox,
        createGradientBox(vm, self, args) {
          const [width, height] = [vm.toNumber(args[0]), vm.toNumber(args[1])];
          const [angle, left, top] = [2, 3, 4].map((index) => (args.length > index ? args[index] : 0));
          const center = [add(vm, left, width / 2), add(vm, top, height / 2)];
          self.callMethod("createBox", [width / GRADIENT_SIZE, height / GRADIENT_SIZE, angle, ...center]);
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
