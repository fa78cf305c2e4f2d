import {
  ArrayObject,
  AS3,
  ErrorCode,
  FunctionObject,
  isObject,
  Multiname,
  PUBLIC,
  type ScriptObject,
  toText,
  type Value,
  VectorObject,
  type Vm,
} from "../../runtime";
import { checkTime } from "../array/lists";
import { dataMembers } from "../public-members";
import { MAX_JSON_DEPTH } from "./parse";

const CYCLE_ERROR = 1129;
const REPLACER_ERROR = 1131;
const MAX_GAP = 10;
const PLAIN_TEXT = /^[ !#-[\]-\uffff]*$/;
const MAX_LIST_LENGTH = 1 << 25;
const TO_JSON_NAMES = [Multiname.qualified(AS3, "toJSON"), Multiname.qualified(PUBLIC, "toJSON")];

/** JavaScript's, except that a lone surrogate stays as it is. */
function quote(text: string): string {
  if (PLAIN_TEXT.test(text)) return `"${text}"`;
  const quoted = JSON.stringify(text);
  if (!quoted.includes("\\ud")) return quoted;
  return quoted.replace(/\\(?:u(d[\da-f]{3})|.)/g, (whole, code?: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : whole,
  );
}

class JsonWriter {
  private readonly open: ScriptObject[] = [];

  constructor(
    private readonly vm: Vm,
    private readonly replacer: FunctionObject | null,
    private readonly names: string[] | null,
    private readonly gap: string,
  ) {}

  /** Undefined for what JSON cannot hold. */
  write(holder: ScriptObject, key: string, given: Value): string | undefined {
    const converted = isObject(given) ? this.applyToJson(given, key) : given;
    const value = this.replacer ? this.replacer.call(holder, [key, converted]) : converted;
    if (value === undefined || value instanceof FunctionObject) return undefined;
    if (typeof value === "string") return quote(value);
    if (typeof value === "number" && !Number.isFinite(value)) return "null";
    if (!isObject(value)) return toText(value);
    if (this.open.includes(value)) throw this.vm.typeError(CYCLE_ERROR);
    if (this.open.length >= MAX_JSON_DEPTH) throw this.vm.error("StackOverflowError", ErrorCode.StackOverflow);
    this.open.push(value);
    const isList = value instanceof ArrayObject || value instanceof VectorObject;
    const parts = isList ? this.elements(value) : this.properties(value);
    this.open.pop();
    return isList ? `[${this.layOut(parts)}]` : `{${this.layOut(parts)}}`;
  }

  private applyToJson(object: ScriptObject, key: string): Value {
    const declared = object.traits.declares("toJSON")
      ? TO_JSON_NAMES.find((name) => object.traits.find(name))
      : undefined;
    if (declared?.namespaces?.[0] === AS3 && !object.isXml) return this.vm.callProperty(object, declared, [key]);
    const method = declared && !object.isXml ? this.vm.get(object, declared) : inheritedToJson(object);
    return method instanceof FunctionObject ? method.call(object, [key]) : object;
  }

  private layOut(parts: string[]): string {
    if (this.gap === "" || parts.length === 0) return parts.join(",");
    const lineStart = `\n${this.gap.repeat(this.open.length)}`;
    return lineStart + this.gap + parts.join(`,${lineStart}${this.gap}`) + lineStart;
  }

  private elements(list: ArrayObject | VectorObject): string[] {
    const { length } = list instanceof ArrayObject ? list.items : list;
    if (length > MAX_LIST_LENGTH) throw this.vm.error("Error", ErrorCode.OutOfMemory);
    const parts: string[] = [];
    for (let index = 0; index < length; index++)
      parts.push(this.write(list, `${index}`, list.getIndex(index)) ?? "null");
    return parts;
  }

  private properties(object: ScriptObject): string[] {
    const { vm } = this;
    const parts: string[] = [];
    let round = 0;
    const add = (key: string, value: Value) => {
      const text = this.write(object, key, value);
      if (text !== undefined) parts.push(quote(key) + (this.gap === "" ? ":" : ": ") + text);
      checkTime(vm, round++);
    };
    if (this.names) {
      for (const name of this.names) if (vm.has(object, name)) add(name, vm.get(object, name));
      return parts;
    }
    for (const { name } of dataMembers(object.traits)) add(name.local, vm.get(object, name));
    for (let cursor = object.nextCursor(0); cursor !== 0; cursor = object.nextCursor(cursor)) {
      add(toText(object.nameAt(cursor)), object.valueAt(cursor));
    }
    return parts;
  }
}

function inheritedToJson(object: ScriptObject): Value {
  for (let holder: ScriptObject | null = object; holder; holder = holder.proto) {
    if (holder.hasOwn("toJSON")) return holder.getOwn("toJSON");
  }
  return undefined;
}

function gapOf(space: Value): string {
  if (typeof space === "string") return space.slice(0, MAX_GAP);
  return typeof space === "number" && space >= 1 ? " ".repeat(Math.min(space, MAX_GAP)) : "";
}

export function stringifyJson(vm: Vm, value: Value, replacer: Value, space: Value): string {
  const isFunction = replacer instanceof FunctionObject;
  if (replacer !== null && !isFunction && !(replacer instanceof ArrayObject)) throw vm.typeError(REPLACER_ERROR);
  const listed = replacer instanceof ArrayObject ? Object.values(replacer.items) : null;
  const names = listed?.filter((name) => typeof name === "string" || typeof name === "number").map(toText);
  const writer = new JsonWriter(vm, isFunction ? replacer : null, names ? [...new Set(names)] : null, gapOf(space));
  return writer.write(vm.newObject({ "": value }), "", value) ?? "null";
}
