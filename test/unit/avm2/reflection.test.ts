import { expect, it } from "vitest";
import { Opcode as Op } from "../../../src/core/avm2/abc/opcode";
import { DESCRIBE } from "../../../src/core/avm2/builtins/utils/describe-type";
import { AbcBuilder } from "../../support/abc/builder";
import { newMachine } from "../../support/abc/machine";

/** `describeTypeJSON` of a class of the player's, as JavaScript data. */
async function describeAsJson(className, flags) {
  const { vm, load } = await newMachine("never");
  const abc = new AbcBuilder();
  const name = abc.internalName("avmplus", "describeTypeJSON");
  abc.defineFunction("describe", {
    parameters: ["*", "uint"],
    code: [[Op.FindPropStrict, name], Op.GetLocal1, Op.GetLocal2, [Op.CallProperty, name, 2], Op.ReturnValue],
  });
  const description = vm.call(load(abc.build()).getDefinition("describe"), null, [vm.classOf(className), flags]);
  return JSON.parse(vm.callProperty(vm.classOf("JSON"), "stringify", [description]));
}

it("describes the instances of a class to code in the package avmplus", async () => {
  const variable = (name) => ({ name, access: "readwrite", type: "String", uri: null, metadata: null });
  const parameter = { type: "String", optional: true };
  expect(await describeAsJson("URLRequestHeader", DESCRIBE.FLASH10_FLAGS | DESCRIBE.USE_ITRAITS)).toEqual({
    name: "flash.net::URLRequestHeader",
    isDynamic: false,
    isFinal: true,
    isStatic: false,
    traits: {
      bases: ["Object"],
      interfaces: [],
      constructor: [parameter, parameter],
      variables: [variable("name"), variable("value")],
      accessors: null,
      methods: null,
      metadata: [],
    },
  });
});

it("leaves out what the flags don't ask for", async () => {
  expect(await describeAsJson("Point", 0)).toMatchObject({ isStatic: true, traits: null });
  const { traits } = await describeAsJson("Point", DESCRIBE.INCLUDE_TRAITS | DESCRIBE.INCLUDE_BASES);
  expect(traits).toMatchObject({ bases: ["Class", "Object"], interfaces: null, methods: null, metadata: null });
});
