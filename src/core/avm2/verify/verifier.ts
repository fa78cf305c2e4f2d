import { decodeInstruction, type Instruction } from "../abc/instruction";
import { Opcode } from "../abc/opcode";
import { NEVER_THROWS } from "../abc/operands";
import { AbcError } from "../abc/reader";
import { type BodyRecord, type HandlerRecord, METHOD_TRAITS } from "../abc/records";
import { removeDeadStores } from "../ir/dead-stores";
import { coerce, constant } from "../ir/expressions";
import { removeFixedBranches } from "../ir/fixed-branches";
import { Block, type Exit, type Expression, type Program } from "../ir/ir";
import { addTimeChecks } from "../ir/time-checks";
import type { AbcMethod } from "../link/abc-method";
import type { Unit } from "../link/unit";
import { ErrorCode } from "../runtime/error-code";
import { defaultOf, TypeKind } from "../runtime/traits";
import type { Vm } from "../runtime/vm";
import { ARITHMETIC } from "./arithmetic";
import { findBlockStarts, type Layout, Mark } from "./block-starts";
import { announceCaller } from "./callers";
import { CALLS } from "./calls";
import { BRANCH_CONDITIONS, COMPARISONS } from "./comparisons";
import type { Context, Translation } from "./context";
import { Frame, mergeStates, type State } from "./frame";
import { OBJECTS } from "./objects";
import { entryState, translatePrologue } from "./prologue";
import { PROPERTIES } from "./properties";
import { SCOPES } from "./scopes";
import type { Setting } from "./setting";
import { isDeclarable } from "./setting";
import { STACK } from "./stack";

/** More registers than a JavaScript frame can hold. */
const MAX_LOCALS = 0xffff;

/** Bounds on the work and the memory of verifying, far above what compilers make. */
const MAX_HANDLERS_TIMES_CODE = 2 ** 30;
const MAX_BLOCKS_TIMES_REGISTERS = 2 ** 26;

/** By opcode. */
const TRANSLATIONS: (Translation | undefined)[] = Object.assign(
  new Array(256).fill(undefined),
  STACK,
  ARITHMETIC,
  COMPARISONS,
  SCOPES,
  PROPERTIES,
  CALLS,
  OBJECTS,
);

/** Checks a method's code, infers its types and translates it. Throws the VerifyError that Flash Player would. */
export function verify(method: AbcMethod, setting: Setting): Program {
  const { vm, record } = method;
  if (!record.body) throw vm.verifyError(ErrorCode.NotImplemented, `${method.name}()`);
  try {
    return new Verifier(method, record.body, setting).run();
  } catch (error) {
    throw error instanceof AbcError ? vm.verifyError(error.code, ...error.args) : error;
  }
}

class Verifier implements Context {
  readonly vm: Vm;
  readonly unit: Unit;
  readonly frame: Frame;
  private readonly code: Uint8Array;
  private readonly layout: Layout;
  private readonly reached = new Map<number, { block: Block; state: State }>();
  private readonly blocks: Block[] = [];
  private factCount = 0;
  /** Offsets of the blocks to translate, or translate again, with the lowest last. */
  private readonly pending: number[] = [];

  constructor(
    readonly method: AbcMethod,
    readonly body: BodyRecord,
    readonly setting: Setting,
  ) {
    this.vm = method.vm;
    this.unit = method.unit;
    this.code = this.unit.file.bytes.subarray(body.codeStart, body.codeStart + body.codeLength);
    this.checkHeader();
    // No code can use more stack or scopes than it has instructions, whatever it declares.
    const maxStack = Math.min(body.maxStack, body.codeLength + 1);
    const maxScope = Math.min(body.maxScope, body.codeLength);
    this.layout = findBlockStarts(this.code, body.handlers);
    for (const { target } of body.handlers) this.layout.marks[target] |= Mark.JumpTarget;
    this.frame = new Frame(this.vm, { localCount: body.localCount, maxStack, maxScope }, this.layout.keepsReceiver);
  }

  run(): Program {
    const { frame, pending } = this;
    const entry = new Block(-1);
    frame.enter(entryState(this));
    translatePrologue(this);
    this.finish(entry, "jump", null, [0]);
    for (let offset = pending.pop(); offset !== undefined; offset = pending.pop()) this.translateBlock(offset);
    if (this.blocks.length > 1) this.blocks.sort((a, b) => a.offset - b.offset);
    this.checkOverlaps(this.blocks);
    const blocks = removeFixedBranches([entry].concat(this.blocks));
    removeDeadStores(blocks, frame.registerCount);
    const hasLoop = addTimeChecks(entry, blocks);
    return {
      method: this.method,
      entry,
      blocks,
      hasLoop,
      parameterCount: this.method.length,
      registerCount: frame.registerCount,
      exceptionRegister: frame.firstStack,
    };
  }

  private checkHeader(): void {
    const { vm, body } = this;
    if (body.localCount > MAX_LOCALS || body.maxScope < 0) throw vm.verifyError(ErrorCode.CorruptAbc);
    if (body.localCount <= this.method.length) throw vm.verifyError(ErrorCode.CorruptAbc);
    if (body.handlers.length * body.codeLength > MAX_HANDLERS_TIMES_CODE)
      throw vm.error("Error", ErrorCode.OutOfMemory);
    for (const { from, to, target, type, variable } of body.handlers) {
      if (to < from || target < to || target >= body.codeLength)
        throw vm.verifyError(ErrorCode.IllegalExceptionHandler);
      this.unit.valueType(type);
      if (variable !== 0 && !isDeclarable(this.unit.pool.name(variable))) throw vm.verifyError(ErrorCode.CorruptAbc);
    }
    // An activation holds only variables.
    if (body.traits.some(({ kind }) => METHOD_TRAITS.includes(kind))) throw vm.verifyError(ErrorCode.CorruptAbc);
  }

  private translateBlock(start: number): void {
    const { frame, code } = this;
    const { instructions, marks } = this.layout;
    const { block, state } = this.reached.get(start) as { block: Block; state: State };
    const handlers = this.body.handlers.filter(({ from, to }) => from <= start && start < to);
    this.vm.watchdog.step();
    frame.enter(state);
    if (handlers.length > 0 && marks[start] & Mark.LoopHead) this.reachHandlers(block, handlers);
    for (let offset = start; ; ) {
      if (offset >= code.length) throw this.vm.verifyError(ErrorCode.FallsOffMethod);
      const instruction = instructions[offset] ?? decodeInstruction(code, offset);
      if (handlers.length > 0 && frame.localsChanged && !NEVER_THROWS.has(instruction.opcode)) {
        this.reachHandlers(block, handlers);
      }
      marks[offset] |= Mark.Translated;
      for (let inside = offset + 1; inside < instruction.end; inside++) marks[inside] |= Mark.InsideTranslated;
      if (instruction.targets.length > 0) this.checkTargets(instruction);
      if (this.translate(block, instruction)) return;
      frame.tidy();
      offset = instruction.end;
      if (offset < code.length && marks[offset] & Mark.StartsBlock) {
        this.finish(block, "jump", null, [offset]);
        return;
      }
    }
  }

  /** Tells whether the instruction ended the block. */
  private translate(block: Block, instruction: Instruction): boolean {
    const translation = TRANSLATIONS[instruction.opcode];
    announceCaller(this, instruction);
    if (translation) translation(this, instruction);
    else this.translateExit(block, instruction);
    return !translation;
  }

  private translateExit(block: Block, { opcode, offset, end, targets }: Instruction): void {
    const { vm, frame } = this;
    const { returns } = this.method.signature;
    const condition = BRANCH_CONDITIONS[opcode];
    if (condition) {
      if (end >= this.code.length) throw vm.verifyError(ErrorCode.FallsOffMethod);
      this.finish(block, "branch", condition(this), [targets[0], end]);
    } else if (opcode === Opcode.Jump) this.finish(block, "jump", null, targets);
    else if (opcode === Opcode.LookupSwitch)
      this.finish(block, "switch", this.switchIndex(), [...targets.slice(1), targets[0]]);
    else if (opcode === Opcode.Throw) this.finish(block, "throw", frame.pop(), []);
    else if (opcode === Opcode.ReturnValue) this.finish(block, "return", coerce(frame.pop(), returns), []);
    else if (opcode === Opcode.ReturnVoid) {
      this.finish(block, "return", constant(returns?.kind === TypeKind.Void ? undefined : defaultOf(returns)), []);
    } else throw vm.verifyError(ErrorCode.IllegalOpcode, `${this.method.name}()`, opcode, offset);
  }

  private switchIndex(): Expression {
    const index = this.frame.pop();
    if (index.type?.kind === TypeKind.Int) return index;
    throw this.vm.verifyError(ErrorCode.IllegalOperandType, index.type?.dottedName ?? "*", "int");
  }

  private finish(block: Block, exit: Exit, value: Expression | null, targets: readonly number[]): void {
    const { frame } = this;
    block.exit = exit;
    block.value = frame.leave(value);
    block.statements = frame.statements;
    block.successors = targets.map((target) => this.reach(target, frame));
  }

  /** A jump back must go to a label, or to where an earlier jump went. */
  private checkTargets({ offset, targets }: Instruction): void {
    const { marks } = this.layout;
    for (const target of targets) {
      const isKnown = this.code[target] === Opcode.Label || marks[target] & Mark.JumpTarget;
      if (target <= offset && !isKnown && marks[target] & Mark.Translated)
        throw this.vm.verifyError(ErrorCode.InvalidBranchTarget);
      marks[target] |= Mark.JumpTarget;
    }
  }

  /** No block may start inside an instruction that runs. */
  private checkOverlaps(blocks: readonly Block[]): void {
    for (const { offset } of blocks) {
      if (this.layout.marks[offset] & Mark.InsideTranslated) throw this.vm.verifyError(ErrorCode.InvalidBranchTarget);
    }
  }

  private reachHandlers(block: Block, handlers: readonly HandlerRecord[]): void {
    const { locals } = this.frame;
    this.frame.localsChanged = false;
    block.handlers = handlers.map((handler) => {
      const type = this.unit.valueType(handler.type);
      const stack = [{ type, notNull: type !== null }];
      return { type, block: this.reach(handler.target, { locals, scopes: [], stack }) };
    });
  }

  private reach(offset: number, state: State): Block {
    if (offset < 0 || offset >= this.code.length) throw this.vm.verifyError(ErrorCode.InvalidBranchTarget);
    let known = this.reached.get(offset);
    if (!known) {
      this.factCount += state.locals.length + state.scopes.length + state.stack.length;
      if (this.factCount > MAX_BLOCKS_TIMES_REGISTERS) throw this.vm.error("Error", ErrorCode.OutOfMemory);
      const copy = { locals: state.locals.slice(), scopes: state.scopes.slice(), stack: state.stack.slice() };
      known = { block: new Block(offset), state: copy };
      this.reached.set(offset, known);
      this.blocks.push(known.block);
      this.schedule(offset);
    } else if (mergeStates(this.vm, known.state, state)) this.schedule(offset);
    return known.block;
  }

  private schedule(offset: number): void {
    const { pending } = this;
    let at = pending.length;
    while (at > 0 && pending[at - 1] < offset) at--;
    if (pending[at - 1] !== offset) pending.splice(at, 0, offset);
  }
}
