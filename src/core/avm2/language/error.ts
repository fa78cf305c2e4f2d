import type { Vm } from "../runtime";
import {
  type ClassObject,
  ErrorObject,
  nativeClass,
  plainClass,
  type ScriptObject,
  toInt,
  toText,
  type Value,
} from "../runtime";
import { errorMessage } from "../runtime/messages";

const PLACEHOLDERS = Array.from({ length: 9 }, (_, at) => `%${at + 1}`);

class Placeholders {
  readonly toText;

  constructor(vm: Vm) {
    this.toText = vm.frames.showAs(["String$/_replace", "Function/<anonymous>"], (value: Value) => toText(value));
  }
}

/** The constructor of Error and of its subclasses. `cls` is the native class, whose prototype has the name. */
export function initializeError(error: ErrorObject, cls: ClassObject, message: Value, id: Value): void {
  error.message = message;
  error.errorID = toInt(id);
  error.name = error.vm.get(cls.prototypeObject, "name");
}

function errorToString(vm: Vm, error: Value): Value {
  const message = vm.get(error, "message");
  const name = vm.get(error, "name");
  return message === "" ? name : `${toText(name)}: ${toText(message)}`;
}

function nameThePrototype(prototype: ScriptObject, name: string): void {
  if (prototype instanceof ErrorObject) prototype.name = name;
  else prototype.setDynamic("name", name);
}

const ErrorClass = nativeClass("Error", ErrorObject, (vm) => ({
  dynamic: true,
  prototypeIsInstance: true,
  call: (args): Value => vm.classOf("Error").construct(args),
  members: {
    'new(message:* = "", id:* = 0)'(message: Value, id: Value) {
      initializeError(this, vm.classOf("Error"), message, id);
    },
    "var message:*": "message",
    "var name:*": "name",
    "get errorID:int": "errorID",
    "getStackTrace():String"() {
      // A release player has stack traces from version 18 on.
      const { options, stage } = vm.player;
      return options.debugPlayer || stage.movie.version >= 18 ? vm.describeUncaught(this) : null;
    },
  },
  statics: {
    "const length:int": 1,
    "getErrorMessage(index:int):String": (index: number) => errorMessage(index, PLACEHOLDERS),
    "throwError(type:Class, index:uint, ...rest)"(type: Value, index: number, ...rest: Value[]) {
      const args = [...rest.slice(0, 6).map(vm.services.get(Placeholders).toText), "", "", "", "", "", ""];
      throw vm.construct(type, [errorMessage(index, args), index]);
    },
  },
  prototype: {
    "toString():String"() {
      return errorToString(vm, this);
    },
  },
  setUp({ prototypeObject }) {
    (prototypeObject as ErrorObject).message = "Error";
  },
}));

function errorSubclass(name: string) {
  return plainClass<ErrorObject>(name, (vm) => ({
    extends: "Error",
    dynamic: true,
    prototypeIsInstance: true,
    call: (args) => vm.classOf(name).construct(args),
    members: {
      'new(message:* = "", id:* = 0)'(message: Value, id: Value) {
        initializeError(this, vm.classOf(name), message, id);
      },
    },
    statics: { "const length:int": 1 },
    setUp: (cls) => nameThePrototype(cls.prototypeObject, name),
  }));
}

const SUBCLASSES = "Argument Definition Eval Range Reference Security Syntax Type Uninitialized URI Verify";

export const errorClasses = [ErrorClass, ...SUBCLASSES.split(" ").map((kind) => errorSubclass(`${kind}Error`))];
