import { LONG } from "../../codegen/growing-texts";
import { isNumeric } from "../ir/expressions";
import type { Expression, Helper } from "../ir/ir";
import { arrayLength, arrayPush, FIRST_FAR_INDEX, LAST_INDEX_CURSOR } from "../runtime/array-object";
import { allocatorOf } from "../runtime/class-object";
import { toInt, toNullableText, toNumber, toText, toUint } from "../runtime/coerce";
import { advance, valueAt } from "../runtime/enumeration";
import {
  add,
  append,
  charAt,
  charCodeAt,
  checkPresent,
  compare,
  looseEquals,
  strictEquals,
} from "../runtime/operators";
import { TypeKind } from "../runtime/traits";
import { MAX_OBJECT_LENGTH, pushNumber, pushObject } from "../runtime/vector-object";

/** Writes a helper's usual case, given names for the operands and the call to make in all other cases. */
type FastPath = (names: string[], call: string, operands: readonly Expression[]) => string;

function bothNumbers(names: string[], operands: readonly Expression[]): string {
  const unknown = names.slice(0, 2).filter((_, at) => !isNumeric(operands[at].type));
  return unknown.map((name) => `typeof ${name}==="number"`).join("&&") || "true";
}

function hasItem(object: string, index: string): string {
  return `${object}?.isArray&&${index}<${LAST_INDEX_CURSOR - 1}&&${object}.items[${index}]!==void 0`;
}

function hasElement(object: string, index: string): string {
  return `${object}?.isVector&&${index}>=0&&${index}<${object}.length`;
}

function isNullConstant(operand: Expression): boolean {
  return operand.op === "constant" && !operand.notNull;
}

function readsText(method: string): FastPath {
  return ([text, index, texts], call) => `${text}.length<${texts}.shortest?${text}.${method}(${index}):${call}`;
}

/** Written out at each use, because the engine learns the types per place in the source and a helper has one place. */
export const FAST_PATHS = new Map<Helper, FastPath>([
  [checkPresent, ([value], call) => `${value}??${call}`],
  [allocatorOf, ([cls], call) => `${cls}?.instanceShape.madeAllocator??${call}`],
  [append, ([left, right], call) => `${left}.length<${LONG}?${left}+${right}:${call}`],
  [charAt, readsText("charAt")],
  [charCodeAt, readsText("charCodeAt")],
  [toInt, ([value], call) => `typeof ${value}==="number"?${value}|0:${call}`],
  [toUint, ([value], call) => `typeof ${value}==="number"?${value}>>>0:${call}`],
  [toNumber, ([value], call) => `typeof ${value}==="number"?${value}:${call}`],
  [toText, ([value], call) => `typeof ${value}==="string"?${value}:${call}`],
  [toNullableText, ([value], call) => `typeof ${value}==="string"?${value}:${call}`],
  [add, (names, call, operands) => `${bothNumbers(names, operands)}?${names[0]}+${names[1]}:${call}`],
  [
    compare,
    (names, call, operands) =>
      `${bothNumbers(names, operands)}?(${names[0]}===${names[1]}?0:${names[0]}-${names[1]}):${call}`,
  ],
  [arrayLength, ([array], call) => `${array}.isPlainArray?${array}.items.length:${call}`],
  [
    arrayPush,
    ([array, item], call) =>
      `${array}.isPlainArray&&${array}.items.length<${FIRST_FAR_INDEX}?${array}.items.push(${item}):${call}`,
  ],
  [
    pushNumber,
    ([vector, item], call) =>
      `!${vector}.fixed&&${vector}.length<${vector}.data.length?(${vector}.data[${vector}.length]=${item},++${vector}.length):${call}`,
  ],
  [
    pushObject,
    ([vector, item], call) =>
      `!${vector}.fixed&&${vector}.length<${MAX_OBJECT_LENGTH}?${vector}.length=${vector}.data.push(${item}):${call}`,
  ],
  [
    advance,
    ([enumerator, object, cursor], call) =>
      `${hasItem(object, cursor)}||${hasElement(object, cursor)}?(${enumerator}.object=${object},${cursor}+1):${call}`,
  ],
  [
    valueAt,
    ([object, cursor], call) => {
      const index = `(${cursor}-1)`;
      return `${hasItem(object, index)}?${object}.items[${index}]:${hasElement(object, index)}?${object}.data[${index}]:${call}`;
    },
  ],
  [strictEquals, ([left, right], call) => `${left}===${right}||typeof ${left}==="object"&&${call}`],
  [
    looseEquals,
    ([left, right], call, operands) => {
      if (isNullConstant(operands[1])) return `${left}==null||typeof ${left}==="object"&&${left}.isXml&&${call}`;
      const text = operands.findIndex(({ type }) => type?.kind === TypeKind.String);
      if (text >= 0) return `${left}===${right}||typeof ${text === 0 ? right : left}!=="string"&&${call}`;
      return `${left}===${right}||!(${bothNumbers([left, right], operands)})&&${call}`;
    },
  ],
]);
