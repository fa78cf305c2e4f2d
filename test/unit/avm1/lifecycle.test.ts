import { describe, expect, test } from "vitest";
import { FunctionFlag } from "../../../src/core/avm1/code/instruction";
import { Op } from "../../../src/core/avm1/code/opcodes";
import { ClipEvent } from "../../../src/core/formats/swf/records";
import { compileActions, scriptMovie } from "../../support/actionscript1";
import { action, push, pushRegister } from "../../support/avm1-actions";
import { BOX, linesOf, playTags, timeline } from "../../support/avm1-stage";
import { traces } from "../../support/avm1-traces";
import { buildSwf, defineSprite, doAction, exportAssets, place, remove, Writer } from "../../support/swf-builder";

const on = (events: ClipEvent, source: string) => ({ events, actions: compileActions(source) });
const empty = defineSprite(1, timeline([]));

describe("a frame", () => {
  test("reaches the newest clip first, each with its event before its script", async () => {
    const sprite = defineSprite(1, timeline([], "trace(_name + ' script')"));
    const clipActions = [on(ClipEvent.EnterFrame, "trace(_name + ' enter')")];
    const clips = [
      place({ depth: 2, id: 1, name: "old", clipActions }),
      place({ depth: 1, id: 1, name: "new", clipActions }),
    ];
    const lines = await linesOf(timeline([sprite, ...clips], "trace('root')"), 2);
    expect(lines).toEqual(["new enter", "new script", "old enter", "old script", "root"]);
  });

  test("initializes and constructs a placed clip before any script, and loads it before its own", async () => {
    const clipActions = (["Load", "Construct", "Initialize"] as const).map((name) =>
      on(ClipEvent[name], `trace('${name}')`),
    );
    const tags = [
      defineSprite(1, timeline("trace('child')")),
      "trace('root')",
      place({ depth: 1, id: 1, clipActions }),
    ];
    expect(await linesOf(timeline(tags))).toEqual(["Initialize", "Construct", "root", "Load", "child"]);
  });

  test("runs an attached clip's constructor at once, after its initial values, and its script later", async () => {
    const source = `function Ship() { trace(this.speed) } Ship.prototype = new MovieClip(); Object.registerClass('ship', Ship);
      attachMovie('ship', 'a', 1, { speed: 3 }); trace('attached')`;
    const tags = [defineSprite(1, timeline("trace('script')")), exportAssets({ 1: "ship" }), source];
    expect(await linesOf(timeline(tags))).toEqual(["3", "attached", "script"]);
  });

  test("keeps the clips of its first frame through a loop, and makes later ones anew", async () => {
    const sprite = defineSprite(1, timeline("trace(_name)"));
    const tags = timeline(
      [sprite, place({ depth: 1, id: 1, name: "first" })],
      [place({ depth: 2, id: 1, name: "later" })],
    );
    expect(await linesOf(tags, 4)).toEqual(["first", "later", "later"]);
  });
});

describe("a clip that a script makes", () => {
  test("has its construct event at once if it is a duplicate, and initialize after the script", async () => {
    const clipActions = [
      on(ClipEvent.Initialize, "trace('initialize')"),
      on(ClipEvent.Construct, "trace('construct')"),
    ];
    const tags = timeline(
      [empty, place({ depth: 1, id: 1, name: "a", clipActions })],
      "a.duplicateMovieClip('b', 1); trace('done')",
    );
    expect((await linesOf(tags, 2)).slice(2)).toEqual(["construct", "done", "initialize"]);
  });

  test("has no onLoad if it is empty", async () => {
    const report = "function () { trace(_name + this._name) }";
    const source = `createEmptyMovieClip('a', 1).onLoad = ${report}; attachMovie('empty', 'b', 2).onLoad = ${report}`;
    expect(await linesOf(timeline([empty, exportAssets({ 1: "empty" }), source]))).toEqual(["b"]);
  });
});

test.each([
  [5, ["movieclip,movieclip", "movieclip,undefined", "undefined,undefined"]],
  [6, ["movieclip,undefined", "undefined,undefined", "undefined,undefined"]],
])("a second clip at one depth in SWF %i, and two removals, leave %j", async (version, expected) => {
  const report = "trace([typeof a, typeof b])";
  const both = [empty, place({ depth: 1, id: 1, name: "a" }), place({ depth: 1, id: 1, name: "b" }), report];
  expect(await linesOf(timeline(both, [remove(1), report], [remove(1), report]), 3, { version })).toEqual(expected);
});

describe("a goto", () => {
  test("changes the children at once, and runs only its target's scripts, afterwards", async () => {
    const tags = timeline(
      [empty, "this.gotoAndStop(3); trace(typeof a)"],
      ["trace('passed')", place({ depth: 1, id: 1, name: "a" })],
      "trace('target')",
    );
    expect(await linesOf(tags)).toEqual(["movieclip", "target"]);
  });

  test("keeps its target's scripts and new clips in the order of their tags", async () => {
    const tags = timeline(
      [defineSprite(1, timeline("trace('child')")), "this.gotoAndStop(2)"],
      ["trace('before')", place({ depth: 1, id: 1 }), "trace('after')"],
    );
    expect(await linesOf(tags)).toEqual(["before", "child", "after"]);
  });

  test("in a timer runs its target's script after the other timers that are due", async () => {
    const source = `stop(); setTimeout(function () { _root.gotoAndStop(2) }, 10); setTimeout(function () { trace('timer') }, 10)`;
    expect(await linesOf(timeline(source, "trace('target')"))).toEqual(["timer", "target"]);
  });
});

describe("a removed clip", () => {
  test("lingers at a negative depth for one frame if it has an unload handler", async () => {
    const source = `createEmptyMovieClip('a', 10).onUnload = function () { trace('unload') };
      createEmptyMovieClip('b', 11); a.removeMovieClip(); b.removeMovieClip(); trace(a.getDepth()); trace(typeof b)`;
    expect(await linesOf(timeline(source, "trace(typeof a)"), 2)).toEqual([
      "-32779",
      "undefined",
      "unload",
      "undefined",
    ]);
  });

  test("equals any other that is gone", async () => {
    const source =
      "x = createEmptyMovieClip('a', 1); y = createEmptyMovieClip('b', 2); x.removeMovieClip(); trace(x == y); y.removeMovieClip(); trace(x == y)";
    expect(await linesOf(timeline(source))).toEqual(["false", "true"]);
  });

  test("is not drawn while it lingers", async () => {
    const tags = timeline(`${BOX} box(this, 'a', 1, 0).onUnload = function () {}`, "a.removeMovieClip()");
    const { playback, frames } = await playTags(tags);
    expect(playback.picture().data[0]).toBe(0);
    await frames();
    expect(playback.picture().data[0]).toBe(255);
  });

  test.each([
    [32, ["enter", "unload"]],
    [9, ["unload"]],
  ])("with an onUnload method has its queued event in player %i: %j", async (playerVersion, expected) => {
    const handlers = "a.onEnterFrame = function () { trace('enter') }; a.onUnload = function () { trace('unload') }";
    const tags = timeline([empty, place({ depth: 1, id: 1, name: "a" }), handlers], [remove(1)]);
    expect(await linesOf(tags, 2, { options: { playerVersion } })).toEqual(expected);
  });

  test("with an unload block loses its queued event", async () => {
    const clipActions = [on(ClipEvent.EnterFrame, "trace('enter')"), on(ClipEvent.Unload, "trace('unload')")];
    expect(await linesOf(timeline([empty, place({ depth: 1, id: 1, clipActions })], [remove(1)]), 2)).toEqual([
      "unload",
    ]);
  });

  test("leaves its functions to run in the clip that they are called on, preloaded _parent included", async () => {
    const body = [...push("_name"), Op.GetVariable, Op.Trace, ...pushRegister(1), Op.Trace];
    const header = new Writer().string("").u16(0).u8(2).u16(FunctionFlag.PreloadParent, body.length);
    const define = doAction(push("_root.report"), action(Op.DefineFunction2, header), body, [Op.SetVariable]);
    const call = "outer.inner.report = report; outer.inner.report()";
    const tags = timeline(
      [defineSprite(1, timeline([define])), place({ depth: 1, id: 1, name: "home" })],
      ["createEmptyMovieClip('outer', 1).createEmptyMovieClip('inner', 1)", call],
      [remove(1), call],
    );
    expect(await linesOf(tags, 3)).toEqual(["home", "_level0", "inner", "_level0.outer"]);
  });
});

test.each(["never", "always"])("the time limit stops all scripts for good (compile: %s)", async (compile) => {
  const movie = buildSwf(timeline("trace('start'); while (true) i++", "trace('later')"));
  expect(await traces(movie, compile, 2)).toEqual(["start"]);
  expect(await traces(scriptMovie("for (i = 0; i < 10; i++) n = i; trace(n)"), compile)).toEqual(["9"]);
});
