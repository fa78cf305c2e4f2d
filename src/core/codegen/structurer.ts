import type { Flow, FlowNode } from "./flow";

class TooDeep extends Error {}

/** Gives what `write` makes with the flow. If that nests too deep, it is asked again without. */
export function withFallback<Block, Result>(
  flow: Flow<Block> | null,
  write: (flow: Flow<Block> | null) => Result,
): Result {
  try {
    return write(flow);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    return write(null);
  }
}

/**
 * Writes a graph of blocks as JavaScript. With `flow`, a jump forward is a `break` out of a labelled block that ends
 * where its target begins, and a jump back is a `continue`. Without, the blocks are the cases of a loop.
 */
export abstract class Structurer<Block> {
  protected text = "";
  private readonly positions = new Map<Block, number>();
  private nesting = 0;

  constructor(
    protected readonly flow: Flow<Block> | null,
    /** JavaScript's parsers recurse, so deeper nesting would overflow them. */
    private readonly maxNesting: number,
  ) {}

  /** Writes all of a block but its last jump, whose target it gives. */
  protected abstract writeBlock(block: Block): Block | null;

  /** Writes what must run on the way along one side of a branch. */
  protected writeEdge(_from: Block, _to: Block): void {}

  /** What opens a loop that a `continue` to the label turns. */
  protected loopHeader(label: string, _head: FlowNode<Block>): string {
    return `${label}:for(;;)`;
  }

  /** The first block is the entry. */
  protected writeGraph(blocks: readonly Block[]): void {
    if (this.flow) this.writeFrom(blocks[0], null);
    else this.writeDispatchLoop(blocks);
  }

  protected writeJump(from: Block, to: Block): void {
    if (!this.flow) this.text += `at=${this.positions.get(to)};continue D;\n`;
    else if (this.isInline(from, to)) this.nest(1, () => this.writeFrom(to, null));
    else {
      const { order } = this.nodeOf(to);
      this.text += order > this.nodeOf(from).order ? `break B${order};\n` : `continue L${order};\n`;
    }
  }

  /** Nests the smaller side, which keeps long chains of conditions flat. Gives the other, as `writeBlock` must. */
  protected writeBranch(block: Block, test: string, [whenTrue, whenFalse]: readonly Block[]): Block {
    const size = (target: Block) => (this.flow && this.isInline(block, target) ? this.nodeOf(target).size : 0);
    const nestsTrue = size(whenTrue) <= size(whenFalse);
    const [nested, following] = nestsTrue ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    this.text += `if(${nestsTrue ? "" : "!"}${test}){`;
    this.writeEdge(block, nested);
    this.writeJump(block, nested);
    this.text += "}\n";
    this.writeEdge(block, following);
    return following;
  }

  private writeDispatchLoop(blocks: readonly Block[]): void {
    this.text += "var at=0;D:for(;;)switch(at){\n";
    for (const [index, block] of blocks.entries()) {
      this.positions.set(block, index);
    }
    for (const [index, block] of blocks.entries()) {
      this.text += `case ${index}:{`;
      const next = this.writeBlock(block);
      if (next && next !== blocks[index + 1]) this.writeJump(block, next);
      this.text += "}";
    }
    this.text += "}";
  }

  private nodeOf(block: Block): FlowNode<Block> {
    return this.flow?.get(block) as FlowNode<Block>;
  }

  /** Writes a block and all that it dominates. `after` is where control goes if it runs off the end. */
  private writeFrom(first: Block, after: Block | null): void {
    for (let block: Block | null = first; block; ) {
      const node = this.nodeOf(block);
      if (node.isLoop) block = this.enclose(node.exits, after, () => this.writeLoop(node));
      else if (node.followers.length > 0)
        block = this.enclose(node.followers, after, (next) => this.writeOwn(node, next));
      else block = this.continuation(block, after);
    }
  }

  private writeLoop(node: FlowNode<Block>): void {
    this.text += `${this.loopHeader(`L${node.order}`, node)}{\n`;
    this.nest(1, () => {
      const rest = this.enclose(node.followers, node.block, (next) => this.writeOwn(node, next));
      if (rest) this.writeFrom(rest, node.block);
    });
    this.text += "}\n";
  }

  private writeOwn(node: FlowNode<Block>, after: Block | null): void {
    const next = this.continuation(node.block, after);
    if (next) this.writeFrom(next, after);
  }

  /** Writes `body` inside a labelled block for each follower, and then the followers but the last, which it gives. */
  private enclose(
    followers: readonly FlowNode<Block>[],
    after: Block | null,
    body: (after: Block | null) => void,
  ): Block | null {
    this.text += followers
      .map((node) => `B${node.order}:{`)
      .reverse()
      .join("");
    this.nest(followers.length, () => {
      body(followers[0]?.block ?? after);
      for (const [at, { block }] of followers.entries()) {
        this.text += "}\n";
        if (at + 1 < followers.length) this.writeFrom(block, followers[at + 1].block);
      }
    });
    return followers.at(-1)?.block ?? null;
  }

  private nest(levels: number, write: () => void): void {
    this.nesting += levels;
    if (this.nesting > this.maxNesting) throw new TooDeep();
    write();
    this.nesting -= levels;
  }

  /** Writes a block, and gives its successor if that is to be written right here. */
  private continuation(block: Block, after: Block | null): Block | null {
    const next = this.writeBlock(block);
    if (!next || next === after) return null;
    if (this.isInline(block, next)) return next;
    this.writeJump(block, next);
    return null;
  }

  private isInline(from: Block, to: Block): boolean {
    return this.nodeOf(to).isInline && this.nodeOf(to).order > this.nodeOf(from).order;
  }
}
