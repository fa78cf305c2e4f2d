import {
  type Arguments,
  type Avm1,
  DONT_ENUM,
  defineClass,
  flagAll,
  isNullish,
  isObject,
  LOCKED,
  MAX_PROTOTYPE_DEPTH,
  methods,
  type NativeCode,
  NativeFunction,
  NO_ARGUMENTS,
  NOT_IN_VERSION_6,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { SuperObject } from "../../runtime/super";
import { registrationKey } from "../../stage/construction";

function addProperty(vm: Avm1, self: ScriptObject, args: Arguments): boolean {
  const [, getter, setter] = args;
  const name = vm.toText(args[0]);
  if (args.length < 3 || name === "" || !isObject(getter) || !getter.isFunction()) return false;
  if (setter !== null && !(isObject(setter) && setter.isFunction())) return false;
  const object = self.identity();
  const isNew = !object.hasOwn(name);
  object.defineAccessor(name, getter, setter);
  if (isNew) object.watchers?.propertyAdded(object, name);
  return true;
}

function isInChainOf(vm: Avm1, self: ScriptObject, [value]: Arguments): boolean {
  let holder = vm.toObject(value)?.identity().declaredProto();
  for (let depth = 0; holder && holder !== self && depth < MAX_PROTOTYPE_DEPTH; depth++)
    holder = holder.declaredProto();
  return holder === self;
}

function ownsWithout(flag: number): NativeCode {
  return (vm, self, args) => args.length > 0 && self.identity().ownsWithout(vm.toText(args[0]), flag);
}

function registerClass(vm: Avm1, _self: ScriptObject, args: Arguments): boolean {
  const [name, type] = args;
  if (args.length < 2) return false;
  const spelling = vm.toText(name);
  const key = registrationKey(vm, spelling);
  if (isNullish(type)) vm.realm.registeredClasses.delete(key);
  else if (isObject(type) && type.isFunction()) vm.realm.registeredClasses.set(key, type);
  else return false;
  vm.realm.registeredNames.set(key, spelling);
  return true;
}

export const objectClass = defineClass("Object", {
  native: [101, 9],
  // A primitive has no wrapper once a movie has deleted its class.
  construct: (vm, self, [value]) => vm.toObject(value) ?? (!isNullish(value) && vm.lacksFix(20, 18) ? null : self),
  call: (vm, _self, [value]) => vm.toObject(value) ?? vm.newBareObject(),
  prototype: [
    methods(
      { native: [101, 0], since: 6 },
      {
        watch(vm, self, args) {
          const [, callback, userData] = args;
          const name = vm.toText(args[0]);
          if (!isObject(callback) || !callback.isFunction()) return false;
          const object = self.identity();
          object.watch(name).add(object, name, callback, userData);
          return true;
        },
        unwatch: (vm, self, args) =>
          args.length > 0 && (self.identity().watchers?.remove(self, vm.toText(args[0])) ?? false),
        addProperty,
      },
    ),
    methods(
      { native: [101, 3] },
      {
        valueOf: (vm: Avm1, self: ScriptObject) => (self === vm.nothing ? undefined : self),
        toString: (_vm: Avm1, self: ScriptObject) => (self.isFunction() ? "[type Function]" : "[object Object]"),
      },
    ),
    methods(
      { native: [101, 5], since: 6 },
      {
        hasOwnProperty: ownsWithout(NOT_IN_VERSION_6),
        isPrototypeOf: isInChainOf,
        isPropertyEnumerable: ownsWithout(DONT_ENUM),
      },
    ),
    methods({ scripted: true }, { toLocaleString: (_vm: Avm1, self: ScriptObject) => self.callMethod("toString") }),
  ],
  statics: [methods({ native: [101, 8], flags: LOCKED }, { registerClass }), flagAll(LOCKED)],
});

function thisFor(vm: Avm1, callee: ScriptObject, value: Value): Value {
  // A built-in works on the object that `super` is a view of.
  if (value instanceof SuperObject && callee instanceof NativeFunction) return value.self;
  return vm.toObject(value) ?? vm.realm.global;
}

export const functionClass = defineClass("Function", {
  since: 6,
  construct: (_vm, self, [value]) => value ?? self,
  call: (vm, _self, args) => (args.length > 0 ? args[0] : vm.newBareObject()),
  prototype: [
    methods(
      { native: [101, 10], since: 6 },
      {
        call: (vm, self, args) => self.call(thisFor(vm, self, args[0]), args.slice(1)),
        apply: (vm, self, [target, list]) =>
          self.call(thisFor(vm, self, target), isObject(list) ? list.toArray() : NO_ARGUMENTS),
      },
    ),
  ],
});
