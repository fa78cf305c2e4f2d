import { expect, it } from "vitest";
import { ArrayObject, ErrorObject, isObject, type Value } from "../../../src/core/avm2/runtime";
import { MAY_BLOCK } from "../../../src/core/avm2/suspend/call-tokens";
import { type Mode, newMachine, outcomeOf } from "../../support/abc/machine";
import { randomMethod } from "../../support/abc/random-method";

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);

function show(value: Value, depth = 2): string {
  if (value instanceof ErrorObject) return `#${value.errorID}`;
  if (value instanceof ArrayObject && depth > 0) return `[${value.items.map((item) => show(item, depth - 1))}]`;
  if (isObject(value)) return value.traits.name;
  return `${typeof value} ${Object.is(value, -0) ? "-0" : value}`;
}

let stops = 0;

/** Calls as a background worker would whose turn is always over, and which has to wait in each call of `log`. */
function callStopping(vm, callee, [log, ...others]) {
  const { fiber } = vm.backend;
  const waiting = vm.newFunction((...args) => {
    const finish = () => vm.call(log, null, args);
    return fiber.takeLeaveToSuspend() ? fiber.block({ isOver: () => true, finish }) : finish();
  });
  fiber.tokens.ofFunction = (value) => (value === waiting ? MAY_BLOCK : fiber.tokens.ofMethod(value?.method ?? null));
  fiber.isTurnOver = () => true;
  fiber.fuel = 0;
  fiber.submit(
    callee.method,
    () => vm.call(callee, null, [waiting, ...others]),
    () => {},
  );
  while (fiber.proceed()) stops++;
  return fiber.outcome();
}

/** Gives a function that runs a random method, and lists all that could be seen of it. */
async function observer(mode: Mode, isWorker = false) {
  const { vm, load, diagnostics } = await newMachine(mode, 32, isWorker);
  return (bytes: Uint8Array) => {
    const seen: string[] = [];
    const log = vm.newFunction((value, isShown) => {
      if (isShown) seen.push(show(value));
      return value;
    });
    const watched = vm.newObject({ valueOf: vm.newFunction(() => seen.push("valueOf")) });
    const outcome = outcomeOf(vm, () => {
      const [run, args] = [load(bytes).getDefinition("run"), [log, watched, 5, "s"]];
      return isWorker ? callStopping(vm, run, args) : vm.call(run, null, args);
    });
    return [
      ...seen,
      ...Object.entries(outcome).map(([kind, value]) => `${kind} ${show(value)}`),
      ...diagnostics.splice(0),
    ];
  };
}

it("runs random methods alike compiled, interpreted, and with nothing left to infer", async () => {
  const [compiled, interpreted] = [await observer("always"), await observer("never")];
  let finished = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    const bytes = randomMethod(seed * 7919, false);
    const expected = interpreted(randomMethod(seed * 7919, true));
    expect(interpreted(bytes), `interpreted, seed ${seed}`).toEqual(expected);
    expect(compiled(bytes), `compiled, seed ${seed}`).toEqual(expected);
    if (expected.at(-1)?.startsWith("value")) finished++;
  }
  expect(finished).toBeGreaterThan(RUNS / 5);
}, 600_000);

it("runs them alike in a worker that stops wherever it can", async () => {
  const [plain, compiled, interpreted] = [
    await observer("never"),
    await observer("always", true),
    await observer("never", true),
  ];
  for (let seed = 1; seed <= RUNS / 2; seed++) {
    const bytes = randomMethod(seed * 7919, false);
    const expected = plain(bytes);
    expect(interpreted(bytes), `interpreted, seed ${seed}`).toEqual(expected);
    expect(compiled(bytes), `compiled, seed ${seed}`).toEqual(expected);
  }
  expect(stops).toBeGreaterThan(RUNS);
}, 600_000);
