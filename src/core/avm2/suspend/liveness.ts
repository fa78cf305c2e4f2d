import { isNumeric } from "../ir/expressions";
import type { Block, Expression } from "../ir/ir";

/** The registers whose values may yet be read, each with a read of it: as a number, if there is one. */
export type Live = Map<number, Expression>;

function add(live: Live, index: number, read: Expression): boolean {
  const known = live.get(index);
  const isNews = !known || (isNumeric(read.type) && !isNumeric(known.type));
  if (isNews) live.set(index, read);
  return isNews;
}

function addReads(live: Live, expression: Expression): void {
  if (expression.op === "register") add(live, expression.index, expression);
  for (const arg of expression.args) addReads(live, arg);
}

/** What is live at the start of each block. */
export function findLive(blocks: readonly Block[], exceptionRegister: number): Map<Block, Live> {
  const atStart = new Map(blocks.map((block): [Block, Live] => [block, new Map()]));
  const update = (block: Block): boolean => {
    const live: Live = new Map();
    for (const next of block.successors) for (const [index, read] of atStart.get(next) ?? []) add(live, index, read);
    if (block.value) addReads(live, block.value);
    for (const { target, value } of block.statements.toReversed()) {
      live.delete(target);
      addReads(live, value);
    }
    for (const { block: handler } of block.handlers) {
      for (const [index, read] of atStart.get(handler) ?? []) if (index !== exceptionRegister) add(live, index, read);
    }
    let hasGrown = false;
    for (const [index, read] of live) hasGrown = add(atStart.get(block) as Live, index, read) || hasGrown;
    return hasGrown;
  };
  const backwards = blocks.toReversed();
  while (backwards.filter(update).length > 0);
  return atStart;
}
