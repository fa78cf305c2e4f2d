import type { ByteBuffer } from "../byte-buffer";
import { encodeUtf8 } from "../utf8";
import { Amf3Writer } from "./amf3-writer";
import { Amf0 } from "./markers";
import { type AmfArray, type AmfEntry, type AmfNode, type AmfObject, type AmfSource, checkDepth } from "./model";
import { Wire } from "./wire";

const LARGEST_U16 = 0xffff;

/** Writes AMF0 values that share one reference table. Kinds that AMF0 lacks are written as embedded AMF3. */
export class Amf0Writer<V> {
  private readonly wire: Wire;
  private readonly objects = new Map<V, number>();
  private objectCount = 0;
  private amf3: Amf3Writer<V> | null = null;
  private depth = 0;

  constructor(
    private readonly buffer: ByteBuffer,
    private readonly source: AmfSource<V>,
  ) {
    this.wire = new Wire(buffer);
  }

  write(value: V): void {
    const { buffer, wire } = this;
    const index = this.objects.get(value);
    if (index !== undefined) {
      buffer.writeU8(Amf0.Reference);
      wire.writeU16(index);
      return;
    }
    const node = this.source.describe(value);
    if (node === undefined) buffer.writeU8(Amf0.Undefined);
    else if (node === null) buffer.writeU8(Amf0.Null);
    else if (typeof node === "boolean") buffer.writeBytes(Uint8Array.of(Amf0.Boolean, node ? 1 : 0));
    else if (typeof node === "string") this.writeText(node);
    else if (typeof node === "number") {
      buffer.writeU8(Amf0.Number);
      wire.writeDouble(node);
    } else this.writeNode(value, node);
  }

  writeString(text: string): void {
    this.wire.writeName(text);
  }

  writeAsAmf3(value: V): void {
    this.buffer.writeU8(Amf0.SwitchToAmf3);
    this.amf3 ??= new Amf3Writer(this.buffer, this.source);
    this.amf3.write(value);
  }

  /** The arguments of a remote call: a strict array, whose items may be AMF3. */
  writeArguments(values: readonly V[], asAmf3: boolean): void {
    this.buffer.writeU8(Amf0.StrictArray);
    this.wire.writeU32(values.length);
    this.objectCount++;
    for (const value of values) this.writeEither(value, asAmf3);
  }

  /** With AMF3 chosen, Flash Player still writes primitives as AMF0. */
  writeEither(value: V, asAmf3: boolean): void {
    if (asAmf3 && typeof value === "object" && value !== null) this.writeAsAmf3(value);
    else this.write(value);
  }

  private writeText(text: string): void {
    const bytes = encodeUtf8(text);
    const long = bytes.length > LARGEST_U16;
    this.buffer.writeU8(long ? Amf0.LongString : Amf0.String);
    if (long) this.wire.writeU32(bytes.length);
    else this.wire.writeU16(bytes.length);
    this.buffer.writeBytes(bytes);
  }

  private writeNode(value: V, node: AmfNode<V>): void {
    const { buffer, wire } = this;
    switch (node.kind) {
      case "unsupported":
        buffer.writeU8(Amf0.Unsupported);
        break;
      case "date":
        buffer.writeU8(Amf0.Date);
        wire.writeDouble(node.time);
        wire.writeU16(node.timezoneMinutes ?? 0);
        break;
      case "xml":
        buffer.writeU8(Amf0.XmlDocument);
        wire.writeSized(() => buffer.writeBytes(encodeUtf8(node.text)));
        break;
      case "object":
      case "array":
        if (this.objectCount <= LARGEST_U16) this.objects.set(value, this.objectCount++);
        checkDepth(++this.depth);
        if (node.kind === "array") this.writeArray(node);
        else this.writeObject(node);
        this.depth--;
        break;
      default:
        this.writeAsAmf3(value);
    }
  }

  private writeObject({ className, sealed, dynamic }: AmfObject<V>): void {
    this.buffer.writeU8(className === "" ? Amf0.Object : Amf0.TypedObject);
    if (className !== "") this.wire.writeName(className);
    this.writeEntries([...sealed, ...(dynamic ?? [])]);
  }

  private writeArray({ dense, named, ecmaLength }: AmfArray<V>): void {
    const strict = ecmaLength === undefined && named.length === 0;
    this.buffer.writeU8(strict ? Amf0.StrictArray : Amf0.EcmaArray);
    this.wire.writeU32(ecmaLength ?? dense.length);
    if (strict) for (const item of dense) this.write(item);
    else this.writeEntries([...dense.map((item, index): AmfEntry<V> => [`${index}`, item]), ...named]);
  }

  private writeEntries(entries: AmfEntry<V>[]): void {
    for (const [name, value] of entries) {
      this.wire.writeName(name);
      this.write(value);
    }
    this.wire.writeName("");
    this.buffer.writeU8(Amf0.ObjectEnd);
  }
}
