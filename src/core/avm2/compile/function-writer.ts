import { analyseFlow, type Flow, type FlowNode } from "../../codegen/flow";
import { Source } from "../../codegen/source";
import { Structurer, withFallback } from "../../codegen/structurer";
import { type Block, NO_REGISTER, type Program, targetsOf } from "../ir/ir";
import type { Executable } from "../runtime/backend";
import { ExpressionWriter } from "./expressions";

const MAX_NESTING = 400;

export function compileProgram(program: Program): Executable {
  return withFallback(analyseFlow(program.blocks[0], targetsOf), (flow) => new FunctionWriter(program, flow).compile());
}

function loopOf(node: FlowNode | undefined): FlowNode | null | undefined {
  return node?.isLoop ? node : node?.loop;
}

/** Writes a method as one JavaScript function. */
class FunctionWriter extends Structurer<Block> {
  private readonly source = new Source();
  private readonly expressions: ExpressionWriter;
  /** The loops that an exception handler covers a part of. */
  private readonly guardedLoops: ReadonlySet<unknown>;

  constructor(
    private readonly program: Program,
    flow: Flow<Block> | null,
  ) {
    super(flow, MAX_NESTING);
    this.expressions = new ExpressionWriter(program.method.vm, this.source);
    const guarded = program.blocks.filter(({ handlers }) => handlers.length > 0);
    this.guardedLoops = new Set(guarded.map((block) => loopOf(flow?.get(block))));
  }

  compile(): Executable {
    const { program, expressions } = this;
    this.writeGraph(program.blocks);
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

  /** A simple loop counts its own turns and leaves to look at the clock. With no call inside, the engine can hoist loads. */
  private isSimple(loop: FlowNode | null | undefined): boolean {
    return loop?.isInnermost === true && !this.guardedLoops.has(loop);
  }

  protected override loopHeader(label: string, head: FlowNode<Block>): string {
    if (!this.isSimple(head)) return super.loopHeader(label, head);
    const watchdog = this.source.refer(this.program.method.vm.watchdog);
    return `for(n=1;;)${label}:for(n=${watchdog}.turns(n)|0;n>0;n=n-1|0)`;
  }

  protected writeBlock(block: Block): Block | null {
    const { expressions } = this;
    const { exit, successors, handlers } = block;
    if (handlers.length > 0) this.text += "try{";
    const countsItself = this.isSimple(loopOf(this.flow?.get(block)));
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
    if (exit === "branch") return this.writeBranch(block, value, successors);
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
