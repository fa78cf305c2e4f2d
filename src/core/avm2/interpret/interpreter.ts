import { type Block, NO_REGISTER, type Program } from "../ir/ir";
import { type Backend, type Executable, initialFields } from "../runtime/backend";
import { INTERPRETER_FRAME } from "../runtime/frames";
import type { Code, Method } from "../runtime/method";
import type { Value } from "../runtime/object";
import { type Allocator, fieldsOf, type Shape } from "../runtime/shape";
import type { Evaluator, Registers } from "./evaluator";
import { EvaluatorBuilder } from "./evaluators";

/** They hold the arguments, the captured objects, and results that nobody wants. */
const SPARE_REGISTERS = 3;

/** A block, whose closures are built when it first runs. */
class Step {
  isBuilt = false;
  evaluators: Evaluator[] = [];
  targets: number[] = [];
  value: Evaluator = nothing;
  successors: Step[] = [];
  readonly exit: Block["exit"];

  constructor(readonly block: Block) {
    this.exit = block.exit;
  }
}

function nothing(): undefined {}

class Routine {
  private readonly steps = new Map<Block, Step>();
  private readonly builder: EvaluatorBuilder;
  private readonly entry: Step;

  constructor(private readonly program: Program) {
    this.builder = new EvaluatorBuilder(program.method.vm, program.registerCount);
    this.entry = this.stepFor(program.entry);
  }

  [INTERPRETER_FRAME](receiver: Value, args: Value[], captured: readonly Value[]): Value {
    const { method, parameterCount, registerCount } = this.program;
    const { frames } = method.vm;
    const registers: Registers = new Array(registerCount + SPARE_REGISTERS);
    // Storing an object first keeps the engine from ever treating the array as one of numbers.
    registers[registerCount] = args as never;
    registers[0] = receiver;
    for (let at = Math.min(parameterCount, args.length); at > 0; at--) registers[at] = args[at - 1];
    registers[registerCount + 1] = captured as never;
    const caller = frames.interpreted;
    frames.interpreted = { method, caller };
    try {
      return this.run(registers);
    } catch (thrown) {
      if (thrown instanceof Error) frames.noteInterruption(thrown);
      throw thrown;
    } finally {
      frames.interpreted = caller;
    }
  }

  private run(registers: Registers): Value {
    for (let step = this.entry; ; ) {
      try {
        if (!step.isBuilt) this.build(step);
        const { evaluators, targets, successors, exit } = step;
        for (let at = 0; at < evaluators.length; at++) registers[targets[at]] = evaluators[at](registers);
        if (exit === "branch") step = successors[step.value(registers) ? 0 : 1];
        else if (exit === "jump") step = successors[0];
        else if (exit === "return") return step.value(registers);
        else if (exit === "throw") throw this.program.method.vm.throwing(step.value(registers));
        else step = successors[Math.min((step.value(registers) as number) >>> 0, successors.length - 1)];
      } catch (thrown) {
        step = this.handle(step.block, thrown, registers);
      }
    }
  }

  private handle({ handlers }: Block, thrown: unknown, registers: Registers): Step {
    if (handlers.length === 0) throw thrown;
    const exception = this.program.method.vm.caught(thrown);
    const handler = handlers.find(({ type }) => !type || type.accepts(exception));
    if (!handler) throw exception;
    registers[this.program.exceptionRegister] = exception;
    return this.stepFor(handler.block);
  }

  private build(step: Step): void {
    const { statements, value, successors } = step.block;
    const unwanted = this.program.registerCount + 2;
    step.evaluators = statements.map((statement) => this.builder.build(statement.value));
    step.targets = statements.map(({ target }) => (target === NO_REGISTER ? unwanted : target));
    step.successors = successors.map((block) => this.stepFor(block));
    let test = value;
    while (step.exit === "branch" && test?.op === "unary" && test.operator === "!") {
      [test] = test.args;
      step.successors.reverse();
    }
    if (test) step.value = this.builder.build(test);
    step.isBuilt = true;
  }

  private stepFor(block: Block): Step {
    let step = this.steps.get(block);
    if (!step) {
      step = new Step(block);
      this.steps.set(block, step);
    }
    return step;
  }
}

/** Runs movies without turning any text into code, for pages whose policy forbids that. */
export class Interpreter implements Backend {
  executable(program: Program): Executable {
    const routine = new Routine(program);
    return (captured) =>
      function interpreted(...args) {
        return routine[INTERPRETER_FRAME](this, args, captured);
      };
  }

  allocator(shape: Shape): Allocator {
    const fields = initialFields(shape);
    const keys = fields.map(([key]) => key);
    const values = fields.map(([, value]) => value as Value);
    class Instance extends shape.traits.object {
      constructor() {
        super();
        for (let at = 0; at < keys.length; at++) fieldsOf(this)[keys[at]] = values[at];
      }
    }
    Object.setPrototypeOf(Instance.prototype, shape.prototype);
    return Instance;
  }

  argumentChecker(method: Method): (code: Code) => Code {
    return (code) =>
      function checked(...args) {
        return code.apply(this, method.coerceInPlace(args));
      };
  }
}
