import {
  type AgalProgram,
  type Instruction,
  LIMITS,
  type Opcode,
  type Operand,
  Register,
  registersUsed,
  rowCount,
  type Shader,
} from "../../core/graphics/stage3d/agal";

const COMPONENTS = "xyzw";

const EXPRESSIONS: Partial<Record<Opcode, (a: string, b: string) => string>> = {
  mov: (a) => a,
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  rcp: (a) => `1.0 / ${a}`,
  min: (a, b) => `min(${a}, ${b})`,
  max: (a, b) => `max(${a}, ${b})`,
  frc: (a) => `fract(${a})`,
  sqt: (a) => `sqrt(${a})`,
  rsq: (a) => `inversesqrt(${a})`,
  pow: (a, b) => `pow(abs(${a}), ${b})`,
  log: (a) => `log2(${a})`,
  exp: (a) => `exp2(${a})`,
  nrm: (a) => `vec4(normalize(${a}.xyz), 0.0)`,
  sin: (a) => `sin(${a})`,
  cos: (a) => `cos(${a})`,
  crs: (a, b) => `vec4(cross(${a}.xyz, ${b}.xyz), 0.0)`,
  dp3: (a, b) => `vec4(dot(${a}.xyz, ${b}.xyz))`,
  dp4: (a, b) => `vec4(dot(${a}, ${b}))`,
  abs: (a) => `abs(${a})`,
  neg: (a) => `-${a}`,
  sat: (a) => `clamp(${a}, 0.0, 1.0)`,
  ddx: (a) => `dFdx(${a})`,
  ddy: (a) => `dFdy(${a})`,
  sge: (a, b) => `vec4(greaterThanEqual(${a}, ${b}))`,
  slt: (a, b) => `vec4(lessThan(${a}, ${b}))`,
  seq: (a, b) => `vec4(equal(${a}, ${b}))`,
  sne: (a, b) => `vec4(notEqual(${a}, ${b}))`,
};

const CONDITIONS: Partial<Record<Opcode, string>> = { ife: "==", ine: "!=", ifg: ">=", ifl: "<" };
/** By `Register`. */
const PREFIXES = ["va", "", "t", "o", "v", "fs", "od"];

/** How many constants a shader may read. */
export function constantCount(shader: Shader): number {
  const isIndirect = shader.instructions.some(({ sources }) => sources.some((source) => source.indirect));
  return isIndirect ? LIMITS.vertexConstants : (registersUsed(shader, Register.Constant).at(-1) ?? 0) + 1;
}

/** The colours that a fragment shader gives. There is always a first. */
export function colorOutputs(fragment: Shader): number[] {
  return [...new Set([0, ...registersUsed(fragment, Register.Output)])];
}

function nameOf(shader: Shader, register: Register, index: number | string): string {
  return register === Register.Constant ? `${shader.isVertex ? "vc" : "fc"}[${index}]` : PREFIXES[register] + index;
}

function read(shader: Shader, { register, index, swizzle, indirect }: Operand, row = 0): string {
  const shift = indirect && `${nameOf(shader, indirect.register, indirect.index)}.${COMPONENTS[indirect.component]}`;
  const name = nameOf(shader, register, shift ? `int(${shift}) + ${index + row}` : index + row);
  return `${name}.${swizzle.map((component) => COMPONENTS[component]).join("")}`;
}

function expressionOf(shader: Shader, { opcode, sources: [first, second], sampler }: Instruction): string {
  const a = read(shader, first);
  const simple = EXPRESSIONS[opcode];
  if (simple) return simple(a, second ? read(shader, second) : "");
  const use = shader.samplers.get(sampler);
  if (use) return `texture(fs${sampler}, ${a}.${use.isCube ? "xyz" : "xy"}, ${use.bias.toFixed(3)})`;
  const part = opcode === "m33" ? ".xyz" : "";
  const rows = [0, 1, 2, 3].map((row) =>
    row < rowCount(opcode) ? `dot(${a}${part}, ${read(shader, second, row)}${part})` : "0.0",
  );
  return `vec4(${rows.join(", ")})`;
}

function statementOf(shader: Shader, instruction: Instruction): string {
  const { opcode, target, sources } = instruction;
  if (opcode === "els") return "} else {";
  if (opcode === "eif") return "}";
  if (opcode === "kil") return `if (${read(shader, sources[0])}.x < 0.0) discard;`;
  if (target === null)
    return `if (${read(shader, sources[0])}.x ${CONDITIONS[opcode]} ${read(shader, sources[1])}.x) {`;
  const mask = target.components.map((component) => COMPONENTS[component]).join("");
  return `${nameOf(shader, target.register, target.index)}.${mask} = (${expressionOf(shader, instruction)}).${mask};`;
}

function sourceOf(shader: Shader, declarations: string[], ending: string): string {
  const locals = [Register.Temporary, Register.Output, Register.Depth].flatMap((register) =>
    [...new Set([0, ...registersUsed(shader, register)])].map(
      (index) => `vec4 ${nameOf(shader, register, index)} = vec4(0.0);`,
    ),
  );
  const constants = `uniform vec4 ${nameOf(shader, Register.Constant, constantCount(shader))};`;
  const body = shader.instructions.map((instruction) => statementOf(shader, instruction));
  return [...declarations, constants, "void main() {", ...locals, ...body, ending, "}"].join("\n");
}

/** The sources hold nothing from the movie but numbers. */
export function translateProgram({ vertex, fragment }: AgalProgram): { vertex: string; fragment: string } {
  const varyings = [...new Set([vertex, fragment].flatMap((shader) => registersUsed(shader, Register.Varying)))];
  const attributes = registersUsed(vertex, Register.Attribute).map(
    (index) => `layout(location = ${index}) in vec4 va${index};`,
  );
  const samplers = [...fragment.samplers].map(
    ([index, { isCube }]) => `uniform highp sampler${isCube ? "Cube" : "2D"} fs${index};`,
  );
  const outputs = colorOutputs(fragment);
  const depth = registersUsed(fragment, Register.Depth).length > 0 ? " gl_FragDepth = od0.x;" : "";
  return {
    // Stage3D's depths run from 0 to 1, and its textures have their top row first.
    vertex: sourceOf(
      vertex,
      [...attributes, ...varyings.map((index) => `out vec4 v${index};`)],
      "gl_Position = vec4(o0.x, -o0.y, 2.0 * o0.z - o0.w, o0.w);",
    ),
    fragment: sourceOf(
      fragment,
      [
        ...samplers,
        ...varyings.map((index) => `in vec4 v${index};`),
        ...outputs.map((index) => `layout(location = ${index}) out vec4 color${index};`),
      ],
      outputs.map((index) => `color${index} = o${index};`).join(" ") + depth,
    ),
  };
}
