import {
  type AmfBuilder,
  type AmfEntry,
  type AmfNode,
  type AmfPrimitive,
  type AmfSource,
  encodeValues,
} from "../../../formats/codecs/amf";
import { DisplayNode } from "../../../scene/display/node";
import { type Avm1, Boxed, isObject, type ScriptObject, type Value } from "../../runtime";
import { DateValue } from "../../runtime/operators";
import { XmlDocument } from "./xml/document";

const ARRAY_INDEX = /^(0|[1-9]\d*)$/;

/** An own value, with no getter run. */
function storedValue(object: ScriptObject, name: string): Value {
  const property = object.shape.find(name);
  if (property === undefined) return object.items[Number(name)];
  return property.accessor ? undefined : object.stored(property);
}

/** The members that AMF carries: enumerable, and not functions. Of inherited ones only accessors count, as `undefined`. */
export function storedEntries(object: ScriptObject): AmfEntry<Value>[] {
  const inherited = object.proto
    ?.ownKeys()
    .filter((name) => object.proto?.findOwn(name)?.accessor && !object.hasOwn(name));
  const names = object.native === null && inherited ? [...object.ownKeys(), ...inherited] : object.ownKeys();
  const entries = names.map((name): AmfEntry<Value> => [name, storedValue(object, name)]);
  return entries.filter(([, value]) => !(isObject(value) && value.isFunction()));
}

function lengthOf(array: ScriptObject): number {
  return Math.max(0, Number(array.storedValue("length")) | 0);
}

/** AVM1's values as AMF0. */
export class AmfValues implements AmfSource<Value>, AmfBuilder<Value> {
  /** Remoting writes an array of only elements as a strict one. Saves and LocalConnection never do. */
  constructor(
    private readonly vm: Avm1,
    private readonly strictArrays = false,
  ) {}

  describe(value: Value): AmfPrimitive | AmfNode<Value> {
    if (!isObject(value)) return value;
    const { native } = value;
    if (native instanceof DisplayNode) return undefined;
    if (native instanceof Boxed) return native.value;
    if (native instanceof DateValue) return { kind: "date", time: native.time };
    if (native instanceof XmlDocument) return { kind: "xml", text: native.serialize(), legacy: true };
    const entries = storedEntries(value);
    if (!value.isArray()) return { kind: "object", className: this.aliasOf(value), sealed: [], dynamic: entries };
    if (this.strictArrays && entries.every(([name]) => ARRAY_INDEX.test(name))) {
      return {
        kind: "array",
        dense: Array.from({ length: this.vm.checkListLength(lengthOf(value)) }, (_, index) =>
          storedValue(value, String(index)),
        ),
        named: [],
      };
    }
    return { kind: "array", dense: [], named: entries, ecmaLength: lengthOf(value) };
  }

  create(node: AmfNode<Value>): Value {
    const { vm } = this;
    switch (node.kind) {
      case "date":
        return vm.construct("Date", [node.time]);
      case "xml":
        return vm.construct("XML", [node.text]);
      case "array":
      case "vector":
        return vm.newArray();
      case "object":
        return vm.realm.registeredClasses.get(this.aliasKey(node.className))?.construct([]) ?? vm.newObject();
      default:
        return undefined;
    }
  }

  fill(value: Value, node: AmfNode<Value>): void {
    if (!isObject(value)) return;
    if (node.kind === "object") {
      for (const [name, member] of [...node.sealed, ...(node.dynamic ?? [])]) value.set(name, member);
    } else if (node.kind === "array" || node.kind === "vector") {
      for (const [index, item] of (node.kind === "array" ? node.dense : node.items).entries())
        value.setIndex(index, item);
      if (node.kind === "vector") return;
      if (node.ecmaLength !== undefined) value.set("length", node.ecmaLength);
      for (const [name, member] of node.named) value.set(name, member);
    }
  }

  private aliasKey(alias: string): string {
    return this.vm.caseSensitive ? alias : this.vm.fold(alias);
  }

  /** The name under which `Object.registerClass` knows the object's constructor. */
  private aliasOf(object: ScriptObject): string {
    const { registeredClasses, registeredNames } = this.vm.realm;
    const type = storedValue(object, "constructor") ?? storedValue(object, "__constructor__");
    const key = [...registeredClasses].findLast(([, registered]) => registered === type)?.[0];
    return key === undefined ? "" : (registeredNames.get(key) ?? key);
  }
}

/** Values as a media server takes them. */
export function encodeForServer(vm: Avm1, values: readonly Value[]): Uint8Array {
  return encodeValues(values, 0, new AmfValues(vm, true));
}
