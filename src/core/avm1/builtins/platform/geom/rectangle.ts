import {
  type AccessorOf,
  type Avm1,
  accessors,
  defineClass,
  methods,
  type ScriptObject,
  type Value,
} from "../../../runtime";
import { add, equals, instanceOf, less } from "../../../runtime/operators";
import { assign, atLeast, describe, member, newPoint, newRectangle, numberIn, subtract } from "./loose";

const FIELDS = ["x", "y", "width", "height"];
const AXES = [
  { start: "x", size: "width" },
  { start: "y", size: "height" },
] as const;
type Axis = (typeof AXES)[number];
const [ACROSS, DOWN] = AXES;

function end(vm: Avm1, box: Value, { start, size }: Axis): Value {
  return add(vm, member(vm, box, start), member(vm, box, size));
}

function moveStart(vm: Avm1, self: ScriptObject, { start, size }: Axis, value: Value): void {
  self.set(size, add(vm, self.get(size), subtract(vm, self.get(start), value)));
  self.set(start, value);
}

function moveEnd(vm: Avm1, self: ScriptObject, { start, size }: Axis, value: Value): void {
  self.set(size, subtract(vm, value, self.get(start)));
}

function nearEdge(axis: Axis): AccessorOf<ScriptObject> {
  return { get: (_vm, self) => self.get(axis.start), set: (vm, self, value) => moveStart(vm, self, axis, value) };
}

function farEdge(axis: Axis): AccessorOf<ScriptObject> {
  return { get: (vm, self) => end(vm, self, axis), set: (vm, self, value) => moveEnd(vm, self, axis, value) };
}

function inflate(vm: Avm1, self: ScriptObject, amounts: readonly Value[]): void {
  AXES.forEach(({ start, size }, index) => {
    self.set(start, subtract(vm, self.get(start), amounts[index]));
    self.set(size, add(vm, self.get(size), 2 * vm.toNumber(amounts[index])));
  });
}

function offset(vm: Avm1, self: ScriptObject, [dx, dy]: readonly Value[]): void {
  assign(self, { x: add(vm, self.get("x"), dx), y: add(vm, self.get("y"), dy) });
}

function coordinates(vm: Avm1, point: Value): Value[] {
  return [member(vm, point, "x"), member(vm, point, "y")];
}

/** The first answer that is not true, as `&&` gives it: undefined, rather than false, where a comparison has none. */
function allOf(tests: readonly (() => boolean | undefined)[]): Value {
  for (const test of tests) {
    const answer = test();
    if (!answer) return answer;
  }
  return true;
}

function contains(vm: Avm1, self: ScriptObject, point: readonly Value[]): Value {
  for (const [index, axis] of AXES.entries()) {
    const inside = atLeast(vm, point[index], self.get(axis.start)) && less(vm, point[index], end(vm, self, axis));
    if (!inside) return inside;
  }
  return true;
}

function containsRectangle(vm: Avm1, self: ScriptObject, [other]: readonly Value[]): Value {
  const [otherEnds, ownEnds] = [other, self].map((box) => AXES.map((axis) => end(vm, box, axis)));
  return allOf([
    ...AXES.flatMap(({ start }, index) => [
      () => atLeast(vm, member(vm, other, start), self.get(start)),
      () => less(vm, member(vm, other, start), ownEnds[index]),
    ]),
    ...AXES.flatMap(({ start }, index) => [
      () => less(vm, self.get(start), otherEnds[index]),
      () => atLeast(vm, ownEnds[index], otherEnds[index]),
    ]),
  ]);
}

function isEmpty(vm: Avm1, box: Value): boolean {
  return Boolean(vm.toObject(box)?.callMethod("isEmpty"));
}

/** The box from `chooseStart` of the two starts to `chooseEnd` of the two ends. */
function combine(
  vm: Avm1,
  boxes: readonly Value[],
  chooseStart: typeof Math.min,
  chooseEnd: typeof Math.min,
): number[] {
  const starts = AXES.map(({ start }) => chooseStart(...boxes.map((box) => numberIn(vm, box, start))));
  const ends = AXES.map((axis) => chooseEnd(...boxes.map((box) => vm.toNumber(end(vm, box, axis)))));
  return [starts[0], starts[1], ends[0] - starts[0], ends[1] - starts[1]];
}

function intersection(vm: Avm1, self: ScriptObject, [other]: readonly Value[]): Value {
  if (isEmpty(vm, self) || isEmpty(vm, other)) return newRectangle(vm);
  const sides = combine(vm, [self, other], Math.max, Math.min);
  return sides[2] > 0 && sides[3] > 0 ? newRectangle(vm, ...sides) : newRectangle(vm);
}

function setEmpty(_vm: Avm1, self: ScriptObject): void {
  assign(self, { height: 0, width: 0, y: 0, x: 0 });
}

export const rectangleClass = defineClass("flash.geom.Rectangle", {
  scripted: true,
  construct(_vm, self, args) {
    if (args.length === 0) self.callMethod("setEmpty");
    else assign(self, { x: args[0], y: args[1], width: args[2], height: args[3] });
  },
  prototype: [
    methods(
      { flags: 0, scripted: true },
      {
        clone: (vm, self) => newRectangle(vm, ...FIELDS.map((name) => self.get(name))),
        setEmpty,
        isEmpty: (vm, self) => AXES.some(({ size }) => atLeast(vm, 0, self.get(size))),
      },
    ),
    accessors(
      { flags: 0 },
      {
        left: nearEdge(ACROSS),
        right: farEdge(ACROSS),
        top: nearEdge(DOWN),
        bottom: farEdge(DOWN),
        topLeft: {
          get: (vm, self) => newPoint(vm, self.get("x"), self.get("y")),
          set(vm, self, point) {
            for (const axis of AXES) moveStart(vm, self, axis, member(vm, point, axis.start));
          },
        },
        bottomRight: {
          get: (vm, self) => newPoint(vm, end(vm, self, ACROSS), end(vm, self, DOWN)),
          set(vm, self, point) {
            for (const axis of AXES) moveEnd(vm, self, axis, member(vm, point, axis.start));
          },
        },
        size: {
          get: (vm, self) => newPoint(vm, self.get("width"), self.get("height")),
          set: (vm, self, point) => assign(self, { width: member(vm, point, "x"), height: member(vm, point, "y") }),
        },
      },
    ),
    methods(
      { flags: 0, scripted: true },
      {
        inflate,
        inflatePoint: (vm, self, [point]) => inflate(vm, self, coordinates(vm, point)),
        offset,
        offsetPoint: (vm, self, [point]) => offset(vm, self, coordinates(vm, point)),
        contains,
        containsPoint: (vm, self, [point]) => contains(vm, self, coordinates(vm, point)),
        containsRectangle,
        intersection,
        intersects: (vm, self, args) => !isEmpty(vm, self.callMethod("intersection", [args[0]])),
        union(vm, self, [other]) {
          if (isEmpty(vm, self)) return vm.toObject(other)?.callMethod("clone");
          if (isEmpty(vm, other)) return self.callMethod("clone");
          return newRectangle(vm, ...combine(vm, [self, other], Math.min, Math.max));
        },
        equals: (vm, self, [other]) =>
          instanceOf(vm, other, vm.realm.builtIn("flash.geom.Rectangle")) &&
          FIELDS.every((name) => equals(vm, member(vm, other, name), self.get(name))),
        toString: (vm: Avm1, self: ScriptObject) => describe(vm, self, { x: "x", y: "y", w: "width", h: "height" }),
      },
    ),
  ],
});
