import type { Pool } from "../code/routine";
import type { ScriptFunction } from "../execute/script-function";
import type { FunctionObject } from "./function";
import { ScriptObject } from "./object";
import type { StageObject } from "./stage-object";
import type { Arguments, Value } from "./value";
import type { Avm1 } from "./vm";

export const SHARED_REGISTER_COUNT = 4;

export enum ScopeKind {
  Global,
  /** The clip that the code addresses. A new variable goes here. */
  Target,
  Local,
  With,
}

export class Scope {
  constructor(
    readonly kind: ScopeKind,
    readonly object: ScriptObject,
    readonly parent: Scope | null,
    /** For a function's locals, the call that they belong to. */
    readonly frame: Frame | null,
  ) {}

  /** The same chain with another clip in it. */
  retargeted(clip: ScriptObject): Scope {
    if (this.kind === ScopeKind.Target) return new Scope(this.kind, clip, this.parent, null);
    return new Scope(this.kind, this.object, this.parent?.retargeted(clip) ?? null, this.frame);
  }
}

/** One run of a script or call of a function. Many are made each second, so all that can wait is made on first use. */
export class Frame {
  /** Null after a `tellTarget` that found nothing. */
  target: StageObject | null;
  locals: ScriptObject | null = null;
  /** Null when the code uses the shared registers, or is compiled and keeps its own in variables. */
  registers: Value[] | null = null;
  readonly stack: Value[];
  result: Value = undefined;
  /** Whether the base clip was gone before the code began, as for an unload handler. */
  outlivesBase = false;
  isConstruction = false;
  /** The movie's bytes, for a script on a timeline. A function knows its own. */
  bytecode: Uint8Array | null = null;

  constructor(
    readonly vm: Avm1,
    public scope: Scope,
    /** The clip whose timeline the code belongs to. */
    readonly base: StageObject,
    public pool: Pool,
    public self: Value,
    readonly args: Arguments,
    readonly callee: ScriptFunction | null,
    readonly caller: FunctionObject | null,
    readonly superDepth: number,
  ) {
    this.target = base;
    this.stack = vm.sharedStack;
  }

  get targetOrRoot(): StageObject {
    return this.target ?? this.base.root();
  }

  /** The variable `this`. A function that keeps its own in a register, or has none, sees that of the code around it. */
  thisVariable(): Value {
    if (!this.callee || this.callee.bindsThis) return this.self;
    for (let scope: Scope | null = this.scope; scope; scope = scope.parent) {
      if (scope.frame?.callee?.bindsThis) return scope.frame.self;
    }
    return this.vm.version < 6 ? undefined : this.base;
  }

  /** Flash Player stops a script once its clip is removed (avm1/removed_clip_halts_script). */
  isOrphaned(): boolean {
    return this.base.removed && !this.outlivesBase;
  }

  /** Goes back to the base clip if the one that `tellTarget` chose is gone. True if it did. */
  leaveRemovedTarget(): boolean {
    if (!this.target?.removed || this.target === this.base || this.target.live()) return false;
    this.target = this.base;
    this.scope = this.openScope().retargeted(this.base);
    return true;
  }

  /** Puts a function's locals on the scope chain. Call before anything keeps or extends the chain. */
  openScope(): Scope {
    if (this.callee && !this.locals) this.useLocals(new ScriptObject(this.vm, null));
    return this.scope;
  }

  useLocals(locals: ScriptObject): void {
    this.locals = locals;
    this.scope = new Scope(ScopeKind.Local, locals, this.scope, this);
  }

  push(value: Value): void {
    this.stack.push(value);
  }

  pop(): Value {
    return this.stack.pop();
  }

  /** Puts what compiled code has in variables on the stack, for the time of a call. Gives the height below it. */
  lend(values: readonly Value[]): number {
    for (const value of values) this.stack.push(value);
    return this.stack.length - values.length;
  }

  /** Takes it off again. False if the call has changed it. */
  reclaim(values: readonly Value[], height: number): boolean {
    const { stack } = this;
    if (stack.length !== height + values.length) return false;
    for (let at = 0; at < values.length; at++) if (!Object.is(stack[height + at], values[at])) return false;
    while (stack.length > height) stack.pop();
    return true;
  }

  /** Pops a count and then that many values, or as many as there are. */
  popArguments(): Value[] {
    const count = Math.min(this.vm.toUint32(this.pop()), this.stack.length);
    const args: Value[] = [];
    while (args.length < count) args.push(this.pop());
    return args;
  }

  getRegister(index: number): Value {
    return this.bankOf(index)[index];
  }

  setRegister(index: number, value: Value): void {
    const registers = this.bankOf(index);
    if (index < registers.length) registers[index] = value;
  }

  private bankOf(index: number): Value[] {
    const { registers, vm } = this;
    return registers && (index < registers.length || !vm.sharesSpareRegisters) ? registers : vm.sharedRegisters;
  }
}
