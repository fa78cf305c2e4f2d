import { make } from "./expressions";
import { type Block, Effect, type Expression, NO_REGISTER } from "./ir";

const STEP = make({ op: "step" }, null, [], Effect.Writes);
const STORES = ["setField", "store", "allocate"];

/**
 * Counts a step against the time limit in every cycle, and on entry to a method that loops or could recurse twice over.
 * Tells whether it loops.
 */
export function addTimeChecks(entry: Block, blocks: readonly Block[]): boolean {
  const checked = new Set<Block>();
  let calls = 0;
  for (const block of blocks) {
    for (const next of block.successors) if (next.offset <= block.offset) checked.add(next);
    for (const { block: next } of block.handlers) if (next.offset <= block.offset) checked.add(next);
    if (calls >= 2 || block === entry) continue;
    for (const { value } of block.statements) calls += countCalls(value);
    if (block.value) calls += countCalls(block.value);
  }
  const hasLoop = checked.size > 0;
  if (calls >= 2 || hasLoop) checked.add(entry);
  for (const block of checked) block.statements.unshift({ target: NO_REGISTER, value: STEP });
  return hasLoop;
}

function countCalls(expression: Expression): number {
  if (expression.effect !== Effect.Writes) return 0;
  const mayBeCall = expression.op !== "unary" && expression.op !== "binary" && !STORES.includes(expression.op);
  return expression.args.reduce((sum, arg) => sum + countCalls(arg), Number(mayBeCall));
}
