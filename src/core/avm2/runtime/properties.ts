import { ErrorCode } from "./error-code";
import type { Code } from "./method";
import { NamespaceObject } from "./name-objects";
import type { Multiname } from "./names";
import { findHolder, isObject, type ScriptObject, type Value } from "./object";
import { fieldsOf, type MethodTable } from "./shape";
import type { Binding, Virtual } from "./traits";
import type { CodeOrigin, Vm } from "./vm";

/** The code that a receiver has for a method. */
function codeIn(vm: Vm, receiver: Value, virtual: Virtual): Code {
  if (isObject(receiver)) return (receiver as unknown as MethodTable)[virtual.key];
  return vm.classOfValue(receiver).instanceShape.methods[virtual.key];
}

/** An override may have other defaults and another name, but never other types. */
function callVirtual(vm: Vm, receiver: Value, virtual: Virtual, args: Value[]): Value {
  return codeIn(vm, receiver, virtual).apply(receiver, virtual.method.coerceArguments(args));
}

export function getProperty(vm: Vm, target: Value, name: Multiname): Value {
  return getBound(vm, target, name, vm.traitsOf(target).find(name));
}

/** Reads a property whose binding in the target's traits is known. */
export function getBound(vm: Vm, target: Value, name: Multiname, binding: Binding | null): Value {
  switch (binding?.kind) {
    case "slot":
      return fieldsOf(target as ScriptObject)[binding.key];
    case "method":
      if (isObject(target) && target.isXml && name.isDynamic) return target.getNamed(name);
      return vm.methodClosure(target, binding);
    case "accessor":
      if (binding.getter) return codeIn(vm, target, binding.getter).call(target);
      throw vm.referenceError(ErrorCode.ReadWriteOnly, name, vm.traitsOf(target).dottedName);
    default:
      return isObject(target) ? target.getNamed(name) : getFromPrototype(vm, target, name);
  }
}

function getFromPrototype(vm: Vm, primitive: Value, name: Multiname): Value {
  const holder = name.isDynamic && findHolder(vm.classOfValue(primitive).prototypeObject, name.local);
  if (holder) return holder.getOwn(name.local);
  throw vm.referenceError(ErrorCode.ReadSealed, name, vm.traitsOf(primitive).dottedName);
}

export function setProperty(vm: Vm, target: Value, name: Multiname, value: Value): void {
  setBound(vm, target, name, vm.traitsOf(target).find(name), value, false);
}

/** As `setProperty`, but a constant takes the value too. */
export function initProperty(vm: Vm, target: Value, name: Multiname, value: Value): void {
  setBound(vm, target, name, vm.traitsOf(target).find(name), value, true);
}

export function setBound(
  vm: Vm,
  target: Value,
  name: Multiname,
  binding: Binding | null,
  value: Value,
  mayWriteConstant: boolean,
): void {
  if (binding?.kind === "slot" && (mayWriteConstant || !binding.isConstant)) {
    const { type } = binding;
    fieldsOf(target as ScriptObject)[binding.key] = type ? type.coerce(value) : value;
  } else if (binding?.kind === "accessor" && binding.setter) callVirtual(vm, target, binding.setter, [value]);
  else if (isObject(target) && (!binding || (binding.kind === "method" && target.isXml && name.isDynamic))) {
    target.setNamed(name, value);
  } else throw vm.referenceError(writeErrorFor(binding), name, vm.traitsOf(target).dottedName);
}

function writeErrorFor(binding: Binding | null): ErrorCode {
  if (!binding) return ErrorCode.WriteSealed;
  return binding.kind === "method" ? ErrorCode.AssignToMethod : ErrorCode.WriteReadOnly;
}

export function callProperty(vm: Vm, target: Value, name: Multiname, args: Value[]): Value {
  return callBound(vm, target, name, vm.traitsOf(target).find(name), args);
}

export function callBound(vm: Vm, target: Value, name: Multiname, binding: Binding | null, args: Value[]): Value {
  if (binding?.kind === "method") return callVirtual(vm, target, binding, args);
  if (binding) return vm.call(getBound(vm, target, name, binding), target, args);
  if (isObject(target)) return target.callNamed(name, args);
  return vm.call(vm.classOfValue(target).prototypeObject.getNamed(name), target, args);
}

export function constructProperty(vm: Vm, target: Value, name: Multiname, args: Value[], creator: CodeOrigin): Value {
  const binding = vm.traitsOf(target).find(name);
  if (binding?.kind === "method") throw vm.typeError(ErrorCode.MethodAsConstructor, `${binding.method.name}()`);
  const holder =
    (isObject(target) && !(target instanceof NamespaceObject)) || binding
      ? target
      : vm.classOfValue(target).prototypeObject;
  const cls = getBound(vm, holder, name, binding);
  return vm.construct(binding?.kind === "slot" ? checkNamedConstructor(vm, cls, name) : cls, args, creator);
}

/** Before SWF 11, `new` has an error of its own for a variable that is looked up as the code runs and holds no constructor. */
export function checkNamedConstructor(vm: Vm, value: Value, name: Multiname): Value {
  if (vm.swfVersion >= 11 || vm.types.Class.accepts(value) || vm.types.Function.accepts(value)) return value;
  throw vm.typeError(ErrorCode.NotConstructor, name);
}

/** The `in` operator. */
export function hasProperty(vm: Vm, target: Value, name: Multiname): boolean {
  if (vm.traitsOf(target).find(name)) return true;
  if (isObject(target) && target.hasNamed(name)) return true;
  const prototype = isObject(target) ? target.proto : vm.classOfValue(target).prototypeObject;
  return name.isDynamic && findHolder(prototype, name.local) !== null;
}

export function deleteProperty(vm: Vm, target: Value, name: Multiname): boolean {
  const traits = vm.traitsOf(target);
  if (!isObject(target)) throw vm.referenceError(ErrorCode.DeleteSealed, name, traits.dottedName);
  const binding = traits.find(name);
  if (binding && !(binding.kind === "method" && target.isXml && name.isDynamic)) return false;
  return target.deleteNamed(name);
}
