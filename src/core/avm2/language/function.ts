import {
  ArrayObject,
  ErrorCode,
  FunctionObject,
  isObject,
  nativeClass,
  plainClass,
  type Value,
  type Vm,
} from "../runtime";

/** No engine has the stack for more. */
const MAX_ARGUMENTS = 1 << 20;

function argumentsFrom(vm: Vm, list: Value): Value[] {
  if (list === null || list === undefined) return [];
  if (!(list instanceof ArrayObject)) throw vm.typeError(ErrorCode.ApplyNonArray);
  const { items } = list;
  if (items.length > MAX_ARGUMENTS) throw vm.error("Error", ErrorCode.StackOverflow);
  // A hole shows what the prototype has.
  return items.includes(undefined) ? Array.from(items, (_, index) => list.getIndex(index)) : items;
}

function newEmptyFunction(vm: Vm, args: Value[]): FunctionObject {
  if (args.length > 0) throw vm.error("EvalError", ErrorCode.FunctionConstructor);
  return vm.newFunction(() => undefined);
}

export const FunctionClass = nativeClass("Function", FunctionObject, (vm) => ({
  dynamic: true,
  prototypeIsInstance: true,
  construct: (args) => newEmptyFunction(vm, args),
  call: (args) => newEmptyFunction(vm, args),
  members: {
    "get prototype:*": "prototypeObject",
    "set prototype:*"(value: Value) {
      if (value !== null && value !== undefined && !isObject(value)) throw vm.typeError(ErrorCode.PrototypeType);
      this.prototypeObject = value ?? undefined;
    },
    "get length:int"() {
      return this.method?.length ?? 0;
    },
    "AS3 call(thisArg:* = undefined, ...args):*"(receiver: Value, ...args: Value[]) {
      return this.code.apply(receiver, args);
    },
    "AS3 apply(thisArg:* = undefined, argArray:* = undefined):*"(receiver: Value, list: Value) {
      return this.code.apply(receiver, argumentsFrom(vm, list));
    },
  },
  statics: { "const length:int": 1 },
  prototype: {
    "call(thisArg:* = undefined, ...args):*"(receiver: Value, ...args: Value[]) {
      return vm.call(vm.types.Function.coerce(this), receiver, args);
    },
    "apply(thisArg:* = undefined, argArray:* = undefined):*"(receiver: Value, list: Value) {
      return vm.call(vm.types.Function.coerce(this), receiver, argumentsFrom(vm, list));
    },
    "toString():String": () => "function Function() {}",
    "toLocaleString():String": () => "function Function() {}",
  },
}));

export const MethodClosureClass = plainClass<FunctionObject>("builtin.as$0.MethodClosure", (vm) => ({
  extends: "Function",
  final: true,
  members: {
    "get prototype:*": () => null,
    "set prototype:*"() {
      throw vm.referenceError(ErrorCode.WriteReadOnly, "prototype", "MethodClosure");
    },
  },
}));
