import { constant, helper, isAtom, register, select } from "../ir/expressions";
import { Block, Effect, type Expression, type Helper, NO_REGISTER, type Program } from "../ir/ir";
import { isBlocking } from "../runtime/blocking";
import { isMethodKey } from "../runtime/declare-virtual";
import { KeyedSite } from "../runtime/keyed-site";
import type { Value } from "../runtime/object";
import type { Vm } from "../runtime/vm";
import { MAY_BLOCK } from "./call-tokens";
import { enter, expect, type Fiber, isOutOfFuel, isUnwinding } from "./fiber";

/** A place where a method can stop. */
export interface StopPoint {
  /** Runs when it does. It is still empty. */
  readonly save: Block;
  readonly next: Block;
  /** After a call: where its result goes. A `new` has its object already, and takes no result. */
  readonly call: { readonly result: Expression | null } | null;
}

const ANY = { type: null, notNull: false };

/** Copies a method's blocks, and cuts them after each call and at each turn of a loop, where it may have to stop. */
export class BlockSplitter {
  readonly blocks: Block[] = [];
  readonly points: StopPoint[] = [];
  /** The register that says whether this call may suspend. */
  readonly leave: number;
  registerCount: number;
  private readonly vm: Vm;
  private readonly copies = new Map<Block, Block>();
  private current = new Block(0);
  private nextTemporary = 0;

  constructor(
    private readonly program: Program,
    private readonly fiber: Fiber,
  ) {
    this.vm = program.method.vm;
    this.leave = program.registerCount;
    this.registerCount = this.leave + 1;
    for (const block of program.blocks) this.copies.set(block, new Block(block.offset));
    for (const block of program.blocks) this.copyBlock(block);
    const token = constant(fiber.tokens.ofMethod(program.method));
    this.blocks[0].statements.unshift({ target: this.leave, value: this.onFiber(enter, token) });
  }

  private copyOf(block: Block): Block {
    return this.copies.get(block) as Block;
  }

  private copyBlock(block: Block): void {
    this.current = this.copyOf(block);
    this.current.handlers = block.handlers.map(({ type, block: handler }) => ({ type, block: this.copyOf(handler) }));
    this.blocks.push(this.current);
    // A resumed call has no arguments, so the entry stops only after it has read them.
    const isEntry = block === this.program.entry;
    const countsStep = block.statements[0]?.value.op === "step";
    if (countsStep && !isEntry) this.countStep();
    for (const { target, value } of block.statements.slice(Number(countsStep))) {
      const rest = isEntry ? value : this.withoutCalls(value);
      if (target !== NO_REGISTER || !isAtom(rest)) this.run(rest, target);
    }
    if (countsStep && isEntry) this.countStep();
    const value = block.value && this.withoutCalls(block.value);
    Object.assign(this.current, {
      exit: block.exit,
      value,
      successors: block.successors.map((next) => this.copyOf(next)),
    });
  }

  private countStep(): void {
    const { fiber, vm } = this;
    const mustStop = (maySuspend: boolean) => {
      if (!maySuspend) vm.watchdog.check();
      return fiber.isTurnOver() && maySuspend;
    };
    const slow = helper(mustStop, [register(this.leave, ANY)]);
    this.stopIf(select(this.onFiber(isOutOfFuel), slow, constant(false), null), null);
  }

  private stopIf(test: Expression, call: StopPoint["call"]): void {
    const { current } = this;
    const [save, next] = [new Block(current.offset), new Block(current.offset)];
    next.handlers = current.handlers;
    Object.assign(current, { exit: "branch", value: test, successors: [save, next] });
    this.blocks.push(save, next);
    this.points.push({ save, next, call });
    this.current = next;
  }

  private withoutCalls(root: Expression): Expression {
    this.nextTemporary = this.leave + 1;
    return this.hoist(root);
  }

  /** Runs the expression's calls, and all that comes before them, as statements. Gives what is left to evaluate. */
  private hoist(expression: Expression): Expression {
    const isCall = this.mayStop(expression);
    const lastCall = evaluatedOf(expression).findLastIndex((arg) => this.hasCall(arg));
    if (!isCall && lastCall < 0) return expression;
    const args = expression.args.map((arg, at) => {
      if (isCall || at < lastCall) return this.hold(this.hoist(arg));
      return at === lastCall ? this.hoist(arg) : arg;
    });
    const rest = { ...expression, args };
    if (!isCall) return rest;
    this.run(this.onFiber(expect, register(this.leave, ANY), this.tokenOf(rest)));
    const result = this.hold(rest);
    this.stopIf(this.onFiber(isUnwinding), { result: this.isConstruction(rest) ? null : result });
    return result;
  }

  private hold(value: Expression): Expression {
    if (isAtom(value)) return value;
    const index = this.nextTemporary++;
    this.registerCount = Math.max(this.registerCount, this.nextTemporary);
    this.run(value, index);
    return register(index, value);
  }

  private run(value: Expression, target = NO_REGISTER): void {
    this.current.statements.push({ target, value });
  }

  private onFiber(code: Helper, ...args: Expression[]): Expression {
    return helper(code, [constant(this.fiber), ...args]);
  }

  private hasCall(expression: Expression): boolean {
    if (expression.effect !== Effect.Writes) return false;
    return this.mayStop(expression) || evaluatedOf(expression).some((arg) => this.hasCall(arg));
  }

  private mayStop(expression: Expression): boolean {
    if (expression.op === "invoke") return isBlocking(expression.code);
    if (expression.op !== "method") return expression.op === "call" || expression.op === "callNamed";
    return isMethodKey(expression.key) || this.isConstruction(expression) || isKeyedCall(expression);
  }

  private isConstruction(expression: Expression): boolean {
    return ownerOf(expression, "construct") === this.vm;
  }

  private tokenOf(call: Expression): Expression {
    const { tokens } = this.fiber;
    const [first, second, third] = call.args;
    if (call.op === "invoke") return constant(MAY_BLOCK);
    if (call.op === "callNamed") return helper(tokens.finderOf(call.site.name), [first]);
    if (this.isConstruction(call)) return helper((cls: Value) => tokens.ofConstructor(cls), [second]);
    if (isKeyedCall(call)) return helper((target: Value, key: Value) => tokens.ofElement(target, key), [second, third]);
    // The only methods of Function that run script are `call` and `apply`, which do nothing afterwards.
    if (call.op === "method" && first.type !== this.vm.types.Function) return constant(tokens.ofKey(call.key));
    return helper((callee: Value) => tokens.ofFunction(callee), [first]);
  }
}

/** The operands that are sure to be evaluated. */
function evaluatedOf({ op, args }: Expression): readonly Expression[] {
  return op === "select" ? args.slice(0, 1) : args;
}

/** The object of ours whose method of this name the expression calls. */
function ownerOf(expression: Expression, key: string): unknown {
  const [owner] = expression.args;
  return expression.op === "method" && expression.key === key && owner.op === "constant" ? owner.value : null;
}

function isKeyedCall(expression: Expression): boolean {
  return ownerOf(expression, "call") instanceof KeyedSite;
}
