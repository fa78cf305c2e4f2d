import type { Block } from "../ir/ir";

/** A block's place in structured code. */
export interface FlowNode {
  readonly block: Block;
  /** Its position in reverse postorder. */
  order: number;
  successors: FlowNode[];
  readonly predecessors: FlowNode[];
  dominator: FlowNode | null;
  isLoop: boolean;
  /** For a loop: whether it holds no other loop, and no exception handler covers any of it. */
  isSimpleLoop: boolean;
  /** The head of the innermost loop around it, itself aside. */
  loop: FlowNode | null;
  /** Whether it is written where its only predecessor jumps to it. If not, it is in a list below. */
  isInline: boolean;
  /** Nodes to write after this one's code, in order: those inside its loop, and those after it. */
  readonly followers: FlowNode[];
  readonly exits: FlowNode[];
  /** How many nodes it dominates. */
  size: number;
}

/** Finds loops and joins, for labelled blocks and loops to express every jump. Null if the graph is irreducible. */
export function analyseFlow(blocks: readonly Block[]): Map<Block, FlowNode> | null {
  const nodes = new Map(blocks.map((block) => [block, newNode(block)]));
  for (const node of nodes.values()) {
    const { exit, successors, handlers } = node.block;
    const targets = [...(exit === "switch" ? new Set(successors) : successors), ...handlers.map(({ block }) => block)];
    node.successors = targets.map((block) => nodes.get(block) as FlowNode);
  }
  const ordered = reversePostorder(nodes.get(blocks[0]) as FlowNode);
  for (const node of ordered) {
    for (const next of node.successors) next.predecessors.push(node);
  }
  findDominators(ordered);
  for (const node of ordered.toReversed()) {
    if (!markLoop(node)) return null;
    if (node.dominator) node.dominator.size += node.size;
  }
  for (const node of ordered) place(node);
  return nodes;
}

function newNode(block: Block): FlowNode {
  return {
    block,
    order: -1,
    successors: [],
    predecessors: [],
    dominator: null,
    isLoop: false,
    isSimpleLoop: false,
    loop: null,
    isInline: false,
    followers: [],
    exits: [],
    size: 1,
  };
}

function reversePostorder(entry: FlowNode): FlowNode[] {
  const finished: FlowNode[] = [];
  const path = [{ node: entry, next: 0 }];
  entry.order = 0;
  while (path.length > 0) {
    const top = path[path.length - 1];
    const next = top.node.successors[top.next++];
    if (!next) {
      finished.push(top.node);
      path.pop();
    } else if (next.order < 0) {
      next.order = 0;
      path.push({ node: next, next: 0 });
    }
  }
  finished.reverse();
  for (const [order, node] of finished.entries()) node.order = order;
  return finished;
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
  head.isSimpleLoop = head.isLoop && head.block.handlers.length === 0;
  for (let node = pending.pop(); node; node = pending.pop()) {
    while (node.loop && node !== head) node = node.loop;
    if (node === head) continue;
    node.loop = head;
    if (node.isLoop || node.block.handlers.length > 0) head.isSimpleLoop = false;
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
