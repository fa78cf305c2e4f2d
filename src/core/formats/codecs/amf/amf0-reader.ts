import type { ByteBuffer } from "../byte-buffer";
import { Amf3Reader } from "./amf3-reader";
import { Amf0 } from "./markers";
import {
  type AmfBuilder,
  type AmfEntry,
  AmfError,
  type AmfNode,
  type AmfPrimitive,
  checkDepth,
  referenced,
} from "./model";
import { Wire } from "./wire";

/** Reads AMF0 values that share one reference table. */
export class Amf0Reader<V> {
  private readonly wire: Wire;
  private readonly objects: V[] = [];
  private amf3: Amf3Reader<V> | null = null;
  private depth = 0;

  constructor(
    private readonly buffer: ByteBuffer,
    private readonly builder: AmfBuilder<V>,
  ) {
    this.wire = new Wire(buffer);
  }

  read(): V | AmfPrimitive {
    const { wire, builder } = this;
    const marker = this.buffer.readU8();
    switch (marker) {
      case Amf0.Number:
        return wire.readDouble();
      case Amf0.Boolean:
        return this.buffer.readU8() !== 0;
      case Amf0.String:
        return wire.readName();
      case Amf0.LongString:
        return wire.readText(wire.readU32());
      case Amf0.Null:
        return null;
      case Amf0.Undefined:
      case Amf0.Unsupported:
        return undefined;
      case Amf0.Reference:
        return referenced(this.objects, wire.readU16());
      case Amf0.Date:
        return builder.create({ kind: "date", time: wire.readDouble(), timezoneMinutes: (wire.readU16() << 16) >> 16 });
      case Amf0.XmlDocument:
        return builder.create({ kind: "xml", text: wire.readText(wire.readU32()), legacy: true });
      case Amf0.Object:
        return this.readObject("");
      case Amf0.TypedObject:
        return this.readObject(wire.readName());
      case Amf0.EcmaArray:
        return this.readEcmaArray(wire.readU32());
      case Amf0.StrictArray:
        return this.readStrictArray(wire.readU32());
      case Amf0.SwitchToAmf3:
        this.amf3 ??= new Amf3Reader(this.buffer, builder);
        return this.amf3.read();
      default:
        throw new AmfError("marker", `Unknown AMF0 type ${marker}`);
    }
  }

  readString(): string {
    return this.wire.readName();
  }

  private build(node: AmfNode<V | AmfPrimitive>, readChildren: () => void): V {
    const value = this.builder.create(node);
    this.objects.push(value);
    checkDepth(++this.depth);
    readChildren();
    this.depth--;
    this.builder.fill(value, node);
    return value;
  }

  private readEntries(entries: AmfEntry<V | AmfPrimitive>[]): void {
    const { buffer } = this;
    for (;;) {
      const name = this.wire.readName();
      if (name === "" && buffer.available > 0 && buffer.bytes[buffer.position] === Amf0.ObjectEnd) break;
      entries.push([name, this.read()]);
    }
    buffer.position++;
  }

  private readObject(className: string): V {
    const dynamic: AmfEntry<V | AmfPrimitive>[] = [];
    return this.build({ kind: "object", className, sealed: [], dynamic }, () => this.readEntries(dynamic));
  }

  private readEcmaArray(ecmaLength: number): V {
    const named: AmfEntry<V | AmfPrimitive>[] = [];
    return this.build({ kind: "array", dense: [], named, ecmaLength }, () => this.readEntries(named));
  }

  private readStrictArray(count: number): V {
    const dense: (V | AmfPrimitive)[] = [];
    return this.build({ kind: "array", dense, named: [] }, () => {
      while (dense.length < count) dense.push(this.read());
    });
  }
}
