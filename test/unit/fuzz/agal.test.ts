import fc from "fast-check";
import { expect, it } from "vitest";
import { AgalError, readProgram } from "../../../src/core/graphics/stage3d/agal";
import { compileShader, OUTPUT_FLOATS } from "../../../src/core/graphics/stage3d/software/compile";
import { Slopes } from "../../../src/core/graphics/stage3d/software/slopes";
import { translateProgram } from "../../../src/render/stage3d/glsl";
import { fragmentShader, vertexShader } from "../../support/agal";

const numRuns = Number(process.env.FUZZ_RUNS ?? 500);
const VERTEX = vertexShader("m44 vt0, va0, vc0", "dp3 vt1, va1, vc4", "mov op, vt0", "mov v0, vt1");
const FRAGMENT = fragmentShader(
  "tex ft0, v0, fs0",
  "ife ft0.x, fc0.x",
  "kil ft0.y",
  "els",
  "add ft0, ft0, fc1",
  "eif",
  "mul oc, ft0, v0",
);

function damaged(sample) {
  const edits = fc.array(fc.tuple(fc.nat(sample.length - 1), fc.oneof(fc.nat(48), fc.nat(255))), { maxLength: 3 });
  return edits.map((list) => list.reduce((bytes, [at, value]) => bytes.with(at, value), sample));
}

it("a damaged shader is refused, or translates to code that runs", () => {
  const property = fc.property(damaged(VERTEX), damaged(FRAGMENT), (vertex, fragment) => {
    let program: ReturnType<typeof readProgram>;
    try {
      program = readProgram(vertex, fragment);
    } catch (error) {
      expect(error).toBeInstanceOf(AgalError);
      return;
    }
    expect(Object.values(translateProgram(program)).join()).not.toMatch(/undefined|NaN/);
    for (const shader of [program.vertex, program.fragment]) {
      const run = compileShader(shader, new Slopes(shader));
      expect(run(new Float32Array(64), new Float32Array(1000), new Float32Array(OUTPUT_FLOATS), () => {})).toBeTypeOf(
        "boolean",
      );
    }
  });
  fc.assert(property, { numRuns, seed: 3 });
});
