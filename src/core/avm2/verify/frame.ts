import type { BodyRecord } from "../abc/records";
import { isAtom, isNumeric, isValueType, readsRegister, register } from "../ir/expressions";
import { Effect, type Expression, type Fact, NO_REGISTER, type Statement } from "../ir/ir";
import { ErrorCode } from "../runtime/error-code";
import { type Type, TypeKind } from "../runtime/traits";
import type { Vm } from "../runtime/vm";

export interface ScopeFact extends Fact {
  readonly isWith: boolean;
  /** The object, where it is the same in every call. */
  readonly known: Expression | null;
}

/** What is known on entry to a block. */
export interface State {
  readonly locals: Fact[];
  readonly scopes: ScopeFact[];
  readonly stack: Fact[];
}

/** Deeper expressions are cut up, since both back ends and the engine's parser recurse over them. */
const MAX_PENDING_OPERATIONS = 100;

/**
 * The frame as one block's code changes it. The stack holds expressions that are not evaluated yet, so that they grow
 * into trees. Before any statement they are settled into temporaries, which keeps the order of effects.
 *
 * Registers are the locals, then the scopes, then the stack between blocks, then temporaries.
 */
export class Frame {
  locals: Fact[] = [];
  scopes: ScopeFact[] = [];
  stack: Expression[] = [];
  statements: Statement[] = [];
  /** Whether a local has changed since the exception handlers last saw the frame. */
  localsChanged = true;
  registerCount: number;
  readonly firstScope: number;
  readonly firstStack: number;
  private readonly firstTemporary: number;
  private nextTemporary = 0;
  private pendingOperations = 0;
  /** So many entries at the bottom of the stack are constants and temporaries, which nothing can change. */
  private settledCount = 0;

  constructor(
    private readonly vm: Vm,
    private readonly body: Pick<BodyRecord, "localCount" | "maxScope" | "maxStack">,
    /** Whether the code never sets local 0, so that a scope made of it needs no register of its own. */
    private readonly keepsReceiver: boolean,
  ) {
    this.firstScope = body.localCount;
    this.firstStack = this.firstScope + Math.max(body.maxScope, 0);
    this.firstTemporary = this.firstStack + body.maxStack + 1;
    this.registerCount = this.firstTemporary;
  }

  enter(state: State): void {
    this.locals = state.locals.slice();
    this.scopes = state.scopes.slice();
    this.stack = state.stack.map((fact, at) => register(this.firstStack + at, fact));
    this.statements = [];
    this.settledCount = 0;
    this.localsChanged = true;
    this.nextTemporary = this.firstTemporary;
  }

  /** Between instructions. */
  tidy(): void {
    if (this.stack.length > this.body.maxStack) throw this.vm.verifyError(ErrorCode.StackOverflow);
    if (this.stack.length === 0) {
      this.nextTemporary = this.firstTemporary;
      this.pendingOperations = 0;
    } else if (this.stack[this.stack.length - 1].args.length > 0 && ++this.pendingOperations > MAX_PENDING_OPERATIONS) {
      this.settle();
    }
  }

  push(value: Expression): void {
    this.stack.push(value);
  }

  peek(depth = 0): Expression {
    if (depth >= this.stack.length) throw this.vm.verifyError(ErrorCode.StackUnderflow);
    return this.stack[this.stack.length - 1 - depth];
  }

  pop(): Expression {
    this.peek();
    this.settledCount = Math.min(this.settledCount, this.stack.length - 1);
    return this.stack.pop() as Expression;
  }

  popMany(count: number): Expression[] {
    if (count > 0) this.peek(count - 1);
    this.settledCount = Math.min(this.settledCount, this.stack.length - count);
    return this.stack.splice(this.stack.length - count, count);
  }

  /** As `popMany`, as atoms: they can be used twice, out of order or not at all. */
  popAtoms(count: number): Expression[] {
    if (count > 0) this.peek(count - 1);
    for (let depth = 0; depth < count; depth++) if (!isAtom(this.peek(depth))) this.settle();
    return this.popMany(count);
  }

  /** Evaluates a value now, and gives an atom for it. */
  hold(value: Expression): Expression {
    this.push(value);
    return this.popAtoms(1)[0];
  }

  /** Evaluates for the effect alone. */
  run(value: Expression): void {
    if (value.effect === Effect.None) return;
    this.settle();
    this.statements.push({ target: NO_REGISTER, value });
  }

  local(index: number): Expression {
    return register(index, this.factOf(index));
  }

  private factOf(index: number): Fact {
    if (index >= this.locals.length) throw this.vm.verifyError(ErrorCode.InvalidRegister, index);
    return this.locals[index];
  }

  setLocal(index: number, value: Expression): void {
    const known = this.factOf(index);
    this.assign(index, value);
    // A fact that stays the same object is quick to merge.
    if (known.type !== value.type || known.notNull !== value.notNull)
      this.locals[index] = { type: value.type, notNull: value.notNull };
    this.localsChanged = true;
  }

  scope(index: number): Expression {
    return this.scopes[index].known ?? register(this.firstScope + index, this.scopes[index]);
  }

  pushScope(value: Expression, isWith: boolean): void {
    if (this.scopes.length >= this.body.maxScope) throw this.vm.verifyError(ErrorCode.ScopeOverflow);
    const isFixed = value.op === "constant" || (value.op === "register" && value.index === 0 && this.keepsReceiver);
    this.assign(this.firstScope + this.scopes.length, value);
    this.scopes.push({ type: value.type, notNull: true, isWith, known: isFixed ? value : null });
  }

  /** Evaluates all that is pending, and with it whatever reads the register that is about to change. */
  settle(changing = NO_REGISTER): void {
    const { stack } = this;
    for (let at = this.settledCount; at < stack.length; at++) {
      const value = stack[at];
      if (isAtom(value) && !(value.op === "register" && value.index === changing)) continue;
      this.statements.push({ target: this.nextTemporary, value });
      stack[at] = register(this.nextTemporary++, value);
      this.registerCount = Math.max(this.registerCount, this.nextTemporary);
    }
    while (this.settledCount < stack.length && this.isFixed(stack[this.settledCount])) this.settledCount++;
    this.pendingOperations = 0;
  }

  private isFixed(atom: Expression): boolean {
    return atom.op !== "register" || atom.index >= this.firstTemporary;
  }

  /** Moves the stack to where the next block expects it. `value` is the exit's, and is evaluated after. */
  leave(value: Expression | null): Expression | null {
    const { stack } = this;
    const depth = stack.length;
    if (value) stack.push(value);
    for (let at = 0; at < depth; at++) {
      const target = this.firstStack + at;
      const moved = stack[at];
      if (moved.op === "register" && moved.index === target) continue;
      if (stack.some((other, above) => above > at && readsRegister(other, target))) this.settle(target);
      this.statements.push({ target, value: stack[at] });
      stack[at] = register(target, moved);
    }
    return value && this.pop();
  }

  private assign(target: number, value: Expression): void {
    this.settle(target);
    this.statements.push({ target, value });
  }
}

/** Widens `state` to cover `other` as well, and tells whether that changed it. */
export function mergeStates(vm: Vm, state: State, other: State): boolean {
  if (state.stack.length !== other.stack.length) {
    throw vm.verifyError(ErrorCode.StackUnbalanced, other.stack.length, state.stack.length);
  }
  if (state.scopes.length !== other.scopes.length) {
    throw vm.verifyError(ErrorCode.ScopeUnbalanced, other.scopes.length, state.scopes.length);
  }
  let changed = mergeFacts(vm, state.locals, other.locals);
  if (mergeFacts(vm, state.stack, other.stack)) changed = true;
  for (let at = 0; at < state.scopes.length; at++) {
    const scope = state.scopes[at];
    if (scope === other.scopes[at]) continue;
    const { type: otherType, isWith, known: otherKnown } = other.scopes[at];
    if (scope.isWith !== isWith) {
      throw vm.verifyError(ErrorCode.CannotMergeTypes, scope.type?.dottedName ?? "*", otherType?.dottedName ?? "*");
    }
    const type = commonType(vm, scope.type, otherType);
    const known = isSameAtom(scope.known, otherKnown) ? scope.known : null;
    changed ||= type !== scope.type || known !== scope.known;
    state.scopes[at] = { type, notNull: true, isWith, known };
  }
  return changed;
}

function mergeFacts(vm: Vm, facts: Fact[], others: readonly Fact[]): boolean {
  let changed = false;
  for (let at = 0; at < facts.length; at++) {
    const fact = facts[at];
    const other = others[at];
    if (fact === other) continue;
    const type = commonType(vm, fact.type, other.type);
    const notNull = fact.notNull && other.notNull;
    if (type === fact.type && notNull === fact.notNull) continue;
    facts[at] = { type, notNull };
    changed = true;
  }
  return changed;
}

function commonType(vm: Vm, left: Type, right: Type): Type {
  if (left === right) return left;
  if (!left || !right || left.kind === TypeKind.Void || right.kind === TypeKind.Void) return null;
  if (isNumeric(left) && isNumeric(right)) return vm.types.Number;
  if (left.kind === TypeKind.Null) return isValueType(right) ? vm.types.Object : right;
  if (right.kind === TypeKind.Null) return isValueType(left) ? vm.types.Object : left;
  if (left.isSubtypeOf(right)) return right;
  if (right.isSubtypeOf(left)) return left;
  return left.lineage.findLast((each) => right.isSubtypeOf(each)) ?? vm.types.Object;
}

function isSameAtom(left: Expression | null, right: Expression | null): boolean {
  if (left?.op === "constant" && right?.op === "constant") return left.value === right.value;
  return left?.op === "register" && right?.op === "register";
}
