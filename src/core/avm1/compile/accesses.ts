import { HAS_RETURNED, type Instruction } from "../code/instruction";
import { Op } from "../code/opcodes";
import { RETURNED } from "../code/routine";
import { interpret, invoke } from "../execute/interpreter";
import type { Site } from "../execute/site";
import { callFunction, defineLocal, getVariable, isThis, setVariable } from "../execute/variables";
import { type ReadCache, WriteCache } from "../runtime/caches";
import { callMethodOn, construct, constructMember, constructVariable, getMember, setMember } from "../runtime/members";
import { UNARY_MATH } from "../runtime/unary-math";
import type { BlockWriter } from "./block-writer";
import type { Operand } from "./unit";

/** A function's locals, and then its clip, lie before `_global`. */
const MAX_PASSED_SCOPES = 2;

// A primitive has no `shape`, `items` or `call`, so `?.` does the work of a type check in the code below.

function listOf(operands: readonly Operand[]): string {
  return `[${operands.map(({ code }) => code).join(", ")}]`;
}

function readVariable(writer: BlockWriter, instruction: Instruction, name: Operand): string {
  const { unit } = writer;
  const site = unit.site(instruction, name);
  if (!site) return `${unit.refer(getVariable)}(frame, vm.toText(${name.code}))`;
  if (isThis(unit.vm, site.name)) return "frame.thisVariable()";
  const general = `${unit.refer(site)}.getVariable(frame)`;
  return inKnownScope(writer, site, general, (value) => value);
}

/** Writes out the way along the scope chain to where the interpreter found a variable. `use` gets its value and its owner. */
function inKnownScope(
  writer: BlockWriter,
  site: Site,
  general: string,
  use: (value: string, owner: string) => string,
): string {
  const { unit } = writer;
  const passed: ReadCache[] = [];
  let cache = site.reads;
  for (; cache.shape === unit.vm.shapes.none && cache.outer && passed.length < MAX_PASSED_SCOPES; cache = cache.outer)
    passed.push(cache);
  if (!unit.isWorthTesting(site, cache.shape)) return general;
  const objectAt = (depth: number) => `frame.scope${".parent?".repeat(depth)}.object`;
  const owner = writer.bind(objectAt(passed.length)).code;
  const tests = passed.map((each, depth) => `${unit.refer(each)}.lacks(${objectAt(depth)})`);
  // With a `__resolve`, the object of a `with` has every name.
  if (passed.length > 0) tests.push("!vm.usesResolve");
  const isKnown = [`${owner}?.shape === ${unit.refer(cache)}.shape`, ...tests].join(" && ");
  return `${isKnown} ? ${use(`${owner}.slots[${unit.refer(cache)}.slot]`, owner)} : ${general}`;
}

export function writeGetVariable(writer: BlockWriter, instruction: Instruction): void {
  writer.push(readVariable(writer, instruction, writer.pop()));
}

/** SetVariable and DefineLocal. */
export function writeSetVariable(writer: BlockWriter, instruction: Instruction): void {
  const { unit } = writer;
  const value = writer.pop().code;
  const name = writer.pop();
  const isDeclaration = instruction.op === Op.DefineLocal;
  const site = unit.site(instruction, name);
  if (!site) {
    writer.line(`${unit.refer(isDeclaration ? defineLocal : setVariable)}(frame, vm.toText(${name.code}), ${value});`);
    return;
  }
  if (unit.isWorthTesting(site, site.writes.shape)) {
    const scope = writer.bind(isDeclaration ? "frame.openScope().object" : "frame.scope.object").code;
    writeCachedStore(writer, site, scope, value);
  }
  writer.line(`${unit.refer(site)}.${isDeclaration ? "defineLocal" : "setVariable"}(frame, ${value});`);
}

/** Ends with an `else`, for the general case. */
function writeCachedStore(writer: BlockWriter, site: Site, target: string, value: string): void {
  const cache = writer.unit.refer(site.writes);
  writer.line(`if (${target}?.shape === ${cache}.shape) ${target}.slots[${cache}.slot] = ${value}; else`);
}

export function writeGetMember(writer: BlockWriter, instruction: Instruction): void {
  const { unit } = writer;
  const key = writer.pop();
  const target = writer.pop().code;
  const site = unit.site(instruction, key);
  if (site) {
    const cache = unit.refer(site.reads);
    const own = unit.isWorthTesting(site, site.reads.shape)
      ? `${target}?.shape === ${cache}.shape ? ${target}.slots[${cache}.slot] : `
      : "";
    writer.push(`${own}${unit.refer(site)}.getMember(${target})`);
  } else {
    const item = `(typeof ${key.code} === "number" ? ${target}?.items?.[${key.code}] : undefined)`;
    writer.push(`${item} ?? ${unit.refer(getMember)}(vm, ${target}, ${key.code})`);
  }
}

export function writeSetMember(writer: BlockWriter, instruction: Instruction): void {
  const { unit } = writer;
  const value = writer.pop().code;
  const key = writer.pop();
  const target = writer.pop().code;
  const site = unit.site(instruction, key);
  if (site) {
    if (unit.isWorthTesting(site, site.writes.shape)) writeCachedStore(writer, site, target, value);
    writer.line(`${unit.refer(site)}.setMember(${target}, ${value});`);
  } else {
    const hasItem = `typeof ${key.code} === "number" && ${target}?.items?.[${key.code}] !== undefined`;
    writer.line(`if (${hasItem}) ${target}.items[${key.code}] = ${value};`);
    writer.line(`else ${unit.refer(setMember)}(vm, ${target}, ${key.code}, ${value});`);
  }
}

/** The four calling actions. */
export function writeCall(writer: BlockWriter, instruction: Instruction): void {
  const hasTarget = instruction.op === Op.CallMethod || instruction.op === Op.NewMethod;
  const count = writer.knownCount(hasTarget ? 2 : 1);
  if (count === null) {
    writer.spill();
    const { unit } = writer;
    const call = `${unit.refer(invoke)}(frame, ${unit.refer(unit.routine)}, ${unit.refer(instruction)})`;
    writer.line(`if (${call}) return ${RETURNED};`);
    return;
  }
  const key = writer.pop();
  const target = hasTarget ? writer.pop().code : "";
  const operands = writer.popList(count);
  const waiting = instruction.operand === HAS_RETURNED || writer.stack.length === 0 ? null : listOf(writer.stack);
  const height = waiting && writer.bind(`frame.lend(${waiting})`).code;
  const result = writer.bind(callExpression(writer, instruction, target, key, operands));
  const stops = `frame.isOrphaned()${hasTarget ? ` && ${target} != null` : ""}`;
  if (waiting) writeReclaim(writer, instruction, `frame.reclaim(${waiting}, ${height})`, result, stops);
  writer.stack.push(result);
  writer.line(`if (${stops}) { ${writer.leave(String(RETURNED))} }`);
}

/** A function may change its caller's stack. If one that has never been called here does, the interpreter goes on. */
function writeReclaim(writer: BlockWriter, call: Instruction, reclaim: string, result: Operand, stops: string): void {
  const { unit } = writer;
  const resume = `${unit.refer(interpret)}(${unit.refer(unit.routine)}, frame, ${call.nextOffset}, false)`;
  writer.line(`if (!${reclaim}) { frame.push(${result.code}); ${unit.releaseRegisters()}`);
  writer.line(`return ${stops} ? ${RETURNED} : ${resume}; }`);
}

function callExpression(
  writer: BlockWriter,
  instruction: Instruction,
  target: string,
  key: Operand,
  operands: Operand[],
): string {
  const { unit } = writer;
  const args = listOf(operands);
  if (instruction.op === Op.NewMethod) return `${unit.refer(constructMember)}(vm, ${target}, ${key.code}, ${args})`;
  if (instruction.op === Op.NewObject && unit.routine.version < 5)
    return `${unit.refer(constructVariable)}(vm, vm.toText(${key.code}), ${readVariable(writer, instruction, key)}, ${args})`;
  if (instruction.op === Op.NewObject)
    return `${unit.refer(construct)}(${readVariable(writer, instruction, key)}, ${args})`;
  const site = unit.site(instruction, key);
  if (instruction.op === Op.CallMethod) {
    return site
      ? methodCall(writer, site, target, operands)
      : `${unit.refer(callMethodOn)}(vm, ${target}, ${key.code}, ${args})`;
  }
  if (!site) return `${unit.refer(callFunction)}(frame, vm.toText(${key.code}), ${args})`;
  const general = `${unit.refer(site)}.callFunction(frame, ${args})`;
  return inKnownScope(writer, site, general, (callee, owner) => `${callee}?.call?.(${owner}, ${args}, 1)`);
}

function methodCall(writer: BlockWriter, site: Site, target: string, operands: Operand[]): string {
  const { unit } = writer;
  const args = listOf(operands);
  const general = `${unit.refer(site)}.callMethod(${target}, ${args})`;
  const mayInherit = unit.isWorthTesting(site, site.reads.inheritedShape);
  if (!mayInherit && !unit.isWorthTesting(site, site.reads.shape)) return general;
  const cache = unit.refer(site.reads);
  const shape = writer.bind(`${target}?.shape`).code;
  const isOwn = `${shape} === ${cache}.shape`;
  const own = `${target}.slots[${cache}.slot]`;
  const math = operands.length === 1 ? UNARY_MATH.get(site.name) : undefined;
  if (math) {
    const isMath = `${isOwn} && ${own}?.code === ${unit.refer(math.code)} && typeof ${operands[0].code} === "number"`;
    return `${isMath} ? ${unit.refer(math.compute)}(${operands[0].code}) : ${general}`;
  }
  const isInherited = `${shape} === ${cache}.inheritedShape && ${target}.proto === ${cache}.farProto && ${cache}.epoch === vm.prototypeEpoch`;
  const inherited = `${cache}.holderSlots[${cache}.holderSlot]?.call?.(${target}, ${args}, ${cache}.depth)`;
  const otherwise = unit.isWorthTesting(site, site.reads.shape)
    ? `${isOwn} ? ${own}?.call?.(${target}, ${args}, 1) : ${general}`
    : general;
  return mayInherit ? `${isInherited} ? ${inherited} : ${otherwise}` : otherwise;
}

/** InitArray and InitObject. False when their operands are not all in variables. */
export function writeLiteral(writer: BlockWriter, { op }: Instruction): boolean {
  const { unit } = writer;
  const operandsEach = op === Op.InitArray ? 1 : 2;
  const count = writer.knownCount(0, operandsEach);
  if (count === null) return false;
  const operands = writer.popList(count * operandsEach);
  if (op === Op.InitArray) {
    writer.push(`vm.newArray(${listOf(operands)})`);
    return true;
  }
  const object = writer.bind("vm.newObjectLiteral()");
  for (let index = 0; index < operands.length; index += 2) {
    const [value, name] = [operands[index].code, operands[index + 1]];
    if (typeof name.value !== "string") writer.line(`${object.code}.set(vm.toText(${name.code}), ${value});`);
    else writer.line(`${unit.refer(new WriteCache(unit.vm, name.value))}.set(${object.code}, ${value});`);
  }
  writer.stack.push(object);
  return true;
}
