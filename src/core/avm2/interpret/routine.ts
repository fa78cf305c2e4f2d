import { isNumeric } from "../ir/expressions";
import { type Block, NO_REGISTER, type Program, type Statement } from "../ir/ir";
import { INTERPRETER_FRAME } from "../runtime/frames";
import type { Method } from "../runtime/method";
import type { Value } from "../runtime/object";
import type { Type } from "../runtime/traits";
import { execute } from "./execute";
import { NOWHERE, Places } from "./places";
import { Action, type Callee, type Place, read, type Step } from "./step";
import { newLabel, StepWriter } from "./step-writer";

interface Catch {
  readonly type: Type;
  readonly label: Step;
}

/** Where a value of unknown type goes that enters a register from outside. */
interface Inlet {
  readonly value: Place;
  readonly number: Place;
}

function store({ value, number }: Inlet, given: Value, values: Value[], numbers: number[]): void {
  values[value] = given;
  if (typeof given === "number" && number < 0) numbers[~number] = given;
}

const MAX_JUMPS = 4;

/** Whether the block may be the head of a cycle that has no branch. */
function neverBranches(block: Block): boolean {
  let next = block;
  for (let jumps = 0; jumps < MAX_JUMPS && next.exit === "jump"; jumps++) [next] = next.successors;
  return next.exit === "jump";
}

/** Writes a method's blocks as steps. */
class RoutineWriter {
  readonly places: Places;
  readonly writer: StepWriter;
  /** Holds the catches of the block that is running. */
  readonly catchesPlace: Place;
  private readonly labels = new Map<Block, Step>();

  constructor(private readonly program: Program) {
    this.places = new Places(program);
    this.writer = new StepWriter(program.method.vm, this.places);
    this.catchesPlace = program.blocks.some(({ handlers }) => handlers.length > 0) ? this.places.add([]) : NOWHERE;
    for (const block of program.blocks) this.writeBlock(block);
    // Every cycle has a step, so none is made of labels alone.
    for (const step of this.writer.steps.reverse())
      while (step.next.action === Action.Label) step.next = step.next.next;
  }

  labelOf(block: Block): Step {
    let label = this.labels.get(block);
    if (!label) {
      label = newLabel();
      this.labels.set(block, label);
    }
    return label;
  }

  inlet(register: number): Inlet {
    return { value: this.places.asValue(register), number: this.places.asNumber(register) };
  }

  private writeBlock(block: Block): void {
    const { writer, places } = this;
    writer.startAt(this.labelOf(block));
    if (this.catchesPlace !== NOWHERE) {
      const catches = block.handlers.map(({ type, block: handler }): Catch => ({ type, label: this.labelOf(handler) }));
      writer.copy(places.add(catches), this.catchesPlace);
    }
    // `execute` looks at the clock by itself as it branches, where no handler needs to know the place.
    const countsTurns = this.catchesPlace !== NOWHERE || neverBranches(block);
    for (const statement of block.statements) {
      if (statement.value.op !== "step" || countsTurns) this.writeStatement(statement);
      places.release();
    }
    this.writeExit(block);
    places.release();
  }

  private writeStatement({ target, value }: Statement): void {
    const { writer, places } = this;
    if (target === NO_REGISTER) writer.write(value, NOWHERE);
    else if (!isNumeric(value.type)) writer.write(value, places.asValue(target));
    else {
      const number = places.asNumber(target);
      const boxed = places.asBoxed(target);
      writer.write(value, number || boxed);
      if (number !== NOWHERE && boxed !== NOWHERE) writer.copy(number, boxed);
    }
  }

  private writeExit({ exit, value, successors }: Block): void {
    const { writer } = this;
    const { vm } = this.program.method;
    const labels = successors.map((block) => this.labelOf(block));
    if (!value) writer.goTo(labels[0]);
    else if (exit === "branch") writer.branch(value, labels[0], labels[1]);
    else if (exit === "switch") writer.emit(Action.Switch, NOWHERE, writer.number(value), 0, 0, labels);
    else if (exit === "return") writer.emit(Action.Return, NOWHERE, writer.place(value));
    else {
      writer.emit(Action.Helper1, NOWHERE, writer.place(value), 0, 0, (thrown: Value) => {
        throw vm.throwing(thrown);
      });
    }
  }
}

/** A method as the interpreter runs it. */
export class Routine implements Callee {
  private readonly method: Method;
  private readonly entry: Step;
  private readonly values: Value[];
  private readonly numbers: number[];
  /** The numbers of a call that has ended. None is read before it is written, so they need no clearing. */
  private spareNumbers: number[] | null;
  private readonly receiver: Inlet;
  private readonly parameters: Inlet[] = [];
  private readonly exception: Inlet;
  private readonly catchesPlace: Place;
  private readonly argumentsPlace: Place;
  private readonly countPlace: Place;
  private readonly capturedPlaces: readonly (Place | undefined)[];

  constructor(program: Program) {
    const written = new RoutineWriter(program);
    this.method = program.method;
    this.entry = written.labelOf(program.entry);
    this.values = written.places.values;
    this.numbers = this.spareNumbers = written.places.numbers;
    this.receiver = written.inlet(0);
    for (let at = 1; at <= program.parameterCount; at++) this.parameters.push(written.inlet(at));
    this.exception = written.inlet(program.exceptionRegister);
    this.catchesPlace = written.catchesPlace;
    this.argumentsPlace = written.writer.argumentsPlace;
    this.countPlace = written.writer.countPlace;
    this.capturedPlaces = written.writer.capturedPlaces;
  }

  get listsArguments(): boolean {
    return this.argumentsPlace !== NOWHERE;
  }

  call(receiver: Value, args: Value[], captured: readonly Value[]): Value {
    const { parameters } = this;
    const values = this.values.slice();
    const numbers = this.takeNumbers();
    for (let at = 0; at < args.length && at < parameters.length; at++) store(parameters[at], args[at], values, numbers);
    if (this.argumentsPlace !== NOWHERE) values[this.argumentsPlace] = args.slice() as never;
    this.noteCall(args.length, captured, values, numbers);
    return this[INTERPRETER_FRAME](receiver, values, numbers);
  }

  callFrom(receiver: Value, operands: readonly Place[], v: Value[], n: number[], captured: readonly Value[]): Value {
    const { parameters } = this;
    const values = this.values.slice();
    const numbers = this.takeNumbers();
    for (let at = 0; at < operands.length && at < parameters.length; at++) {
      const from = operands[at];
      const to = parameters[at];
      if (from < 0 && to.number < 0 && to.value === NOWHERE) numbers[~to.number] = n[~from];
      else store(to, read(v, n, from), values, numbers);
    }
    this.noteCall(operands.length, captured, values, numbers);
    return this[INTERPRETER_FRAME](receiver, values, numbers);
  }

  private noteCall(count: number, captured: readonly Value[], values: Value[], numbers: number[]): void {
    const { capturedPlaces, countPlace } = this;
    for (let at = 0; at < capturedPlaces.length; at++) values[capturedPlaces[at] ?? NOWHERE] = captured[at];
    if (countPlace !== NOWHERE) numbers[~countPlace] = count;
  }

  private takeNumbers(): number[] {
    const numbers = this.spareNumbers ?? this.numbers.slice();
    this.spareNumbers = null;
    return numbers;
  }

  private [INTERPRETER_FRAME](receiver: Value, values: Value[], numbers: number[]): Value {
    const { vm } = this.method;
    const { frames } = vm;
    store(this.receiver, receiver, values, numbers);
    frames.interpreted.push(this.method);
    try {
      if (this.catchesPlace !== NOWHERE) return this.runCatching(values, numbers);
      vm.watchdog.step();
      return execute(vm, this.entry, values, numbers, true);
    } catch (thrown) {
      if (thrown instanceof Error) frames.noteInterruption(thrown);
      throw thrown;
    } finally {
      frames.interpreted.pop();
      this.spareNumbers = numbers;
    }
  }

  private runCatching(values: Value[], numbers: number[]): Value {
    const { vm } = this.method;
    for (let start = this.entry; ; ) {
      try {
        return execute(vm, start, values, numbers, false);
      } catch (thrown) {
        const catches = values[this.catchesPlace] as unknown as Catch[];
        if (catches.length === 0) throw thrown;
        const exception = vm.caught(thrown);
        const found = catches.find(({ type }) => !type || type.accepts(exception));
        if (!found) throw exception;
        store(this.exception, exception, values, numbers);
        start = found.label;
      }
    }
  }
}
