import { describe, expect, test } from "vitest";
import { ClipEvent } from "../../../src/core/formats/swf/records";
import { rect } from "../../../src/core/geometry/rect";
import { compileActions, scriptMovie } from "../../support/actionscript1";
import { linesOf, playTags, timeline } from "../../support/avm1-stage";
import { buildSwf, defineRectangle, defineSprite, place } from "../../support/swf-builder";

const GIF = Uint8Array.from(atob("R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs="), (letter) => letter.charCodeAt(0));
const child = scriptMovie("trace('child')", { version: 7 });
const files = {
  "child.swf": child,
  "other.swf": scriptMovie("trace('other')"),
  "dot.gif": GIF,
  "text.txt": new TextEncoder().encode("a=1&b=two"),
};
const HOLDER = "stop(); createEmptyMovieClip('holder', 1);";
const LOADER = `loader = new MovieClipLoader(); ${["Start", "Progress", "Complete", "Init", "Error"]
  .map((event) => `loader.onLoad${event} = function () { trace('${event}') };`)
  .join("")}`;
const run = (source: string, frames = 4) => playTags(timeline(source, []), frames, { files });
const silentNetwork = () => ({ network: { fetch: () => ({ cancel() {} }) } });

describe("a clip's state", () => {
  const REPORT = `trace([holder._currentframe, holder._totalframes, holder._framesloaded, holder.getBytesLoaded(),
    holder.getBytesTotal(), holder.getSWFVersion(), holder._url].join(' '))`;
  const stateAfter = async (source: string, setup = {}) =>
    (await linesOf(timeline(`createEmptyMovieClip('holder', 1); ${source}`, [], REPORT), 3, { files, ...setup })).at(
      -1,
    );

  test.each([
    ["default", "", "0 1 1 0 0 8 file:///movie.swf"],
    ["success", "holder.loadMovie('child.swf')", `1 1 1 ${child.length} ${child.length} 7 file:///child.swf`],
    ["image", "holder.loadMovie('dot.gif')", `1 1 1 ${GIF.length} ${GIF.length} -1 file:///dot.gif`],
    ["error", "holder.loadMovie('missing.swf')", "0 0 -1 0 -1 -1 file:///missing.swf"],
    ["error for an unknown format", "holder.loadMovie('text.txt')", "0 0 -1 0 -1 -1 file:///text.txt"],
    ["unloaded", "holder.unloadMovie()", "0 0 0 0 0 8 file:///movie.swf"],
  ])("is %s", async (_name, source, expected) => {
    expect(await stateAfter(source)).toBe(expected);
  });

  test("is initial loading until the server answers", async () => {
    expect(await stateAfter("holder.loadMovie('child.swf')", { replace: silentNetwork })).toBe(
      "0 0 0 0 0 8 file:///child.swf",
    );
  });
});

describe("loadMovie and unloadMovie", () => {
  const sprite = [
    defineRectangle(1, rect(0, 0, 200, 200), 0xff000000),
    defineSprite(2, timeline([place({ depth: 1, id: 1 })])),
  ];

  test.each(["a.unloadMovie()", "a.loadMovie('child.swf')"])(
    "%s empties the clip when the frame ends",
    async (call) => {
      const report = "trace([a._width, a.mark, a._x, a._visible].join(' '))";
      const first = [
        ...sprite,
        place({ depth: 1, id: 2, name: "a" }),
        `a.mark = 1; a._x = 5; a._visible = false; ${call}`,
        report,
      ];
      expect(await linesOf(timeline(first, report), 2, { replace: silentNetwork })).toEqual([
        "10 1 5 false",
        "0 undefined 5 true",
      ]);
    },
  );

  test("a holder's blocks hear of the unload, the data and the new movie's load", async () => {
    const clipActions = (["Load", "Unload", "Data"] as const).map((name) => ({
      events: ClipEvent[name],
      actions: compileActions(`trace('${name}')`),
    }));
    const tags = timeline([...sprite, place({ depth: 1, id: 2, name: "a", clipActions }), "a.loadMovie('child.swf')"]);
    expect(await linesOf(tags, 3, { files })).toEqual(["Load", "Unload", "Data", "Load", "child"]);
  });

  test.each([
    ["an unload, after its start", "loader.unloadClip(holder)", ["Start"]],
    ["the clip's removal", "holder.removeMovieClip()", []],
    ["another load", "holder.loadMovie('other.swf')", ["other"]],
    ["an unload as it starts", "loader.onLoadStart = function () { loader.unloadClip(holder) }", []],
  ])("a load is cancelled by %s", async (_name, source, expected) => {
    expect((await run(`${HOLDER} ${LOADER} loader.loadClip('child.swf', holder); ${source}`)).lines).toEqual(expected);
  });

  test("a load follows its target's name to a clip that has taken it", async () => {
    const source = `${HOLDER} holder.loadMovie('child.swf'); holder.removeMovieClip(); createEmptyMovieClip('holder', 2)`;
    expect((await run(source)).lines).toEqual(["child"]);
  });

  test("an unload does not wipe what a later load brings", async () => {
    const source = `stop(); getURL('other.swf', '_level1');
      setTimeout(function () { getURL('', '_level1'); getURL('child.swf', '_level1') }, 100)`;
    const { lines, player } = await run(source, 6);
    expect(lines).toEqual(["other", "child"]);
    expect(player.stage.childAtDepth(1).movie.url).toBe("file:///child.swf");
  });

  test("a clip's getURL loads into a level too", async () => {
    expect((await run("stop(); this.getURL('child.swf', '_level2')")).lines).toEqual(["child"]);
  });

  test("_url keeps the letters that the script wrote", async () => {
    const setup = { files: { "%C3%A9%C3%A9.swf": scriptMovie("trace(_url)") } };
    expect(await linesOf(timeline("stop(); getURL('é%C3%A9.swf', '_level1')"), 2, setup)).toEqual([
      "file:///é%C3%A9.swf",
    ]);
  });

  test("an unloaded level is gone", async () => {
    const tags = timeline("getURL('child.swf', '_level3')", "trace(_level3); _level3.unloadMovie()", "trace(_level3)");
    expect(await linesOf(tags, 3, { files })).toEqual(["child", "_level3", "undefined"]);
  });
});

describe("a load into level 0", () => {
  test("ends the other levels and the timers, and keeps _global", async () => {
    const next = scriptMovie("trace([_global.kept, lost, _level1, _x, Stage.width].join(' '))", { width: 70 });
    const tags = timeline(
      "_global.kept = 1; lost = 2; _x = 9; getURL('child.swf', '_level1'); setInterval(function () { trace('tick') }, 150)",
      "getURL('next.swf', '_level0')",
    );
    const lines = await linesOf(tags, 8, { files: { ...files, "next.swf": next } });
    expect(lines).toEqual(["child", "1 undefined undefined 0 70"]);
  });

  test("is reported to its loader, with its progress twice", async () => {
    const { lines } = await run(`stop(); ${LOADER} loader.loadClip('child.swf', 0)`);
    expect(lines).toEqual(["Start", "Progress", "Progress", "Complete", "child", "Init"]);
  });

  test("leaves the old movie as it is when the file is missing", async () => {
    const tags = timeline(`mark = 1; ${LOADER} loader.loadClip('missing.swf', 0)`, "trace(mark)");
    expect(await linesOf(tags, 2, { files })).toEqual(["Error", "1"]);
  });
});

test("loadVariables sets a clip's variables, and then calls its onData", async () => {
  const source = `${HOLDER} holder.onData = function () { trace(this.a + this.b) }; holder.loadVariables('text.txt')`;
  expect((await run(source)).lines).toEqual(["1two"]);
});

test.each([
  [8, 8, "_level0.holder"],
  [6, 8, "_level0.holder"],
  [6, 6, "_level0"],
])("_lockroot of a SWF %i under a SWF %i makes _root %s", async (inner, version, expected) => {
  const locked = buildSwf(timeline("this._lockroot = true; trace(_root)"), { version: inner });
  const tags = timeline(`${HOLDER} holder.loadMovie('locked.swf')`);
  expect(await linesOf(tags, 2, { version, files: { "locked.swf": locked } })).toEqual([expected]);
});
