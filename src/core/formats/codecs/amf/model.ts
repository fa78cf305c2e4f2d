import type { ByteBuffer } from "../byte-buffer";

/** How deep values may nest, in either direction. */
const MAX_AMF_DEPTH = 512;

export type AmfVersion = 0 | 3;
export type AmfPrimitive = undefined | null | boolean | number | string;
export type AmfEntry<V> = [name: string, value: V];

export interface AmfObject<V> {
  kind: "object";
  /** The alias; empty for an anonymous object. */
  className: string;
  /** AMF0 knows no difference: it writes both lists, and reads into `dynamic`. */
  sealed: AmfEntry<V>[];
  dynamic: AmfEntry<V>[] | null;
}

export interface AmfArray<V> {
  kind: "array";
  dense: V[];
  /** An AMF0 ECMA array is read into this list alone, indexes included. */
  named: AmfEntry<V>[];
  /** AMF0 only: the count in front of an ECMA array. Without it the array is a strict one, of `dense`. */
  ecmaLength?: number;
}

export interface AmfVector<V> {
  kind: "vector";
  type: "int" | "uint" | "double" | "object";
  /** For the type "object": the alias of the elements' class. */
  className: string;
  fixed: boolean;
  items: (V | number)[];
}

interface AmfDictionary<V> {
  kind: "dictionary";
  weakKeys: boolean;
  entries: [key: V, value: V][];
}

/** One level of a value that is not a primitive. Its children are of the type V, a VM's own values. */
export type AmfNode<V> =
  | AmfObject<V>
  | AmfArray<V>
  | AmfVector<V>
  | AmfDictionary<V>
  | { kind: "date"; time: number; timezoneMinutes?: number }
  | { kind: "xml"; text: string; legacy: boolean }
  | { kind: "bytes"; bytes: Uint8Array }
  | { kind: "external"; className: string; dynamic: boolean }
  | { kind: "unsupported" };

/** How a writer sees a VM's values. The same value written twice becomes a reference. */
export interface AmfSource<V> {
  describe(value: V): AmfPrimitive | AmfNode<V>;
  /** Writes the body of a node of the kind "external". */
  writeExternal?(value: V, writer: { write(value: V): void; buffer: ByteBuffer }): void;
}

/** How a reader makes a VM's values, which must include the primitives. */
export interface AmfBuilder<V> {
  /** Called while the node's lists are empty, so that children can refer to the result. */
  create(node: AmfNode<V | AmfPrimitive>): V;
  /** Called once the lists of an object, array, vector or dictionary are full. */
  fill(value: V, node: AmfNode<V | AmfPrimitive>): void;
  readExternal?(value: V, reader: { read(): V | AmfPrimitive; buffer: ByteBuffer }): void;
}

/** Values as plain records, for callers without a VM. Shared and cyclic values are the same record. */
export type AmfValue = AmfPrimitive | AmfRecord;
type AmfLeaf = Extract<AmfNode<never>, { kind: "date" | "xml" | "bytes" | "external" | "unsupported" }>;
type AmfRecord = AmfObject<AmfValue> | AmfArray<AmfValue> | AmfVector<AmfValue> | AmfDictionary<AmfValue> | AmfLeaf;

export const plainValues: AmfSource<AmfValue> & AmfBuilder<AmfValue> = {
  describe: (value) => value,
  create: (node) => node,
  fill() {},
};

export type AmfFault = "marker" | "reference" | "depth" | "external" | "header";

/** Malformed AMF. Data that merely ends early throws the buffer's own error. */
export class AmfError extends Error {
  constructor(
    readonly fault: AmfFault,
    message: string,
  ) {
    super(message);
  }
}

export function checkDepth(depth: number): void {
  if (depth > MAX_AMF_DEPTH) throw new AmfError("depth", `AMF values nest deeper than ${MAX_AMF_DEPTH} levels`);
}

export function referenced<T>(table: readonly T[], index: number): T {
  if (index >= table.length) throw new AmfError("reference", `AMF reference ${index} points at nothing`);
  return table[index];
}
