import { expect, it } from "vitest";
import { ArrayObject, ErrorObject, isObject, type Value } from "../../../src/core/avm2/runtime";
import { type Mode, newMachine, outcomeOf } from "../../support/abc/machine";
import { randomMethod } from "../../support/abc/random-method";

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);

function show(value: Value, depth = 2): string {
  if (value instanceof ErrorObject) return `#${value.errorID}`;
  if (value instanceof ArrayObject && depth > 0) return `[${value.items.map((item) => show(item, depth - 1))}]`;
  if (isObject(value)) return value.traits.name;
  return `${typeof value} ${Object.is(value, -0) ? "-0" : value}`;
}

/** Gives a function that runs a random method, and lists all that could be seen of it. */
async function observer(mode: Mode) {
  const { vm, load, diagnostics } = await newMachine(mode);
  return (bytes: Uint8Array) => {
    const seen: string[] = [];
    const log = vm.newFunction((value, isShown) => {
      if (isShown) seen.push(show(value));
      return value;
    });
    const watched = vm.newObject({ valueOf: vm.newFunction(() => seen.push("valueOf")) });
    const outcome = outcomeOf(vm, () => vm.call(load(bytes).getDefinition("run"), null, [log, watched, 5, "s"]));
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
