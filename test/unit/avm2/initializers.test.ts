import { describe, expect, it } from "vitest";
import { Opcode as Op } from "../../../src/core/avm2/abc/opcode";
import { NameKind } from "../../../src/core/avm2/abc/records";
import { ErrorCode } from "../../../src/core/avm2/runtime";
import { AbcBuilder } from "../../support/abc/builder";
import { MODES, newMachine, outcomeOf } from "../../support/abc/machine";

/** What the same code, which ends by throwing its result, gives in a script's initializer and in a method. */
async function inBothPlaces(mode, swfVersion, write) {
  const { vm, load } = await newMachine(mode, swfVersion);
  const codeIn = (abc) => [Op.GetLocal0, Op.PushScope, ...write(abc), Op.Throw];
  const script = new AbcBuilder();
  const library = new AbcBuilder();
  library.defineFunction("run", { code: codeIn(library) });
  return {
    initializer: outcomeOf(vm, () => load(script.build(codeIn(script)))),
    method: outcomeOf(vm, () => vm.call(load(library.build()).getDefinition("run"), null)),
  };
}

describe.each(MODES)("initializers, which Flash Player interprets, with compile set to %s", (mode) => {
  it("take an index for an index, even as the name of an attribute", async () => {
    const outcomes = await inBothPlaces(mode, 32, (abc) => [
      [Op.PushByte, 7],
      [Op.NewArray, 1],
      [Op.PushByte, 0],
      [Op.GetProperty, abc.lateName(NameKind.MultinameLA)],
    ]);
    expect(outcomes).toEqual({ initializer: { thrown: 7 }, method: { error: ErrorCode.ReadSealedInNamespaces } });
  });

  it.each([
    [10, ErrorCode.NotConstructor],
    [11, ErrorCode.NonConstructor],
  ])("in SWF %i throw error %i for `new` on a constant", async (swfVersion, error) => {
    const outcomes = await inBothPlaces(mode, swfVersion, (abc) => [
      [Op.FindPropStrict, abc.name("NaN")],
      [Op.ConstructProp, abc.name("NaN"), 0],
    ]);
    expect(outcomes).toEqual({ initializer: { error }, method: { error: ErrorCode.NonConstructor } });
  });
});
