import type { ColorTransform } from "../../../geometry/color-transform";
import { IDENTITY, type Matrix, matrix, type Point } from "../../../geometry/matrix";
import type { Area } from "../../../graphics/bitmap/area";
import { type Avm1, ScriptObject, type Value } from "../../runtime";
import { ColorTransformValue } from "../platform/geom/color-transform";

// Any object with the right members serves as a point, a rectangle or a matrix.

export function objectOrNull(value: Value): ScriptObject | null {
  return value instanceof ScriptObject ? value : null;
}

/** Whole numbers for all the members, or null if one is missing. */
function wholeMembers(vm: Avm1, value: Value, names: readonly string[]): number[] | null {
  const object = objectOrNull(value);
  if (!object) return null;
  const members = names.map((name) => object.get(name));
  const complete = members.every((member, index) => member !== undefined || object.has(names[index]));
  return complete ? members.map((member) => vm.toInt32(member)) : null;
}

export function readPoint(vm: Avm1, value: Value): Point | null {
  const members = wholeMembers(vm, value, ["x", "y"]);
  return members && { x: members[0], y: members[1] };
}

/** Where a transfer lands. A coordinate that is missing is 0. */
export function readPlace(vm: Avm1, value: Value): Point {
  const object = objectOrNull(value);
  return { x: vm.toInt32(object?.get("x")), y: vm.toInt32(object?.get("y")) };
}

export function readArea(vm: Avm1, value: Value): Area | null {
  const members = wholeMembers(vm, value, ["x", "y", "width", "height"]);
  return members && { x: members[0], y: members[1], width: members[2], height: members[3] };
}

export function newRectangle(vm: Avm1, { x, y, width, height }: Area): Value {
  return vm.construct("flash.geom.Rectangle", [x, y, width, height]);
}

/** In pixels. */
export function readMatrix(vm: Avm1, value: Value): Matrix {
  const object = objectOrNull(value);
  if (!object?.has("a")) return IDENTITY;
  const member = (name: string) => vm.toNumber(object.get(name)) || 0;
  return matrix(member("a"), member("b"), member("c"), member("d"), member("tx"), member("ty"));
}

/** The numbers of anything with a length, up to `limit` of them. */
export function readNumbers(vm: Avm1, value: Value, limit: number): number[] {
  const list = vm.toObject(value);
  const length = list ? Math.max(0, Math.min(limit, vm.toInt32(list.get("length")))) : 0;
  return Array.from({ length }, (_, index) => vm.toNumber(list?.getIndex(index)));
}

export function readColors(vm: Avm1, value: Value): ColorTransform | null {
  return vm.stateOf(value, ColorTransformValue)?.colors ?? null;
}
