import { Amf0Reader, type AmfEntry, type AmfPrimitive } from "../formats/codecs/amf";
import { Wire } from "../formats/codecs/amf/wire";
import { ByteBuffer } from "../formats/codecs/byte-buffer";
import { NO_BYTES } from "../formats/codecs/bytes";
import { decodeUtf8 } from "../formats/codecs/utf8";
import { RtmpError } from "./chunks";
import { type Fields, readValues, type ValueMaker } from "./commands";

/** A VM's side of a remote shared object. */
export interface SharedData<V> {
  /** Milliseconds between updates to the server. */
  interval(): number;
  entries(): AmfEntry<V>[];
  set(name: string, value: V | AmfPrimitive): void;
  delete(name: string): void;
  /** Null if it can't be written. */
  encode(value: V): Uint8Array | null;
  sync(changes: Fields<V>[]): void;
  invoke(method: string, args: (V | AmfPrimitive)[]): void;
  status(info: Fields<V>): void;
}

interface Link<V> {
  readonly builder: ValueMaker<V>;
  send(body: Uint8Array): void;
  release(): void;
}

enum Event {
  Use = 1,
  Release = 2,
  RequestChange = 3,
  Change = 4,
  Success = 5,
  Send = 6,
  Status = 7,
  Clear = 8,
  Remove = 9,
  RequestRemove = 10,
  UseSuccess = 11,
}

interface Known<V> {
  readonly value: V | AmfPrimitive;
  readonly bytes: Uint8Array;
}

type Request = readonly [event: Event, name: string | null, data: Uint8Array];

const PERSISTENT = 2;
const MAX_PROPERTIES = 65_536;
const MAX_SHARED_BYTES = 64 * 1024 * 1024;

const isSame = (a: Uint8Array, b: Uint8Array) => a.length === b.length && a.every((byte, at) => byte === b[at]);

export function nameOfShared(body: Uint8Array): string {
  return decodeUtf8(body.subarray(2, 2 + ((body[0] << 8) | body[1])));
}

/**
 * A movie's copy of an object on the server. Scripts change its data with no call, so each update compares every
 * property with what the server was last known to have. A change then waits for the server's word: success or rejection.
 */
export class SharedCopy<V> {
  private version = 0;
  private state: "asking" | "shared" | "closed" = "asking";
  private readonly known = new Map<string, Known<V>>();
  private knownBytes = 0;
  private readonly unconfirmed = new Set<string>();
  private readonly dirty = new Set<string>();
  private waited = Infinity;

  constructor(
    private readonly name: string,
    private readonly isPersistent: boolean,
    private readonly data: SharedData<V>,
    private readonly link: Link<V>,
  ) {
    this.request([[Event.Use, null, NO_BYTES]]);
  }

  advance(ms: number): void {
    this.waited += ms;
    if (this.waited >= this.data.interval()) this.update();
  }

  /** Has a property sent although it seems the same. */
  markDirty(name: string): void {
    this.dirty.add(name);
  }

  /** A call, in AMF, for every movie that shares the object. */
  send(call: Uint8Array): void {
    this.request([[Event.Send, null, call]]);
  }

  /** Sends what the movie has changed. */
  update(): void {
    if (this.state !== "shared") return;
    const requests: Request[] = [];
    const entries = new Map(this.data.entries());
    for (const [name, value] of entries) {
      const bytes = this.unconfirmed.has(name) ? null : this.newsOf(name, value);
      if (!bytes) continue;
      this.remember(name, { value, bytes });
      this.unconfirmed.add(name);
      requests.push([Event.RequestChange, name, bytes]);
    }
    for (const name of this.known.keys()) {
      if (entries.has(name)) continue;
      this.remember(name, null);
      requests.push([Event.RequestRemove, name, NO_BYTES]);
    }
    if (requests.length === 0) return;
    this.waited = 0;
    this.request(requests);
  }

  close(): void {
    if (this.state === "closed") return;
    this.update();
    this.request([[Event.Release, null, NO_BYTES]]);
    this.state = "closed";
    this.link.release();
  }

  /** Throws `RtmpError`. */
  receive(body: Uint8Array): void {
    const wasShared = this.state === "shared";
    const changes: Fields<V>[] = [];
    const calls: (() => void)[] = [];
    const wire = new Wire(new ByteBuffer(body));
    try {
      wire.readName();
      this.version = wire.readU32();
      wire.buffer.take(8);
      const before = new Map(this.data.entries());
      while (wire.buffer.available > 0) {
        const event = wire.buffer.readU8();
        const content = new Wire(new ByteBuffer(wire.buffer.readBytes(wire.readU32())));
        if (event === Event.Send || event === Event.Status) calls.push(this.callIn(event, content));
        else this.apply(event, content, before, changes);
      }
    } catch (error) {
      if (error instanceof RtmpError || this.link.builder.isLimit?.(error)) throw error;
      throw new RtmpError("A shared object's message is malformed");
    }
    if (changes.length > 0 || (!wasShared && this.state === "shared")) this.data.sync(changes);
    for (const call of calls) call();
  }

  /** The value in AMF, if the server should hear of it. */
  private newsOf(name: string, value: V): Uint8Array | null {
    const known = this.dirty.delete(name) ? undefined : this.known.get(name);
    if (known && typeof value !== "object" && value === known.value) return null;
    const bytes = this.data.encode(value);
    return bytes && known && isSame(bytes, known.bytes) ? null : bytes;
  }

  private callIn(event: Event, content: Wire): () => void {
    if (event === Event.Status) {
      const info = { code: content.readName(), level: content.readName() };
      return () => this.data.status(info);
    }
    const [method, ...args] = readValues(content.buffer.contents(), this.link.builder) ?? [];
    return () => typeof method === "string" && this.data.invoke(method, args);
  }

  /** `values` follows the data, for each change's `oldValue`. */
  private apply(event: Event, content: Wire, values: Map<string, V | AmfPrimitive>, changes: Fields<V>[]): void {
    const remove = (name: string) => {
      this.data.delete(name);
      this.remember(name, null);
      this.unconfirmed.delete(name);
      values.delete(name);
    };
    if (event === Event.UseSuccess) {
      this.state = "shared";
    } else if (event === Event.Clear) {
      for (const name of values.keys()) remove(name);
      changes.push({ code: "clear" });
    } else if (event === Event.Remove) {
      const name = content.readName();
      remove(name);
      changes.push({ code: "delete", name });
    } else if (event === Event.Success) {
      const name = content.readName();
      this.unconfirmed.delete(name);
      changes.push({ code: "success", name });
    } else if (event === Event.Change) {
      while (content.buffer.available > 0) changes.push(this.change(content, values));
    }
  }

  private change(content: Wire, values: Map<string, V | AmfPrimitive>): Fields<V> {
    const name = content.readName();
    const value = new Amf0Reader(content.buffer, this.link.builder).read();
    const change = { code: this.unconfirmed.delete(name) ? "reject" : "change", name, oldValue: values.get(name) };
    values.set(name, value);
    this.data.set(name, value);
    this.remember(name, { value, bytes: this.data.encode(value as V) ?? NO_BYTES });
    if (this.known.size > MAX_PROPERTIES || this.knownBytes > MAX_SHARED_BYTES) {
      throw new RtmpError("A shared object is too large");
    }
    return change;
  }

  private remember(name: string, known: Known<V> | null): void {
    const sizeOf = (each?: Known<V> | null) => (each ? name.length + each.bytes.length : 0);
    this.knownBytes += sizeOf(known) - sizeOf(this.known.get(name));
    if (known) this.known.set(name, known);
    else this.known.delete(name);
  }

  private request(requests: readonly Request[]): void {
    const wire = new Wire(new ByteBuffer());
    wire.writeName(this.name);
    for (const word of [this.version, this.isPersistent ? PERSISTENT : 0, 0]) wire.writeU32(word);
    for (const [event, name, data] of requests) {
      wire.buffer.writeU8(event);
      wire.writeSized(() => {
        if (name !== null) wire.writeName(name);
        wire.buffer.writeBytes(data);
      });
    }
    this.link.send(wire.buffer.contents());
  }
}
