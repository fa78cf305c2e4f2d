import { asksForCaller } from "./callers";
import type { FunctionObject } from "./function-object";
import { type Code, type Method, wrapCode } from "./method";
import { isObject, type ScriptObject, type Value } from "./object";
import { type Shape, shapeOf } from "./shape";
import type { Callable } from "./traits";
import type { CodeOrigin, Vm } from "./vm";

type ClosuresByReceiver = WeakMap<ScriptObject, Map<string | Method, FunctionObject>>;

/**
 * Gives the same function each time that a script reads a method from the same object. A native that asks for its
 * caller gets the movie that read it, whoever calls it in the end: `apply`, a timer, an event or another movie.
 */
export class MethodClosures {
  private readonly shared: ClosuresByReceiver = new WeakMap();
  private readonly ofMovies = new WeakMap<object, ClosuresByReceiver>();

  constructor(private readonly vm: Vm) {}

  /** `base` is for `super.method`, which overrides must not reach. */
  of(receiver: Value, binding: Callable, base?: Shape): FunctionObject {
    const reader = binding.method.origin === null && asksForCaller(binding.name ?? "") ? this.vm.caller : null;
    if (!isObject(receiver)) return this.make(receiver, binding, reader, base);
    const made = reader ? this.madeFor(reader) : this.shared;
    let closures = made.get(receiver);
    if (!closures) {
      closures = new Map();
      made.set(receiver, closures);
    }
    let closure = closures.get(base ? binding.method : binding.key);
    if (!closure) {
      closure = this.make(receiver, binding, reader, base);
      closures.set(base ? binding.method : binding.key, closure);
    }
    return closure;
  }

  private madeFor({ movie, domain }: CodeOrigin): ClosuresByReceiver {
    const made = this.ofMovies.get(movie ?? domain) ?? new WeakMap();
    this.ofMovies.set(movie ?? domain, made);
    return made;
  }

  private make(receiver: Value, binding: Callable, reader: CodeOrigin | null, base?: Shape): FunctionObject {
    const { vm } = this;
    const closure = vm.allocate<FunctionObject>("builtin.as$0.MethodClosure");
    const shape = base ?? (isObject(receiver) ? shapeOf(receiver) : vm.classOfValue(receiver).instanceShape);
    closure.method = binding.method;
    closure.boundTo = receiver;
    const bind = (code: Code): Code => {
      if (!reader) return code.bind(receiver);
      return (...args) => {
        vm.caller = reader;
        return code.apply(receiver, args);
      };
    };
    closure.link = () => wrapCode(shape.checkedCodeOf(binding), bind);
    return closure;
  }
}
