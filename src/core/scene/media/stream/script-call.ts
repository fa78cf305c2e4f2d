import { Amf0Reader, type AmfBuilder, type AmfPrimitive } from "../../../formats/codecs/amf";
import { ByteBuffer } from "../../../formats/codecs/byte-buffer";

export interface ScriptCall<V> {
  readonly name: string;
  readonly args: (V | AmfPrimitive)[];
}

/** Reads a stream's call to its client. Arguments after any damage are left out. */
export function readScriptCall<V>(bytes: Uint8Array, builder: AmfBuilder<V>): ScriptCall<V> | null {
  const buffer = new ByteBuffer(bytes);
  const reader = new Amf0Reader(buffer, builder);
  const values: (V | AmfPrimitive)[] = [];
  try {
    while (buffer.position < buffer.length) values.push(reader.read());
  } catch {
    // Many encoders end their metadata badly.
  }
  const [name, ...args] = values;
  return typeof name === "string" ? { name, args } : null;
}
