import { type Block, NO_REGISTER, type Program } from "../ir/ir";
import type { Executable } from "../runtime/backend";
import { STEPS_PER_CHECK } from "../runtime/watchdog";
import { ExpressionWriter } from "./expressions";
import { analyseFlow, type FlowNode } from "./flow";
import { Source } from "./source";

/** Deeper nesting would overflow the engine's parser, so such a method gets a dispatch loop. */
const MAX_NESTING = 400;

class TooDeep extends Error {}

export function compileProgram(program: Program): Executable {
  const nodes = analyseFlow(program.blocks);
  try {
    return new FunctionWriter(program, nodes).compile();
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    return new FunctionWriter(program, null).compile();
  }
}

/**
 * Writes a method as one JavaScript function. With `nodes`, a jump forward is a `break` out of a labelled block that
 * ends where its target begins, and a jump back is a `continue`. Without, the blocks are the cases of a loop.
 */
class FunctionWriter {
  private readonly source = new Source();
  private readonly expressions: ExpressionWriter;
  private readonly positions = new Map<Block, number>();
  private text = "";
  private nesting = 0;

  constructor(
    private readonly program: Program,
    private readonly nodes: ReadonlyMap<Block, FlowNode> | null,
  ) {
    this.expressions = new ExpressionWriter(program.method.vm, this.source);
  }

  compile(): Executable {
    const { program, expressions } = this;
    if (this.nodes) this.writeFrom(program.entry, null);
    else this.writeDispatchLoop();
    const parameters = Array.from({ length: program.parameterCount }, (_, at) => `r${at + 1}`);
    const locals = [...expressions.registers]
      .filter((index) => index > program.parameterCount)
      .map((index) => `r${index}`);
    const scratch = Array.from({ length: expressions.scratchCount }, (_, at) => `t${at}`);
    const captured = [...expressions.captured].map((index) => `var c${index}=c[${index}];`).join("");
    const name = program.method.vm.frames.nameCompiled(program.method);
    const body = `var ${["r0=this", "x", "n", ...locals, ...scratch].join()};\n${this.text}`;
    // The brackets make the engine compile the function now, rather than scan it now and again on the first call.
    return this.source.evaluate(`(function(c){${captured}return(function ${name}(${parameters.join()}){${body}})})`);
  }

  private writeDispatchLoop(): void {
    const { blocks } = this.program;
    this.text += "var at=0;D:for(;;)switch(at){\n";
    for (const [index, block] of blocks.entries()) {
      this.positions.set(block, index);
    }
    for (const [index, block] of blocks.entries()) {
      this.text += `case ${index}:`;
      const next = this.writeBlock(block);
      if (next && next !== blocks[index + 1]) this.writeJump(block, next);
    }
    this.text += "}";
  }

  private nodeOf(block: Block): FlowNode {
    return this.nodes?.get(block) as FlowNode;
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

  private writeLoop(node: FlowNode): void {
    // A simple loop counts its own turns and leaves to look at the clock. With no call inside, the engine can hoist loads.
    const pause = `for(;;${this.source.refer(this.program.method.vm.watchdog)}.check())`;
    const { order, isSimpleLoop } = node;
    this.text += isSimpleLoop ? `${pause}L${order}:for(n=${STEPS_PER_CHECK};n>0;n=n-1|0){\n` : `L${order}:for(;;){\n`;
    this.nest(1, () => {
      const rest = this.enclose(node.followers, node.block, (next) => this.writeOwn(node, next));
      if (rest) this.writeFrom(rest, node.block);
    });
    this.text += "}\n";
  }

  private writeOwn(node: FlowNode, after: Block | null): void {
    const next = this.continuation(node.block, after);
    if (next) this.writeFrom(next, after);
  }

  /** Writes `body` inside a labelled block for each follower, and then the followers but the last, which it gives. */
  private enclose(
    followers: readonly FlowNode[],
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
    if (this.nesting > MAX_NESTING) throw new TooDeep();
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

  private writeJump(from: Block, to: Block): void {
    if (!this.nodes) this.text += `at=${this.positions.get(to)};continue D;\n`;
    else if (this.isInline(from, to)) this.nest(1, () => this.writeFrom(to, null));
    else {
      const { order } = this.nodeOf(to);
      this.text += order > this.nodeOf(from).order ? `break B${order};\n` : `continue L${order};\n`;
    }
  }

  /** Writes all of a block but its last jump, whose target it gives. */
  private writeBlock(block: Block): Block | null {
    const { expressions } = this;
    const { exit, successors, handlers } = block;
    if (handlers.length > 0) this.text += "try{";
    const node = this.nodes?.get(block);
    const countsItself = (node?.isLoop ? node : node?.loop)?.isSimpleLoop;
    for (const { target, value } of block.statements) {
      if (countsItself && value.op === "step") continue;
      this.text += `${target === NO_REGISTER ? "" : `${expressions.register(target)}=`}${expressions.root(value)};\n`;
    }
    let value = block.value ? expressions.root(block.value) : "";
    if (exit === "return") this.text += `return ${value};\n`;
    else if (exit === "throw") this.text += `throw ${this.source.refer(this.program.method.vm)}.throwing(${value});\n`;
    else if (handlers.length > 0 && block.value) {
      this.text += `x=${value};`;
      value = "x";
    }
    if (handlers.length > 0) this.writeCatch(block);
    if (exit === "branch") return this.writeBranch(block, value);
    if (exit === "switch") this.writeSwitch(block, value);
    return successors.at(-1) ?? null;
  }

  private writeCatch(block: Block): void {
    const { source, program } = this;
    const exception = this.expressions.register(program.exceptionRegister);
    this.text += `}catch(e){${exception}=${source.refer(program.method.vm)}.caught(e);\n`;
    for (const { type, block: handler } of block.handlers) {
      this.text += type ? `if(${source.refer(type)}.accepts(${exception})){` : "{";
      this.writeJump(block, handler);
      this.text += "}";
    }
    this.text += `throw ${exception}}\n`;
  }

  /** Nests the smaller side, which keeps long chains of conditions flat. */
  private writeBranch(block: Block, test: string): Block {
    const [whenTrue, whenFalse] = block.successors;
    const size = (target: Block) => (this.nodes && this.isInline(block, target) ? this.nodeOf(target).size : 0);
    const nestsTrue = size(whenTrue) <= size(whenFalse);
    this.text += `if(${nestsTrue ? "" : "!"}${test}){`;
    this.writeJump(block, nestsTrue ? whenTrue : whenFalse);
    this.text += "}\n";
    return nestsTrue ? whenFalse : whenTrue;
  }

  private writeSwitch(block: Block, index: string): void {
    const cases = new Map<Block, string>();
    const fallback = block.successors.at(-1);
    for (const [at, target] of block.successors.entries()) {
      if (target !== fallback) cases.set(target, `${cases.get(target) ?? ""}case ${at}:`);
    }
    this.text += `switch(${index}){\n`;
    for (const [target, labels] of cases) {
      this.text += labels;
      this.writeJump(block, target);
    }
    this.text += "}\n";
  }
}
