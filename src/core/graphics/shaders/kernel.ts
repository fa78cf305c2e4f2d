import type { ScalarShader, Step } from "./lowering";
import { COPY, type Operation } from "./operations";
import type { Texture } from "./texture";

/** Fills `out` with the channels of `count` pixels: the first for (x, y), and each next one a step further. */
export type RowShader = (out: Float32Array, count: number, x: number, y: number, stepX: number, stepY: number) => void;

/** Takes the value of every slot before a pixel, and a texture for each input index. */
export type Kernel = (initial: Float64Array, textureAt: (index: number) => Texture) => RowShader;

function runSteps(steps: Step[], slots: Float64Array, textureAt: (index: number) => Texture): void {
  for (const step of steps) {
    if (step.kind === "compute") {
      const value = step.operation.run(slots[step.first], slots[step.second]);
      if (step.integer) slots[step.target] = value | 0;
      else slots[step.target] = step.operation === COPY ? value : Math.fround(value);
    } else if (step.kind === "constant") slots[step.target] = step.value;
    else if (step.kind === "select") slots[step.target] = slots[slots[step.condition] === 1 ? step.first : step.second];
    else if (step.kind === "branch")
      runSteps(slots[step.condition] === 0 ? step.whenFalse : step.whenTrue, slots, textureAt);
    else {
      const texture = textureAt(step.input);
      if (step.linear) texture.linear(slots[step.x], slots[step.y]);
      else texture.nearest(slots[step.x], slots[step.y]);
      for (let at = 0; at < step.targets.length; at++) slots[step.targets[at]] = texture.texel[at];
    }
  }
}

/** For pages that forbid compiling. */
export function interpretedKernel({ steps, coordinate, output }: ScalarShader): Kernel {
  return (initial, textureAt) => {
    const slots = initial.slice();
    return (out, count, x, y, stepX, stepY) => {
      for (let pixel = 0; pixel < count; pixel++) {
        slots.set(initial);
        slots[coordinate[0]] = Math.fround(x + pixel * stepX);
        slots[coordinate[1]] = Math.fround(y + pixel * stepY);
        runSteps(steps, slots, textureAt);
        for (let at = 0; at < output.length; at++) out[pixel * output.length + at] = slots[output[at]];
      }
    };
  };
}

/** Writes a shader as JavaScript, with a variable for each slot. Only numbers of the shader enter the source. */
class KernelWriter {
  readonly operations: Operation["run"][] = [];
  readonly inputs = new Set<number>();

  steps(steps: Step[]): string {
    return steps.map((step) => this.step(step)).join("\n");
  }

  private step(step: Step): string {
    switch (step.kind) {
      case "compute": {
        const value = this.expression(step.operation, `s${step.first}`, `s${step.second}`);
        if (step.integer) return `s${step.target} = (${value}) | 0;`;
        return `s${step.target} = ${step.operation === COPY ? value : `toFloat(${value})`};`;
      }
      case "constant":
        return `s${step.target} = ${Object.is(step.value, -0) ? "-0" : step.value};`;
      case "select":
        return `s${step.target} = s${step.condition} === 1 ? s${step.first} : s${step.second};`;
      case "branch":
        return `if (s${step.condition} !== 0) {\n${this.steps(step.whenTrue)}\n} else {\n${this.steps(step.whenFalse)}\n}`;
      default: {
        this.inputs.add(step.input);
        const reads = step.targets.map((slot, at) => `s${slot} = texel${step.input}[${at}];`);
        return `texture${step.input}.${step.linear ? "linear" : "nearest"}(s${step.x}, s${step.y}); ${reads.join(" ")}`;
      }
    }
  }

  private expression({ run, inline }: Operation, first: string, second: string): string {
    if (inline) return inline.replace(/\b[ab]\b/g, (operand) => (operand === "a" ? first : second));
    if (!this.operations.includes(run)) this.operations.push(run);
    return `operation${this.operations.indexOf(run)}(${first}, ${second})`;
  }
}

/** Throws where the page forbids compiling. */
export function compiledKernel({ steps, coordinate, output, parameters, slotCount }: ScalarShader): Kernel {
  const writer = new KernelWriter();
  const body = writer.steps(steps);
  const given = new Set(parameters.flat());
  const source = `"use strict";
    ${writer.operations.map((_, at) => `const operation${at} = operations[${at}];`).join("\n")}
    const shade = (initial, textures, out, count, x, y, stepX, stepY) => {
      ${[...writer.inputs].map((input, at) => `const texture${input} = textures[${at}], texel${input} = texture${input}.texel;`).join("\n")}
      const toFloat = Math.fround;
      ${[...given].map((slot) => `const given${slot} = initial[${slot}];`).join("\n")}
      for (let pixel = 0, at = 0; pixel < count; pixel++) {
        ${Array.from({ length: slotCount }, (_, slot) => `let s${slot} = ${given.has(slot) ? `given${slot}` : 0};`).join(" ")}
        ${["x + pixel * stepX", "y + pixel * stepY"].map((value, at) => (at < coordinate.length ? `s${coordinate[at]} = Math.fround(${value});` : "")).join(" ")}
        ${body}
        ${output.map((slot) => `out[at++] = s${slot};`).join(" ")}
      }
    };
    return shade;`;
  const shade = new Function("operations", source)(writer.operations);
  return (initial, textureAt) => shade.bind(null, initial, [...writer.inputs].map(textureAt));
}
