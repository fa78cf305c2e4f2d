import type { Instruction } from "../code/instruction";
import { Op } from "../code/opcodes";
import type { Operation, ResultType } from "../execute/operations";
import { NumberedNames } from "../runtime/numbered-names";
import { isNullish } from "../runtime/value";
import type { BlockWriter } from "./block-writer";
import type { Operand } from "./unit";

type NumericForm = readonly [type: ResultType, write: (left: string, right: string) => string];

function infix(operator: string, type: ResultType = "number"): NumericForm {
  return [type, (left, right) => `${left} ${operator} ${right}`];
}

/** A comparison with NaN gives `undefined`. */
function comparison(holds: string, fails: string): NumericForm {
  return [
    "verdict",
    (left, right) => `(${left} ${holds} ${right} ? true : ${left} ${fails} ${right} ? false : undefined)`,
  ];
}

const sameNumber: NumericForm = ["boolean", (x, y) => `(${x} === ${y} || (${x} !== ${x} && ${y} !== ${y}))`];

/** What each action comes to when all its operands are numbers. */
const NUMERIC_FORMS: Partial<Record<Op, NumericForm>> = {
  [Op.Add]: infix("+"),
  [Op.Add2]: infix("+"),
  [Op.Subtract]: infix("-"),
  [Op.Multiply]: infix("*"),
  [Op.Divide]: infix("/"),
  [Op.Modulo]: infix("%"),
  [Op.BitAnd]: infix("&"),
  [Op.BitOr]: infix("|"),
  [Op.BitXor]: infix("^"),
  [Op.BitLShift]: infix("<<"),
  [Op.BitRShift]: infix(">>"),
  [Op.Equals]: infix("===", "boolean"),
  [Op.Less]: infix("<", "boolean"),
  [Op.Less2]: comparison("<", ">="),
  [Op.Greater]: comparison(">", "<="),
  [Op.Equals2]: sameNumber,
  [Op.StrictEquals]: sameNumber,
  [Op.Increment]: ["number", (value) => `${value} + 1`],
  [Op.Decrement]: ["number", (value) => `${value} - 1`],
  [Op.ToInteger]: ["number", (value) => `${value} | 0`],
  [Op.ToNumber]: ["number", (value) => value],
};

/** Where only the truth of a comparison is used, `undefined` and `false` are the same. */
const TESTS: Partial<Record<Op, NumericForm>> = {
  [Op.Less2]: infix("<", "boolean"),
  [Op.Greater]: infix(">", "boolean"),
};

function numericForm(op: Op, next: Instruction | null): NumericForm | undefined {
  return (next?.op === Op.Not || next?.op === Op.If ? TESTS[op] : undefined) ?? NUMERIC_FORMS[op];
}

/** Writes an action from the table of operations, with the common case inline. */
export function writeOperation(writer: BlockWriter, { op, next }: Instruction, operation: Operation): void {
  const operands = Array.from({ length: operation.pops }, () => writer.pop()).reverse();
  const codes = operands.map(({ code }) => code);
  const general = `${writer.unit.refer(operation.run)}(${["frame", ...codes].join(", ")})`;
  const { vm } = writer.unit;
  const form = op === Op.Divide && (vm.version < 5 || vm.isPlayerBefore(10)) ? undefined : numericForm(op, next);
  if (!operation.pushes) writer.line(`${general};`);
  else if (op === Op.Not) writer.push(`!${writer.truth(operands[0])}`, "boolean");
  else if (op === Op.Equals2 && operands.some(isNothing))
    writer.push(`${quickNullTest(operands)} ${general}`, "boolean");
  else if (form && operands.every(mayBeNumber)) writeNumeric(writer, form, operands, general, operation.pushes);
  else if (form === sameNumber) writer.push(`${quickEquality(codes[0], codes[1])} ${general}`, "boolean");
  else if (op === Op.Add2 && typeof operands[0].value === "string")
    writer.push(`${quickName(writer.unit.refer(new NumberedNames(operands[0].value)), codes[1])} ${general}`, "string");
  else if (op === Op.Add2 && operands.some(({ type }) => type === "string")) writer.push(general, "string");
  else writer.push(general, operation.pushes);
}

function mayBeNumber({ type, isKnown }: Operand): boolean {
  return type === "number" || (type === "any" && !isKnown);
}

function isNothing({ isKnown, value }: Operand): boolean {
  return isKnown && isNullish(value);
}

/** Only an object has to be asked for its value. */
function quickNullTest(operands: readonly Operand[]): string {
  const { code } = operands[isNothing(operands[1]) ? 0 : 1];
  return `${code} == null ? true : typeof ${code} !== "object" ? false :`;
}

/** Two primitives of one type, neither a number, are equal just when JavaScript says so. */
function quickEquality(left: string, right: string): string {
  return `typeof ${left} === typeof ${right} && typeof ${left} !== "object" ? ${left} === ${right} :`;
}

function quickName(names: string, number: string): string {
  return `typeof ${number} === "number" && (${number} | 0) === ${number} ? ${names}.at(${number}) :`;
}

function writeNumeric(
  writer: BlockWriter,
  [type, write]: NumericForm,
  operands: Operand[],
  general: string,
  generalType: ResultType,
): void {
  const inline = write(operands[0].code, operands[1]?.code);
  const checks = operands
    .filter((operand) => operand.type !== "number")
    .map(({ code }) => `typeof ${code} === "number"`);
  if (checks.length === 0) writer.push(inline, type);
  else writer.push(`${checks.join(" && ")} ? ${inline} : ${general}`, generalType);
}
