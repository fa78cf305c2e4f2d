import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EndOfDataError } from "../../../src/core/formats/codecs/byte-buffer";
import { PixelBuffer } from "../../../src/core/graphics/pixels/pixel-buffer";
import { parseShader } from "../../../src/core/graphics/shaders/parser";
import { Opcode, ShaderFormatError } from "../../../src/core/graphics/shaders/program";
import { BoundShader, ShaderCode, textureOf } from "../../../src/core/graphics/shaders/shader";

const FLOAT2 = 2;
const FLOAT4 = 4;
const RGBA = 0x1b;
const [COORDINATE, OUTPUT, TINT] = [0, 1, 2];

const name = (text: string) => [...new TextEncoder().encode(text), 0];
const parameter = (qualifier: number, type: number, register: number, mask: number, text: string) => [
  0xa1,
  qualifier,
  type,
  register,
  0,
  mask,
  ...name(text),
];
const instruction = (opcode: Opcode, target: number, source: number, shape = 0xf3, swizzle = RGBA) => [
  opcode,
  target,
  0,
  shape,
  source,
  0,
  swizzle,
  0,
];

function kernel(...instructions: number[][]): Uint8Array {
  return Uint8Array.from([
    ...parameter(1, FLOAT2, COORDINATE, 0xc, "_OutCoord"),
    ...parameter(2, FLOAT4, OUTPUT, 0xf, "result"),
    ...parameter(1, FLOAT4, TINT, 0xf, "tint"),
    ...[0xa3, 0, 4, ...name("source")],
    ...instructions.flat(),
  ]);
}

const IMAGE = new PixelBuffer(2, 1, true, Int32Array.of(0xff0000ff, 0xffffffff));
const TINTED = kernel(
  instruction(Opcode.SampleNearest, OUTPUT, COORDINATE, 0xf1),
  instruction(Opcode.Multiply, OUTPUT, TINT),
);

function bind(bytes: Uint8Array, compiles: boolean, tint: number[]): BoundShader {
  return new BoundShader(new ShaderCode(parseShader(bytes), compiles), [tint], [textureOf(IMAGE, true)]);
}

describe.each([true, false])("a shader (compiled: %s)", (compiles) => {
  it("tints an image and keeps its colours within its alpha", () => {
    const target = new PixelBuffer(2, 1, true);
    bind(TINTED, compiles, [1, 0.5, 0, 0.5]).paint(target);
    expect([...target.bytes]).toEqual([128, 0, 0, 128, 128, 128, 0, 128]);
  });

  it("reads a register whole before it overwrites it", () => {
    const reversed = kernel(
      instruction(Opcode.Move, OUTPUT, TINT),
      instruction(Opcode.Move, OUTPUT, OUTPUT, 0xf3, 0xe4),
    );
    expect([...bind(reversed, compiles, [1, 2, 3, 4]).toNumbers(1, 1)]).toEqual([4, 3, 2, 1]);
  });

  it("multiplies a vector by a matrix that is stored by columns", () => {
    const product = kernel(
      instruction(Opcode.Move, OUTPUT, TINT),
      instruction(Opcode.MatrixTimesVector, OUTPUT, TINT, 0xc4),
    );
    expect([...bind(product, compiles, [1, 2, 3, 4]).toNumbers(1, 1)]).toEqual([7, 10, 3, 4]);
  });
});

it("gives the same numbers compiled and interpreted, or a clear error, for any instructions", () => {
  const register = fc.nat(3);
  const anyInstruction = fc
    .tuple(fc.nat(Opcode.All + 1), register, register, fc.nat(255), fc.nat(255))
    .map((fields) => instruction(...fields));
  const agrees = fc.property(fc.array(anyInstruction, { maxLength: 8 }), (instructions) => {
    const run = (compiles: boolean) => bind(kernel(...instructions), compiles, [0.25, -2, 3, 1]).toNumbers(2, 1);
    try {
      parseShader(kernel(...instructions));
    } catch (error) {
      expect([ShaderFormatError, EndOfDataError]).toContain((error as Error).constructor);
      return;
    }
    expect([...run(true)]).toEqual([...run(false)]);
  });
  fc.assert(agrees, { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 500) });
});
