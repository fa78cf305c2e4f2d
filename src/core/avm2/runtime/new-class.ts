import type { AbcMethod } from "../link/abc-method";
import { ClassObject } from "./class-object";
import { ErrorCode } from "./error-code";
import type { Value } from "./object";
import type { Scope } from "./scope";
import { shapeOf } from "./shape";
import type { Traits } from "./traits";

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
