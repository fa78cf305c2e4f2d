import { Opcode as Op } from "../../../src/core/avm2/abc/opcode";
import { AbcBuilder, type Line } from "./builder";

const NUMBERS = [
  0,
  -0,
  1,
  -1,
  0.5,
  3,
  255,
  2 ** 31,
  2 ** 32 - 1,
  -(2 ** 31),
  1e21,
  Number.NaN,
  Number.POSITIVE_INFINITY,
];
const STRINGS = ["", "0", "7", "a", "length", "__proto__", "-1", "1e3", '");throw 1;//'];
const TYPES = ["int", "uint", "Number", "String", "Boolean", "Object", "Array"];
const SIMPLE = [Op.PushNull, Op.PushUndefined, Op.PushTrue, Op.PushFalse];
const UNARY = `Negate NegateInt Increment DecrementInt Not BitNot TypeOf ConvertInt ConvertUint ConvertNumber ConvertBoolean
  ConvertString CoerceString CoerceAny CoerceObject SignExtend8`;
const BINARY = `Add Add Add Subtract Multiply Divide Modulo ShiftLeft ShiftRight ShiftRightUnsigned BitAnd BitOr BitXor AddInt
  MultiplyInt Equals StrictEquals Less LessEqual Greater GreaterEqual`;
const BRANCHES = "IfEqual IfNotEqual IfStrictEqual IfLess IfNotLess IfGreaterEqual IfNotGreater";
const LOCALS = [2, 3, 4, 5, 6];
const FUEL = 7;

/**
 * Builds `run(log, a, b, c)`, a valid method with any graph of blocks and exception handlers. It tells `log` of values
 * as it goes. With `isOpaque`, each value passes through `log` at once, which leaves the verifier nothing to infer or
 * to put off. The same seed gives the same method.
 */
export function randomMethod(seed: number, isOpaque: boolean): Uint8Array {
  return new MethodGenerator(seed, isOpaque).build();
}

class MethodGenerator {
  private readonly abc = new AbcBuilder();
  private readonly code: Line[] = [];
  private readonly blockCount: number;
  private placeCount = 0;

  constructor(
    private state: number,
    private readonly isOpaque: boolean,
  ) {
    this.blockCount = 1 + this.below(7);
  }

  build(): Uint8Array {
    const { code, blockCount } = this;
    code.push([Op.PushByte, 24], [Op.SetLocal, FUEL]);
    for (let block = 0; block < blockCount; block++) this.block(block);
    code.push(`block${blockCount}`, Op.Label, ...LOCALS.map((local): Line => [Op.GetLocal, local]));
    code.push([Op.NewArray, LOCALS.length], Op.ReturnValue);
    const handlers = Array.from({ length: this.below(3) }, (_, at) => this.handler(`handler${at}`));
    this.abc.defineFunction("run", { code, handlers, parameters: ["Function", "*", "int", "String"] });
    return this.abc.build();
  }

  private below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  private opcode(names: string): Op {
    return Op[this.pick(names.split(/\s+/)) as keyof typeof Op];
  }

  private target(): string {
    return `block${this.below(this.blockCount + 1)}`;
  }

  private handler(target: string) {
    const first = this.below(this.blockCount);
    const last = first + 1 + this.below(this.blockCount - first);
    this.code.push(target, [Op.SetLocal, this.pick(LOCALS)], [Op.Jump, this.target()]);
    return { from: `block${first}`, to: `block${last}`, target, type: this.pick(["*", "*", "TypeError", "String"]) };
  }

  private block(index: number): void {
    const { code } = this;
    code.push(`block${index}`, Op.Label, [Op.DecLocalInt, FUEL], [Op.GetLocal, FUEL], [Op.PushByte, 0]);
    code.push([Op.IfLess, `block${this.blockCount}`]);
    for (let count = this.below(4); count >= 0; count--) this.statement(3);
    const exit = this.below(10);
    if (exit < 5) this.values(2, 2, [this.opcode(BRANCHES), this.target()]);
    else if (exit < 7) this.values(1, 2, Op.ConvertInt, [Op.LookupSwitch, this.target(), this.target(), this.target()]);
    else if (exit === 7) code.push([Op.Jump, this.target()]);
    else if (exit === 8) this.values(1, 1, Op.Throw);
  }

  private statement(depth: number): void {
    const local = this.pick(LOCALS);
    const kind = this.below(8);
    if (kind < 3) this.values(1, depth, [Op.SetLocal, local]);
    else if (kind === 3) this.code.push([this.opcode("IncLocal IncLocalInt DecLocal"), local]);
    else if (kind === 4) this.values(1, depth, Op.Pop);
    else if (kind === 5) {
      // A small key keeps arrays short.
      this.values(2, depth, [Op.PushByte, 3], Op.BitAnd);
      this.values(1, depth, [Op.SetProperty, this.abc.lateName()]);
    } else this.values(1, depth, ...this.logged(true), Op.Pop);
  }

  private logged(isShown: boolean): Line[] {
    return [
      Op.GetLocal1,
      Op.Swap,
      Op.PushNull,
      Op.Swap,
      isShown ? Op.PushTrue : Op.PushFalse,
      [Op.Call, 2],
      Op.Dup,
      Op.Pop,
    ];
  }

  private values(count: number, depth: number, ...then: Line[]): void {
    for (let at = 0; at < count; at++) {
      if (depth <= 0 || this.below(5) === 0) this.leaf();
      else this.compound(depth - 1);
      if (this.isOpaque) this.code.push(...this.logged(false));
    }
    this.code.push(...then);
  }

  private leaf(): void {
    const { abc, code } = this;
    const kind = this.below(8);
    if (kind < 4) code.push([Op.GetLocal, this.pick(LOCALS)]);
    else if (kind === 4) code.push([Op.PushByte, this.below(9) - 3]);
    else if (kind === 5) code.push([Op.PushDouble, abc.double(this.pick(NUMBERS))]);
    else if (kind === 6) code.push([Op.PushString, abc.string(this.pick(STRINGS))]);
    else code.push(this.pick(SIMPLE));
  }

  private compound(depth: number): void {
    const { abc } = this;
    const binary = this.opcode(BINARY);
    this.pick([
      () => this.values(1, depth, this.opcode(UNARY)),
      () => this.values(1, depth, this.opcode(UNARY)),
      () => this.values(2, depth, binary),
      () => this.values(2, depth, binary),
      () => this.values(2, depth, Op.Swap, binary),
      () => this.values(1, depth, Op.Dup, [Op.SetLocal, this.pick(LOCALS)]),
      () => this.values(1, depth, [this.opcode("Coerce AsType IsType"), abc.name(this.pick(TYPES))]),
      () => this.values(2, depth, [Op.NewArray, 2]),
      () => this.values(2, depth, [Op.GetProperty, abc.lateName()]),
      () => this.values(1, depth, [Op.GetProperty, abc.name(this.pick(["length", "a"]))]),
      () => this.values(1, depth, [Op.PushString, abc.string("a")], Op.Swap, [Op.NewObject, 1]),
      () => this.values(1, depth, ...this.logged(true)),
      () => this.conditional(depth),
      () => {
        this.values(1, depth);
        this.statement(depth);
      },
    ])();
  }

  private conditional(depth: number): void {
    const [otherwise, end] = [`place${this.placeCount++}`, `place${this.placeCount++}`];
    this.values(1, depth, [Op.IfFalse, otherwise]);
    this.values(1, depth, [Op.Jump, end], otherwise);
    this.values(1, depth, end);
  }
}
