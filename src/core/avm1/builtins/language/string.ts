import { spendAlong } from "../../../allowance";
import { splitText } from "../../../codegen/split-text";
import {
  type Arguments,
  type Avm1,
  Boxed,
  defineClass,
  HIDDEN,
  methods,
  type ScriptObject,
  stringMethods,
  type Value,
} from "../../runtime";
import { characterOfCode } from "../../runtime/byte-strings";
import { lowerCase, upperCase } from "../../runtime/letter-case";

/** Counts a negative index from the end. */
function wrapIndex(index: number, length: number): number {
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

function split(vm: Avm1, text: string, args: Arguments): Value {
  const limit = args[1] === undefined ? undefined : Math.max(vm.toInt32(args[1]), 0);
  if (vm.version >= 6) {
    if (args[0] === undefined) return vm.newArray([text]);
    const separator = vm.toText(args[0]);
    return vm.newArray(text === "" && separator !== "" ? [text] : splitText(text, separator, limit));
  }
  // SWF 5 splits only at a single character.
  const separator = args[0] === undefined ? "," : vm.toText(args[0]);
  if (separator === "") return vm.newArray([text]);
  return vm.newArray(separator.length === 1 ? splitText(text, separator, limit) : [text].slice(0, limit));
}

function substr(vm: Avm1, text: string, args: Arguments): Value {
  if (args.length === 0) return undefined;
  const start = wrapIndex(vm.toInt32(args[0]), text.length);
  const count = args[1] === undefined ? text.length : vm.toInt32(args[1]);
  return vm.texts.slice(text, start, wrapIndex(start + count, text.length));
}

function ownText(vm: Avm1, self: ScriptObject): Value {
  const value = self.state(Boxed)?.value;
  if (value !== undefined || self.isOnStage()) return vm.toText(value ?? self);
  if (self === vm.nothing) return vm.toText(undefined);
  return self.isFunction() ? "[type Function]" : "[type Object]";
}

const toText = (vm: Avm1, args: Arguments) => (args.length > 0 ? vm.toText(args[0]) : "");

export const stringClass = defineClass("String", {
  native: [251, 0],
  construct(vm, self, args) {
    const text = toText(vm, args);
    self.native = new Boxed(text);
    self.define("length", text.length, HIDDEN);
  },
  call: (vm, _self, args) => toText(vm, args),
  prototype: [
    methods({ native: [251, 1] }, { valueOf: ownText, toString: ownText }),
    stringMethods(
      { native: [251, 3] },
      {
        toUpperCase: (_vm, text) => upperCase(text),
        toLowerCase: (_vm, text) => lowerCase(text),
        charAt: (vm, text, args) => vm.texts.charAt(text, vm.toInt32(args[0])),
        charCodeAt(vm, text, args) {
          const index = vm.toInt32(args[0]);
          return vm.version < 6 && index >= text.length ? 0 : vm.texts.charCodeAt(text, index);
        },
        concat: (vm, text, args) => text + args.map((value) => vm.toText(value)).join(""),
        indexOf(vm, text, args) {
          if (args.length === 0) return undefined;
          const wanted = vm.toText(args[0]);
          const start = vm.toInt32(args[1]);
          spendAlong(text.length);
          return start > text.length ? -1 : text.indexOf(wanted, start);
        },
        lastIndexOf(vm, text, args) {
          if (args.length === 0) return undefined;
          const wanted = vm.toText(args[0]);
          const start = args[1] === undefined ? text.length : vm.toInt32(args[1]);
          spendAlong(text.length);
          return start < 0 ? -1 : text.lastIndexOf(wanted, start);
        },
        slice(vm, text, args) {
          if (args.length === 0) return undefined;
          const start = wrapIndex(vm.toInt32(args[0]), text.length);
          const end = args[1] === undefined ? text.length : wrapIndex(vm.toInt32(args[1]), text.length);
          return vm.texts.slice(text, start, end);
        },
        substring(vm, text, args) {
          if (args.length === 0) return undefined;
          const start = vm.toInt32(args[0]);
          const end = args[1] === undefined ? text.length : vm.toInt32(args[1]);
          return start >= text.length ? "" : vm.texts.substring(text, start, end);
        },
        split,
        substr,
      },
    ),
  ],
  statics: [
    methods(
      { native: [251, 14] },
      {
        fromCharCode(vm, _self, args) {
          const text = args.map((code) => characterOfCode(vm, vm.toInt32(code))).join("");
          return text.split("\0", 1)[0];
        },
      },
    ),
  ],
});
