import { DONT_ENUM, HIDDEN, sinceFlag } from "./flags";
import { CONSTRUCTOR_FLAGS } from "./function";
import { Shape } from "./shape";
import type { Avm1 } from "./vm";

/** The layouts that objects start with. Whatever makes such an object fills its slots in this order. */
export function makeCommonShapes(vm: Avm1) {
  const bare = Shape.root(vm);
  const plain = bare.adding("__proto__", HIDDEN);
  const instance = plain.adding("__constructor__", CONSTRUCTOR_FLAGS);
  return {
    /** No object has this one: it is what an empty cache holds. */
    none: Shape.root(vm),
    /** For objects that answer for another, and so cannot be cached. */
    opaque: Shape.root(vm),
    stage: Shape.root(vm).adding("__proto__", HIDDEN),
    bare,
    plain,
    instance,
    oldInstance: instance.adding("constructor", DONT_ENUM),
    array: Shape.root(vm).adding("constructor", HIDDEN).adding("__proto__", HIDDEN).adding("length", HIDDEN),
    function: Shape.root(vm)
      .adding("constructor", HIDDEN)
      .adding("__proto__", HIDDEN | sinceFlag(6)),
    /** Of an object literal too. */
    prototype: Shape.root(vm).adding("constructor", HIDDEN).adding("__proto__", HIDDEN),
  };
}
