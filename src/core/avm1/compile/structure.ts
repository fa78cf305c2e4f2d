import type { Block } from "./graph";

/** JavaScript parsers recurse, so code that would nest deeper than this becomes a `switch`. */
const MAX_NESTING = 150;

/** Gives a block's code, with `jump` supplying the code that goes to each successor. */
export type BlockWriter = (block: Block, jump: (target: Block) => string) => string;

/** Each block's immediate dominator, by order (Cooper, Harvey and Kennedy). */
function findDominators(blocks: readonly Block[]): number[] {
  const dominators = blocks.map((_block, order): number => (order === 0 ? 0 : -1));
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of blocks.slice(1)) {
      const known = block.predecessors.map(({ order }) => order).filter((order) => dominators[order] >= 0);
      const common = known.reduce((first, second) => commonDominator(dominators, first, second));
      changed ||= dominators[block.order] !== common;
      dominators[block.order] = common;
    }
  }
  return dominators;
}

function commonDominator(dominators: readonly number[], first: number, second: number): number {
  let [low, high] = [first, second];
  while (low !== high) {
    if (high > low) high = dominators[high];
    else low = dominators[low];
  }
  return low;
}

function isMerge(block: Block): boolean {
  return block.predecessors.filter(({ order }) => order < block.order).length > 1;
}

/** Nests labelled blocks and loops along the dominator tree (Ramsey, "Beyond Relooper"). */
class Nester {
  isTooDeep = false;
  private readonly merges: Block[][];

  constructor(
    blocks: readonly Block[],
    dominators: readonly number[],
    private readonly write: BlockWriter,
  ) {
    this.merges = blocks.map(() => []);
    for (const block of blocks) if (isMerge(block)) this.merges[dominators[block.order]].push(block);
  }

  tree(root: Block, depth: number): string {
    let code = "";
    // The last merge follows at the same level, which keeps a long run of `if` statements flat.
    for (let block: Block | undefined = root; block && !this.isTooDeep; ) {
      const head: Block = block;
      if (head.predecessors.some(({ order }) => order >= head.order)) {
        return `${code}loop${head.order}: for (;;) {\n${this.within(head, this.merges[head.order], depth + 1)}}\n`;
      }
      block = this.merges[head.order].at(-1);
      const inner = this.within(head, this.merges[head.order].slice(0, -1), depth + 1);
      code += block ? `to${block.order}: {\n${inner}}\n` : inner;
    }
    return code;
  }

  private within(block: Block, merges: readonly Block[], depth: number): string {
    this.isTooDeep ||= depth + merges.length > MAX_NESTING;
    if (this.isTooDeep) return "";
    let code = this.write(block, (target) => {
      if (target.order <= block.order) return `continue loop${target.order};\n`;
      return isMerge(target) ? `break to${target.order};\n` : this.tree(target, depth + merges.length);
    });
    for (const merge of merges) code = `to${merge.order}: {\n${code}}\n${this.tree(merge, depth + merges.length)}`;
    return code;
  }
}

function asSwitch(blocks: readonly Block[], write: BlockWriter): string {
  const jump = (target: Block) => `state = ${target.order}; continue;\n`;
  const cases = blocks.map((block) => `case ${block.order}: {\n${write(block, jump)}}\n`);
  return `for (let state = 0; ; ) switch (state) {\n${cases.join("")}}\n`;
}

/** Writes a graph as structured JavaScript, or as a `switch` in a loop if a loop has two ways in. */
export function structure(blocks: readonly Block[], write: BlockWriter): string {
  const dominators = findDominators(blocks);
  const isReducible = blocks.every(({ order, successors }) =>
    successors.every(
      (target) => target.order > order || commonDominator(dominators, order, target.order) === target.order,
    ),
  );
  if (!isReducible) return asSwitch(blocks, write);
  const nester = new Nester(blocks, dominators, write);
  const code = nester.tree(blocks[0], 0);
  return nester.isTooDeep ? asSwitch(blocks, write) : code;
}
