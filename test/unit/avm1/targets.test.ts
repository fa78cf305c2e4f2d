import { describe, expect, test } from "vitest";
import { Op } from "../../../src/core/avm1/code/opcodes";
import { compileActions } from "../../support/actionscript1";
import { action } from "../../support/avm1-actions";
import { traces } from "../../support/avm1-traces";
import { buildSwf, defineSprite, doAction, place, remove, showFrame, Writer } from "../../support/swf-builder";

const script = (source: string) => doAction(compileActions(source));
const setTarget = (path: string) => action(Op.SetTarget, new Writer().string(path));
const gotoFrame = (number: number) => action(Op.GotoFrame, new Writer().u16(number - 1));

describe.each(["never", "always"])("compile: %s", (compile) => {
  test("a clip that removed itself in a tellTarget does not steer the root afterwards", async () => {
    const tags = [
      defineSprite(1, [doAction(setTarget(".."), gotoFrame(2), setTarget(""), gotoFrame(3)), showFrame()]),
      place({ depth: 1, id: 1 }),
      showFrame(),
      remove(1),
      script("trace('two')"),
      showFrame(),
      script("trace('three')"),
      showFrame(),
    ];
    expect(await traces(buildSwf(tags), compile, 3)).toEqual(["two"]);
  });
});
