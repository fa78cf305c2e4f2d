import { spend } from "../../../allowance";
import {
  ArrayObject,
  ErrorCode,
  type FunctionObject,
  isObject,
  type ScriptObject,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { stringToNumber } from "../../runtime/number/parse";

export const MAX_JSON_DEPTH = 1024;
const WORK_PER_VALUE = 64;
const INVALID_JSON_ERROR = 1132;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const KEYWORDS: [string, Value][] = [
  ["true", true],
  ["false", false],
  ["null", null],
];

/** Written out, since numbers must go through AVM2's own conversion. */
class JsonParser {
  private position = 0;

  constructor(
    private readonly vm: Vm,
    private readonly text: string,
  ) {}

  parse(): Value {
    const value = this.readValue(0);
    if (this.peek() !== "") throw this.invalid();
    return value;
  }

  private invalid(): Value {
    return this.vm.error("SyntaxError", INVALID_JSON_ERROR);
  }

  /** The next character that is no white space. */
  private peek(): string {
    for (; ; this.position++) {
      const character = this.text.charAt(this.position);
      if (character !== " " && character !== "\n" && character !== "\t" && character !== "\r") return character;
    }
  }

  private eat(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.position++;
    return found;
  }

  private expect(character: string): void {
    if (!this.eat(character)) throw this.invalid();
  }

  private readValue(depth: number): Value {
    if (depth > MAX_JSON_DEPTH) throw this.vm.error("StackOverflowError", ErrorCode.StackOverflow);
    spend(WORK_PER_VALUE);
    if (this.peek() === '"') return this.readString();
    if (this.eat("{")) return this.readObject(depth + 1);
    if (this.eat("[")) return this.readArray(depth + 1);
    const start = this.position;
    NUMBER.lastIndex = start;
    if (NUMBER.test(this.text)) {
      this.position = NUMBER.lastIndex;
      return stringToNumber(this.text.slice(start, this.position));
    }
    const keyword = KEYWORDS.find(([word]) => this.text.startsWith(word, start));
    if (!keyword) throw this.invalid();
    this.position += keyword[0].length;
    return keyword[1];
  }

  private readString(): string {
    this.expect('"');
    const { text, position: start } = this;
    let end = start;
    let escaped = false;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(end)) {
      if (!(code >= 0x20)) throw this.invalid();
      escaped ||= code === BACKSLASH;
      end += code === BACKSLASH ? 2 : 1;
    }
    this.position = end + 1;
    if (!escaped) return text.slice(start, end);
    try {
      return JSON.parse(text.slice(start - 1, end + 1));
    } catch {
      throw this.invalid();
    }
  }

  private readArray(depth: number): Value {
    const items: Value[] = [];
    if (!this.eat("]")) {
      do items.push(this.readValue(depth));
      while (this.eat(","));
      this.expect("]");
    }
    return this.vm.newArray(items);
  }

  private readObject(depth: number): Value {
    const object = this.vm.newObject();
    if (this.eat("}")) return object;
    do {
      const name = this.readString();
      this.expect(":");
      object.setDynamic(name, this.readValue(depth));
    } while (this.eat(","));
    this.expect("}");
    return object;
  }
}

function revive(holder: ScriptObject, name: string, reviver: FunctionObject): Value {
  const { vm } = holder;
  const value = vm.get(holder, name);
  if (isObject(value)) {
    const isArray = value instanceof ArrayObject;
    for (const key of isArray ? [...value.items.keys()] : Array.from(vm.entries(value), ([each]) => each)) {
      const revived = revive(value, toText(key), reviver);
      if (revived !== undefined) vm.set(value, toText(key), revived);
      else if (isArray) value.deleteIndex(Number(key));
      else value.deleteDynamic(toText(key));
    }
  }
  return reviver.call(holder, [name, value]);
}

export function parseJson(vm: Vm, text: string | null, reviver: FunctionObject | null): Value {
  const value = new JsonParser(vm, text ?? "").parse();
  return reviver ? revive(vm.newObject({ "": value }), "", reviver) : value;
}
