import { type Avm1, accessors, defineClass, isObject, methods, type ScriptObject } from "../../../runtime";
import { add, equals, instanceOf } from "../../../runtime/operators";
import { assign, describe, member, newPoint, numberIn, subtract } from "./loose";

export const pointClass = defineClass("flash.geom.Point", {
  scripted: true,
  construct(_vm, self, args) {
    assign(self, args.length === 0 ? { x: 0, y: 0 } : { x: args[0], y: args[1] });
  },
  prototype: [
    accessors(
      { flags: 0 },
      {
        length: {
          get(vm, self) {
            const [x, y] = [numberIn(vm, self, "x"), numberIn(vm, self, "y")];
            return Math.sqrt(x * x + y * y);
          },
        },
      },
    ),
    methods(
      { flags: 0, scripted: true },
      {
        clone: (vm, self) => newPoint(vm, self.get("x"), self.get("y")),
        offset(vm, self, [dx, dy]) {
          assign(self, { x: add(vm, self.get("x"), dx), y: add(vm, self.get("y"), dy) });
        },
        equals: (vm, self, [other]) =>
          instanceOf(vm, other, vm.realm.builtIn("flash.geom.Point")) &&
          ["x", "y"].every((name) => equals(vm, member(vm, other, name), self.get(name))),
        subtract: (vm, self, [other]) =>
          newPoint(
            vm,
            subtract(vm, self.get("x"), member(vm, other, "x")),
            subtract(vm, self.get("y"), member(vm, other, "y")),
          ),
        add: (vm, self, [other]) =>
          newPoint(vm, add(vm, self.get("x"), member(vm, other, "x")), add(vm, self.get("y"), member(vm, other, "y"))),
        normalize(vm, self, [wanted]) {
          const length = numberIn(vm, self, "length");
          if (!(length > 0)) return;
          const factor = vm.toNumber(wanted) / length;
          assign(self, { x: numberIn(vm, self, "x") * factor, y: numberIn(vm, self, "y") * factor });
        },
        toString: (vm: Avm1, self: ScriptObject) => describe(vm, self, { x: "x", y: "y" }),
      },
    ),
  ],
  statics: [
    methods(
      { flags: 0, scripted: true },
      {
        distance: (vm, _self, [first, second]) =>
          member(vm, isObject(first) ? first.callMethod("subtract", [second]) : undefined, "length"),
        polar(vm, _self, args) {
          const [length, angle] = [vm.toNumber(args[0]), vm.toNumber(args[1])];
          return newPoint(vm, length * Math.cos(angle), length * Math.sin(angle));
        },
        interpolate(vm, _self, [to, from, share]) {
          const between = (name: string) => {
            const start = member(vm, from, name);
            return add(vm, start, vm.toNumber(share) * subtract(vm, member(vm, to, name), start));
          };
          return newPoint(vm, between("x"), between("y"));
        },
      },
    ),
  ],
});
