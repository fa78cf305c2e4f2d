import {
  ClassObject,
  ErrorCode,
  FunctionObject,
  isObject,
  Multiname,
  nativeClass,
  plainClass,
  toBoolean,
  toText,
  type Value,
  type Vm,
} from "../runtime";

function hasOwn(vm: Vm, target: Value, name: Value): boolean {
  const key = toText(name ?? null);
  const traits = vm.traitsOf(target);
  if (traits.declares(key) && traits.findPublic(key)) return true;
  if (!isObject(target)) return false;
  return traits.hasPlainProperties && traits.hasPlainIndices ? key in target.bag : target.hasNamed(new Multiname(key));
}

function inheritsFrom(vm: Vm, value: Value, prototype: Value): boolean {
  if (value === null || value === undefined) return false;
  const first = isObject(value) ? value.proto : vm.classOfValue(value).prototypeObject;
  for (let object = first; object; object = object.proto) {
    if (object === prototype) return true;
  }
  return false;
}

function isEnumerable(target: Value, name: Value): boolean {
  return isObject(target) && target.isEnumerable(toText(name ?? null));
}

function describe(vm: Vm, value: Value): string {
  if (value instanceof ClassObject) return `[class ${value.instanceTraits.name}]`;
  if (value instanceof FunctionObject) return `[object Function-${value.method?.id ?? 0}]`;
  return `[object ${value === null || value === undefined ? "global" : vm.traitsOf(value).name}]`;
}

export const ObjectClass = plainClass<Value>("Object", (vm) => ({
  dynamic: true,
  construct: ([value]) => value ?? vm.newObject(),
  call: ([value]) => value ?? vm.newObject(),
  members: {
    "new()"() {},
    "AS3 isPrototypeOf(V:* = undefined):Boolean"(value: Value) {
      return inheritsFrom(vm, value, this);
    },
    "AS3 hasOwnProperty(V:* = undefined):Boolean"(name: Value) {
      return hasOwn(vm, this, name);
    },
    "AS3 propertyIsEnumerable(V:* = undefined):Boolean"(name: Value) {
      return isEnumerable(this, name);
    },
  },
  statics: { "const length:int": 1 },
  prototype: {
    "isPrototypeOf(V:* = undefined):Boolean"(value: Value) {
      return inheritsFrom(vm, value, this);
    },
    "hasOwnProperty(V:* = undefined):Boolean"(name: Value) {
      return hasOwn(vm, this, name);
    },
    "propertyIsEnumerable(V:* = undefined):Boolean"(name: Value) {
      return isEnumerable(this, name);
    },
    "setPropertyIsEnumerable(name:String, enumerable:Boolean):void"(name: Value, enumerable: Value) {
      const traits = vm.traitsOf(this);
      if (!isObject(this) || !traits.isDynamic)
        throw vm.referenceError(ErrorCode.WriteSealed, toText(name), traits.dottedName);
      this.setEnumerable(toText(name), toBoolean(enumerable));
    },
    "toLocaleString():String"() {
      return describe(vm, this);
    },
    "toString():String"() {
      return describe(vm, this);
    },
    "valueOf():*"() {
      return this ?? vm.topLevel;
    },
  },
}));

export const ClassClass = nativeClass("Class", ClassObject, (vm) => ({
  dynamic: true,
  construct() {
    throw vm.typeError(ErrorCode.NotConstructor, "Class$");
  },
  members: { "get prototype:*": "prototypeObject" },
  statics: { "const length:int": 1 },
}));
