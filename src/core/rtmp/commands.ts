import {
  Amf0Reader,
  type AmfBuilder,
  type AmfEntry,
  type AmfNode,
  type AmfPrimitive,
  type AmfValue,
  encodeValues,
  plainValues,
} from "../formats/codecs/amf";
import { ByteBuffer } from "../formats/codecs/byte-buffer";
import { concatBytes, NO_BYTES } from "../formats/codecs/bytes";
import { type Message, MessageType } from "./chunks";

export type Fields<V> = Readonly<Record<string, V | AmfPrimitive>>;

/** Makes a VM's values, which may run its scripts. */
export interface ValueMaker<V> extends AmfBuilder<V> {
  /** Whether an error is one of the player's limits, and so no fault of the message. */
  isLimit?(error: unknown): boolean;
}

/** A call or its answer. */
export interface Command<V> {
  readonly name: string;
  /** Pairs an answer with its call. 0 wants none. */
  readonly transaction: number;
  readonly args: (V | AmfPrimitive)[];
  /** The members of the first argument, which in a status is its `info`. */
  readonly info: Fields<V>;
}

const AMF3_TYPES = [MessageType.Amf3Command, MessageType.Amf3Data, MessageType.Amf3SharedObject];
const AMF3_PREFIX = Uint8Array.of(0);

/** An AMF3 message is AMF0 too, whose values may switch to AMF3, behind one more byte. */
export function amfIn({ type, body }: Message): Uint8Array {
  return AMF3_TYPES.includes(type) ? body.subarray(1) : body;
}

export function amfBody(type: MessageType, ...parts: Uint8Array[]): Uint8Array {
  return concatBytes([AMF3_TYPES.includes(type) ? AMF3_PREFIX : NO_BYTES, ...parts]);
}

export function record(fields: Fields<never>): AmfValue {
  return { kind: "object", className: "", sealed: [], dynamic: Object.entries(fields) };
}

export function plain(...values: AmfValue[]): Uint8Array {
  return encodeValues(values, 0, plainValues);
}

/** Null if they are malformed, or of a class that the movie can't make. */
export function readValues<V>(bytes: Uint8Array, builder: ValueMaker<V>): (V | AmfPrimitive)[] | null {
  const buffer = new ByteBuffer(bytes);
  const reader = new Amf0Reader(buffer, builder);
  const values: (V | AmfPrimitive)[] = [];
  try {
    while (buffer.available > 0) values.push(reader.read());
    return values;
  } catch (error) {
    if (builder.isLimit?.(error)) throw error;
    return null;
  }
}

function entriesOf<V>(node: AmfNode<V> | undefined): AmfEntry<V>[] {
  if (node?.kind === "array") return node.named;
  return node?.kind === "object" ? [...node.sealed, ...(node.dynamic ?? [])] : [];
}

export function readCommand<V>(message: Message, builder: ValueMaker<V>): Command<V> | null {
  const nodes = new Map<V | AmfPrimitive, AmfNode<V | AmfPrimitive>>();
  const [name, transaction, , ...args] =
    readValues<V>(amfIn(message), {
      ...builder,
      fill(value, node) {
        nodes.set(value, node);
        builder.fill(value, node);
      },
    }) ?? [];
  if (typeof name !== "string") return null;
  const info = Object.fromEntries(entriesOf(nodes.get(args[0])));
  return { name, transaction: typeof transaction === "number" ? transaction : 0, args, info };
}
