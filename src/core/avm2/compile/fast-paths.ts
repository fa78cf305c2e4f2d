import type { Expression, Helper } from "../ir/ir";
import { toInt, toNullableText, toNumber, toText, toUint } from "../runtime/coerce";
import { add, compare, looseEquals, strictEquals } from "../runtime/operators";

/** Writes a helper's usual case, given names for the operands and the call to make in all other cases. */
type FastPath = (names: string[], call: string, operands: readonly Expression[]) => string;

const bothNumbers = ([left, right]: string[]) => `typeof ${left}==="number"&&typeof ${right}==="number"`;

function isNullConstant(operand: Expression): boolean {
  return operand.op === "constant" && !operand.notNull;
}

/** Written out at each use, because the engine learns the types per place in the source and a helper has one place. */
export const FAST_PATHS = new Map<Helper, FastPath>([
  [toInt, ([value], call) => `typeof ${value}==="number"?${value}|0:${call}`],
  [toUint, ([value], call) => `typeof ${value}==="number"?${value}>>>0:${call}`],
  [toNumber, ([value], call) => `typeof ${value}==="number"?${value}:${call}`],
  [toText, ([value], call) => `typeof ${value}==="string"?${value}:${call}`],
  [toNullableText, ([value], call) => `typeof ${value}==="string"?${value}:${call}`],
  [add, (names, call) => `${bothNumbers(names)}?${names[0]}+${names[1]}:${call}`],
  [compare, (names, call) => `${bothNumbers(names)}?(${names[0]}===${names[1]}?0:${names[0]}-${names[1]}):${call}`],
  [strictEquals, ([left, right], call) => `${left}===${right}||typeof ${left}==="object"&&${call}`],
  [
    looseEquals,
    ([left, right], call, operands) => {
      if (isNullConstant(operands[1])) return `${left}==null||typeof ${left}==="object"&&${left}.isXml&&${call}`;
      return `${left}===${right}||!(${bothNumbers([left, right])})&&${call}`;
    },
  ],
]);
