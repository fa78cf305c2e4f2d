import fc from "fast-check";
import { expect, test } from "vitest";
import { Op } from "../../../src/core/avm1/code/opcodes";
import { compileActions } from "../../support/actionscript1";
import {
  type Code,
  jump,
  push,
  pushRegister,
  registerFunction,
  storeRegister,
  tryBlock,
  withBlock,
} from "../../support/avm1-actions";
import { traces } from "../../support/avm1-traces";
import { buildSwf, doAction, showFrame } from "../../support/swf-builder";

const settings = { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 50) };
const TIME_ALLOWED = settings.numRuns * 500;
const JUMP_BYTES = 5;

const SET_UP = compileActions(`
  turns = 40; x = 3; list = [1, 'two', 3]; clip = createEmptyMovieClip('child', 1);
  function Type(x) { this.x = x } Type.prototype.f = function (a) { trace(a); return this.x };
  function f(a, b) { trace(a); return b }
  o = new Type(2); o.valueOf = function () { trace('valueOf'); return 7 };
  o.addProperty('y', function () { trace('get'); return x }, function (value) { x = value });
`);
const NAMES = ["x", "X", "y", "f", "o", "list", "clip", "Type", "length", "push", "_x", "__proto__", "this", "0"];
const UNSTEADY = [Op.RandomNumber, Op.GetTime, Op.End];
const SHORT_ACTIONS = Object.values(Op).filter(
  (op) => typeof op === "number" && op < 0x80 && !UNSTEADY.includes(op),
) as Op[];

const name = fc.constantFrom(...NAMES);
const operand: fc.Arbitrary<Code> = fc.oneof(
  fc
    .constantFrom(0, -0, 1, 2, -1, 0.5, 2 ** 31, Number.NaN, "", "1", true, false, null, undefined, ...NAMES)
    .map((value) => push(value)),
  name.map((text) => [...push(text), Op.GetVariable]),
  fc.nat(5).map(pushRegister),
);
const sequence = (...parts: fc.Arbitrary<Code>[]) => fc.tuple(...parts).map((codes) => codes.flat());
const anyOf = (...ops: Op[]) => fc.constantFrom(...ops).map((op) => [op]);
const key = name.map((text) => push(text));

const step: fc.Arbitrary<Code> = fc.oneof(
  operand,
  anyOf(...SHORT_ACTIONS),
  sequence(operand, operand, anyOf(...SHORT_ACTIONS), fc.constant([Op.PushDuplicate, Op.Trace])),
  sequence(operand, key, operand, anyOf(Op.SetMember)),
  sequence(operand, key, anyOf(Op.GetMember, Op.Delete), anyOf(Op.Trace)),
  sequence(key, operand, anyOf(Op.SetVariable, Op.DefineLocal)),
  sequence(operand, fc.constant(push(1)), operand, key, anyOf(Op.CallMethod, Op.NewMethod)),
  sequence(operand, fc.constant(push(1)), key, anyOf(Op.CallFunction, Op.NewObject)),
  fc.nat(5).map(storeRegister),
);
const straight = fc.array(step, { maxLength: 5 }).map((steps) => steps.flat());
const piece = fc.oneof(
  { weight: 4, arbitrary: straight },
  sequence(operand, straight.map(withBlock)),
  fc.tuple(straight, straight, straight).map((parts) => tryBlock(...parts)),
);

/** True while `_root.turns` lasts, so that any tangle of jumps ends. */
const HAS_TURNS = [
  ...push("/:turns", "/:turns"),
  Op.GetVariable,
  Op.Decrement,
  Op.SetVariable,
  ...push(0, "/:turns"),
  Op.GetVariable,
  Op.Less2,
];

/** Pieces that each end in a branch to any piece, which makes loops with several ways in and uneven stacks. */
const program = fc.array(fc.tuple(piece, operand, fc.nat(20)), { minLength: 1, maxLength: 8 }).map((pieces) => {
  const bodies = pieces.map(([code, condition]) => [...code, ...condition, ...HAS_TURNS, Op.And]);
  const starts = [0];
  for (const body of bodies) starts.push((starts.at(-1) ?? 0) + body.length + JUMP_BYTES);
  const branched = bodies.flatMap((body, index) => [
    ...body,
    ...jump(Op.If, starts[pieces[index][2] % starts.length] - starts[index + 1]),
  ]);
  return [...branched, Op.Trace, Op.Trace];
});

function movieOf(code: Code, version: number, inFunction: boolean): Uint8Array {
  const call = [...push(0, "main"), Op.CallFunction, Op.Trace];
  const main = inFunction ? [...registerFunction("main", 4, code), ...call, ...call] : code;
  const report = compileActions("trace(x); trace(list); trace(o.x); trace(clip._x)");
  return buildSwf([doAction(SET_UP), doAction(main), doAction(report), showFrame()], { version });
}

async function expectAgreement(movie: Uint8Array): Promise<void> {
  expect(await traces(movie, "always")).toEqual(await traces(movie, "never"));
}

const version = fc.constantFrom(4, 5, 6, 7, 8, 10);

test("compiled code traces what the interpreter does", { timeout: TIME_ALLOWED }, async () => {
  await fc.assert(
    fc.asyncProperty(program, version, fc.boolean(), (...parts) => expectAgreement(movieOf(...parts))),
    settings,
  );
});

test("damaged code ends, and never fails the player", { timeout: TIME_ALLOWED }, async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(program, damage, version, fc.boolean(), async (code, changes, number, inFunction) => {
      const damaged = [...code];
      for (const [position, byte] of changes) damaged[position % code.length] = byte;
      const movie = movieOf(damaged, number, inFunction);
      for (const compile of ["never", "always"]) await expect(traces(movie, compile)).resolves.toBeInstanceOf(Array);
    }),
    settings,
  );
});
