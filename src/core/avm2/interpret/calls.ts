// Calls with few arguments are written out, which saves an array each time.
import type { Code } from "../runtime/method";
import type { Value } from "../runtime/object";
import type { Evaluator, NullFailure, Registers } from "./evaluator";

export function evaluateAll(args: readonly Evaluator[], registers: Registers): Value[] {
  const values: Value[] = [];
  for (const arg of args) values.push(arg(registers));
  return values;
}

export function helperCall(code: (...args: Value[]) => Value, args: readonly Evaluator[]): Evaluator {
  const [first, second, third] = args;
  if (args.length === 1) return (r) => code(first(r));
  if (args.length === 2) return (r) => code(first(r), second(r));
  if (args.length === 3) return (r) => code(first(r), second(r), third(r));
  return (r) => code(...evaluateAll(args, r));
}

export function methodCall(key: string, receiver: Evaluator, args: readonly Evaluator[], fail: NullFailure): Evaluator {
  const [first, second] = args;
  const table = receiver as unknown as (registers: Registers) => Record<string, (...args: Value[]) => Value> | null;
  if (args.length === 0) return (r) => (table(r) ?? fail())[key]();
  if (args.length === 1) return (r) => (table(r) ?? fail())[key](first(r));
  if (args.length === 2) return (r) => (table(r) ?? fail())[key](first(r), second(r));
  return (r) => (table(r) ?? fail())[key](...evaluateAll(args, r));
}

/** Calls whatever code `find` gives for the receiver. */
export function callOn(receiver: Evaluator, find: (target: Value) => Code, args: readonly Evaluator[]): Evaluator {
  const [first] = args;
  if (args.length === 1) {
    return (r) => {
      const target = receiver(r);
      return find(target).call(target, first(r));
    };
  }
  return (r) => {
    const target = receiver(r);
    return find(target).apply(target, evaluateAll(args, r));
  };
}
