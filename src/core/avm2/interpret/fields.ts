import type { Expression } from "../ir/ir";
import type { ScriptObject } from "../runtime/object";
import { fieldsOf } from "../runtime/shape";
import type { Evaluator, NullFailure } from "./evaluator";

export function fieldReader(key: string, operand: Expression, object: Evaluator, fail: NullFailure): Evaluator {
  if (operand.op !== "register") return (r) => fieldsOf((object(r) ?? fail()) as ScriptObject)[key];
  const { index } = operand;
  return (r) => fieldsOf((r[index] ?? fail()) as ScriptObject)[key];
}

export function fieldWriter(key: string, object: Evaluator, value: Evaluator, fail: NullFailure): Evaluator {
  return (r) => {
    const target = object(r);
    const stored = value(r);
    fieldsOf((target ?? fail()) as ScriptObject)[key] = stored;
    return undefined;
  };
}
