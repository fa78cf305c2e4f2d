import type { Block, Expression } from "./ir";

/** The registers that are sure to hold a certain Boolean. */
type Truths = ReadonlyMap<number, boolean>;

const NO_TRUTHS: Truths = new Map();
/** With more than so many, a method's Booleans are its own work, and not worth following. */
const MAX_TRUTHS = 16;

/**
 * Obfuscators start each method by storing `true` and `false`, and then branch on those into junk and false loops. This makes
 * jumps of such branches, and gives the blocks that can still be reached. The first block is the entry.
 */
export function removeFixedBranches(blocks: Block[]): Block[] {
  if (blocks.length < 3 || !(blocks.slice(1, 3).some(storesBothTruths) || blocks.some(testsConstant))) return blocks;
  const reached = new Map([[blocks[0], NO_TRUTHS]]);
  const taken = new Map<Block, Block | null>();
  const pending = new Set([blocks[0]]);
  const reach = (block: Block, truths: Truths) => {
    const known = reached.get(block);
    const common = known ? new Map([...known].filter(([index, truth]) => truths.get(index) === truth)) : truths;
    if (common.size === known?.size) return;
    reached.set(block, common);
    pending.add(block);
  };
  for (const block of pending) {
    pending.delete(block);
    const truths = truthsAfter(block, reached.get(block) as Truths);
    const truth = block.exit === "branch" ? truthOf(block.value as Expression, truths) : undefined;
    const only = truth === undefined ? null : block.successors[truth ? 0 : 1];
    taken.set(block, only);
    for (const next of only ? [only] : block.successors) reach(next, truths);
    for (const handler of block.handlers) reach(handler.block, NO_TRUTHS);
  }
  for (const [block, only] of taken) if (only) Object.assign(block, { exit: "jump", value: null, successors: [only] });
  return blocks.filter((block) => reached.has(block));
}

function testsConstant({ exit, value }: Block): boolean {
  return exit === "branch" && truthOf(value as Expression, NO_TRUTHS) !== undefined;
}

function storesBothTruths({ statements }: Block): boolean {
  const stores = (truth: boolean) => statements.some(({ value }) => value.op === "constant" && value.value === truth);
  return stores(true) && stores(false);
}

function truthsAfter({ statements }: Block, before: Truths): Truths {
  if (statements.length === 0) return before;
  const truths = new Map(before);
  for (const { target, value } of statements) {
    const truth = truthOf(value, truths);
    truths.delete(target);
    if (truth !== undefined && truths.size < MAX_TRUTHS) truths.set(target, truth);
  }
  return truths;
}

function truthOf(expression: Expression, truths: Truths): boolean | undefined {
  if (expression.op === "constant") return typeof expression.value === "boolean" ? expression.value : undefined;
  if (expression.op === "register") return truths.get(expression.index);
  if (expression.op !== "unary" || (expression.operator !== "!" && expression.operator !== "!!")) return undefined;
  const truth = truthOf(expression.args[0], truths);
  return truth === undefined || expression.operator === "!!" ? truth : !truth;
}
