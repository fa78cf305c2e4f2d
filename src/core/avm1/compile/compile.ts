import { analyseFlow, type Flow } from "../../codegen/flow";
import { Structurer, withFallback } from "../../codegen/structurer";
import { Op } from "../code/opcodes";
import type { CompiledCode, Pool, Routine } from "../code/routine";
import { type FunctionCode, preloadThis } from "../execute/function-code";
import type { Frame } from "../runtime/frame";
import { writeAction } from "./actions";
import { BlockWriter, mergeStates, type State } from "./block-writer";
import { type Block, buildGraph } from "./graph";
import { Unit } from "./unit";

const MAX_NESTING = 150;

interface Translation {
  readonly entry: State;
  readonly writer: BlockWriter;
  readonly condition: string | null;
}

/** Translates each block, again whenever less turns out to be known on entry. Null if two constant pools meet. */
function translate(unit: Unit, blocks: readonly Block[], pool: Pool): Translation[] | null {
  const entries: (State | undefined)[] = [{ stack: [], pool }];
  const translations: Translation[] = [];
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of blocks) {
      const entry = entries[block.order];
      if (!entry || translations[block.order]?.entry === entry) continue;
      changed = true;
      const writer = new BlockWriter(unit, entry);
      let condition: string | null = null;
      for (const instruction of block.instructions) condition = writeAction(writer, instruction);
      translations[block.order] = { entry, writer, condition };
      for (const { order } of block.successors) {
        const known = entries[order];
        if (known && known.pool !== writer.pool) return null;
        entries[order] = known ? mergeStates(known, writer) : writer;
      }
    }
  }
  return translations;
}

class BodyWriter extends Structurer<Block> {
  constructor(
    flow: Flow<Block> | null,
    private readonly translations: readonly Translation[],
  ) {
    super(flow, MAX_NESTING);
  }

  write(blocks: readonly Block[]): string {
    this.writeGraph(blocks);
    return this.text;
  }

  protected writeBlock(block: Block): Block | null {
    const { writer, condition } = this.translations[block.order];
    const [next = null] = block.successors;
    this.text += writer.code;
    if (condition !== null) return this.writeBranch(block, `(${condition})`, block.successors);
    if (next) this.writeEdge(block, next);
    return next;
  }

  protected override writeEdge(from: Block, to: Block): void {
    this.text += this.translations[from.order].writer.handOver(this.translations[to.order].entry);
    if (to.order <= from.order) this.text += "vm.countStep();\n";
  }
}

function writeBody(blocks: readonly Block[], translations: readonly Translation[]): string {
  const flow = analyseFlow(blocks[0], ({ successors }) => successors);
  return withFallback(flow, (tried) => new BodyWriter(tried, translations).write(blocks));
}

/** Declares the registers: from the call's arguments for a whole function, or else as the interpreter left them. */
function writeRegisters(unit: Unit, code: FunctionCode | undefined): string {
  if (!unit.ownsRegisters) return code ? `${unit.refer(code)}.fillRegisters(frame);\n` : "";
  const declarations = Array.from({ length: unit.registerCount }, (_, index) =>
    code ? `let r${index};\n` : `let r${index} = frame.registers[${index}];\n`,
  );
  const preloads = (code?.preloads ?? []).map(({ register, source }) => {
    if (typeof source === "number") return `r${register} = frame.args[${source}];\n`;
    return `r${register} = ${source === preloadThis ? "frame.self" : `${unit.refer(source)}(frame)`};\n`;
  });
  return declarations.join("") + preloads.join("");
}

/**
 * Compiles a routine from an offset, for frames like this one. With `code` it becomes that function's entry.
 * Null for code that stays with the interpreter.
 */
export function compile(frame: Frame, routine: Routine, offset: number, code?: FunctionCode): CompiledCode | null {
  const { vm, pool } = frame;
  const blocks = buildGraph(routine, offset);
  if (!blocks) return null;
  const hasBlocks = blocks.some(({ instructions }) => instructions.some(({ op }) => op === Op.With || op === Op.Try));
  const registerCount = code?.definition.registerCount ?? frame.registers?.length ?? 0;
  const expectsAll = offset !== routine.start || vm.compileThreshold === 0;
  const unit = new Unit(vm, routine, registerCount, !hasBlocks && !routine.isBlock, expectsAll);
  const translations = translate(unit, blocks, pool);
  if (!translations) return null;
  const height = translations.reduce((most, { entry }) => Math.max(most, entry.stack.length), 0);
  const stack = Array.from({ length: height }, (_, index) => `let s${index};\n`).join("");
  const body = writeRegisters(unit, code) + stack + writeBody(blocks, translations);
  try {
    return { pool, run: unit.source.evaluate(`(vm=>(function script(frame){\n${body}}))(${unit.refer(vm)})`) };
  } catch (error) {
    if (error instanceof RangeError) return null;
    if (!(error instanceof EvalError)) throw error;
    // The page's content security policy forbids compiling.
    vm.compileThreshold = Infinity;
    return null;
  }
}
