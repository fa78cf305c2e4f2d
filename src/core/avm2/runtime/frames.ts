import type { Service } from "../../player/services";
import type { Code, Method } from "./method";
import type { NativeMethod } from "./native-method";

/** The stack at some moment. Turning it into text is left until someone asks. */
export interface StackCapture {
  readonly error: Error;
  /** The innermost calls that the interpreter was running, the innermost last. */
  readonly interpreted: readonly Method[];
  /** How many of the innermost functions to leave out. */
  readonly skipped?: number;
  /** The names of functions to show before them. An empty one makes an empty line. */
  readonly added?: readonly string[];
}

/** The JavaScript name of the function that runs an interpreted call. */
export const INTERPRETER_FRAME = "as3$interpret";
const JAVASCRIPT_FRAMES = 100;
/** A capture costs a hundred times the rest of a throw, so a script that throws as a matter of course goes without. */
const MAX_UNREAD_CAPTURES = 200;
const MAX_SHOWN_FRAMES = 64;

/** A function's name in a line of V8's stack trace, or of SpiderMonkey's. */
const FRAME_NAME = /^\s+at (?:new )?(?:[\w$]+\.)?(.+?)(?: \[as [^\]]*\])? \((?:eval|\S+\)$)|^([^@]+)@/;

const NATIVE_FRAME = "as3$native";
/** Functions are shared between players, so their numbers are too. */
let nativesNamed = 0;

function rename<Named extends object>(code: Named, name: string): Named {
  return Object.defineProperty(code, "name", { value: name });
}

function frameName(line: string): string {
  const match = FRAME_NAME.exec(line);
  return match?.[1] ?? match?.[2] ?? "";
}

/** Whether a compiled method was the innermost function, apart from the engine's own, or the error has no stack to tell. */
export function mayComeFromCompiledCode(error: Error): boolean {
  const lines = (error.stack ?? "").replace(String(error), "").split("\n");
  const innermost = lines.find((line) => line !== "" && !line.endsWith("(<anonymous>)"));
  return innermost === undefined || /^as3\$\d+$/.test(frameName(innermost));
}

/** What a stack trace needs of a function. */
type Frame = Pick<Method, "name">;

/**
 * Reads the script's call stack from JavaScript's own, so that compiled calls cost nothing extra. Compiled functions
 * and natives are named by number.
 */
export class Frames implements Service {
  /** The calls that the interpreter is running. */
  readonly interpreted: Method[] = [];
  /** Weak, so that an unloaded movie can be freed. */
  private readonly byName = new Map<string, WeakRef<Method>>();
  private readonly standIns = new Map<string, Frame[]>();
  private unreadCaptures = 0;
  private readonly interrupted = new WeakMap<Error, readonly Method[]>();

  constructor() {
    this.advance();
  }

  nameCompiled(method: Method): string {
    const name = `as3$${this.byName.size}`;
    this.byName.set(name, new WeakRef(method));
    return name;
  }

  nameNative(method: NativeMethod): Code {
    const { code } = method;
    // SpiderMonkey goes by the name in the source, which several methods may share. V8 takes the new one.
    if (/[(:]/.test(code.name)) this.byName.set(code.name, new WeakRef(method));
    if (!code.name.startsWith(NATIVE_FRAME)) rename(code, `${NATIVE_FRAME}${nativesNamed++}`);
    this.byName.set(code.name, new WeakRef(method));
    return code;
  }

  /** Makes `code` show in stack traces as these functions of Flash Player's own library, the innermost first. */
  showAs<Named extends object>(names: readonly string[], code: Named): Named {
    const key = `as3$shown${this.standIns.size}`;
    this.standIns.set(
      key,
      names.map((name) => ({ name })),
    );
    return rename(code, key);
  }

  /** The interpreter's calls are gone by the time that a script catches an error of JavaScript's. */
  noteInterruption(error: Error): void {
    if (!this.interrupted.has(error)) this.interrupted.set(error, this.interpreted.slice(-MAX_SHOWN_FRAMES));
  }

  /** The stack now, or where an error of JavaScript's was thrown. */
  capture(error?: Error): StackCapture {
    if (++this.unreadCaptures === MAX_UNREAD_CAPTURES) Error.stackTraceLimit = 0;
    const interpreted = (error && this.interrupted.get(error)) ?? this.interpreted.slice(-MAX_SHOWN_FRAMES);
    return { error: error ?? new Error(), interpreted };
  }

  /** In each new frame, errors have stack traces again. */
  advance(): void {
    this.unreadCaptures = 0;
    Error.stackTraceLimit = JAVASCRIPT_FRAMES;
  }

  /** One line for each function, as the debug player prints them. */
  format(capture: StackCapture): string {
    this.advance();
    const methods = this.methodsIn(capture).slice(capture.skipped ?? 0, MAX_SHOWN_FRAMES);
    return [...(capture.added ?? []), ...methods.map(({ name }) => name)]
      .map((name) => (name ? `\n\tat ${name}()` : "\n"))
      .join("");
  }

  private methodsIn({ error, interpreted }: StackCapture): Frame[] {
    const methods: Frame[] = [];
    const calls = [...interpreted];
    for (const line of (error.stack ?? "").split("\n")) {
      const name = frameName(line);
      const method = name === INTERPRETER_FRAME ? calls.pop() : this.byName.get(name)?.deref();
      if (method) methods.push(method);
      else methods.push(...(this.standIns.get(name) ?? []));
    }
    return methods.concat(calls.reverse());
  }
}
