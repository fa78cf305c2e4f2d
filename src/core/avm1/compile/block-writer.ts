import type { Pool } from "../code/routine";
import type { ResultType } from "../execute/operations";
import { type Operand, type Unit, unknown } from "./unit";

/**
 * The top of the stack, which compiled code keeps in variables, and the constant pool. The rest of the stack lies in
 * the frame as for the interpreter, so that code whose stack height varies, such as `for..in`, compiles too.
 */
export interface State {
  readonly stack: readonly Operand[];
  readonly pool: Pool;
}

/** Gathers one block's statements while it follows the stack. */
export class BlockWriter {
  code = "";
  readonly stack: Operand[];
  pool: Pool;

  constructor(
    readonly unit: Unit,
    entry: State,
  ) {
    this.pool = entry.pool;
    this.stack = entry.stack.map((operand, height) =>
      operand.isKnown ? operand : this.bind(`s${height}`, operand.type),
    );
  }

  line(statement: string): void {
    this.code += `${statement}\n`;
  }

  /** Evaluates an expression now. */
  bind(expression: string, type: ResultType = "any"): Operand {
    const name = this.unit.temporary();
    this.line(`const ${name} = ${expression};`);
    return unknown(name, type);
  }

  push(expression: string, type: ResultType = "any"): void {
    this.stack.push(this.bind(expression, type));
  }

  pop(): Operand {
    return this.stack.pop() ?? this.bind("frame.pop()");
  }

  /** Moves the whole stack into the frame. */
  spill(): void {
    for (const operand of this.stack.splice(0)) this.line(`frame.push(${operand.code});`);
  }

  /** The count that lies `below` operands down, if it is known and all that it counts is in variables. */
  knownCount(below: number, operandsEach = 1): number | null {
    const height = this.stack.length - 1 - below;
    const count = this.stack[height]?.value;
    return typeof count === "number" && Number.isInteger(count) && count >= 0 && count * operandsEach <= height
      ? count
      : null;
  }

  /** Pops a count and that many operands, the topmost first. */
  popList(count: number): Operand[] {
    this.pop();
    return this.stack.splice(this.stack.length - count).reverse();
  }

  /** The statements that leave the routine. What is on the stack stays there for the next script. */
  leave(exit: string): string {
    const pushes = this.stack.map((operand) => `frame.push(${operand.code}); `);
    return `${pushes.join("")}return ${exit};`;
  }

  /** The statements that turn this block's last state into the one that a successor starts with. */
  handOver(entry: State): string {
    const surplus = this.stack.length - entry.stack.length;
    const moves = this.stack.map(({ code }, height) => {
      if (height < surplus) return `frame.push(${code});\n`;
      return entry.stack[height - surplus].isKnown ? "" : `s${height - surplus} = ${code};\n`;
    });
    return moves.join("");
  }

  truth(operand: Operand): string {
    if (operand.type === "boolean") return operand.code;
    if (this.unit.vm.version >= 7 || operand.type === "verdict" || operand.type === "number")
      return `!!${operand.code}`;
    return `(typeof ${operand.code} === "string" ? vm.toBoolean(${operand.code}) : !!${operand.code})`;
  }
}

/** What two ways into a block have in common. Gives `known` itself if that covers both. */
export function mergeStates(known: State, arriving: State): State {
  const height = Math.min(known.stack.length, arriving.stack.length);
  const others = arriving.stack.slice(arriving.stack.length - height);
  const stack = known.stack.slice(known.stack.length - height).map((operand, index) => {
    const other = others[index];
    const covers = operand.isKnown
      ? other.isKnown && other.code === operand.code
      : operand.type === "any" || operand.type === other.type;
    return covers ? operand : unknown("", operand.type === other.type ? operand.type : "any");
  });
  const isSame = height === known.stack.length && stack.every((operand, index) => operand === known.stack[index]);
  return isSame ? known : { stack, pool: known.pool };
}
