// IDataInput and IDataOutput, for every class that reads or writes bytes.
import { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import { decodeCharset, encodeCharset, withoutUtf8Mark } from "../../../formats/codecs/charsets";
import { decodeUtf8, encodeUtf8 } from "../../../formats/codecs/utf8";
import { ErrorCode, type NativeMembers, nativeInterface, type ScriptObject, type Value, type Vm } from "../../runtime";
import { readObject, writeObject } from "../amf/io";
import type { ByteArrayObject } from "./byte-array";

const END_OF_FILE_ERROR = 2030;
const MAX_UTF_LENGTH = 0xffff;

/** A buffer that throws ActionScript's errors. */
export class ScriptBuffer extends ByteBuffer {
  constructor(private readonly vm: Vm) {
    super();
  }

  protected override endOfData(): unknown {
    return this.vm.error("EOFError", END_OF_FILE_ERROR);
  }

  protected override tooLarge(): unknown {
    return this.vm.error("Error", ErrorCode.OutOfMemory);
  }
}

/** Sockets read one buffer and write another. Either getter may throw when the stream is closed. */
export interface DataStream extends ScriptObject {
  readonly input: ByteBuffer;
  readonly output: ByteBuffer;
  littleEndian: boolean;
  objectEncoding: number;
}
type Reading = Omit<DataStream, "output"> & ScriptObject;
type Writing = Omit<DataStream, "input"> & ScriptObject;

function beforeNul(text: string): string {
  const end = text.indexOf("\0");
  return end < 0 ? text : text.slice(0, end);
}

function readText(buffer: ByteBuffer, length: number): string {
  return beforeNul(decodeUtf8(withoutUtf8Mark(buffer.readBytes(length))));
}

export function checkEncoding(vm: Vm, encoding: number): number {
  if (encoding !== 0 && encoding !== 3) throw vm.argumentError(ErrorCode.InvalidEnumeration, "objectEncoding");
  return encoding;
}

/** `endian` and `objectEncoding`. */
export const settingMembers: NativeMembers<Omit<DataStream, "input" | "output"> & ScriptObject> = {
  "get endian:String"() {
    return this.littleEndian ? "littleEndian" : "bigEndian";
  },
  "set endian:String"(endian: string | null) {
    const order = this.vm.oneOf(this.vm.required(endian, "endian"), ["bigEndian", "littleEndian"], "type");
    this.littleEndian = order === "littleEndian";
  },
  "get objectEncoding:uint": "objectEncoding",
  "set objectEncoding:uint"(encoding: number) {
    this.objectEncoding = checkEncoding(this.vm, encoding);
  },
};

export const inputMembers: NativeMembers<Reading> = {
  "get bytesAvailable:uint"() {
    return this.input.available;
  },
  "readBoolean():Boolean"() {
    return this.input.readU8() !== 0;
  },
  "readByte():int"() {
    return this.input.readI8();
  },
  "readUnsignedByte():uint"() {
    return this.input.readU8();
  },
  "readShort():int"() {
    return this.input.readI16();
  },
  "readUnsignedShort():uint"() {
    return this.input.readU16();
  },
  "readInt():int"() {
    return this.input.readI32();
  },
  "readUnsignedInt():uint"() {
    return this.input.readU32();
  },
  "readFloat():Number"() {
    return this.input.readF32();
  },
  "readDouble():Number"() {
    return this.input.readF64();
  },
  "readUTF():String"() {
    return readText(this.input, this.input.readU16());
  },
  "readUTFBytes(length:uint):String"(length: number) {
    return readText(this.input, length);
  },
  "readMultiByte(length:uint, charSet:String):String"(length: number, charSet: string | null) {
    const label = this.vm.required(charSet, "charSet");
    return beforeNul(decodeCharset(this.input.readBytes(length), label));
  },
  "readBytes(bytes:ByteArray, offset:uint = 0, length:uint = 0):void"(
    bytes: ByteArrayObject | null,
    offset: number,
    length: number,
  ) {
    const { buffer } = this.vm.required(bytes, "bytes");
    const data = this.input.readBytes(length || this.input.available);
    if (offset + data.length > 0xffffffff) throw this.vm.rangeError(ErrorCode.ParameterRange);
    if (offset + data.length > buffer.length) buffer.setLength(offset + data.length);
    buffer.bytes.set(data, offset);
  },
  "readObject()"() {
    return readObject(this.vm, this.input, this.objectEncoding);
  },
};

export const outputMembers: NativeMembers<Writing> = {
  "writeBoolean(value:Boolean):void"(value: boolean) {
    this.output.writeU8(value ? 1 : 0);
  },
  "writeByte(value:int):void"(value: number) {
    this.output.writeU8(value);
  },
  "writeShort(value:int):void"(value: number) {
    this.output.writeU16(value);
  },
  "writeInt(value:int):void"(value: number) {
    this.output.writeU32(value);
  },
  "writeUnsignedInt(value:uint):void"(value: number) {
    this.output.writeU32(value);
  },
  "writeFloat(value:Number):void"(value: number) {
    this.output.writeF32(value);
  },
  "writeDouble(value:Number):void"(value: number) {
    this.output.writeF64(value);
  },
  "writeUTF(value:String):void"(value: string | null) {
    const bytes = encodeUtf8(this.vm.required(value, "value"));
    if (bytes.length > MAX_UTF_LENGTH) throw this.vm.rangeError(ErrorCode.ParameterRange);
    this.output.writeU16(bytes.length);
    this.output.writeBytes(bytes);
  },
  "writeUTFBytes(value:String):void"(value: string | null) {
    this.output.writeBytes(encodeUtf8(this.vm.required(value, "value")));
  },
  "writeMultiByte(value:String, charSet:String):void"(value: string | null, charSet: string | null) {
    this.output.writeBytes(encodeCharset(this.vm.required(value, "value"), this.vm.required(charSet, "charSet")));
  },
  "writeBytes(bytes:ByteArray, offset:uint = 0, length:uint = 0):void"(
    bytes: ByteArrayObject | null,
    offset: number,
    length: number,
  ) {
    const rest = this.vm.required(bytes, "bytes").buffer.contents().subarray(offset);
    if (length > rest.length) throw this.vm.rangeError(ErrorCode.ParameterRange);
    this.output.writeBytes(length === 0 ? rest : rest.subarray(0, length));
  },
  "writeObject(value):void"(value: Value) {
    writeObject(this.vm, this.output, this.objectEncoding, value);
  },
};

export const dataInterfaces = [
  nativeInterface("flash.utils.IDataInput", Object.keys({ ...inputMembers, ...settingMembers })),
  nativeInterface("flash.utils.IDataOutput", Object.keys({ ...outputMembers, ...settingMembers })),
  nativeInterface("flash.utils.IDataInput2", [], ["IDataInput"]),
  nativeInterface("flash.utils.IDataOutput2", [], ["IDataOutput"]),
];
