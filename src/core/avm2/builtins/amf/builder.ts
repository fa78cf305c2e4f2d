import type { AmfBuilder, AmfNode, AmfVector } from "../../../formats/codecs/amf";
import type { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import {
  type ArrayObject,
  isObject,
  type ScriptObject,
  toText,
  type Value,
  type VectorObject,
  type Vm,
} from "../../runtime";
import type { ObjectStream } from "../bytes/amf-classes";
import type { ByteArrayObject } from "../bytes/byte-array";
import { newDate } from "../date/date";
import type { DictionaryObject } from "../dictionary";
import { AmfSettings } from "./settings";

const NOT_EXTERNALIZABLE_ERROR = 2173;
const ELEMENT_TYPES = { int: "int", uint: "uint", double: "Number", object: "Object" };

/** Makes ActionScript 3 values for the AMF readers. */
export class ScriptAmfBuilder implements AmfBuilder<Value> {
  constructor(private readonly vm: Vm) {}

  create(node: AmfNode<Value>): Value {
    const { vm } = this;
    switch (node.kind) {
      case "object":
      case "external":
        return this.instanceOf(node.className, node.kind === "external");
      case "array":
        return vm.newArray();
      case "vector":
        return this.emptyVector(node);
      case "dictionary":
        return vm.create("Dictionary", node.weakKeys);
      case "date":
        return newDate(vm, node.time);
      case "xml":
        return vm.classOf(node.legacy ? "XMLDocument" : "XML").construct([node.text]);
      case "bytes": {
        const array = vm.allocate<ByteArrayObject>("ByteArray");
        array.buffer.adopt(node.bytes);
        return array;
      }
      default:
        return undefined;
    }
  }

  fill(value: Value, node: AmfNode<Value>): void {
    if (node.kind === "object") this.assign(value, [...node.sealed, ...(node.dynamic ?? [])]);
    else if (node.kind === "array") {
      const array = value as ArrayObject;
      array.items = node.dense;
      this.assign(array, node.named);
      array.items.length = Math.max(array.items.length, node.ecmaLength ?? 0);
    } else if (node.kind === "vector") {
      const vector = value as VectorObject;
      for (const item of node.items) vector.append(vector.coerceElement(item));
      vector.fixed = node.fixed;
    } else if (node.kind === "dictionary") {
      const dictionary = value as DictionaryObject;
      for (const [key, item] of node.entries) {
        if (isObject(key)) dictionary.objectKeys.set(key, item);
        else dictionary.setDynamic(toText(key), item);
      }
    }
  }

  readExternal(value: Value, reader: { read(): Value; buffer: ByteBuffer }): void {
    const stream = this.vm.allocate<ObjectStream>("ObjectInput");
    stream.input = stream.output = reader.buffer;
    stream.reader = reader;
    this.vm.callProperty(value, "readExternal", [stream]);
  }

  /** An alias that nobody registered gives a plain object. */
  private instanceOf(alias: string, external: boolean): Value {
    const { vm } = this;
    const object = (vm.services.get(AmfSettings).classes.get(alias)?.construct([]) ?? vm.newObject()) as ScriptObject;
    if (!external || vm.natives.named("IExternalizable").traits.accepts(object)) return object;
    throw vm.argumentError(NOT_EXTERNALIZABLE_ERROR, alias);
  }

  private emptyVector({ type, className }: AmfVector<Value>): VectorObject {
    return this.vm.newVector(
      this.vm.services.get(AmfSettings).classes.get(className)?.instanceTraits ?? ELEMENT_TYPES[type],
    );
  }

  /** A property that cannot be set is logged, and reading goes on (avm2/amf_missing_prop). */
  private assign(target: Value, entries: [string, Value][]): void {
    const { vm } = this;
    for (const [name, value] of entries) {
      try {
        vm.set(target, name, value);
      } catch (thrown) {
        vm.player.host.log.uncaughtError(toText(vm.caught(thrown)));
      }
    }
  }
}
