import type { Expression } from "../ir/ir";
import type { ScriptObject } from "../runtime/object";
import { fieldsOf } from "../runtime/shape";
import type { Evaluator } from "./evaluator";

export function fieldReader(key: string, operand: Expression, object: Evaluator): Evaluator {
  if (operand.op !== "register") return (r) => fieldsOf(object(r) as ScriptObject)[key];
  const { index } = operand;
  return (r) => fieldsOf(r[index] as ScriptObject)[key];
}

export function fieldWriter(key: string, object: Evaluator, value: Evaluator): Evaluator {
  return (r) => {
    fieldsOf(object(r) as ScriptObject)[key] = value(r);
    return undefined;
  };
}
