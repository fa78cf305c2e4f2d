import {
  type Instruction,
  LIMITS,
  type Opcode,
  type Operand,
  Register,
  registersUsed,
  rowCount,
  type Shader,
} from "../agal";
import { needsSlope, type Slopes } from "./slopes";

/** Writes the texel at (u, v, w) of a sampler into `out`. `slot` is where their slopes start. */
export type Sample = (
  sampler: number,
  u: number,
  v: number,
  w: number,
  slot: number,
  bias: number,
  out: Float32Array,
) => void;

/**
 * `input` is the attributes or the varyings, four numbers each. `output` gets the position or the colour, then the
 * varyings, or the depth and further colours. False when the fragment is killed.
 */
export type CompiledShader = (
  input: Float32Array,
  constants: Float32Array,
  output: Float32Array,
  sample: Sample,
) => boolean;

const PER_COMPONENT: Partial<Record<Opcode, (a: string, b: string) => string>> = {
  mov: (a) => a,
  add: (a, b) => `${a}+${b}`,
  sub: (a, b) => `${a}-${b}`,
  mul: (a, b) => `${a}*${b}`,
  div: (a, b) => `${a}/${b}`,
  rcp: (a) => `1/${a}`,
  min: (a, b) => `${a}<${b}?${a}:${b}`,
  max: (a, b) => `${a}>${b}?${a}:${b}`,
  frc: (a) => `${a}-Math.floor(${a})`,
  sqt: (a) => `Math.sqrt(${a})`,
  rsq: (a) => `1/Math.sqrt(${a})`,
  pow: (a, b) => `Math.abs(${a})**${b}`,
  log: (a) => `Math.log2(${a})`,
  exp: (a) => `2**${a}`,
  sin: (a) => `Math.sin(${a})`,
  cos: (a) => `Math.cos(${a})`,
  abs: (a) => `Math.abs(${a})`,
  neg: (a) => `-${a}`,
  sat: (a) => `${a}>0?${a}<1?${a}:1:0`,
  sge: (a, b) => `${a}>=${b}?1:0`,
  slt: (a, b) => `${a}<${b}?1:0`,
  seq: (a, b) => `${a}===${b}?1:0`,
  sne: (a, b) => `${a}!==${b}?1:0`,
};

const CONDITIONS: Partial<Record<Opcode, string>> = { ife: "===", ine: "!==", ifg: ">=", ifl: "<" };

/** Where a fragment's colour starts among its outputs. */
export function colorStart(output: number): number {
  return output === 0 ? 0 : 4 + output * 4;
}

function place(register: Register, index: number, component: number, isVertex: boolean): string {
  if (register === Register.Temporary) return `t${index}_${component}`;
  if (register === Register.Constant) return `constants[${index * 4 + component}]`;
  if (register === Register.Output) return `output[${colorStart(index) + component}]`;
  const isWritten = register === Register.Depth || (register === Register.Varying && isVertex);
  return isWritten ? `output[${4 + index * 4 + component}]` : `input[${index * 4 + component}]`;
}

function read({ register, index, swizzle, indirect }: Operand, component: number, isVertex: boolean, row = 0): string {
  if (indirect === null) return place(register, index + row, swizzle[component], isVertex);
  const shift = place(indirect.register, indirect.index, indirect.component, isVertex);
  return `(constants[((${shift}|0)+${index + row})*4+${swizzle[component]}]??0)`;
}

function expressionOf(instruction: Instruction, component: number, isVertex: boolean, slot: number): string {
  const { opcode } = instruction;
  const [first, second] = instruction.sources;
  const a = (at: number) => read(first, at, isVertex);
  const b = (at: number, row = 0) => read(second, at, isVertex, row);
  const dot = (size: number, other: (at: number) => string) =>
    [0, 1, 2, 3]
      .slice(0, size)
      .map((at) => `${a(at)}*${other(at)}`)
      .join("+");
  const simple = PER_COMPONENT[opcode];
  if (simple) return simple(a(component), second ? b(component) : "");
  if (opcode === "tex") return `texel[${component}]`;
  if (opcode === "ddx" || opcode === "ddy") return `slopes.along${opcode === "ddx" ? "X" : "Y"}[${slot + component}]`;
  if (opcode === "dp3" || opcode === "dp4") return dot(opcode === "dp3" ? 3 : 4, b);
  if (component < rowCount(opcode) && opcode[0] === "m") return dot(opcode === "m33" ? 3 : 4, (at) => b(at, component));
  if (opcode === "nrm" && component < 3) return `${a(component)}/Math.sqrt(${dot(3, a)})`;
  const [next, last] = [(component + 1) % 3, (component + 2) % 3];
  return opcode === "crs" && component < 3 ? `${a(next)}*${b(last)}-${a(last)}*${b(next)}` : "0";
}

function statementOf(instruction: Instruction, { isVertex, samplers }: Shader, slot: number): string {
  const { opcode, target, sources, sampler } = instruction;
  const first = (component: number) => read(sources[0], component, isVertex);
  if (opcode === "els") return "}else{";
  if (opcode === "eif") return "}";
  if (opcode === "kil") return `if(${first(0)}<0&&!slopes.isMeasuring)return false;`;
  if (target === null) return `if(${first(0)}${CONDITIONS[opcode]}${read(sources[1], 0, isVertex)}){`;
  const noting = needsSlope(instruction) ? [0, 1, 2, 3].map((at) => `operands[${slot + at}]=${first(at)};`) : [];
  const use = opcode === "tex" ? samplers.get(sampler) : undefined;
  const sampling = use ? `sample(${sampler},${first(0)},${first(1)},${first(2)},${slot},${use.bias},texel);` : "";
  // The target may be a source too, so all components are worked out before any is stored.
  const values = target.components.map(
    (component) => `r${component}=Math.fround(${expressionOf(instruction, component, isVertex, slot)});`,
  );
  const stores = target.components.map(
    (component) => `${place(target.register, target.index, component, isVertex)}=r${component};`,
  );
  return noting.join("") + sampling + values.join("") + stores.join("");
}

export const OUTPUT_FLOATS = 4 + LIMITS.varyings * 4;

/** The source holds nothing from the movie but numbers. Throws where the page forbids compiling. */
export function compileShader(shader: Shader, slopes: Slopes): CompiledShader {
  const temporaries = registersUsed(shader, Register.Temporary).flatMap((index) =>
    [0, 1, 2, 3].map((at) => `t${index}_${at}=0`),
  );
  const sloped = shader.instructions.filter(needsSlope);
  const body = shader.instructions
    .map((instruction) => statementOf(instruction, shader, sloped.indexOf(instruction) * 4))
    .join("\n");
  const locals = ["r0=0", "r1=0", "r2=0", "r3=0", ...temporaries];
  const source = `return function(input,constants,output,sample){let ${locals};\n${body}\nreturn true}`;
  return new Function("texel", "slopes", "operands", source)(new Float32Array(4), slopes, slopes.operands);
}
