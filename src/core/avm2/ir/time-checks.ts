import { reversePostorder } from "../../codegen/flow";
import { make } from "./expressions";
import { type Block, Effect, type Expression, NO_REGISTER, targetsOf } from "./ir";

const STEP = make({ op: "step" }, null, [], Effect.Writes);
const STORES = ["setField", "store", "allocate"];

/**
 * Counts a step against the time limit in every cycle, and on entry to a method that loops or could recurse twice over.
 * Tells whether it loops.
 */
export function addTimeChecks(entry: Block, blocks: readonly Block[]): boolean {
  const checked = findLoopHeads(entry, blocks);
  let calls = 0;
  for (const block of blocks) {
    if (calls >= 2 || block === entry) continue;
    for (const { value } of block.statements) calls += countCalls(value);
    if (block.value) calls += countCalls(block.value);
  }
  const hasLoop = checked.size > 0;
  if (calls >= 2 || hasLoop) checked.add(entry);
  for (const block of checked) block.statements.unshift({ target: NO_REGISTER, value: STEP });
  return hasLoop;
}

/** Where jumps back go within cycles. Not all make one: a `switch` jumps back to its cases, and obfuscators shuffle blocks. */
function findLoopHeads(entry: Block, blocks: readonly Block[]): Set<Block> {
  const heads = new Set<Block>();
  let groups: Map<Block, Block> | null = null;
  for (const block of blocks) {
    for (const next of targetsOf(block)) {
      if (next.offset > block.offset) continue;
      groups ??= groupCycles(entry, blocks);
      if (groups.get(next) === groups.get(block)) heads.add(next);
    }
  }
  return heads;
}

/** Maps blocks that can all reach each other to one of them, by Kosaraju's algorithm. */
function groupCycles(entry: Block, blocks: readonly Block[]): Map<Block, Block> {
  const sources = new Map(blocks.map((block): [Block, Block[]] => [block, []]));
  for (const block of blocks) for (const next of targetsOf(block)) sources.get(next)?.push(block);
  const groups = new Map<Block, Block>();
  for (const first of reversePostorder(entry, targetsOf)) {
    const pending = [first];
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (groups.has(block)) continue;
      groups.set(block, first);
      for (const source of sources.get(block) ?? []) pending.push(source);
    }
  }
  return groups;
}

function countCalls(expression: Expression): number {
  if (expression.effect !== Effect.Writes) return 0;
  const mayBeCall = expression.op !== "unary" && expression.op !== "binary" && !STORES.includes(expression.op);
  return expression.args.reduce((sum, arg) => sum + countCalls(arg), Number(mayBeCall));
}
