/** A block's place in structured code. */
export interface FlowNode<Block = unknown> {
  readonly block: Block;
  /** Its position in reverse postorder. */
  readonly order: number;
  readonly predecessors: FlowNode<Block>[];
  dominator: FlowNode<Block> | null;
  isLoop: boolean;
  /** For a loop: whether it holds no other loop. */
  isInnermost: boolean;
  /** The head of the innermost loop around it, itself aside. */
  loop: FlowNode<Block> | null;
  /** Whether it is written where its only predecessor jumps to it. If not, it is in a list below. */
  isInline: boolean;
  /** Nodes to write after this one's code, in order: those inside its loop, and those after it. */
  readonly followers: FlowNode<Block>[];
  readonly exits: FlowNode<Block>[];
  /** How many nodes it dominates. */
  size: number;
}

export type Flow<Block> = ReadonlyMap<Block, FlowNode<Block>>;

/** The blocks that control can reach, each before those that it leads to, loops aside. */
export function reversePostorder<Block>(entry: Block, successorsOf: (block: Block) => readonly Block[]): Block[] {
  const finished: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, successors: successorsOf(entry), next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const block = top.successors[top.next++];
    if (!block) {
      finished.push(top.block);
      path.pop();
    } else if (!seen.has(block)) {
      seen.add(block);
      path.push({ block, successors: successorsOf(block), next: 0 });
    }
  }
  return finished.reverse();
}

/** Finds loops and joins, for labelled blocks and loops to express every jump. Null if the graph is irreducible. */
export function analyseFlow<Block>(entry: Block, successorsOf: (block: Block) => readonly Block[]): Flow<Block> | null {
  const ordered = reversePostorder(entry, successorsOf).map(newNode);
  const nodes = new Map(ordered.map((node) => [node.block, node]));
  for (const node of ordered) {
    for (const next of successorsOf(node.block)) nodes.get(next)?.predecessors.push(node);
  }
  findDominators(ordered);
  for (const node of ordered.toReversed()) {
    if (!markLoop(node)) return null;
    if (node.dominator) node.dominator.size += node.size;
  }
  for (const node of ordered) place(node);
  return nodes;
}

function newNode<Block>(block: Block, order: number): FlowNode<Block> {
  return {
    block,
    order,
    predecessors: [],
    dominator: null,
    isLoop: false,
    isInnermost: false,
    loop: null,
    isInline: false,
    followers: [],
    exits: [],
    size: 1,
  };
}

/** One pass over the forward edges, which is exact for a reducible graph. */
function findDominators(ordered: readonly FlowNode[]): void {
  for (const node of ordered) {
    // Latest first, so that the walks up the tree add up to one.
    for (const from of node.predecessors.toReversed()) {
      if (from.order < node.order) node.dominator = node.dominator ? commonDominator(node.dominator, from) : from;
    }
  }
}

function commonDominator(first: FlowNode, second: FlowNode): FlowNode {
  let left = first;
  let right = second;
  while (left !== right) {
    if (left.order > right.order) left = left.dominator as FlowNode;
    else right = right.dominator as FlowNode;
  }
  return left;
}

/** Marks the loop that a node heads, if any, once the inner ones are marked. False if it has a second way in. */
function markLoop(head: FlowNode): boolean {
  const pending = head.predecessors.filter((from) => from.order >= head.order);
  if (pending.some((from) => commonDominator(head, from) !== head)) return false;
  head.isLoop = pending.length > 0;
  head.isInnermost = head.isLoop;
  for (let node = pending.pop(); node; node = pending.pop()) {
    while (node.loop && node !== head) node = node.loop;
    if (node === head) continue;
    node.loop = head;
    if (node.isLoop) head.isInnermost = false;
    for (const from of node.predecessors) pending.push(from);
  }
  return true;
}

function place(node: FlowNode): void {
  const { dominator } = node;
  if (!dominator) return;
  let left: FlowNode | null = null;
  for (let loop = dominator.isLoop ? dominator : dominator.loop; loop && loop !== node.loop; loop = loop.loop)
    left = loop;
  if (left) left.exits.push(node);
  else if (node.predecessors.filter((from) => from.order < node.order).length > 1) dominator.followers.push(node);
  else node.isInline = true;
}
