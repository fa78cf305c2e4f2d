import { describe, expect, it, vi } from "vitest";
import { MovieStopped } from "../../../src/core/allowance";
import { Opcode as Op } from "../../../src/core/avm2/abc/opcode";
import { ErrorCode, type Value } from "../../../src/core/avm2/runtime";
import { AbcBuilder, type Line, type MethodSource } from "../../support/abc/builder";
import { MODES, type Mode, newMachine, outcomeOf } from "../../support/abc/machine";

type Writer = (abc: AbcBuilder) => Line[] | MethodSource;

async function prepare(mode: Mode, write: Writer) {
  const machine = await newMachine(mode);
  const abc = new AbcBuilder();
  const source = write(abc);
  abc.defineFunction("run", Array.isArray(source) ? { code: source } : source);
  const callee = machine.load(abc.build()).getDefinition("run");
  return { ...machine, run: (...args: Value[]) => outcomeOf(machine.vm, () => machine.vm.call(callee, null, args)) };
}

const INVALID: [ErrorCode, Writer][] = [
  [ErrorCode.IllegalOpcode, () => [0x6b as Op]],
  [ErrorCode.FallsOffMethod, () => [Op.PushTrue]],
  [ErrorCode.StackUnderflow, () => [Op.Pop, Op.ReturnVoid]],
  [ErrorCode.StackOverflow, () => ({ maxStack: 1, code: [Op.PushTrue, Op.Dup, Op.ReturnVoid] })],
  [ErrorCode.ScopeUnderflow, () => [Op.PopScope, Op.ReturnVoid]],
  [ErrorCode.ScopeOverflow, () => ({ maxScope: 0, code: [Op.GetLocal0, Op.PushScope, Op.ReturnVoid] })],
  [ErrorCode.InvalidRegister, () => [[Op.GetLocal, 99], Op.ReturnValue]],
  [ErrorCode.InvalidBranchTarget, () => ["back", Op.Nop, [Op.Jump, "back"]]],
  [ErrorCode.StackUnbalanced, () => [Op.PushTrue, [Op.IfTrue, "end"], Op.PushNull, "end", Op.ReturnVoid]],
  [ErrorCode.PoolIndexRange, () => [[Op.PushString, 99], Op.ReturnValue]],
  [ErrorCode.ClassNotFound, (abc) => [Op.PushNull, [Op.Coerce, abc.name("Missing")], Op.ReturnValue]],
  [ErrorCode.SlotExceedsCount, () => [Op.GetLocal0, [Op.GetSlot, 3], Op.ReturnValue]],
  [ErrorCode.InvalidActivation, () => [Op.NewActivation, Op.ReturnValue]],
  [ErrorCode.InvalidHasNext, () => [[Op.HasNext2, 1, 1], Op.ReturnValue]],
];

it.each(INVALID)("rejects a method with error %i on its first call, not before", async (error, write) => {
  expect((await prepare("always", write)).run()).toEqual({ error });
});

it.each(MODES)("follows Booleans that an obfuscator stored only for as long as they stay (%s)", async (mode) => {
  const { run } = await prepare(mode, () => [
    ...[Op.PushTrue, Op.SetLocal1, Op.PushFalse, Op.SetLocal2, [Op.PushByte, 0], Op.SetLocal3],
    ...["again", Op.Label, [Op.IncLocalInt, 3], Op.GetLocal1, [Op.IfFalse, "again"], Op.GetLocal2, [Op.IfTrue, "end"]],
    ...[Op.GetLocal2, Op.Not, Op.SetLocal2, [Op.Jump, "again"]],
    ...["end", Op.GetLocal3, Op.ReturnValue],
  ]);
  expect(run()).toEqual({ value: 2 });
});

it("names the method that has two bodies", async () => {
  const { vm, load } = await newMachine("always");
  const abc = new AbcBuilder();
  abc.defineFunction("twice", { code: [Op.ReturnVoid] });
  abc.repeatBody();
  let message: Value;
  try {
    load(abc.build());
  } catch (thrown) {
    message = vm.get(vm.caught(thrown), "message");
  }
  expect(message).toBe("Error #1121: Method global/twice() has a duplicate method body.");
});

describe.each(MODES)("with compile set to %s", (mode) => {
  it("passes over junk that no jump reaches", async () => {
    const { run } = await prepare(mode, () => [[Op.Jump, "on"], 0x6b as Op, Op.Pop, "on", Op.PushTrue, Op.ReturnValue]);
    expect(run()).toEqual({ value: true });
  });

  it("turns endless recursion into an error that scripts can catch", async () => {
    const { run } = await prepare(mode, (abc) => [Op.GetLocal0, [Op.CallProperty, abc.name("run"), 0], Op.ReturnValue]);
    expect(run()).toEqual({ error: ErrorCode.StackOverflow });
  });

  it("stops an endless loop, and at last even one that catches the error", async () => {
    const { run, player } = await prepare(mode, () => ({
      code: [
        "loop",
        Op.Label,
        Op.GetLocal0,
        Op.ConvertObject,
        Op.Pop,
        [Op.Jump, "loop"],
        "catch",
        Op.Pop,
        [Op.Jump, "loop"],
      ],
      handlers: [{ from: "loop", to: "catch", target: "catch" }],
    }));
    const check = vi.spyOn(player.scriptLimit, "check").mockReturnValueOnce("expired").mockReturnValue("exhausted");
    expect(run).toThrow(MovieStopped);
    expect(check).toHaveBeenCalledTimes(2);
  });

  it("stops a tight loop with error 1502", async () => {
    const { run, player } = await prepare(mode, () => ["loop", Op.Label, [Op.Jump, "loop"]]);
    vi.spyOn(player.scriptLimit, "check").mockReturnValueOnce("continue").mockReturnValue("expired");
    expect(run()).toEqual({ error: ErrorCode.ScriptTimeout });
  });

  it("lets a script catch error 1502 from a loop in which nothing else can throw", async () => {
    const { run, player } = await prepare(mode, () => ({
      code: ["loop", Op.Label, [Op.Jump, "loop"], "catch", [Op.PushByte, 7], Op.ReturnValue],
      handlers: [{ from: "loop", to: "catch", target: "catch" }],
    }));
    vi.spyOn(player.scriptLimit, "check").mockReturnValueOnce("expired");
    expect(run()).toEqual({ value: 7 });
  });

  it("reads and writes domain memory, little-endian and within bounds", async () => {
    const { run } = await prepare(mode, () => ({
      parameters: ["int"],
      code: [[Op.PushShort, 0x1234], Op.GetLocal1, Op.StoreInt16, Op.GetLocal1, Op.LoadInt8, Op.ReturnValue],
    }));
    expect([1022, 1023, -1].map((address) => run(address))).toEqual([
      { value: 0x34 },
      { error: 1506 },
      { error: 1506 },
    ]);
  });

  it("runs a method with thousands of nested joins", async () => {
    const cases = Array.from({ length: 3000 }, (_, at) => `case${at}`);
    const { run } = await prepare(mode, () => ({
      parameters: ["int"],
      code: [
        Op.GetLocal1,
        [Op.LookupSwitch, cases[0], ...cases],
        ...cases.flatMap((place): Line[] => [place, [Op.IncLocalInt, 1]]),
        Op.GetLocal1,
        Op.ReturnValue,
      ],
    }));
    expect([run(7), run(-1)]).toEqual([{ value: 3000 }, { value: 2999 }]);
  });

  it("keeps the names of JavaScript's prototypes for itself", async () => {
    const { run } = await prepare(mode, (abc) => [
      ...([[Op.NewObject, 0], Op.Dup, [Op.PushByte, 7], [Op.SetProperty, abc.name("__proto__")]] as Line[]),
      [Op.GetProperty, abc.name("__proto__")],
      Op.ReturnValue,
    ]);
    expect(run()).toEqual({ value: 7 });
  });
});

describe.each(MODES)("faults of the player, with compile set to %s", (mode) => {
  it("takes a script's null reference for its own", async () => {
    const { run, diagnostics } = await prepare(mode, (abc) => [
      Op.PushNull,
      [Op.Coerce, abc.name("Array")],
      [Op.GetProperty, abc.name("length")],
      Op.ReturnValue,
    ]);
    expect(run()).toEqual({ error: ErrorCode.NullReference });
    expect(diagnostics).toEqual([]);
  });

  it("reports a native's TypeError as an internal error", async () => {
    const { vm, run, diagnostics } = await prepare(mode, () => ({
      parameters: ["Function"],
      code: [Op.GetLocal1, Op.PushNull, Op.PushNull, [Op.Call, 1], Op.ReturnValue],
    }));
    expect(run(vm.newFunction((point) => point.x))).toEqual({ error: ErrorCode.NullReference });
    expect(diagnostics).toEqual([expect.stringMatching(/^Internal error: TypeError: .*\n +at .*bytecode\.test/)]);
  });
});
