import { AgalError, type AgalProgram, readProgram } from "../../../graphics/stage3d/agal";
import { BufferData } from "../../../graphics/stage3d/resources";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { nativeClass, ScriptObject, type VectorObject, type Vm } from "../../runtime";
import { Stage3dError } from "./constants";
import { type ContextObject, ResourceObject } from "./context-object";

const MAX_VERTICES = 0x10000;
const MAX_WORDS_PER_VERTEX = 64;
const MAX_INDICES = 0x100000;
const INDEX_BYTES = 2;

export class BufferObject extends ResourceObject<BufferData> {
  uploadBytes(source: ByteArrayObject | null, offset: number, first: number, count: number): void {
    const bytes = this.vm.required(source, "data").buffer.contents();
    const length = count * this.data.stride;
    this.checkRange(first, count, offset >= 0 && offset + length <= bytes.length);
    this.data.write(first, bytes.subarray(offset, offset + length));
  }

  uploadNumbers(
    source: VectorObject | null,
    first: number,
    count: number,
    List: typeof Float32Array | typeof Uint16Array,
  ): void {
    const vector = this.vm.required(source, "data");
    const length = (count * this.data.stride) / List.BYTES_PER_ELEMENT;
    this.checkRange(first, count, length <= vector.length);
    this.data.write(first, new List((vector.data as Float64Array).subarray(0, length)));
  }

  private checkRange(first: number, count: number, hasEnough: boolean): void {
    if (!hasEnough || first < 0 || count < 0 || first + count > this.data.count)
      throw this.vm.rangeError(Stage3dError.BadInputSize);
  }
}

export const VertexBufferClass = nativeClass("[API 13] flash.display3D.VertexBuffer3D", BufferObject, () => ({
  abstract: true,
  members: {
    "uploadFromVector(data:Vector.<Number>, startVertex:int, numVertices:int):void"(
      data: VectorObject | null,
      first: number,
      count: number,
    ) {
      this.uploadNumbers(data, first, count, Float32Array);
    },
    "uploadFromByteArray(data:ByteArray, byteArrayOffset:int, startVertex:int, numVertices:int):void":
      BufferObject.prototype.uploadBytes,
    "dispose():void": BufferObject.prototype.dispose,
  },
}));

export const IndexBufferClass = nativeClass("[API 13] flash.display3D.IndexBuffer3D", BufferObject, () => ({
  final: true,
  abstract: true,
  members: {
    "uploadFromVector(data:Vector.<uint>, startOffset:int, count:int):void"(
      data: VectorObject | null,
      first: number,
      count: number,
    ) {
      this.uploadNumbers(data, first, count, Uint16Array);
    },
    "uploadFromByteArray(data:ByteArray, byteArrayOffset:int, startOffset:int, count:int):void":
      BufferObject.prototype.uploadBytes,
    "dispose():void": BufferObject.prototype.dispose,
  },
}));

function checkSize(vm: Vm, size: number, most: number): void {
  if (size <= 0) throw vm.argumentError(Stage3dError.BufferEmpty);
  if (size > most) throw vm.argumentError(Stage3dError.BufferTooBig);
}

export function createVertexBuffer(context: ContextObject, count: number, words: number): BufferObject {
  checkSize(context.vm, count, MAX_VERTICES);
  checkSize(context.vm, words, MAX_WORDS_PER_VERTEX);
  return context.vm
    .allocate(VertexBufferClass)
    .hold(context, count * words * 4, () => new BufferData(count, words * 4));
}

export function createIndexBuffer(context: ContextObject, count: number): BufferObject {
  checkSize(context.vm, count, MAX_INDICES);
  return context.vm
    .allocate(IndexBufferClass)
    .hold(context, count * INDEX_BYTES, () => new BufferData(count, INDEX_BYTES));
}

export class ProgramObject extends ScriptObject {
  program: AgalProgram | null = null;
}

function shaderBytes(vm: Vm, source: ByteArrayObject | null, name: string): Uint8Array {
  const { buffer } = vm.required(source, name);
  if (buffer.length === 0) throw vm.argumentError(Stage3dError.ProgramTooShort, "");
  if (!buffer.littleEndian) throw vm.argumentError(Stage3dError.NotLittleEndian);
  return buffer.contents();
}

export const ProgramClass = nativeClass("[API 13] flash.display3D.Program3D", ProgramObject, (vm) => ({
  final: true,
  abstract: true,
  members: {
    "upload(vertexProgram:ByteArray, fragmentProgram:ByteArray):void"(
      vertex: ByteArrayObject | null,
      fragment: ByteArrayObject | null,
    ) {
      try {
        this.program = readProgram(
          shaderBytes(vm, vertex, "vertexProgram"),
          shaderBytes(vm, fragment, "fragmentProgram"),
        );
      } catch (error) {
        throw error instanceof AgalError ? vm.error("Error", error.code, ...error.details) : error;
      }
    },
    "dispose():void"() {
      this.program = null;
    },
  },
}));
