import { Source } from "../../codegen/source";
import type { Instruction } from "../code/instruction";
import type { Routine } from "../code/routine";
import type { ResultType } from "../execute/operations";
import { Site } from "../execute/site";
import { SHARED_REGISTER_COUNT } from "../runtime/frame";
import type { Shape } from "../runtime/shape";
import type { Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";

/** A value on the stack while compiling. */
export interface Operand {
  /** A JavaScript literal, or the name of a constant. Never text from the movie. */
  readonly code: string;
  readonly type: ResultType;
  readonly isKnown: boolean;
  readonly value: Value;
}

export function unknown(code: string, type: ResultType = "any"): Operand {
  return { code, type, isKnown: false, value: undefined };
}

/** What all blocks of one compiled function share. */
export class Unit {
  readonly source = new Source();
  private temporaries = 0;
  private readonly untried = new Set<Site>();

  constructor(
    readonly vm: Avm1,
    readonly routine: Routine,
    readonly registerCount: number,
    /** False when other routines use the same frame, and so must find the registers there. */
    readonly ownsRegisters: boolean,
    /** Whether code that has yet to run is likely to get hot, as when the unit takes over a running loop. */
    private readonly expectsAll: boolean,
  ) {}

  refer(value: unknown): string {
    return this.source.refer(value);
  }

  known(value: Value): Operand {
    if (typeof value === "string") return { code: this.refer(value), type: "string", isKnown: true, value };
    const type = typeof value === "number" ? "number" : typeof value === "boolean" ? "boolean" : "any";
    return { code: Object.is(value, -0) ? "(-0)" : `(${value})`, type, isKnown: true, value };
  }

  temporary(): string {
    return `t${this.temporaries++}`;
  }

  /** Null for a register that does not exist. */
  register(index: number): string | null {
    if (index < this.registerCount) return this.ownsRegisters ? `r${index}` : `frame.registers[${index}]`;
    return (this.registerCount === 0 || this.vm.sharesSpareRegisters) && index < SHARED_REGISTER_COUNT
      ? `${this.refer(this.vm.sharedRegisters)}[${index}]`
      : null;
  }

  /** A statement that puts the registers where the interpreter finds them. */
  releaseRegisters(): string {
    if (!this.ownsRegisters || this.registerCount === 0) return "";
    return `frame.registers = [${Array.from({ length: this.registerCount }, (_, index) => `r${index}`)}];`;
  }

  /**
   * Whether to write out the test of a cache that holds this shape. Most code never reaches the engine's optimizer, and
   * there a test that fails costs more than the call that follows it.
   */
  isWorthTesting(site: Site, cached: Shape): boolean {
    return cached !== this.vm.shapes.none || (this.expectsAll && this.untried.has(site));
  }

  /** The caches for a name that is known while compiling, warm from the interpreter if it has them. */
  site(instruction: Instruction, name: Operand): Site | null {
    if (typeof name.value !== "string") return null;
    if (instruction.site?.name !== name.value) {
      instruction.site = new Site(this.vm, name.value);
      this.untried.add(instruction.site);
    }
    return instruction.site;
  }
}
