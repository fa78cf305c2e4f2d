import { rect } from "../../../geometry/rect";
import {
  BLEND_FACTORS,
  COMPARE_MODES,
  STENCIL_ACTIONS,
  TRIANGLE_FACES,
  VERTEX_FORMATS,
} from "../../../graphics/stage3d/draw-state";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import type { NativeMembers, VectorObject, Vm } from "../../runtime";
import { type Matrix3DObject, placeOf } from "../geom/matrix3d";
import type { RectangleObject } from "../geom/rectangle";
import type { BufferObject, ProgramObject } from "./buffers";
import { MIP_FILTERS, PROGRAM_TYPES, Stage3dError, TEXTURE_FILTERS, WRAP_MODES } from "./constants";
import type { ContextObject } from "./context-object";
import type { TextureObject } from "./textures";
import { VideoTextureObject } from "./video-texture";

type Name = string | null;
const OUT_OF_RANGE = 2006;

function checkIndex(vm: Vm, index: number, list: readonly unknown[]): number {
  if (index < 0 || index >= list.length) throw vm.rangeError(OUT_OF_RANGE);
  return index;
}

/** All of a program type's floats, if they have those registers. `available` is how many floats the caller has for them. */
function checkedConstants(
  { vm, state }: ContextObject,
  type: Name,
  first: number,
  count: number,
  available: number,
): Float32Array {
  const all =
    vm.oneOf(type, PROGRAM_TYPES, "programType") === "vertex" ? state.vertexConstants : state.fragmentConstants;
  if (first < 0 || count < 0 || count * 4 > available || (first + count) * 4 > all.length)
    throw vm.rangeError(Stage3dError.BadInputSize);
  return all;
}

/** The members of Context3D that say what the shaders read. */
export function inputMembers(vm: Vm): NativeMembers<ContextObject> {
  return {
    "setProgram(program:Program3D):void"(object: ProgramObject | null) {
      this.state.program = object?.program ?? null;
      for (const [index, use] of this.state.program?.fragment.samplers ?? []) {
        if (!use.ignored) this.state.samplers[index] = use;
      }
    },
    "setProgramConstantsFromVector(programType:String, firstRegister:int, data:Vector.<Number>, numRegisters:int = -1):void"(
      type: Name,
      first: number,
      source: VectorObject | null,
      count: number,
    ) {
      const { data, length } = vm.required(source, "data");
      const registers = count === -1 ? length >> 2 : count;
      const floats = checkedConstants(this, type, first, registers, length);
      for (let at = 0; at < registers * 4; at++) floats[first * 4 + at] = data[at] as number;
    },
    "setProgramConstantsFromMatrix(programType:String, firstRegister:int, matrix:Matrix3D, transposedMatrix:Boolean = false):void"(
      type: Name,
      first: number,
      matrix: Matrix3DObject | null,
      transposed: boolean,
    ) {
      const { raw } = vm.required(matrix, "matrix");
      const floats = checkedConstants(this, type, first, 4, 16);
      for (let at = 0; at < 16; at++) floats[first * 4 + at] = raw[placeOf(at, transposed)];
    },
    "[API 14] setProgramConstantsFromByteArray(programType:String, firstRegister:int, numRegisters:int, data:ByteArray, byteArrayOffset:uint):void"(
      type: Name,
      first: number,
      count: number,
      source: ByteArrayObject | null,
      offset: number,
    ) {
      const { buffer } = vm.required(source, "data");
      const floats = checkedConstants(this, type, first, count, (buffer.length - offset) / 4);
      for (let at = 0; at < count * 4; at++) floats[first * 4 + at] = buffer.view.getFloat32(offset + at * 4, true);
    },
    'setVertexBufferAt(index:int, buffer:VertexBuffer3D, bufferOffset:int = 0, format:String = "float4"):void'(
      index: number,
      buffer: BufferObject | null,
      offset: number,
      format: Name,
    ) {
      const floats = buffer ? VERTEX_FORMATS.indexOf(vm.oneOf(format, VERTEX_FORMATS, "vertexStreamFormat")) : 0;
      this.state.streams[checkIndex(vm, index, this.state.streams)] = buffer && { buffer: buffer.data, offset, floats };
    },
    "setTextureAt(sampler:int, texture:TextureBase):void"(index: number, texture: TextureObject | null) {
      this.state.textures[checkIndex(vm, index, this.state.textures)] = texture?.data ?? null;
      if (texture instanceof VideoTextureObject) this.videos.set(index, texture);
      else this.videos.delete(index);
    },
    "[API 19] setSamplerStateAt(sampler:int, wrap:String, filter:String, mipfilter:String):void"(
      index: number,
      wrap: Name,
      filter: Name,
      mip: Name,
    ) {
      const mode = vm.oneOf(wrap, WRAP_MODES, "wrap");
      this.state.samplers[checkIndex(vm, index, this.state.samplers)] = {
        repeatsU: mode.startsWith("repeat"),
        repeatsV: mode === "repeat" || mode === "clamp_u_repeat_v",
        smooth: vm.oneOf(filter, TEXTURE_FILTERS, "filter") !== "nearest",
        mip: vm.oneOf(mip, MIP_FILTERS, "mipfilter"),
      };
    },
  };
}

/** The members of Context3D that say what becomes of fragments. */
export function outputMembers(vm: Vm): NativeMembers<ContextObject> {
  return {
    "setBlendFactors(sourceFactor:String, destinationFactor:String):void"(source: Name, destination: Name) {
      this.state.sourceFactor = vm.oneOf(source, BLEND_FACTORS, "sourceFactor");
      this.state.destinationFactor = vm.oneOf(destination, BLEND_FACTORS, "destinationFactor");
    },
    "setColorMask(red:Boolean, green:Boolean, blue:Boolean, alpha:Boolean):void"(
      red: boolean,
      green: boolean,
      blue: boolean,
      alpha: boolean,
    ) {
      this.state.colorMask = [red, green, blue, alpha];
    },
    "setCulling(triangleFaceToCull:String):void"(face: Name) {
      this.state.culling = vm.oneOf(face, TRIANGLE_FACES, "triangleFaceToCull");
    },
    "setDepthTest(depthMask:Boolean, passCompareMode:String):void"(writes: boolean, compare: Name) {
      this.state.depthCompare = vm.oneOf(compare, COMPARE_MODES, "passCompareMode");
      this.state.writesDepth = writes;
    },
    'setStencilActions(triangleFace:String = "frontAndBack", compareMode:String = "always", actionOnBothPass:String = "keep", actionOnDepthFail:String = "keep", actionOnDepthPassStencilFail:String = "keep"):void'(
      face: Name,
      compare: Name,
      pass: Name,
      depthFail: Name,
      stencilFail: Name,
    ) {
      const side = vm.oneOf(face, TRIANGLE_FACES, "triangleFace");
      const rule = {
        compare: vm.oneOf(compare, COMPARE_MODES, "compareMode"),
        onPass: vm.oneOf(pass, STENCIL_ACTIONS, "actionOnBothPass"),
        onDepthFail: vm.oneOf(depthFail, STENCIL_ACTIONS, "actionOnDepthFail"),
        onStencilFail: vm.oneOf(stencilFail, STENCIL_ACTIONS, "actionOnDepthPassStencilFail"),
      };
      if (side === "front" || side === "frontAndBack") this.state.frontStencil = rule;
      if (side === "back" || side === "frontAndBack") this.state.backStencil = rule;
    },
    "setStencilReferenceValue(referenceValue:uint, readMask:uint = 255, writeMask:uint = 255):void"(
      reference: number,
      readMask: number,
      writeMask: number,
    ) {
      this.state.stencilReference = reference & 0xff;
      this.state.stencilReadMask = readMask & 0xff;
      this.state.stencilWriteMask = writeMask & 0xff;
    },
    "setScissorRectangle(rectangle:Rectangle):void"(box: RectangleObject | null) {
      const hasArea = box !== null && box.width >= 1 && box.height >= 1;
      this.state.scissor = hasArea
        ? rect(box.x | 0, box.y | 0, (box.x | 0) + (box.width | 0), (box.y | 0) + (box.height | 0))
        : null;
    },
  };
}
