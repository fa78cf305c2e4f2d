import { expect, it } from "vitest";
import { toText } from "../../../src/core/avm2/runtime";
import { MODES, newMachine, outcomeOf } from "../../support/abc/machine";

async function parsed(text: string, swfVersion: number) {
  const { vm } = await newMachine(MODES[0], swfVersion);
  return outcomeOf(vm, () => toText(vm.classOf("XML").construct([text])));
}

it.each([
  ["padding after a null character", "<a>1</a>\0\0<", 1090],
  ["a wrong end tag on an element in a namespace", '<b:c xmlns:b="u">1</d:e>', 1085],
])("XML accepts %s only before SWF 11", async (_name, text, error) => {
  expect(await parsed(text, 10)).toEqual({ value: "1" });
  expect(await parsed(text, 11)).toEqual({ error });
});
