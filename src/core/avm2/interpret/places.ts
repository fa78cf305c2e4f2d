import { isNumeric } from "../ir/expressions";
import type { Expression, Program } from "../ir/ir";
import type { Value } from "../runtime/object";
import { TypeKind } from "../runtime/traits";
import type { Place } from "./step";

/** Takes results that nobody wants. */
export const NOWHERE: Place = 0;

/** Lays out the values and numbers of a method's calls. Each call starts with copies of the two lists. */
export class Places {
  // The first entries fix what kind of array the engine makes of each list.
  readonly values: Value[] = [undefined];
  readonly numbers: number[] = [0.5];
  /** By register. One that is read both as a number and as any value has two places. */
  private readonly valueRegisters: Place[];
  private readonly numberRegisters: Place[];
  private readonly takesAnything: boolean[];
  private readonly valueTemporaries: Place[] = [];
  private readonly numberTemporaries: Place[] = [];
  private valuesInUse = 0;
  private numbersInUse = 0;

  constructor({ blocks, registerCount }: Program) {
    this.valueRegisters = new Array(registerCount).fill(NOWHERE);
    this.numberRegisters = this.valueRegisters.slice();
    this.takesAnything = new Array(registerCount).fill(false);
    for (const { statements, value } of blocks) {
      for (const statement of statements) this.noteReads(statement.value);
      if (value) this.noteReads(value);
    }
  }

  private noteReads(expression: Expression): void {
    if (expression.op !== "register") {
      for (let at = 0; at < expression.args.length; at++) this.noteReads(expression.args[at]);
      return;
    }
    const { index, type } = expression;
    if (isNumeric(type)) this.numberRegisters[index] ||= this.add(0);
    else this.valueRegisters[index] ||= this.add(undefined);
    if (!type || type.kind === TypeKind.Object) this.takesAnything[index] = true;
  }

  /** A new place that starts with this value. */
  add(value: unknown): Place {
    return typeof value === "number" ? -this.numbers.push(value) : this.values.push(value as Value) - 1;
  }

  asValue(register: number): Place {
    return this.valueRegisters[register];
  }

  asNumber(register: number): Place {
    return this.numberRegisters[register];
  }

  /** Where a number that is stored in the register must go besides `asNumber`. */
  asBoxed(register: number): Place {
    return this.takesAnything[register] ? this.valueRegisters[register] : NOWHERE;
  }

  /** It lasts until `release`. */
  temporary(isNumber: boolean): Place {
    const list = isNumber ? this.numberTemporaries : this.valueTemporaries;
    const at = isNumber ? this.numbersInUse++ : this.valuesInUse++;
    if (at === list.length) list.push(this.add(isNumber ? 0 : undefined));
    return list[at];
  }

  release(): void {
    this.valuesInUse = this.numbersInUse = 0;
  }
}
