import {
  ADD,
  AND,
  BINARY,
  COMPARISONS,
  COPY,
  DIVIDE,
  EQUAL,
  MULTIPLY,
  NOT_EQUAL,
  type Operation,
  OR,
  SQUARE_ROOT,
  SUBTRACT,
  UNARY,
} from "./operations";
import {
  type Cell,
  INTEGER_REGISTERS,
  isIntegerCell,
  Opcode,
  type ShaderInstruction,
  type ShaderProgram,
} from "./program";

const FIRST_TEMPORARY: Cell = -1;
const CONDITION: Cell = INTEGER_REGISTERS * 4;

/** A step on single numbers. Its operands are slots: the cells in use, numbered densely. */
export type Step =
  | { kind: "compute"; target: number; operation: Operation; first: number; second: number; integer: boolean }
  | { kind: "constant"; target: number; value: number }
  | { kind: "select"; target: number; condition: number; first: number; second: number }
  | { kind: "sample"; targets: number[]; input: number; linear: boolean; x: number; y: number }
  | { kind: "branch"; condition: number; whenTrue: Step[]; whenFalse: Step[] };

/** A shader as scalar steps, which the compiler and the interpreter share. */
export class ScalarShader {
  readonly steps: Step[] = [];
  readonly coordinate: number[];
  readonly output: number[];
  /** The slots of each parameter. */
  readonly parameters: number[][];
  private readonly slots = new Map<Cell, number>();
  private readonly open: { outer: Step[]; whenFalse: Step[] }[] = [];
  private current = this.steps;
  private nextTemporary = FIRST_TEMPORARY;

  constructor(program: ShaderProgram) {
    const slotsOf = (cells: Cell[]) => cells.map((cell) => this.slot(cell));
    this.coordinate = slotsOf(program.coordinate);
    this.output = slotsOf(program.output);
    this.parameters = program.parameters.map(({ cells }) => slotsOf(cells));
    for (const instruction of program.instructions) {
      this.nextTemporary = FIRST_TEMPORARY;
      this.lower(instruction);
    }
  }

  get slotCount(): number {
    return this.slots.size;
  }

  /** An operand that an instruction lacks reads as a temporary that nothing writes. */
  private slot(cell: Cell = Number.NEGATIVE_INFINITY): number {
    const slot = this.slots.get(cell) ?? this.slots.size;
    this.slots.set(cell, slot);
    return slot;
  }

  private compute(operation: Operation, first: Cell, second = first, target = this.nextTemporary--): Cell {
    this.current.push({
      kind: "compute",
      operation,
      target: this.slot(target),
      first: this.slot(first),
      second: this.slot(second),
      integer: isIntegerCell(target),
    });
    return target;
  }

  /** Results go through temporaries, since an instruction's target may also be its source. */
  private assign(targets: Cell[], results: Cell[]): void {
    results.slice(0, targets.length).forEach((result, at) => {
      this.compute(COPY, result, result, targets[at]);
    });
  }

  private pairwise(operation: Operation, firsts: Cell[], seconds: Cell[]): Cell[] {
    return seconds.map((second, at) => this.compute(operation, firsts[at], second));
  }

  /** Writes straight to the target, unless that would overwrite a channel that is yet to be read. */
  private channelwise(operation: Operation, targets: Cell[], firsts: Cell[], seconds: Cell[]): void {
    if (seconds.some((cell, at) => targets.slice(0, at).includes(cell))) {
      this.assign(targets, this.pairwise(operation, firsts, seconds));
      return;
    }
    for (let at = 0; at < seconds.length && at < targets.length; at++)
      this.compute(operation, firsts[at], seconds[at], targets[at]);
  }

  private fold(operation: Operation, cells: Cell[]): Cell {
    return cells.slice(1).reduce((total, cell) => this.compute(operation, total, cell), cells[0]);
  }

  private dot(firsts: Cell[], seconds: Cell[]): Cell {
    return this.fold(ADD, this.pairwise(MULTIPLY, firsts, seconds));
  }

  private length(cells: Cell[]): Cell {
    return this.compute(SQUARE_ROOT, this.dot(cells, cells));
  }

  private lower(instruction: ShaderInstruction): void {
    const { opcode, target, source } = instruction;
    const binary = BINARY.get(opcode);
    const unary = UNARY.get(opcode);
    const comparison = COMPARISONS.get(opcode);
    if (binary) this.channelwise(binary, target, target, source);
    else if (unary) this.channelwise(unary, target, source, source);
    else if (comparison) {
      const conditions = [0, 1, 2, 3].map((channel) => CONDITION + channel);
      this.assign(conditions, this.pairwise(comparison, target, source));
    } else if (opcode === Opcode.VectorEqual)
      this.assign([CONDITION], [this.fold(AND, this.pairwise(EQUAL, target, source))]);
    else if (opcode === Opcode.VectorNotEqual) {
      this.assign([CONDITION], [this.fold(OR, this.pairwise(NOT_EQUAL, target, source))]);
    } else if (opcode >= Opcode.SampleNearest && opcode <= Opcode.EndIf) this.lowerSpecial(instruction);
    else this.assign(target, this.geometry(instruction));
  }

  private geometry({ opcode, target, source }: ShaderInstruction): Cell[] {
    const size = Math.floor(Math.sqrt(source.length));
    const indexes = [0, 1, 2, 3].slice(0, size);
    const column = (matrix: Cell[], at: number) => indexes.map((row) => matrix[at * size + row]);
    const row = (matrix: Cell[], at: number) => indexes.map((index) => matrix[index * size + at]);
    switch (opcode) {
      case Opcode.MatrixTimesMatrix:
        return indexes.flatMap((x) => indexes.map((y) => this.dot(row(target, y), column(source, x))));
      case Opcode.VectorTimesMatrix:
        return indexes.map((x) => this.dot(target, column(source, x)));
      case Opcode.MatrixTimesVector:
        return indexes.map((y) => this.dot(target, row(source, y)));
      case Opcode.Normalize: {
        const length = this.length(source);
        return source.map((cell) => this.compute(DIVIDE, cell, length));
      }
      case Opcode.Length:
        return [this.length(source)];
      case Opcode.Distance:
        return [this.length(this.pairwise(SUBTRACT, target, source))];
      case Opcode.Dot:
        return [this.dot(target, source)];
      case Opcode.Cross: {
        const product = (first: number, second: number) =>
          this.compute(MULTIPLY, target[first % 3], source[second % 3]);
        return [1, 2, 3].map((axis) => this.compute(SUBTRACT, product(axis, axis + 1), product(axis + 1, axis)));
      }
      case Opcode.Any:
        return [this.fold(OR, source)];
      case Opcode.All:
        return [this.fold(AND, source)];
      default:
        return [];
    }
  }

  private lowerSpecial({ opcode, target, source, value, choices }: ShaderInstruction): void {
    const targets = target.map((cell) => this.slot(cell));
    const condition = this.slot(source[0]);
    if (opcode === Opcode.Load) {
      for (const slot of targets) this.current.push({ kind: "constant", target: slot, value });
    } else if (choices) {
      targets.forEach((slot, at) => {
        const [first, second] = choices.map((cells) => this.slot(cells[at]));
        this.current.push({ kind: "select", target: slot, condition, first, second });
      });
    } else if (opcode === Opcode.If) {
      const [whenTrue, whenFalse]: Step[][] = [[], []];
      this.current.push({ kind: "branch", condition, whenTrue, whenFalse });
      this.open.push({ outer: this.current, whenFalse });
      this.current = whenTrue;
    } else if (opcode === Opcode.Else) this.current = this.open[this.open.length - 1].whenFalse;
    else if (opcode === Opcode.EndIf) this.current = this.open.pop()?.outer ?? this.steps;
    else {
      const linear = opcode === Opcode.SampleLinear;
      this.current.push({ kind: "sample", targets, input: value, linear, x: condition, y: this.slot(source[1]) });
    }
  }
}
