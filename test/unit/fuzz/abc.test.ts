import fc from "fast-check";
import { expect, it } from "vitest";
import { parseSwf } from "../../../src/core/formats/swf/parser";
import { MODES, newMachine, outcomeOf } from "../../support/abc/machine";
import { sampleMovie } from "../avm2/sample";

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);

function sampleBytecode(): Uint8Array {
  const tag = parseSwf(sampleMovie()).tags.find((each) => each.kind === "abc");
  if (!tag) throw new Error("The sample has no bytecode");
  return tag.data;
}

it.each(MODES)(
  "gives only a script's own errors for damaged bytecode, with compile set to %s",
  async (mode) => {
    const { vm, player, load, diagnostics } = await newMachine(mode);
    player.scriptLimit.check = () => "expired";
    const sample = sampleBytecode();
    const edit = fc.tuple(fc.noBias(fc.nat(sample.length - 1)), fc.oneof(fc.nat(255), fc.nat(8)));
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const bytes = sample.slice();
      for (const [at, value] of edits) bytes[at] = value;
      // Anything else that is thrown comes through `outcomeOf`, or leaves a diagnostic.
      outcomeOf(vm, () => vm.callProperty(load(bytes).getDefinition("Main"), "main"));
      expect(diagnostics.splice(0)).toEqual([]);
    });
    fc.assert(property, { seed: 11, numRuns, endOnFailure: true });
  },
  600_000,
);
