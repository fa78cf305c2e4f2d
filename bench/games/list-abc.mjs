import { decodeInstruction } from "../../src/core/avm2/abc/instruction";
import { Opcode } from "../../src/core/avm2/abc/opcode";
import { parseAbc } from "../../src/core/avm2/abc/parse";
import { AbcReader } from "../../src/core/avm2/abc/reader";
import { NameKind, TraitKind } from "../../src/core/avm2/abc/records";
import { ExpressionStack } from "./expression-stack.mjs";

const BINARY =
  /^(Add|Subtract|Multiply|Divide|Modulo|Shift\w+|Bit(And|Or|Xor)|(Strict)?Equals|Less|Greater|InstanceOf|In$|\w+TypeLate|Next|HasNext$)/;
const UNARY = /^(Negate|Increment|Decrement|TypeOf|Not|BitNot|Load|SignExtend|Escape|Convert(Int|Uint))/;
const SILENT = /^(Nop|Kill|Label|Debug|Coerce|Convert|AsType|CheckFilter|PopScope|Breakpoint)/;
const ENDS_FLOW = /^(Jump|Return|Throw|LookupSwitch)/;
const NUMBER_POOLS = { PushInt: "ints", PushUint: "uints", PushDouble: "doubles" };

/** The names and strings of one file. */
class Pool {
  constructor(abc) {
    this.abc = abc;
  }

  string(index) {
    if (!index) return "*";
    const reader = new AbcReader(this.abc.bytes, this.abc.strings[index]);
    const length = reader.u30();
    return new TextDecoder().decode(this.abc.bytes.subarray(reader.position, reader.position + length));
  }

  /** A late name comes off the stack. */
  name(index, stack) {
    const { kind, name, qualifier } = (index && this.abc.names[index]) || {};
    if (kind === NameKind.TypeName) return `${this.name(qualifier)}.<${this.name(name)}>`;
    const [isLate, takesNamespace] = [/LA?$/, /^Rtq/].map((pattern) => pattern.test(NameKind[kind]));
    const text = isLate ? `[${stack?.pop()}]` : this.string(name);
    return takesNamespace ? `${stack?.pop()}::${text}` : text;
  }
}

/** The instructions that control can reach, in the order of the code. */
function reachable(code, handlers) {
  const found = new Map();
  const waiting = [0, ...handlers.map((handler) => handler.target)];
  for (const offset of waiting) {
    if (found.has(offset) || offset < 0 || offset >= code.length) continue;
    const instruction = decodeInstruction(code, offset);
    found.set(offset, instruction);
    waiting.push(...instruction.targets, ...(ENDS_FLOW.test(Opcode[instruction.opcode]) ? [] : [instruction.end]));
  }
  return [...found.values()].sort((a, b) => a.offset - b.offset);
}

/** The text of the value that an instruction pushes, if it is one that does. */
function pushedValue(op, { first, second }, stack, pool) {
  const list = (count) => stack.popMany(count).reverse().join(", ");
  const member = () => [pool.name(first, stack), stack.pop()].reverse().filter(Boolean).join(".");
  const call = (count, callee) => [`(${list(count)})`, callee()].reverse().join("");
  if (op in NUMBER_POOLS) return String(pool.abc[NUMBER_POOLS[op]][first]);
  if (op === "PushString") return JSON.stringify(pool.string(first));
  if (op === "PushByte") return String((first << 24) >> 24);
  if (op === "PushShort") return String((first << 16) >> 16);
  if (/^Push(Null|Undefined|True|False|NaN|Namespace)/.test(op)) return op.slice(4).toLowerCase();
  if (op.startsWith("GetLocal")) return `r${op.slice(8) || first}`.replace(/^r0$/, "this");
  if (op === "GetLex") return pool.name(first);
  if (op.startsWith("Find")) return pool.name(first, stack).slice(0, 0);
  if (/^Get(Property|Super|Descendants)/.test(op)) return member();
  if (op === "DeleteProperty") return `delete ${member()}`;
  if (op === "GetSlot") return `${stack.pop()}.slot${first}`;
  if (/^Call(Prop|Super)/.test(op)) return `${op.includes("Super") ? "super:" : ""}${call(second, member)}`;
  if (op === "ConstructProp") return `new ${call(second, member)}`;
  if (op === "Call") return call(first, () => stack.popMany(2)[1]);
  if (/^(Construct|ApplyType)/.test(op)) return `${op} ${call(first, () => stack.pop())}`;
  if (op === "NewArray") return `[${list(first)}]`;
  if (op === "NewObject") return `{${list(2 * first)}}`;
  if (op === "NewClass") return `class(${stack.pop()})`;
  if (/^(New|HasNext2|Get\w*(Scope|GlobalSlot))/.test(op)) return `${op}(${first})`;
  return UNARY.test(op) ? `${op}(${stack.pop()})` : undefined;
}

/** The line for an instruction that pushes nothing, if it deserves one. */
function statementOf(op, { first, targets }, stack, pool) {
  const operands = (count) => stack.popMany(count).reverse().join(", ");
  if (targets.length > 0) {
    const count = op === "Jump" ? 0 : /^(If(True|False)|Lookup)/.test(op) ? 1 : 2;
    return `${op}(${operands(count)}) ${targets.map((target) => `L${target}`)}`;
  }
  if (/^(Set|Init)/.test(op)) {
    const value = stack.pop();
    if (op.startsWith("SetLocal")) return `r${op.slice(8) || first} = ${value}`;
    const name = op.endsWith("Slot") ? `slot${first}` : pool.name(first, stack);
    return `${[stack.pop(), name].filter(Boolean).join(".")} = ${value}`;
  }
  if (op === "Dup") return stack.duplicate();
  if (op === "Swap") return stack.swap();
  if (op === "PushScope") return void stack.pop();
  if (BINARY.test(op)) return stack.binary(op);
  if (op === "Pop") return stack.pop();
  if (/^(ReturnValue|Throw|PushWith|Store)/.test(op)) return `${op} ${operands(op.startsWith("Store") ? 2 : 1)}`;
  return SILENT.test(op) ? undefined : `${op} ${first || ""}`;
}

function* listMethod(pool, index, title) {
  const { body, parameters } = pool.abc.methods[index];
  yield `method ${title}(${parameters.map((type) => pool.name(type)).join(", ")})`;
  if (!body) return;
  const code = pool.abc.bytes.subarray(body.codeStart, body.codeStart + body.codeLength);
  const instructions = reachable(code, body.handlers);
  const labels = new Set(instructions.flatMap((instruction) => instruction.targets));
  const stack = new ExpressionStack();
  for (const { from, to, target } of body.handlers) yield `  try ${from} to ${to}, catch L${target}`;
  for (const instruction of instructions) {
    const op = Opcode[instruction.opcode] ?? "Unknown";
    if (labels.has(instruction.offset)) yield `  L${instruction.offset}:`;
    const value = pushedValue(op, instruction, stack, pool);
    if (value !== undefined && !/Void$|^ConstructSuper/.test(op)) stack.push(value);
    else {
      const line = value ?? statementOf(op, instruction, stack, pool);
      if (line) yield `    ${line}`;
    }
  }
}

/** AVM2 code as lines that read like its source. */
export function* listAbc(bytes) {
  const pool = new Pool(parseAbc(bytes));
  const { classes, statics, scripts, methods } = pool.abc;
  const titles = methods.map((_, index) => `NewFunction(${index})`);
  const nameMethods = (owner, { initializer, traits }) => {
    titles[initializer] = owner;
    for (const { kind, name, subject } of traits) {
      if (kind >= TraitKind.Method && kind <= TraitKind.Setter) titles[subject] = `${owner}/${pool.name(name)}`;
    }
  };
  for (const [index, record] of classes.entries()) {
    yield `class ${pool.name(record.name)} extends ${pool.name(record.base)}`;
    nameMethods(pool.name(record.name), record);
    nameMethods(`${pool.name(record.name)}$`, statics[index]);
  }
  for (const script of scripts) nameMethods("global", script);
  for (const [index, title] of titles.entries()) yield* listMethod(pool, index, title);
}
