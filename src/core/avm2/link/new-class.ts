import { ClassObject } from "../runtime/class-object";
import { ErrorCode } from "../runtime/error-code";
import type { Value } from "../runtime/object";
import type { Scope } from "../runtime/scope";
import { shapeOf } from "../runtime/shape";
import type { Traits } from "../runtime/traits";
import type { AbcMethod } from "./abc-method";

/** The `newclass` instruction: makes the class object and runs its static initializer. */
export function newClass(traits: Traits, base: Value, scope: Scope): ClassObject {
  const { vm } = traits;
  const baseClass = vm.types.Class.coerce(base);
  if (baseClass === null && traits.base) throw vm.nullError(null);
  const checked = baseClass instanceof ClassObject ? baseClass : null;
  if ((checked?.instanceTraits ?? null) !== traits.base) throw vm.verifyError(ErrorCode.InvalidBaseClass);
  const cls = vm.newClass(traits, checked, scope);
  traits.firstShape ??= cls.instanceShape;
  cls.traits.firstShape ??= shapeOf(cls);
  if (checked?.behaviour.abstract) cls.behaviour = { abstract: true };
  const initializer = cls.traits.members.initializer as AbcMethod;
  initializer.linkOnce(shapeOf(cls).scope, shapeOf(cls)).apply(cls, initializer.coerceArguments([]));
  return cls;
}
