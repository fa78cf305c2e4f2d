import { decode } from "../../src/core/avm1/code/decode";
import { Op } from "../../src/core/avm1/code/opcodes";
import { stringDecoder } from "../../src/core/formats/swf/strings";
import { ExpressionStack } from "./expression-stack.mjs";

/** Obfuscated code has jumps that are never taken, into bytes that are no code. */
const MAX_ACTIONS = 50_000;

const table = (text) => Object.fromEntries(text.split(/\s+/).map((entry) => entry.split(":")));
const BINARY = table(`Add:+ Add2:+ Subtract:- Multiply:* Divide:/ Modulo:% Equals:== Equals2:== StrictEquals:=== Less:<
  Less2:< Greater:> And:and Or:or StringEquals:eq StringLess:lt StringGreater:gt StringAdd:add BitAnd:& BitOr:| BitXor:^
  BitLShift:<< BitRShift:>> BitURShift:>>> InstanceOf:instanceof CastOp:cast`);
/** How many operands each takes. */
const FUNCTIONS = table(`Not:1 StringLength:1 StringExtract:3 ToInteger:1 GetProperty:2 RandomNumber:1 MbStringLength:1
  CharToAscii:1 AsciiToChar:1 GetTime:0 MbStringExtract:3 MbCharToAscii:1 MbAsciiToChar:1 Delete:2 Delete2:1 TypeOf:1
  TargetPath:1 ToNumber:1 ToString:1 Increment:1 Decrement:1 Enumerate:1 Enumerate2:1`);
const COMMANDS = table(`SetTarget2:1 SetProperty:3 CloneSprite:3 RemoveSprite:1 Trace:1 StartDrag:3 Throw:1 Return:1
  DefineLocal2:1 Extends:2 GetUrl2:2 GotoFrame2:1 Call:1 WaitForFrame2:1 With:1 ImplementsOp:2`);
const PRELOADED = [
  [1, "this"],
  [4, "arguments"],
  [16, "super"],
  [64, "_root"],
  [128, "_parent"],
  [256, "_global"],
];

const quote = (value) => (typeof value === "string" ? JSON.stringify(value) : String(value));
const nameOf = (text) => (/^"[\w$]+"$/.test(text) ? text.slice(1, -1) : `[${text}]`);
const member = (name, object) => `${object}.${nameOf(name)}`;

function registerNames({ flags, parameters }) {
  const names = [undefined, ...PRELOADED.filter(([bit]) => flags & bit).map(([, name]) => name)];
  for (const { register, name } of parameters) if (register) names[register] = name;
  return names;
}

/** Lists one script or function. It follows the jumps, so that it gets through obfuscated code. */
class Lister {
  lines = [];
  #stack = new ExpressionStack();
  #seen = new Set();
  #waiting = [];

  constructor(script, indent, registers) {
    Object.assign(this, { script, indent, registers });
  }

  list(start, end) {
    this.#waiting.push([start, []]);
    while (this.#waiting.length > 0 && this.script.actionsLeft > 0) {
      const [offset, items] = this.#waiting.sort((a, b) => b[0] - a[0]).pop();
      this.#stack.items = items;
      this.#follow(offset, end);
    }
    return this.lines;
  }

  #follow(start, end) {
    if (start === end || this.#seen.has(start)) return;
    this.lines.push(`${this.indent}L${start}:`);
    let offset = start;
    while (offset !== end && offset >= 0 && !this.#seen.has(offset) && this.script.actionsLeft-- > 0) {
      this.#seen.add(offset);
      const first = decode(this.script, offset);
      for (let part = first; part; part = part.next) this.#act(part, Op[part.op] ?? "Nothing");
      if ([Op.End, Op.Jump, Op.Return].includes(first.op)) return;
      offset = first.op === Op.With ? first.operand : (first.tryBlock?.start ?? first.nextOffset);
      if (this.#waiting.some(([target]) => target === offset) && offset !== end)
        this.lines.push(`${this.indent}L${offset}:`);
    }
  }

  #say(text) {
    this.lines.push(`${this.indent}  ${text}`);
  }

  #act(action, op) {
    const stack = this.#stack;
    const applied = (count) => `${op}(${stack.popMany(count).reverse().join(", ")})`;
    const value = this.#valueOf(action, op);
    if (value !== undefined) stack.push(value);
    else if (op in BINARY) stack.binary(BINARY[op]);
    else if (op in FUNCTIONS) stack.push(applied(FUNCTIONS[op]));
    else if (op in COMMANDS)
      this.#say(`${applied(COMMANDS[op])} ${op === "With" ? `to ${action.nextOffset}` : action.operand || ""}`);
    else if (action.definition) this.#define(action.definition);
    else this.#command(action, op);
  }

  #valueOf(action, op) {
    const stack = this.#stack;
    const list = (each = 1) => stack.popMany(each * stack.pop()).join(", ");
    const values = {
      Push: () => quote(action.value),
      PushConstant: () => quote(this.script.pool[action.operand]),
      PushRegister: () => this.registers[action.operand] ?? `r${action.operand}`,
      GetVariable: () => nameOf(stack.pop()),
      GetMember: () => member(stack.pop(), stack.pop()),
      CallFunction: () => `${nameOf(stack.pop())}(${list()})`,
      CallMethod: () => `${member(stack.pop(), stack.pop())}(${list()})`,
      NewObject: () => `new ${nameOf(stack.pop())}(${list()})`,
      NewMethod: () => `new ${member(stack.pop(), stack.pop())}(${list()})`,
      InitArray: () => `[${list()}]`,
      InitObject: () => `{${list(2)}}`,
    };
    return values[op]?.();
  }

  #command(action, op) {
    const stack = this.#stack;
    if (op === "ConstantPool") this.script.pool = action.strings;
    else if (op === "PushDuplicate") stack.duplicate();
    else if (op === "StackSwap") stack.swap();
    else if (op === "Pop") this.#say(stack.pop());
    else if (op === "Jump" || op === "If") {
      this.#say(`${op === "If" ? `if ${stack.pop()} ` : ""}goto L${action.jumpOffset}`);
      this.#waiting.push([action.jumpOffset, [...stack.items]]);
    } else if (op === "StoreRegister") {
      const name = this.registers[action.operand] ?? `r${action.operand}`;
      this.#say(`${name} = ${stack.pop()}`);
      stack.push(name);
    } else if (["SetVariable", "DefineLocal", "SetMember"].includes(op)) {
      const [value, name] = stack.popMany(2);
      const target = op === "SetMember" ? member(name, stack.pop()) : nameOf(name);
      this.#say(`${op === "DefineLocal" ? "var " : ""}${target} = ${value}`);
    } else if (op !== "Nothing" && op !== "End") this.#say(`${op} ${action.strings ?? action.value ?? action.operand}`);
  }

  #define(definition) {
    const { name, parameters, start, end } = definition;
    // Obfuscated code may jump back to a function's own definition.
    if (this.script.functions.has(start)) return;
    this.script.functions.add(start);
    this.#say(`function ${name || `f${start}`}(${parameters.map((parameter) => parameter.name).join(", ")})`);
    for (const line of new Lister(this.script, `${this.indent}    `, registerNames(definition)).list(start, end)) {
      this.lines.push(line);
    }
    if (!name) this.#stack.push(`f${start}`);
  }
}

/** AVM1 code as lines that read like its source. */
export function listActions({ movie, start, end }) {
  return new Lister(
    { bytes: movie, decodeText: stringDecoder(movie[3]), pool: [], functions: new Set(), actionsLeft: MAX_ACTIONS },
    "  ",
    [],
  ).list(start, end);
}
