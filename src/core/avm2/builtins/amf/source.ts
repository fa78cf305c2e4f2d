import type { AmfEntry, AmfNode, AmfPrimitive, AmfSource, AmfVersion } from "../../../formats/codecs/amf";
import type { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import {
  ArrayObject,
  ErrorCode,
  FunctionObject,
  indexFromText,
  isObject,
  NOT_AN_INDEX,
  type ScriptObject,
  type Traits,
  TypeKind,
  toText,
  type Value,
  VectorObject,
  type Vm,
} from "../../runtime";
import { NO_PROPERTIES } from "../../runtime/object";
import { isHuge } from "../array/edits";
import { checkTime } from "../array/lists";
import type { DynamicPropertyOutput, ObjectStream } from "../bytes/amf-classes";
import { DateObject } from "../date/date";
import { DictionaryObject } from "../dictionary";
import { XmlObject } from "../e4x/objects";
import { dataMembers } from "../public-members";
import { AmfSettings } from "./settings";

const VECTOR_TYPES = new Map<TypeKind | undefined, "int" | "uint" | "double">([
  [TypeKind.Int, "int"],
  [TypeKind.Uint, "uint"],
  [TypeKind.Number, "double"],
]);

/** Enumerable properties, less those that hold functions. */
function dynamicEntries(object: ScriptObject): AmfEntry<Value>[] {
  const entries: AmfEntry<Value>[] = [];
  for (let cursor = object.nextCursor(0), round = 0; cursor !== 0; cursor = object.nextCursor(cursor)) {
    const name = toText(object.nameAt(cursor));
    const value = object.valueAt(cursor);
    // An empty name would end the list.
    if (name !== "" && !(value instanceof FunctionObject)) entries.push([name, value]);
    checkTime(object.vm, round++);
  }
  return entries;
}

/** ActionScript 3 values as the AMF writers see them. */
export class ScriptAmfSource implements AmfSource<Value> {
  private readonly objectTraits: Traits;

  /** `strictArrays` is for remoting, where AMF0 writes an array that has only indexes as a strict one. */
  constructor(
    private readonly vm: Vm,
    private readonly version: AmfVersion,
    private readonly strictArrays = false,
  ) {
    this.objectTraits = vm.types.Object;
  }

  describe(value: Value): AmfPrimitive | AmfNode<Value> {
    if (!isObject(value)) return value;
    if (value instanceof FunctionObject) return undefined;
    if (value instanceof ArrayObject) return this.describeArray(value);
    if (value instanceof DateObject) return { kind: "date", time: value.time };
    if (value instanceof XmlObject) return { kind: "xml", text: value.toXmlString(), legacy: false };
    if (value.traits === this.objectTraits) return this.describeObject(value);
    if (this.is(value, "XMLDocument")) return { kind: "xml", text: toText(value), legacy: true };
    return (this.version === 3 && this.describeAmf3Only(value)) || this.describeObject(value);
  }

  writeExternal(value: Value, writer: { write(value: Value): void; buffer: ByteBuffer }): void {
    const stream = this.vm.allocate<ObjectStream>("ObjectOutput");
    stream.input = stream.output = writer.buffer;
    stream.writer = writer;
    this.vm.callProperty(value, "writeExternal", [stream]);
  }

  private is(object: ScriptObject, className: string): boolean {
    return object.traits.isSubtypeOf(this.vm.natives.named(className).traits);
  }

  private aliasOf(traits: Traits | null): string {
    return (traits && this.vm.services.get(AmfSettings).aliases.get(traits)) ?? "";
  }

  private describeAmf3Only(value: ScriptObject): AmfNode<Value> | null {
    if (this.is(value, "ByteArray")) {
      return { kind: "bytes", bytes: (value as ObjectStream).input.contents().slice() };
    }
    if (value instanceof VectorObject) {
      const type = VECTOR_TYPES.get(value.elementType?.kind) ?? "object";
      return {
        kind: "vector",
        type,
        className: this.aliasOf(value.elementType),
        fixed: value.fixed,
        items: value.toArray(),
      };
    }
    if (value instanceof DictionaryObject) {
      const entries = [...this.vm.entries(value)].map(([key, item]): [Value, Value] => [
        isObject(key) ? key : toText(key),
        item,
      ]);
      return { kind: "dictionary", weakKeys: value.weakKeys, entries };
    }
    if (!this.is(value, "IExternalizable")) return null;
    const className = this.aliasOf(value.traits);
    if (className === "") throw this.vm.argumentError(ErrorCode.InvalidParameter);
    return { kind: "external", className, dynamic: value.traits.isDynamic };
  }

  private describeArray(array: ArrayObject): AmfNode<Value> {
    const { items } = array;
    const isPlain = !this.strictArrays && !isHuge(items) && array.bag === NO_PROPERTIES && !items.includes(undefined);
    if (isPlain && !items.some((item) => item instanceof FunctionObject))
      return { kind: "array", dense: items.slice(), named: [], ecmaLength: items.length };
    const entries = dynamicEntries(array);
    const { length } = array.items;
    const onlyIndexes = entries.every(([name]) => indexFromText(name) !== NOT_AN_INDEX);
    if (this.strictArrays && this.version === 0 && onlyIndexes && !isHuge(array.items))
      return { kind: "array", dense: Array.from(array.items), named: [] };
    const gap = entries.findIndex(([name], index) => name !== `${index}`);
    const dense = entries.splice(0, gap < 0 ? entries.length : gap).map(([, item]) => item);

    return { kind: "array", dense, named: entries, ecmaLength: length };
  }

  private describeObject(object: ScriptObject): AmfNode<Value> {
    const { traits } = object;
    // Flash Player's order follows its memory addresses. This one is at least the same each time.
    const members = dataMembers(traits).filter(({ writable }) => writable);
    members.sort((first, second) => (first.name.local < second.name.local ? -1 : 1));
    const sealed = members.map(({ name }): AmfEntry<Value> => [name.local, this.vm.get(object, name)]);
    const dynamic = traits.isDynamic ? this.dynamicPart(object) : null;
    return { kind: "object", className: this.aliasOf(traits), sealed, dynamic };
  }

  private dynamicPart(object: ScriptObject): AmfEntry<Value>[] {
    const writer = this.vm.services.get(AmfSettings).dynamicPropertyWriter;
    if (!writer) return dynamicEntries(object);
    const output = this.vm.allocate<DynamicPropertyOutput>("DynamicPropertyOutput");
    this.vm.callProperty(writer, "writeDynamicProperties", [object, output]);
    return output.written;
  }
}
