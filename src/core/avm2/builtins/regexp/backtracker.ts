import { spend } from "../../../allowance";
import { type Instruction, Op, type Program } from "./program";

/** Like PCRE, the matcher gives up and reports no match after this much work. */
const MAX_STEPS = 10_000_000;
/** A long text gets more, since even a plain search passes each character. */
const STEPS_PER_CHARACTER = 16;
const WORK_PER_STEP = 16;
const STEPS_PER_CHARGE = 0x1000;
const MAX_TRAIL = 1 << 25;
const MAX_CALL_DEPTH = 500;
const FAILED = -1;
/** In place of an address on the trail: the entry restores a register. */
const UNDO = -1;

/** Runs the patterns that JavaScript's engine cannot express, or might never finish. */
export class Backtracker {
  /** The start and end of each group, -1 while it is unset, then the program's other registers. */
  private registers: number[] = [];
  /** Triples: an address with the highest and lowest position to resume at, or UNDO with a register and its value. */
  private readonly trail: number[] = [];
  private text = "";
  private steps = 0;
  private maxSteps = 0;
  private stepsCharged = 0;
  private position = 0;

  constructor(private readonly program: Program) {}

  /** The registers of the first match at or after `from`. */
  search(
    text: string,
    from: number,
    maxSteps = MAX_STEPS + text.length * STEPS_PER_CHARACTER,
  ): readonly number[] | null {
    this.text = text;
    this.steps = this.stepsCharged = this.trail.length = 0;
    this.maxSteps = maxSteps;
    spend(STEPS_PER_CHARGE);
    this.registers = new Array(this.program.registerCount).fill(-1);
    for (let start = from; start <= text.length && this.steps < maxSteps; start++) {
      const end = this.run(0, start, 0);
      this.trail.length = 0;
      if (end === FAILED) continue;
      this.registers[0] = start;
      this.registers[1] = end;
      return this.registers;
    }
    return null;
  }

  private charge(): void {
    this.stepsCharged = this.steps;
    if (this.trail.length > MAX_TRAIL) this.steps = this.maxSteps;
    spend(STEPS_PER_CHARGE * WORK_PER_STEP);
  }

  private store(register: number, value: number): void {
    this.trail.push(UNDO, register, this.registers[register]);
    this.registers[register] = value;
  }

  /** Where the subprogram at `entry` ends its match. */
  private run(entry: number, start: number, depth: number): number {
    if (depth > MAX_CALL_DEPTH) this.steps = this.maxSteps;
    const { code } = this.program;
    const base = this.trail.length;
    this.position = start;
    for (let address = entry; ++this.steps < this.maxSteps; ) {
      if (this.steps - this.stepsCharged > STEPS_PER_CHARGE) this.charge();
      const instruction = code[address];
      if (instruction.op === Op.Match) return this.position;
      address = this.step(instruction, address + 1, depth);
      if (address === FAILED) address = this.backtrack(base);
      if (address === FAILED) break;
    }
    return FAILED;
  }

  private backtrack(base: number): number {
    const { trail } = this;
    while (trail.length > base) {
      const top = trail.length - 3;
      const address = trail[top];
      if (address === UNDO) this.registers[trail[top + 1]] = trail[top + 2];
      else this.position = trail[top + 1]--;
      if (address === UNDO || this.position === trail[top + 2]) trail.length = top;
      if (address !== UNDO) return address;
    }
    return FAILED;
  }

  /** Runs a subprogram and forgets its other ways of matching. */
  private runOnce(entry: number, depth: number, keepCaptures: boolean): number {
    const base = this.trail.length;
    const before = this.registers.slice();
    const end = this.run(entry, this.position, depth + 1);
    this.trail.length = base;
    const after = this.registers;
    this.registers = before;
    if (end === FAILED || !keepCaptures) return end;
    after.forEach((value, register) => {
      if (value !== before[register]) this.store(register, value);
    });
    return end;
  }

  private advanceTo(end: number, next: number): number {
    this.position = end;
    return end < 0 ? FAILED : next;
  }

  private matchEnd(expression: RegExp | null): number {
    if (!expression) return FAILED;
    expression.lastIndex = this.position;
    return expression.test(this.text) ? expression.lastIndex : FAILED;
  }

  private backreferenceEnd(group: number, ignoreCase: boolean): number {
    const { text, position, registers } = this;
    if (registers[group * 2] < 0) return FAILED;
    const wanted = text.slice(registers[group * 2], registers[group * 2 + 1]);
    this.steps += wanted.length >> 4;
    const found = text.slice(position, position + wanted.length);
    const same = ignoreCase ? wanted.toLowerCase() === found.toLowerCase() : wanted === found;
    return same ? position + wanted.length : FAILED;
  }

  /** The address to go on at. */
  private step({ op, first, second, expression }: Instruction, next: number, depth: number): number {
    const { position } = this;
    switch (op) {
      case Op.Run: {
        const end = this.matchEnd(expression);
        if (end > position) this.steps += (end - position) >> 4;
        if (end < position + first) return FAILED;
        if (end > position + first) this.trail.push(next, end - 1, position + first);
        return this.advanceTo(end, next);
      }
      case Op.Anchor:
        return this.advanceTo(this.matchEnd(expression), next);
      case Op.Fork:
        this.trail.push(second, position, position);
        return first;
      case Op.Save:
        this.store(first, position);
        return next;
      case Op.Capture:
        this.store(first * 2, this.registers[second]);
        this.store(first * 2 + 1, position);
        return next;
      case Op.LeaveIfStuck:
        return this.registers[first] === position ? second : next;
      case Op.Backreference:
        return this.advanceTo(this.backreferenceEnd(first, second === 1), next);
      case Op.Back:
        return this.advanceTo(position - first, next);
      case Op.Atomic:
        return this.advanceTo(this.runOnce(next, depth, true), first);
      case Op.Look:
        return this.advanceTo(position, this.lookAround(next, depth) ? first : second);
      case Op.Recurse:
        return this.advanceTo(this.runOnce(this.program.entries.get(first) ?? 0, depth, false), next);
      case Op.IfGroup:
        return this.registers[first * 2] < 0 ? second : next;
      default:
        return first;
    }
  }

  private lookAround(entry: number, depth: number): boolean {
    return this.runOnce(entry, depth, true) !== FAILED;
  }
}
