import type { ByteBuffer } from "../byte-buffer";
import { Amf3, ObjectFlag } from "./markers";
import {
  type AmfBuilder,
  type AmfEntry,
  AmfError,
  type AmfNode,
  type AmfPrimitive,
  type AmfVector,
  checkDepth,
  referenced,
} from "./model";
import { Wire } from "./wire";

interface Traits {
  className: string;
  external: boolean;
  dynamic: boolean;
  names: string[];
}

const VECTOR_TYPES = ["int", "uint", "double", "object"] as const;

/** Reads AMF3 values that share one set of reference tables. */
export class Amf3Reader<V> {
  private readonly wire: Wire;
  private readonly strings: string[] = [];
  private readonly objects: V[] = [];
  private readonly traits: Traits[] = [];
  private depth = 0;

  constructor(
    readonly buffer: ByteBuffer,
    private readonly builder: AmfBuilder<V>,
  ) {
    this.wire = new Wire(buffer);
  }

  read(): V | AmfPrimitive {
    const marker = this.buffer.readU8();
    switch (marker) {
      case Amf3.Undefined:
        return undefined;
      case Amf3.Null:
        return null;
      case Amf3.False:
        return false;
      case Amf3.True:
        return true;
      case Amf3.Integer:
        return (this.wire.readU29() << 3) >> 3;
      case Amf3.Double:
        return this.wire.readDouble();
      case Amf3.String:
        return this.readString();
    }
    if (marker > Amf3.Dictionary) throw new AmfError("marker", `Unknown AMF3 type ${marker}`);
    const header = this.wire.readU29();
    if (!(header & ObjectFlag.Inline)) return referenced(this.objects, header >> 1);
    checkDepth(++this.depth);
    const value = this.readInline(marker, header);
    this.depth--;
    return value;
  }

  readString(): string {
    const header = this.wire.readU29();
    if (!(header & ObjectFlag.Inline)) return referenced(this.strings, header >> 1);
    const text = this.wire.readText(header >> 1);
    if (text !== "") this.strings.push(text);
    return text;
  }

  private readInline(marker: Amf3, header: number): V {
    const count = header >> 1;
    switch (marker) {
      case Amf3.Xml:
      case Amf3.XmlDocument:
        return this.create({ kind: "xml", text: this.wire.readText(count), legacy: marker === Amf3.XmlDocument });
      case Amf3.Date:
        return this.create({ kind: "date", time: this.wire.readDouble() });
      case Amf3.ByteArray:
        return this.create({ kind: "bytes", bytes: this.buffer.readBytes(count).slice() });
      case Amf3.Array:
        return this.readArray(count);
      case Amf3.Object:
        return this.readObject(this.readTraits(header));
      case Amf3.Dictionary:
        return this.readDictionary(count);
      default:
        return this.readVector(VECTOR_TYPES[marker - Amf3.IntVector], count);
    }
  }

  private create(node: AmfNode<V | AmfPrimitive>): V {
    const value = this.builder.create(node);
    this.objects.push(value);
    return value;
  }

  private build<N extends AmfNode<V | AmfPrimitive>>(node: N, readChildren: (node: N) => void): V {
    const value = this.create(node);
    readChildren(node);
    this.builder.fill(value, node);
    return value;
  }

  private readEntries(entries: AmfEntry<V | AmfPrimitive>[]): void {
    for (let name = this.readString(); name !== ""; name = this.readString()) entries.push([name, this.read()]);
  }

  private readArray(count: number): V {
    const dense: (V | AmfPrimitive)[] = [];
    return this.build({ kind: "array", dense, named: [] }, ({ named }) => {
      this.readEntries(named);
      while (dense.length < count) dense.push(this.read());
    });
  }

  private readTraits(header: number): Traits {
    if (!(header & ObjectFlag.InlineTraits)) return referenced(this.traits, header >> 2);
    const traits: Traits = {
      className: this.readString(),
      external: (header & ObjectFlag.External) !== 0,
      dynamic: (header & ObjectFlag.Dynamic) !== 0,
      names: [],
    };
    while (traits.names.length < header >> 4) traits.names.push(this.readString());
    this.traits.push(traits);
    return traits;
  }

  private readObject({ className, external, dynamic, names }: Traits): V {
    if (external) {
      if (!this.builder.readExternal) throw new AmfError("external", `Only its class can read a ${className}`);
      const value = this.create({ kind: "external", className, dynamic });
      this.builder.readExternal(value, this);
      return value;
    }
    const sealed: AmfEntry<V | AmfPrimitive>[] = [];
    return this.build({ kind: "object", className, sealed, dynamic: dynamic ? [] : null }, (node) => {
      for (const name of names) sealed.push([name, this.read()]);
      if (node.dynamic) this.readEntries(node.dynamic);
    });
  }

  private readDictionary(count: number): V {
    const entries: [V | AmfPrimitive, V | AmfPrimitive][] = [];
    return this.build({ kind: "dictionary", weakKeys: this.buffer.readU8() !== 0, entries }, () => {
      while (entries.length < count) entries.push([this.read(), this.read()]);
    });
  }

  private readVector(type: AmfVector<V>["type"], count: number): V {
    const fixed = this.buffer.readU8() !== 0;
    const className = type === "object" ? this.readString() : "";
    const items: (V | AmfPrimitive)[] = [];
    return this.build({ kind: "vector", type, className, fixed, items }, () => {
      while (items.length < count) items.push(this.readItem(type));
    });
  }

  private readItem(type: AmfVector<V>["type"]): V | AmfPrimitive {
    if (type === "object") return this.read();
    if (type === "double") return this.wire.readDouble();
    return type === "int" ? this.wire.readU32() | 0 : this.wire.readU32();
  }
}
