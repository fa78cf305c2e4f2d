import { ClassObject } from "./class-object";
import { ErrorCode } from "./error-code";
import { FunctionObject } from "./function-object";
import { isObject, type Value } from "./object";
import type { Traits } from "./traits";
import type { Vm } from "./vm";

export function isType(value: Value, type: Traits): boolean {
  return type.accepts(value);
}

export function asType(value: Value, type: Traits): Value {
  return type.accepts(value) ? value : null;
}

function typeFrom(vm: Vm, cls: Value): Traits {
  if (cls instanceof ClassObject) return cls.instanceTraits;
  // Flash Player takes any primitive for a null class (avm2/core_exceptions).
  if (!isObject(cls)) throw vm.nullError(cls === undefined ? cls : null);
  throw vm.typeError(ErrorCode.TypeMustBeClass);
}

export function isTypeLate(vm: Vm, value: Value, cls: Value): boolean {
  return typeFrom(vm, cls).accepts(value);
}

export function asTypeLate(vm: Vm, value: Value, cls: Value): Value {
  return asType(value, typeFrom(vm, cls));
}

export function instanceOf(vm: Vm, value: Value, maker: Value): boolean {
  if (!(maker instanceof ClassObject || maker instanceof FunctionObject))
    throw vm.typeError(ErrorCode.InstanceofNonObject);
  if (value === null) return false;
  const first = isObject(value) ? value.proto : vm.classOfValue(value).prototypeObject;
  for (let object = first; object; object = object.proto) {
    if (object === maker.prototypeObject) return true;
  }
  return false;
}
