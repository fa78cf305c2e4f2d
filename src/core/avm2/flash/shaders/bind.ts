import { BoundShader, textureOf } from "../../../graphics/shaders/shader";
import { Texture } from "../../../graphics/shaders/texture";
import { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { ErrorCode, TypeKind, toText, type Value, VectorObject, type Vm } from "../../runtime";
import { BitmapDataObject } from "../graphics/bitmap-object";
import type { ShaderObject } from "./shader";
import type { ShaderInputObject, ShaderParameterObject } from "./shader-data";

export enum ShaderError {
  OutputType = 2162,
  InputMissing = 2164,
  InputTooShort = 2165,
  InputSize = 2166,
  TooFewInputs = 2167,
  NoByteCode = 2171,
  JobStarted = 2172,
}

export function isNumberVector(value: Value): value is VectorObject {
  return value instanceof VectorObject && value.elementType?.kind === TypeKind.Number;
}

/** Missing numbers count as zero, and extra elements are not looked at. */
function numbersOf(vm: Vm, { value }: ShaderParameterObject, count: number): number[] {
  const given = Array.from(value?.items.slice(0, count) ?? []);
  if (given.some((item) => typeof item !== "number")) throw vm.argumentError(ErrorCode.InvalidParameter);
  return given as number[];
}

/** A ByteArray holds little-endian floats, whatever its `endian` says. */
function floatsOf(source: Value): ArrayLike<number> | null {
  if (isNumberVector(source)) return (source.data as Float64Array).subarray(0, source.length);
  if (!(source instanceof ByteArrayObject)) return null;
  return new Float32Array(source.buffer.contents().slice().buffer, 0, source.buffer.length >> 2);
}

function textureFor(vm: Vm, object: ShaderInputObject, clamps: boolean): Texture {
  const { input, width, height, channels } = object;
  if (input instanceof BitmapDataObject) return textureOf(input.pixels, clamps);
  const name = toText(object.getDynamic("name"));
  const floats = floatsOf(input);
  if (!floats) throw vm.argumentError(ShaderError.InputMissing, name);
  if (width <= 0 || height <= 0) throw vm.argumentError(ShaderError.InputSize, name);
  if (floats.length < width * height * channels) throw vm.argumentError(ShaderError.InputTooShort, name);
  return Texture.fromNumbers(floats, channels, width, height);
}

/** Takes a shader's values as they are now. The player supplies its first `suppliedInputs` inputs later. */
export function bindShader(shader: ShaderObject, suppliedInputs: number): BoundShader {
  const { vm, data } = shader;
  if (!data?.code) throw vm.argumentError(ShaderError.NoByteCode);
  const { program } = data.code;
  const values = data.parameters.map((parameter, at) => numbersOf(vm, parameter, program.parameters[at].cells.length));
  const textures: Texture[] = [];
  for (const input of data.inputs) {
    if (input.index >= suppliedInputs) textures[input.index] = textureFor(vm, input, suppliedInputs === 0);
  }
  if (program.output.length < 3) throw vm.argumentError(ShaderError.OutputType);
  return new BoundShader(data.code, values, textures);
}
