import { neverInlined } from "../../codegen/engine-hints";
import { constant, helper, isNumeric, make, register } from "../ir/expressions";
import { Block, type Expression, NO_REGISTER, type Program } from "../ir/ir";
import type { Backend, Executable } from "../runtime/backend";
import type { Code, Method } from "../runtime/method";
import type { Value } from "../runtime/object";
import type { Allocator, Shape } from "../runtime/shape";
import { type Fiber, outcomeOf } from "./fiber";
import { findLive, type Live } from "./liveness";
import { BlockSplitter, type StopPoint } from "./split-blocks";

const ANY = { type: null, notNull: false };

/**
 * The back end of a background worker. It rewrites the IR, so the compiler and the interpreter know nothing of it: at a
 * stop, a method saves its live registers and returns. It goes on in a copy of itself that has its entry at that place.
 */
export class SuspendingBackend implements Backend {
  constructor(
    private readonly inner: Backend,
    readonly fiber: Fiber,
  ) {}

  executable(program: Program): Executable {
    return this.inner.executable(new Rewriter(program, this.fiber, this.inner).program);
  }

  provisional(program: Program): Executable | null {
    if (program.hasLoop) return null;
    return this.inner.provisional?.(new Rewriter(program, this.fiber, this.inner).program) ?? null;
  }

  allocator(shape: Shape): Allocator {
    return this.inner.allocator(shape);
  }

  argumentChecker(method: Method): (code: Code) => Code {
    return this.inner.argumentChecker(method);
  }
}

class Rewriter {
  readonly program: Program;
  private readonly leave: number;

  constructor(
    original: Program,
    private readonly fiber: Fiber,
    private readonly backend: Backend,
  ) {
    const { blocks, points, leave, registerCount } = new BlockSplitter(original, fiber);
    this.program = { ...original, entry: blocks[0], blocks, registerCount };
    this.leave = leave;
    if (points.length === 0) return;
    const live = findLive(blocks, original.exceptionRegister);
    const captured = capturedBy(blocks);
    for (const point of points) this.writeSave(point, this.keptAt(point, live.get(point.next) as Live), captured);
  }

  /** The interpreter keeps numbers apart, so a register is saved and restored as a number if it is read as one. */
  private keptAt({ call }: StopPoint, live: Live): Expression[] {
    const replaced = call?.result ? indexOf(call.result) : NO_REGISTER;
    return [...live]
      .filter(([index]) => index !== this.leave && index !== replaced)
      .map(([index, read]) => (isNumeric(read.type) ? read : register(index, ANY)));
  }

  private writeSave(point: StopPoint, kept: readonly Expression[], captured: readonly Expression[]): void {
    const { vm, signature } = this.program.method;
    let executable: Executable | null = null;
    let plain: Code | null = null;
    // With an array literal in its place, the engine would drop the method's optimized code at each stop.
    const save = (...values: Value[]) => {
      const scopes = values.splice(kept.length);
      const namespace = vm.defaultXmlNamespace;
      this.fiber.save(() => {
        executable ??= this.compileFrom(point, kept);
        const code = plain ?? executable(scopes);
        if (scopes.length === 0) plain = code;
        const outer = vm.defaultXmlNamespace;
        vm.defaultXmlNamespace = namespace;
        try {
          return code.call(undefined, values as never);
        } finally {
          vm.defaultXmlNamespace = outer;
        }
      });
    };
    point.save.statements.push({ target: NO_REGISTER, value: helper(neverInlined(save), [...kept, ...captured]) });
    point.save.exit = "return";
    // Nobody reads it, but the engine would note a value of another type.
    point.save.value = constant(isNumeric(signature.returns) ? 0 : undefined);
  }

  /** The rest of the method, as one whose only argument is the list of saved values. */
  private compileFrom({ next, call }: StopPoint, kept: readonly Expression[]): Executable {
    const { program, leave, backend } = this;
    const [entry, landing] = [new Block(0), new Block(0)];
    entry.statements = [
      { target: leave, value: register(1, ANY) },
      ...kept.map((read, at) => ({
        target: indexOf(read),
        value: helper(itemOf, [register(leave, ANY), constant(at)], read.type),
      })),
      { target: leave, value: constant(true) },
    ];
    entry.successors = [landing];
    if (call) {
      const value = helper(outcomeOf, [constant(this.fiber)], call.result?.type);
      landing.statements = [{ target: call.result ? indexOf(call.result) : NO_REGISTER, value }];
      landing.handlers = next.handlers;
    }
    landing.successors = [next];
    const reached = reachedFrom(landing);
    const blocks = [entry, landing, ...program.blocks.filter((block) => reached.has(block))];
    return backend.executable({ ...program, entry, blocks, parameterCount: 1 });
  }
}

function itemOf(values: Value[], at: number): Value {
  return values[at];
}

function indexOf(read: Expression): number {
  return (read as Expression & { op: "register" }).index;
}

function reachedFrom(start: Block): Set<Block> {
  const reached = new Set([start]);
  for (const { successors, handlers } of reached) {
    for (const next of successors) reached.add(next);
    for (const { block } of handlers) reached.add(block);
  }
  return reached;
}

/** Reads of all that a closure captured, up to the last that it uses. */
function capturedBy(blocks: readonly Block[]): Expression[] {
  let count = 0;
  const visit = (expression: Expression) => {
    if (expression.op === "captured") count = Math.max(count, expression.index + 1);
    expression.args.forEach(visit);
  };
  for (const { statements, value } of blocks) {
    for (const statement of statements) visit(statement.value);
    if (value) visit(value);
  }
  return Array.from({ length: count }, (_, index) => make({ op: "captured", index }, null));
}
