import { type FunctionObject, plainClass, type Value } from "../../runtime";
import { parseJson } from "./parse";
import { stringifyJson } from "./stringify";

export const JsonClass = plainClass("[API 13] JSON", (vm) => ({
  final: true,
  abstract: true,
  statics: {
    "parse(text:String, reviver:Function = null):Object": (text: string | null, reviver: FunctionObject | null) =>
      parseJson(vm, text, reviver) ?? null,
    "stringify(value:Object, replacer = null, space = null):String": (value: Value, replacer: Value, space: Value) =>
      stringifyJson(vm, value, replacer, space),
  },
}));
