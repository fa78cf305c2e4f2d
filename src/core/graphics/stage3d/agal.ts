/** AGAL, the bytecode of Stage3D's shaders, as plain records. */

export enum Register {
  Attribute,
  Constant,
  Temporary,
  Output,
  Varying,
  Sampler,
  Depth,
}

const OPCODE_NAMES = [
  ...["mov", "add", "sub", "mul", "div", "rcp", "min", "max", "frc", "sqt", "rsq", "pow", "log", "exp", "nrm", "sin"],
  ...["cos", "crs", "dp3", "dp4", "abs", "neg", "sat", "m33", "m44", "m34", "ddx", "ddy", "ife", "ine", "ifg", "ifl"],
  ...["els", "eif", null, null, null, null, null, "kil", "tex", "sge", "slt", null, "seq", "sne"],
] as const;

export type Opcode = NonNullable<(typeof OPCODE_NAMES)[number]>;

export interface Operand {
  readonly register: Register;
  readonly index: number;
  /** Which component each of x, y, z and w is read from. */
  readonly swizzle: readonly number[];
  /** A component of another register that is added to `index`. */
  readonly indirect: { readonly register: Register; readonly index: number; readonly component: number } | null;
}

export interface Sampler {
  readonly smooth: boolean;
  readonly mip: "mipnone" | "mipnearest" | "miplinear";
  readonly repeatsU: boolean;
  readonly repeatsV: boolean;
}

interface SamplerUse extends Sampler {
  readonly isCube: boolean;
  readonly bias: number;
  /** Whether the settings are left to `setSamplerStateAt`. */
  readonly ignored: boolean;
}

export interface Instruction {
  readonly opcode: Opcode;
  readonly target: {
    readonly register: Register;
    readonly index: number;
    readonly components: readonly number[];
  } | null;
  readonly sources: readonly Operand[];
  /** For `tex`. */
  readonly sampler: number;
}

export interface Shader {
  readonly isVertex: boolean;
  readonly instructions: readonly Instruction[];
  readonly samplers: ReadonlyMap<number, SamplerUse>;
}

export interface AgalProgram {
  readonly vertex: Shader;
  readonly fragment: Shader;
}

/** The most of each kind that any profile has. */
export const LIMITS = {
  attributes: 16,
  vertexConstants: 250,
  fragmentConstants: 200,
  temporaries: 26,
  varyings: 10,
  samplers: 16,
  colorOutputs: 4,
};
const MAX_TOKENS = 2048;
const MAX_BLOCK_DEPTH = 32;
const HEADER_BYTES = 7;
const TOKEN_BYTES = 24;
const MIP_FILTERS = ["mipnone", "mipnearest", "miplinear"] as const;

/** Flash Player's error number, with the values for its message. */
export class AgalError extends Error {
  constructor(
    readonly code: number,
    readonly details: readonly (string | number)[],
  ) {
    super(`The shader is not valid (error ${code})`);
  }
}

function isBranch(opcode: Opcode): boolean {
  return opcode === "ine" || opcode.startsWith("if");
}

function sourceCount(opcode: Opcode): number {
  if (opcode === "els" || opcode === "eif") return 0;
  return /^(mov|rcp|frc|sqt|rsq|log|exp|nrm|sin|cos|abs|neg|sat|dd.|kil|tex)$/.test(opcode) ? 1 : 2;
}

/** How many registers in a row an instruction reads from its second source. */
export function rowCount(opcode: Opcode): number {
  return opcode === "m44" ? 4 : opcode === "m33" || opcode === "m34" ? 3 : 1;
}

class ShaderReader {
  private readonly view: DataView;
  private readonly kind: string;
  private readonly samplers = new Map<number, SamplerUse>();
  /** For each open `if`, whether it has had its `els`. */
  private readonly blocks: boolean[] = [];
  private token = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly isVertex: boolean,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.kind = isVertex ? "vertex" : "fragment";
  }

  read(): Shader {
    const count = Math.floor((this.bytes.length - HEADER_BYTES) / TOKEN_BYTES);
    this.checkHeader(count);
    const instructions = Array.from({ length: count }, (_, index) => this.readInstruction(index));
    if (this.blocks.length > 0) this.fail(3739);
    return { isVertex: this.isVertex, instructions, samplers: this.samplers };
  }

  private fail(code: number, subject: string | number = ""): never {
    throw new AgalError(code, [this.kind, subject, this.token]);
  }

  private checkHeader(count: number): void {
    const { bytes } = this;
    if (count < 1) this.fail(3615);
    if (bytes[0] !== 0xa0) this.fail(3616);
    if (bytes[1] < 1 || bytes[1] > 3) this.fail(3617, 3);
    if (bytes[5] !== 0xa1) this.fail(3618);
    if (bytes[6] > 1) this.fail(3619);
    if ((bytes[6] === 0) !== this.isVertex) this.fail(this.isVertex ? 3631 : 3630);
    if (count > MAX_TOKENS) this.fail(3629, count);
  }

  private readInstruction(index: number): Instruction {
    const at = HEADER_BYTES + index * TOKEN_BYTES;
    const code = this.view.getUint32(at, true);
    this.token = index + 1;
    const opcode = OPCODE_NAMES[code] ?? this.fail(3620, code);
    if (this.isVertex && /^(kil|tex|dd.)$/.test(opcode)) this.fail(3622, opcode);
    this.trackBlocks(opcode);
    const hasTarget = sourceCount(opcode) > 0 && opcode !== "kil" && !isBranch(opcode);
    const target = hasTarget ? this.readTarget(at + 4) : null;
    const rows = [1, rowCount(opcode)].slice(0, sourceCount(opcode));
    const sources = rows.map((count, place) =>
      this.readSource(at + 8 + place * 8, `source operand ${place + 1}`, count),
    );
    return { opcode, target, sources, sampler: opcode === "tex" ? this.readSampler(at + 16) : -1 };
  }

  private trackBlocks(opcode: Opcode): void {
    const { blocks } = this;
    if (isBranch(opcode) && blocks.push(false) > MAX_BLOCK_DEPTH) this.fail(3624);
    if (opcode === "eif" && blocks.pop() === undefined) this.fail(3623);
    if (opcode !== "els") return;
    if (blocks.pop() !== false) this.fail(3752);
    blocks.push(true);
  }

  private readTarget(at: number): Instruction["target"] {
    const what = "destination operand";
    const index = this.view.getUint16(at, true);
    const components = [0, 1, 2, 3].filter((component) => this.bytes[at + 2] & (1 << component));
    const register: Register = this.bytes[at + 3] & 0xf;
    if (register === Register.Attribute) this.fail(3651, what);
    if (register === Register.Constant) this.fail(3652, what);
    if (register === Register.Sampler) this.fail(3649, what);
    if (register === Register.Varying && !this.isVertex) this.fail(3650, what);
    if (components.length === 0) this.fail(3653, what);
    this.checkIndex(register, index, what);
    return { register, index, components };
  }

  private readSource(at: number, what: string, rows: number): Operand {
    const { bytes } = this;
    const number = this.view.getUint16(at, true);
    const swizzle = [0, 2, 4, 6].map((shift) => (bytes[at + 3] >> shift) & 3);
    const register: Register = bytes[at + 4] & 0xf;
    if ((bytes[at + 7] & 0x80) === 0) {
      this.checkReadable(register, number + rows - 1, what);
      return { register, index: number, swizzle, indirect: null };
    }
    if (!this.isVertex) this.fail(3639, what);
    if (register !== Register.Constant) this.fail(3640, what);
    const indirect = { register: bytes[at + 5] & 0xf, index: number, component: bytes[at + 6] & 3 };
    if (indirect.register > Register.Temporary) this.fail(3642, what);
    this.checkIndex(indirect.register, number, what);
    return { register, index: bytes[at + 2], swizzle, indirect };
  }

  private checkReadable(register: Register, index: number, what: string): void {
    if (register === Register.Output) this.fail(3646, what);
    if (register === Register.Sampler) this.fail(3638, what);
    if (register === Register.Attribute && !this.isVertex) this.fail(3645, what);
    this.checkIndex(register, index, what);
  }

  private checkIndex(register: Register, index: number, what: string): void {
    const constants = this.isVertex ? LIMITS.vertexConstants : LIMITS.fragmentConstants;
    const depths = this.bytes[1] > 1 && !this.isVertex ? 1 : 0;
    const counts = [
      LIMITS.attributes,
      constants,
      LIMITS.temporaries,
      this.isVertex ? 1 : LIMITS.colorOutputs,
      LIMITS.varyings,
      LIMITS.samplers,
      depths,
    ];
    if (register > Register.Depth) this.fail(3655, what);
    if (index >= counts[register]) this.fail([3658, 3659, 3661, 3660, 3657, 3656, 3749][register], what);
  }

  private readSampler(at: number): number {
    const { bytes } = this;
    const index = this.view.getUint16(at, true);
    if ((bytes[at + 4] & 0xf) !== Register.Sampler) this.fail(3693, "source operand 2");
    this.checkIndex(Register.Sampler, index, "source operand 2");
    const wrap = bytes[at + 6] >> 4;
    const use = {
      smooth: bytes[at + 7] >> 4 !== 0,
      mip: MIP_FILTERS[bytes[at + 7] & 0xf] ?? "mipnone",
      repeatsU: wrap === 1 || wrap === 3,
      repeatsV: wrap === 1 || wrap === 2,
      isCube: bytes[at + 5] >> 4 === 1,
      bias: this.view.getInt8(at + 2) / 8,
      ignored: (bytes[at + 6] & 4) !== 0,
    };
    const earlier = this.samplers.get(index);
    if (earlier && JSON.stringify({ ...earlier, bias: use.bias }) !== JSON.stringify(use)) this.fail(3696);
    this.samplers.set(index, use);
    return index;
  }
}

/** Throws `AgalError`. What passes is safe to translate: every index is in range, and every block is closed. */
export function readProgram(vertex: Uint8Array, fragment: Uint8Array): AgalProgram {
  return { vertex: new ShaderReader(vertex, true).read(), fragment: new ShaderReader(fragment, false).read() };
}

/** The indexes of one kind of register that a shader reads or writes, in order. */
export function registersUsed({ instructions }: Shader, register: Register): number[] {
  const used = new Set<number>();
  for (const { opcode, target, sources } of instructions) {
    if (target?.register === register) used.add(target.index);
    for (const [place, source] of sources.entries()) {
      if (source.indirect?.register === register) used.add(source.indirect.index);
      const rows = source.register !== register ? 0 : place === 1 ? rowCount(opcode) : 1;
      for (let row = 0; row < rows; row++) used.add(source.index + row);
    }
  }
  return [...used].sort((first, second) => first - second);
}
