// `super.name` where the verifier couldn't bind it: the base class's members, whatever the receiver overrides.
import { ErrorCode } from "./error-code";
import type { Multiname } from "./names";
import type { ScriptObject, Value } from "./object";
import { getBound, setBound } from "./properties";
import type { Shape } from "./shape";

export function getSuper(base: Shape, receiver: ScriptObject, name: Multiname): Value {
  const { vm } = base.traits;
  const binding = base.traits.find(name);
  if (!binding) throw vm.referenceError(ErrorCode.ReadSealed, name, base.traits.dottedName);
  if (binding.kind === "method") return vm.methodClosure(receiver, binding, base);
  if (binding.kind === "accessor" && binding.getter) return base.codeOf(binding.getter.key).call(receiver);
  return getBound(vm, receiver, name, binding);
}

export function setSuper(base: Shape, receiver: ScriptObject, name: Multiname, args: Value[]): void {
  const { vm } = base.traits;
  const binding = base.traits.find(name);
  if (!binding) throw vm.referenceError(ErrorCode.WriteSealed, name, base.traits.dottedName);
  if (binding.kind === "accessor" && binding.setter) base.checkedCodeOf(binding.setter).apply(receiver, args);
  // Through `super`, Flash Player writes a constant and ignores a missing setter (avm2/class_supercalls_errors).
  else if (binding.kind !== "accessor") setBound(vm, receiver, name, binding, args[0], true);
}

/** As Flash Player's interpreter does it, which refuses what can't be written. */
export function setSuperStrictly(base: Shape, receiver: ScriptObject, name: Multiname, args: Value[]): void {
  const { vm, dottedName } = base.traits;
  const binding = base.traits.find(name);
  const isReadOnly = binding?.kind === "slot" ? binding.isConstant : binding?.kind === "accessor" && !binding.setter;
  if (isReadOnly) throw vm.referenceError(ErrorCode.WriteReadOnly, name, dottedName);
  setSuper(base, receiver, name, args);
}

export function callSuper(base: Shape, receiver: ScriptObject, name: Multiname, args: Value[]): Value {
  const { vm } = base.traits;
  const binding = base.traits.find(name);
  if (!binding) throw vm.referenceError(ErrorCode.MethodNotFound, name, base.traits.dottedName);
  if (binding.kind === "method") return base.checkedCodeOf(binding).apply(receiver, args);
  return vm.call(getSuper(base, receiver, name), receiver, args);
}
