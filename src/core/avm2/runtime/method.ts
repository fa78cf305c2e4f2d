import { ErrorCode } from "./error-code";
import type { ErrorObject } from "./error-object";
import type { Value } from "./object";
import type { Scope } from "./scope";
import type { Shape } from "./shape";
import type { Type } from "./traits";
import type { CodeOrigin, Vm } from "./vm";

export type Code = (this: Value, ...args: Value[]) => Value;

/** Code that serves until its method is worth compiling. Whoever keeps code for long asks `again` for each call instead. */
export type ProvisionalCode = Code & { readonly again: () => Code };

export function isProvisional(code: Code): code is ProvisionalCode {
  return (code as ProvisionalCode).again !== undefined;
}

/** Gives what `wrap` makes of the code, which is provisional if the code is. */
export function wrapCode(code: Code, wrap: (code: Code) => Code): Code {
  const wrapped = wrap(code);
  if (wrapped === code || !isProvisional(code)) return wrapped;
  const again = () => {
    const next = code.again();
    return next === code ? provisional : wrapCode(next, wrap);
  };
  const provisional: Code = Object.assign(wrapped, { again });
  return provisional;
}

/** The latest form of code that was kept. */
export function renewed(code: Code): Code {
  return isProvisional(code) ? code.again() : code;
}

export interface Signature {
  readonly parameters: readonly Type[];
  /** The values of the last parameters, already of their types. */
  readonly defaults: readonly Value[];
  /** Whether it takes more arguments than it has parameters. */
  readonly takesMore: boolean;
  readonly returns: Type;
}

/** A function's body and signature, native or from a movie. */
export abstract class Method {
  /** Null for the player's own. */
  origin: CodeOrigin | null = null;
  /** Shown by `Object.prototype.toString`. */
  id = 0;
  private checkedCall: ((code: Code) => Code) | null = null;

  constructor(readonly vm: Vm) {}

  /** As stack traces show it, without the brackets: `flash.events::Event/clone`. */
  abstract readonly name: string;
  abstract readonly signature: Signature;
  /** The `length` of its function objects. */
  abstract readonly length: number;

  /** Gives code that trusts its caller for the count and the types of the arguments. It supplies defaults itself. */
  abstract link(scope: Scope, shape: Shape | null): Code;

  /** Wraps linked code, of this method or of an override, for callers that know nothing of its signature. */
  check(code: Code): Code {
    this.checkedCall ??= this.simpleChecker() ?? this.vm.backend.argumentChecker(this);
    return wrapCode(code, this.checkedCall);
  }

  /** Frame scripts, most constructors and all listeners have one of these signatures, which need no code of their own. */
  private simpleChecker(): ((code: Code) => Code) | null {
    const { parameters, defaults, takesMore } = this.signature;
    if (parameters.length > 1 || defaults.length > 0 || takesMore) return null;
    const fail = (count: number) => {
      throw this.countError(count);
    };
    const coerce = parameters[0]?.coerce;
    if (parameters.length === 0) {
      return (code) =>
        function checkedForNone(...args) {
          return args.length === 0 ? code.call(this) : fail(args.length);
        };
    }
    return (code) =>
      function checkedForOne(...args) {
        return args.length === 1 ? code.call(this, coerce ? coerce(args[0]) : args[0]) : fail(args.length);
      };
  }

  /** Only movies' own methods are held to this: a slip in a native signature must not stop a movie. */
  hasSignatureOf(_other: Method): boolean {
    return true;
  }

  accepts(count: number): boolean {
    const { parameters, defaults, takesMore } = this.signature;
    return count >= parameters.length - defaults.length && (takesMore || count <= parameters.length);
  }

  countError(count: number): ErrorObject {
    const { parameters, defaults } = this.signature;
    const expected = parameters.length - defaults.length;
    return this.vm.argumentError(ErrorCode.ArgumentCount, `${this.name}()`, expected, count);
  }

  /** Checks the count of the arguments, and gives a copy in which they have their types. */
  coerceArguments(args: readonly Value[]): Value[] {
    return this.coerceInPlace(args.slice());
  }

  coerceInPlace(args: Value[]): Value[] {
    if (!this.accepts(args.length)) throw this.countError(args.length);
    const { parameters } = this.signature;
    const count = Math.min(args.length, parameters.length);
    for (let at = 0; at < count; at++) {
      const type = parameters[at];
      if (type) args[at] = type.coerce(args[at]);
    }
    return args;
  }
}

/** A free function whose parameters have no types or defaults is called as in JavaScript, with any number of arguments. */
export function isUnchecked(parameters: Signature["parameters"], defaultCount: number): boolean {
  return defaultCount === 0 && parameters.every((type) => type === null);
}
