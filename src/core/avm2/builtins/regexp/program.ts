import { fixedLength, groupIndex, type Pattern, PatternError, type PatternNode } from "./syntax";

const MAX_PROGRAM_LENGTH = 50_000;

export enum Op {
  /** Matches `first` to `second` characters of a set, as many as it can. */
  Run,
  Anchor,
  /** Goes on at `first`, and at `second` if that fails. */
  Fork,
  Jump,
  /** Stores the position in register `first`. */
  Save,
  /** Closes group `first`, which began at the position in register `second`. */
  Capture,
  /** Leaves a loop for `second` if the position is still the one in register `first`. */
  LeaveIfStuck,
  Backreference,
  /** Steps `first` characters back. */
  Back,
  /** The next three run the subprogram that follows and go on at `first`, never to backtrack into it. */
  Atomic,
  /** Goes to `first` if the subprogram matches, else to `second`. -1 fails. */
  Look,
  /** Runs the subprogram of group `first`. */
  Recurse,
  /** Goes to `second` unless group `first` has matched. */
  IfGroup,
  Match,
}

export interface Instruction {
  op: Op;
  first: number;
  second: number;
  /** A sticky expression, for Run and Anchor. */
  expression: RegExp | null;
}

/** A pattern as instructions for the backtracking matcher. */
export class Program {
  readonly code: Instruction[] = [];
  /** Where the subprograms of groups that are recursed into start. */
  readonly entries = new Map<number, number>([[0, 0]]);
  /** Two for each group, then those of loops and open groups. */
  registerCount: number;

  constructor(private readonly pattern: Pattern) {
    this.registerCount = pattern.groups.length * 2;
    for (const group of this.entries.keys()) {
      this.entries.set(group, this.code.length);
      this.compile(pattern.groups[group]);
      this.emit(Op.Match);
    }
  }

  private emit(op: Op, first = 0, second = 0, expression: RegExp | null = null): Instruction {
    if (this.code.length >= MAX_PROGRAM_LENGTH) throw new PatternError("The pattern is too large");
    const instruction = { op, first, second, expression };
    this.code.push(instruction);
    return instruction;
  }

  private compile(node: PatternNode): void {
    switch (node.kind) {
      case "set":
        this.emit(Op.Run, 1, 1, new RegExp(node.source, node.ignoreCase ? "iy" : "y"));
        break;
      case "anchor":
        this.emit(Op.Anchor, 0, 0, new RegExp(node.source, "y"));
        break;
      case "sequence":
        for (const item of node.items) this.compile(item);
        break;
      case "choice":
        this.compileChoice(node.items, (item) => this.compile(item));
        break;
      case "group": {
        const { first: register } = this.emit(Op.Save, this.registerCount++);
        this.compile(node.body);
        this.emit(Op.Capture, node.index, register);
        break;
      }
      case "repeat":
        this.compileRepeat(node);
        break;
      case "look":
        this.compileLook(node);
        break;
      case "atomic": {
        const atomic = this.emit(Op.Atomic);
        this.compile(node.body);
        this.emit(Op.Match);
        atomic.first = this.code.length;
        break;
      }
      case "backreference":
        this.emit(Op.Backreference, groupIndex(this.pattern, node.group), Number(node.ignoreCase));
        break;
      case "recursion": {
        const { first: group } = this.emit(Op.Recurse, groupIndex(this.pattern, node.group));
        if (!this.entries.has(group)) this.entries.set(group, -1);
        break;
      }
      case "condition":
        this.compileCondition(node);
    }
  }

  private compileChoice(items: PatternNode[], compileItem: (item: PatternNode) => void): void {
    const exits = items.slice(0, -1).map((item) => {
      const fork = this.emit(Op.Fork, this.code.length + 1);
      compileItem(item);
      const exit = this.emit(Op.Jump);
      fork.second = this.code.length;
      return exit;
    });
    compileItem(items[items.length - 1]);
    for (const exit of exits) exit.first = this.code.length;
  }

  private compileRepeat({ min, max, lazy, body }: Extract<PatternNode, { kind: "repeat" }>): void {
    if (body.kind === "set" && !lazy) {
      this.emit(
        Op.Run,
        min,
        max,
        new RegExp(`${body.source}{0,${max > 1e9 ? "" : max}}`, body.ignoreCase ? "iy" : "y"),
      );
      return;
    }
    for (let count = 0; count < min; count++) {
      // Counts toward the size limit even when the body is empty.
      this.emit(Op.Jump, this.code.length + 1);
      this.compile(body);
    }
    const endless = max === Number.POSITIVE_INFINITY;
    const forks: number[] = [];
    for (let count = endless ? 1 : max - min; count > 0; count--) {
      forks.push(this.code.length);
      this.emit(Op.Fork);
      if (endless) this.compileLoopBody(body, forks[0]);
      else this.compile(body);
    }
    for (const at of forks) {
      this.code[at].first = lazy ? this.code.length : at + 1;
      this.code[at].second = lazy ? at + 1 : this.code.length;
    }
  }

  private compileLoopBody(body: PatternNode, top: number): void {
    const { first: register } = this.emit(Op.Save, this.registerCount++);
    this.compile(body);
    this.emit(Op.LeaveIfStuck, register, this.code.length + 2);
    this.emit(Op.Jump, top);
  }

  private compileLook({ behind, negative, body }: Extract<PatternNode, { kind: "look" }>): Instruction {
    const look = this.emit(Op.Look, -1, -1);
    this.compileChoice(body.kind === "choice" ? body.items : [body], (branch) => {
      if (behind) this.emit(Op.Back, fixedLength(branch));
      this.compile(branch);
    });
    this.emit(Op.Match);
    look[negative ? "second" : "first"] = this.code.length;
    return look;
  }

  private compileCondition({ test, yes, no }: Extract<PatternNode, { kind: "condition" }>): void {
    if (typeof test === "object" && test.kind !== "look") throw new PatternError("A condition is malformed");
    const branch =
      typeof test === "object" ? this.compileLook(test) : this.emit(Op.IfGroup, groupIndex(this.pattern, test));
    this.compile(yes);
    const exit = this.emit(Op.Jump);
    branch[branch.first < 0 ? "first" : "second"] = this.code.length;
    this.compile(no);
    exit.first = this.code.length;
  }
}
