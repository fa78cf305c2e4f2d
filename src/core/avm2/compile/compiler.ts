import { Source } from "../../codegen/source";
import { Interpreter } from "../interpret/interpreter";
import { coerce, register } from "../ir/expressions";
import type { Program } from "../ir/ir";
import type { Backend, Executable } from "../runtime/backend";
import type { Code, Method } from "../runtime/method";
import { ScriptObject } from "../runtime/object";
import { type Allocator, initialFields, type Shape } from "../runtime/shape";
import { ExpressionWriter } from "./expressions";
import { compileProgram } from "./function-writer";

/** A method of this size takes the engine tens of milliseconds to compile, and is then too large for it to optimize. */
const HUGE_BLOCK_COUNT = 2000;

/** Whether this realm may turn text into code. A page's policy can forbid it. */
export function canCompile(): boolean {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
}

export class Compiler implements Backend {
  private readonly interpreter = new Interpreter();

  /** `compilesAll` takes in the methods that are quicker to interpret at first. */
  constructor(private readonly compilesAll: boolean) {}

  /** Half of all methods run just once. One with a loop is compiled anyway, as the interpreter can't hand a call over. */
  provisional(program: Program): Executable | null {
    const paysAtOnce = program.hasLoop && program.blocks.length < HUGE_BLOCK_COUNT;
    return this.compilesAll || paysAtOnce ? null : this.interpreter.executable(program);
  }

  executable(program: Program): Executable {
    try {
      return compileProgram(program);
    } catch (error) {
      // Engines have limits that bytecode lacks, such as on the number of arguments.
      if (!(error instanceof SyntaxError)) throw error;
      program.method.vm.player.host.log.diagnostic(`Interpreting ${program.method.name}: ${error.message}`);
      return this.interpreter.executable(program);
    }
  }

  allocator(shape: Shape): Allocator {
    const { traits } = shape;
    const fields = initialFields(shape);
    // Most of a movie's classes are symbols, which take far longer to build than to lay out, and hold no numbers to keep unboxed.
    const extendsNative = traits.origin !== null && traits.object !== ScriptObject;
    if (extendsNative && fields.every(([, value]) => typeof value !== "number"))
      return this.interpreter.allocator(shape);
    const source = new Source();
    const body = uniqueComment() + fields.map(([key, value]) => `this.${key}=${source.refer(value)};`).join("");
    if (traits.object === ScriptObject) {
      return Object.assign(source.evaluate<Allocator>(`(function(){${body}})`), { prototype: shape.prototype });
    }
    const allocator = source.evaluate<Allocator>(
      `class extends ${source.refer(traits.object)}{constructor(a){super(a);${body}}}`,
    );
    Object.setPrototypeOf(allocator.prototype, shape.prototype);
    return allocator;
  }

  argumentChecker(method: Method): (code: Code) => Code {
    const { parameters, defaults, takesMore } = method.signature;
    const source = new Source();
    const writer = new ExpressionWriter(method.vm, source);
    const names = parameters.map((_, at) => `r${at}`);
    const coerced = parameters.map((type, at) =>
      writer.root(coerce(register(at, { type: null, notNull: false }), type)),
    );
    const cases = [];
    for (let count = parameters.length - defaults.length; count <= parameters.length; count++) {
      cases.push(`case ${count}:return f.call(${["this", ...coerced.slice(0, count)].join()});`);
    }
    const other = `return f.apply(this,${source.refer(method)}.coerceArguments([...arguments]))`;
    if (takesMore && parameters.length === 0) return (code) => code;
    return source.evaluate(
      `f=>function(${names.join()}){${uniqueComment()}switch(arguments.length){${cases.join("")}}${other}}`,
    );
  }
}

let serial = 0;

/** The engine shares code, and what it has learnt by running it, between functions of the same text. */
function uniqueComment(): string {
  return `/*${serial++}*/`;
}
