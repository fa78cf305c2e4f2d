import type { Program } from "../ir/ir";
import type { Fiber } from "../suspend/fiber";
import type { Code, Method } from "./method";
import type { Value } from "./object";
import type { Allocator, Shape } from "./shape";

/** Gives a method's code, bound to the objects that a closure captured. */
export type Executable = (captured: readonly Value[]) => Code;

/** The compiler or the interpreter. The compiler writes even the helpers here as JavaScript. */
export interface Backend {
  /** What the code runs on, in a background worker. */
  readonly fiber?: Fiber;
  executable(program: Program): Executable;
  /** What runs the program for its first few calls, if `executable` is too dear for those. */
  provisional?(program: Program): Executable | null;
  allocator(shape: Shape): Allocator;
  /** See `Method.check`. */
  argumentChecker(method: Method): (code: Code) => Code;
}
