import { EndOfDataError } from "../../../formats/codecs/byte-buffer";
import { parseShader } from "../../../graphics/shaders/parser";
import { type Metadata, ShaderFormatError, type ShaderProgram } from "../../../graphics/shaders/program";
import { ShaderCode } from "../../../graphics/shaders/shader";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import {
  type ArrayObject,
  constantsClass,
  ErrorCode,
  nativeClass,
  ScriptObject,
  type Value,
  type Vm,
} from "../../runtime";

const END_OF_FILE_ERROR = 2030;

export class ShaderParameterObject extends ScriptObject {
  value: ArrayObject | null = null;
  type: string | null = null;
  index = 0;
}

export class ShaderInputObject extends ScriptObject {
  input: Value = null;
  width = 0;
  height = 0;
  channels = 0;
  index = 0;
}

/** A run reads these lists, so a script that replaces a dynamic property changes nothing. */
export class ShaderDataObject extends ScriptObject {
  code: ShaderCode | null = null;
  parameters: ShaderParameterObject[] = [];
  inputs: ShaderInputObject[] = [];
}

function parse(vm: Vm, bytes: Uint8Array): ShaderProgram {
  try {
    return parseShader(bytes);
  } catch (error) {
    const isShort = error instanceof EndOfDataError;
    if (!isShort && !(error instanceof ShaderFormatError)) throw error;
    const thrown = isShort ? vm.error("EOFError", END_OF_FILE_ERROR) : vm.argumentError(ErrorCode.InvalidParameter);
    throw thrown.withFrames(["flash.display::ShaderData/_setByteCode"]);
  }
}

function describe(object: ScriptObject, name: string, metadata: Metadata, unwrapsSingles = false): void {
  object.setDynamic("name", name);
  for (const [key, value] of metadata) {
    const single = typeof value === "string" ? value : unwrapsSingles && value.length === 1 ? value[0] : null;
    object.setDynamic(key, single ?? object.vm.newArray([...value]));
  }
}

function load(data: ShaderDataObject, code: ShaderCode): void {
  const { vm } = data;
  const { program } = code;
  data.code = code;
  describe(data, program.name, program.metadata, true);
  data.parameters = program.parameters.map(({ name, type, metadata }, index) => {
    const defaults = metadata.find(([key]) => key === "defaultValue")?.[1];
    const value = Array.isArray(defaults) ? vm.newArray([...defaults]) : null;
    const parameter = Object.assign(vm.allocate(ShaderParameterClass), { type, index, value });
    describe(parameter, name, metadata);
    data.setDynamic(name, parameter);
    return parameter;
  });
  data.inputs = program.inputs.map(({ name, index, channels }) => {
    const input = Object.assign(vm.allocate(ShaderInputClass), { index, channels });
    describe(input, name, []);
    data.setDynamic(name, input);
    return input;
  });
}

const ShaderParameterClass = nativeClass("[API 10] flash.display.ShaderParameter", ShaderParameterObject, () => ({
  dynamic: true,
  final: true,
  members: { "get set value:Array": "value", "get type:String": "type", "get index:int": "index" },
}));

const ShaderInputClass = nativeClass("[API 10] flash.display.ShaderInput", ShaderInputObject, () => ({
  dynamic: true,
  final: true,
  members: {
    "get set input:Object": "input",
    "get set width:int": "width",
    "get set height:int": "height",
    "get channels:int": "channels",
    "get index:int": "index",
  },
}));

export const ShaderDataClass = nativeClass("[API 10] flash.display.ShaderData", ShaderDataObject, (vm) => ({
  dynamic: true,
  final: true,
  members: {
    "new(byteCode:ByteArray)"(bytes: ByteArrayObject | null) {
      const program = parse(vm, vm.required(bytes, "byteCode").buffer.contents());
      load(this, new ShaderCode(program, vm.player.options.compile !== "never"));
    },
  },
}));

const PARAMETER_TYPES =
  "bool bool2 bool3 bool4 float float2 float3 float4 int int2 int3 int4 matrix2x2 matrix3x3 matrix4x4";

export const shaderDataClasses = [
  ShaderDataClass,
  ShaderInputClass,
  ShaderParameterClass,
  constantsClass("[API 10] flash.display.ShaderPrecision", { FAST: "fast", FULL: "full" }),
  constantsClass(
    "[API 10] flash.display.ShaderParameterType",
    Object.fromEntries(PARAMETER_TYPES.split(" ").map((type) => [type.toUpperCase(), type])),
  ),
];
