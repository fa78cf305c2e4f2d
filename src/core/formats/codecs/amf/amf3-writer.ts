import type { ByteBuffer } from "../byte-buffer";
import { encodeUtf8 } from "../utf8";
import { Amf3, ObjectFlag } from "./markers";
import { type AmfEntry, AmfError, type AmfNode, type AmfSource, type AmfVector, checkDepth } from "./model";
import { Wire } from "./wire";

const VECTOR_MARKERS = {
  int: Amf3.IntVector,
  uint: Amf3.UintVector,
  double: Amf3.DoubleVector,
  object: Amf3.ObjectVector,
};
const MARKERS = {
  object: Amf3.Object,
  external: Amf3.Object,
  array: Amf3.Array,
  dictionary: Amf3.Dictionary,
  date: Amf3.Date,
  bytes: Amf3.ByteArray,
  unsupported: Amf3.Undefined,
};

function markerOf<V>(node: AmfNode<V>): Amf3 {
  if (node.kind === "vector") return VECTOR_MARKERS[node.type];
  if (node.kind === "xml") return node.legacy ? Amf3.XmlDocument : Amf3.Xml;
  return MARKERS[node.kind];
}

/** Most names are, and are quicker copied than encoded. */
function isShortAscii(text: string): boolean {
  return /^[ -~]{0,32}$/.test(text);
}

/** Writes AMF3 values that share one set of reference tables. */
export class Amf3Writer<V> {
  private readonly wire: Wire;
  private readonly strings = new Map<string, number>();
  private readonly objects = new Map<V, { marker: Amf3; index: number }>();
  private readonly traits = new Map<string, number>();
  private depth = 0;

  constructor(
    readonly buffer: ByteBuffer,
    private readonly source: AmfSource<V>,
  ) {
    this.wire = new Wire(buffer);
  }

  write(value: V): void {
    const known = typeof value === "object" ? this.objects.get(value) : undefined;
    if (known) {
      this.buffer.writeU8(known.marker);
      this.wire.writeU29(known.index << 1);
      return;
    }
    const node = this.source.describe(value);
    if (node === undefined) this.buffer.writeU8(Amf3.Undefined);
    else if (node === null) this.buffer.writeU8(Amf3.Null);
    else if (typeof node === "boolean") this.buffer.writeU8(node ? Amf3.True : Amf3.False);
    else if (typeof node === "number") this.writeNumber(node);
    else if (typeof node === "string") {
      this.buffer.writeU8(Amf3.String);
      this.writeString(node);
    } else this.writeNode(value, node);
  }

  writeString(text: string): void {
    const index = this.strings.get(text);
    if (index !== undefined) {
      this.wire.writeU29(index << 1);
      return;
    }
    if (text !== "") this.strings.set(text, this.strings.size);
    if (!isShortAscii(text)) {
      this.writeBytes(encodeUtf8(text));
      return;
    }
    this.writeCount(text.length);
    const offset = this.buffer.reserve(text.length);
    for (let at = 0; at < text.length; at++) this.buffer.bytes[offset + at] = text.charCodeAt(at);
  }

  private writeNumber(value: number): void {
    const fits = Object.is((value << 3) >> 3, value);
    this.buffer.writeU8(fits ? Amf3.Integer : Amf3.Double);
    if (fits) this.wire.writeU29(value & 0x1fffffff);
    else this.wire.writeDouble(value);
  }

  private writeCount(count: number): void {
    this.wire.writeU29((count << 1) | ObjectFlag.Inline);
  }

  private writeBytes(bytes: Uint8Array): void {
    this.writeCount(bytes.length);
    this.buffer.writeBytes(bytes);
  }

  private writeNode(value: V, node: AmfNode<V>): void {
    const marker = markerOf(node);
    this.buffer.writeU8(marker);
    if (node.kind === "unsupported") return;
    this.objects.set(value, { marker, index: this.objects.size });
    checkDepth(++this.depth);
    this.writeBody(value, node);
    this.depth--;
  }

  private writeBody(value: V, node: AmfNode<V>): void {
    switch (node.kind) {
      case "date":
        this.writeCount(0);
        this.wire.writeDouble(node.time);
        break;
      case "xml":
        this.writeBytes(encodeUtf8(node.text));
        break;
      case "bytes":
        this.writeBytes(node.bytes);
        break;
      case "array":
        this.writeCount(node.dense.length);
        this.writeEntries(node.named);
        for (const item of node.dense) this.write(item);
        break;
      case "object":
        this.writeTraits(node.className, node.dynamic ? ObjectFlag.Dynamic : 0, node.sealed);
        for (const [, member] of node.sealed) this.write(member);
        if (node.dynamic) this.writeEntries(node.dynamic);
        break;
      case "external":
        if (!this.source.writeExternal) throw new AmfError("external", `Only its class can write a ${node.className}`);
        this.writeTraits(node.className, ObjectFlag.External | (node.dynamic ? ObjectFlag.Dynamic : 0), []);
        this.source.writeExternal(value, this);
        break;
      case "dictionary":
        this.writeCount(node.entries.length);
        this.buffer.writeU8(node.weakKeys ? 1 : 0);
        for (const part of node.entries.flat()) this.write(part);
        break;
      case "vector":
        this.writeVector(node);
    }
  }

  private writeEntries(entries: AmfEntry<V>[]): void {
    for (const [name, value] of entries) {
      // The empty name ends the list, so it cannot be written.
      if (name === "") continue;
      this.writeString(name);
      this.write(value);
    }
    this.writeString("");
  }

  private writeTraits(className: string, flags: number, sealed: AmfEntry<V>[]): void {
    const names = sealed.map(([name]) => name);
    const key = names.length === 0 ? `${flags} ${className}` : JSON.stringify([className, flags, names]);
    const index = this.traits.get(key);
    if (index !== undefined) {
      this.wire.writeU29((index << 2) | ObjectFlag.Inline);
      return;
    }
    this.traits.set(key, this.traits.size);
    this.wire.writeU29((names.length << 4) | flags | ObjectFlag.InlineTraits | ObjectFlag.Inline);
    this.writeString(className);
    for (const name of names) this.writeString(name);
  }

  private writeVector({ type, className, fixed, items }: AmfVector<V>): void {
    this.writeCount(items.length);
    this.buffer.writeU8(fixed ? 1 : 0);
    if (type === "object") this.writeString(className);
    for (const item of items) {
      if (type === "object") this.write(item as V);
      else if (type === "double") this.wire.writeDouble(item as number);
      else this.wire.writeU32(item as number);
    }
  }
}
