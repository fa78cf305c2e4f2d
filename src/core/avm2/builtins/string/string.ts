import { spend, spendAlong } from "../../../allowance";
import { splitText } from "../../../codegen/split-text";
import {
  type ClassObject,
  defineHidden,
  FunctionObject,
  plainClass,
  toInt,
  toText,
  toUint,
  type Value,
  type Vm,
} from "../../runtime";
import { clampIndex } from "../clamp-index";
import { incompatibleReceiver } from "../receivers";
import { asRegExp, RegExpObject } from "../regexp/regexp";
import { matchAll, replaceMatches, splitAtMatches } from "../regexp/text-methods";
import { toLowerCase, toUpperCase } from "./case";

const NO_LIMIT = 0xffffffff;

function fromCharCode(...codes: Value[]): string {
  let text = "";
  for (const code of codes) text += String.fromCharCode(toInt(code));
  return text;
}

function replaceText(text: string, wanted: string, replacement: Value): string {
  const fixed = replacement instanceof FunctionObject ? "" : toText(replacement);
  spendAlong(text.length);
  const index = text.indexOf(wanted);
  if (index < 0) return text;
  const inserted =
    replacement instanceof FunctionObject ? toText(replacement.call(null, [wanted, index, text])) : fixed;
  return text.slice(0, index) + inserted + text.slice(index + wanted.length);
}

function split(text: string, delimiter: Value, limit: number): Value[] {
  if (limit === 0) return [];
  if (text === "") return [text];
  if (delimiter instanceof RegExpObject) return splitAtMatches(delimiter, text, limit);
  return splitText(text, toText(delimiter), limit);
}

/** The difference of the first code units that differ, or else of the lengths. */
function compareUnits(first: string, second: string): number {
  spendAlong(first.length);
  for (let index = 0; index < first.length && index < second.length; index++) {
    if (first[index] !== second[index]) return first.charCodeAt(index) - second.charCodeAt(index);
  }
  return Math.sign(first.length - second.length);
}

function ownText(vm: Vm, receiver: Value, method: string): string {
  if (typeof receiver === "string") return receiver;
  if (receiver === vm.classOf("String").prototypeObject) return "";
  throw incompatibleReceiver(vm, "String", method);
}

function convert(args: Value[]): string {
  return args.length === 0 ? "" : toText(args[0]);
}

export const StringClass = plainClass<string>("String", (vm) => ({
  final: true,
  construct: convert,
  call: convert,
  members: {
    'new(value = "")'() {},
    "get length:int"() {
      return this.length;
    },
    "AS3 proto charAt(index:Number = 0):String"(index: number) {
      return vm.texts.charAt(this, index);
    },
    "AS3 proto charCodeAt(index:Number = 0):Number"(index: number) {
      return vm.texts.charCodeAt(this, index);
    },
    "AS3 proto concat(...parts):String"(...parts: Value[]) {
      return parts.reduce<string>((text, part) => text + toText(part), this);
    },
    'AS3 proto indexOf(text:String = "undefined", from:Number = 0):int'(text: string | null, from: number) {
      spendAlong(this.length);
      return text === null ? -1 : this.indexOf(text, from);
    },
    'AS3 proto lastIndexOf(text:String = "undefined", from:Number = 0x7fffffff):int'(
      text: string | null,
      from: number,
    ) {
      spendAlong(this.length);
      return text === null || from <= -1 ? -1 : this.lastIndexOf(text, from);
    },
    "AS3 proto localeCompare(other = undefined):int"(other: Value) {
      if (vm.swfVersion < 11 && (other === null || other === undefined)) return this === "" ? 1 : 0;
      return compareUnits(this, toText(other));
    },
    "AS3 proto match(pattern = undefined):Array"(pattern: Value) {
      const regExp = asRegExp(vm, pattern);
      return regExp.global ? vm.newArray(matchAll(regExp, this)) : regExp.exec(this);
    },
    "AS3 proto replace(pattern = undefined, replacement = undefined):String"(pattern: Value, replacement: Value) {
      if (pattern instanceof RegExpObject) return replaceMatches(pattern, this, replacement);
      return replaceText(this, toText(pattern), replacement);
    },
    "AS3 proto search(pattern = undefined):int"(pattern: Value) {
      return asRegExp(vm, pattern).matcher.search(this, 0)?.index ?? -1;
    },
    "AS3 proto slice(start:Number = 0, end:Number = 0x7fffffff):String"(start: number, end: number) {
      return vm.texts.slice(this, clampIndex(start, this.length), clampIndex(end, this.length));
    },
    "AS3 proto split(delimiter = undefined, limit = 0xffffffff):Array"(delimiter: Value, limit: Value) {
      return vm.newArray(split(this, delimiter, toUint(limit ?? NO_LIMIT)));
    },
    "AS3 proto substr(start:Number = 0, length:Number = 0x7fffffff):String"(start: number, length: number) {
      const from = start <= -1 ? Math.max(this.length + Math.trunc(start), 0) : Math.trunc(start) || 0;
      if (!(length <= -1)) return vm.texts.slice(this, from, from + (Math.trunc(length) || 0));
      // A negative length has the string's length added, and gives nothing if that reaches the end.
      const end = from + Math.max(this.length + Math.trunc(length), 0);
      return end < this.length ? this.slice(from, end) : "";
    },
    "AS3 proto substring(start:Number = 0, end:Number = 0x7fffffff):String"(start: number, end: number) {
      return vm.texts.substring(this, Math.trunc(start) || 0, Math.trunc(end) || 0);
    },
    "AS3 proto toLowerCase():String"() {
      spend(this.length);
      return toLowerCase(this);
    },
    "AS3 proto toLocaleLowerCase():String"() {
      spend(this.length);
      return toLowerCase(this);
    },
    "AS3 proto toUpperCase():String"() {
      spend(this.length);
      return toUpperCase(this);
    },
    "AS3 proto toLocaleUpperCase():String"() {
      spend(this.length);
      return toUpperCase(this);
    },
    "AS3 toString():String"() {
      return this;
    },
    "AS3 valueOf():String"() {
      return this;
    },
  },
  statics: {
    "const length:int": 1,
    "AS3 fromCharCode(...codes):String": fromCharCode,
  },
  prototype: {
    "toString():String"() {
      return ownText(vm, this, "toString");
    },
    "valueOf()"() {
      return ownText(vm, this, "valueOf");
    },
  },
  setUp(cls: ClassObject) {
    defineHidden(cls, "fromCharCode", vm.newFunction(fromCharCode));
  },
}));
