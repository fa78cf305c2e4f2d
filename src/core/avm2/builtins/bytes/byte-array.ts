import { hold } from "../../../allowance";
import type { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import { decodeMarkedText } from "../../../formats/codecs/charsets";
import {
  DecompressError,
  type DecompressOptions,
  MAX_DECOMPRESSED_BYTES,
} from "../../../formats/codecs/decompress-error";
import { deflate } from "../../../formats/codecs/deflate";
import { inflate } from "../../../formats/codecs/inflate";
import { decodeLzma } from "../../../formats/codecs/lzma";
import { encodeLzma } from "../../../formats/codecs/lzma-encoder";
import {
  ErrorCode,
  type Multiname,
  type NativeMembers,
  NOT_AN_INDEX,
  nativeClass,
  ScriptObject,
  toInt,
  type Value,
  type Vm,
} from "../../runtime";
import { symbolOf } from "../../runtime/symbols";
import { AmfSettings } from "../amf/settings";
import { checkEncoding, inputMembers, outputMembers, ScriptBuffer, settingMembers } from "./data-stream";

const DECOMPRESS_ERROR = 2058;
const INVALID_RANGE_ERROR = 1506;

type Compressor = (bytes: Uint8Array) => Uint8Array;
type Expander = (bytes: Uint8Array, options: DecompressOptions) => Uint8Array;
const ALGORITHMS = new Map<string, { compress: Compressor; expand: Expander }>([
  [
    "zlib",
    { compress: (bytes) => deflate(bytes, "zlib"), expand: (bytes, options) => inflate(bytes, "zlib", options) },
  ],
  [
    "deflate",
    {
      compress: (bytes) => deflate(bytes, "raw"),
      expand: (bytes, options) => inflate(bytes, "raw", options),
    },
  ],
  ["lzma", { compress: encodeLzma, expand: decodeLzma }],
]);

export class ByteArrayObject extends ScriptObject {
  readonly buffer: ByteBuffer = new ScriptBuffer(this.vm);
  objectEncoding = this.vm.services.get(AmfSettings).defaultEncoding;
  shareable = false;

  get input(): ByteBuffer {
    return this.buffer;
  }

  get output(): ByteBuffer {
    return this.buffer;
  }

  get littleEndian(): boolean {
    return this.buffer.littleEndian;
  }

  set littleEndian(value: boolean) {
    this.buffer.littleEndian = value;
  }

  /** A class that is linked to embedded data starts with a copy of it. */
  override prepare(): void {
    const tag = symbolOf(this.cls)?.tag;
    if (tag?.kind === "binaryData") this.buffer.adopt(new Uint8Array(tag.data));
  }

  override getIndex(index: number): Value {
    const { buffer } = this;
    return index < buffer.length ? buffer.bytes[index] : undefined;
  }

  override setIndex(index: number, value: Value): void {
    const { buffer } = this;
    const byte = toInt(value);
    if (index >= buffer.length) buffer.setLength(index + 1);
    buffer.bytes[index] = byte;
  }

  /** Before SWF 11, `in` reads any other name, which throws. */
  override hasNamed(name: Multiname): boolean {
    if (name.index === NOT_AN_INDEX && this.vm.swfVersion < 11) return this.getNamed(name) !== undefined;
    return super.hasNamed(name);
  }

  override hasIndex(index: number): boolean {
    return index < this.buffer.length;
  }
}

/** Takes `bytes` over, without a copy. */
export function newByteArray(vm: Vm, bytes?: Uint8Array): ByteArrayObject {
  const object = vm.allocate(ByteArrayClass);
  if (bytes) object.buffer.adopt(bytes);
  return object;
}

function algorithmNamed(vm: Vm, name: string | null) {
  const algorithm = ALGORITHMS.get(vm.required(name, "algorithm"));
  if (!algorithm) throw vm.error("IOError", DECOMPRESS_ERROR);
  return algorithm;
}

function compress({ vm, buffer }: ByteArrayObject, name: string | null): void {
  const algorithm = algorithmNamed(vm, name);
  if (buffer.length === 0) return;
  buffer.adopt(algorithm.compress(buffer.contents()));
  buffer.position = buffer.length;
}

function uncompress({ vm, buffer }: ByteArrayObject, name: string | null): void {
  const algorithm = algorithmNamed(vm, name);
  if (buffer.length === 0) return;
  const maxOutput = Math.min(vm.player.options.memoryLimit, MAX_DECOMPRESSED_BYTES);
  try {
    buffer.adopt(algorithm.expand(buffer.contents(), { maxOutput }));
  } catch (error) {
    if (!(error instanceof DecompressError)) throw error;
    throw error.fault === "limit" ? vm.error("Error", ErrorCode.OutOfMemory) : vm.error("IOError", DECOMPRESS_ERROR);
  }
  buffer.position = 0;
  hold(buffer, buffer.length);
}

function setLength(buffer: ByteBuffer, length: number): void {
  buffer.setLength(length);
  buffer.position = Math.min(buffer.position, length);
}

export const ByteArrayClass = nativeClass("flash.utils.ByteArray", ByteArrayObject, (vm) => ({
  implements: ["IDataInput2", "IDataOutput2"],
  members: {
    ...({ ...inputMembers, ...outputMembers, ...settingMembers } as NativeMembers<ByteArrayObject>),
    "get length:uint"() {
      return this.buffer.length;
    },
    "set length:uint"(length: number) {
      setLength(this.buffer, length);
    },
    "get position:uint"() {
      return this.buffer.position;
    },
    "set position:uint"(position: number) {
      this.buffer.position = position;
    },
    "[API 17] get shareable:Boolean": "shareable",
    "[API 17] set shareable:Boolean"(shareable: boolean) {
      this.shareable = shareable;
      if (!shareable) this.buffer.stopSharing();
    },
    "clear():void"() {
      this.buffer.clear();
    },
    "toString():String"() {
      return decodeMarkedText(this.buffer.contents());
    },
    'compress(algorithm:String = "zlib"):void'(algorithm: string | null) {
      compress(this, algorithm);
    },
    'uncompress(algorithm:String = "zlib"):void'(algorithm: string | null) {
      uncompress(this, algorithm);
    },
    "deflate():void"() {
      compress(this, "deflate");
    },
    "inflate():void"() {
      uncompress(this, "deflate");
    },
    "[API 17] atomicCompareAndSwapIntAt(index:int, expected:int, value:int):int"(
      index: number,
      expected: number,
      value: number,
    ) {
      const { view, length } = this.buffer;
      if (index < 0 || index % 4 !== 0 || index + 4 > length) throw vm.rangeError(INVALID_RANGE_ERROR);
      const found = view.getInt32(index, true);
      if (found === expected) view.setInt32(index, value, true);
      return found;
    },
    "[API 17] atomicCompareAndSwapLength(expected:int, length:int):int"(expected: number, length: number) {
      const found = this.buffer.length;
      if (length < 0) throw vm.error("Error", ErrorCode.OutOfMemory);
      if (found === expected) setLength(this.buffer, length);
      return found;
    },
  },
  statics: {
    "get defaultObjectEncoding:uint": () => vm.services.get(AmfSettings).defaultEncoding,
    "set defaultObjectEncoding:uint"(encoding: number) {
      vm.services.get(AmfSettings).defaultEncoding = checkEncoding(vm, encoding);
    },
  },
  prototype: { "[API 13] toJSON(key:String)": () => "ByteArray" },
}));
