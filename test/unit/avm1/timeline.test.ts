import { describe, expect, test } from "vitest";
import { Op } from "../../../src/core/avm1/code/opcodes";
import { compileActions, scriptMovie } from "../../support/actionscript1";
import { jump, push } from "../../support/avm1-actions";
import { traces } from "../../support/avm1-traces";
import {
  buildSwf,
  defineSprite,
  doAction,
  doInitAction,
  exportAssets,
  place,
  showFrame,
  tag,
  Writer,
} from "../../support/swf-builder";

const script = (source: string) => doAction(compileActions(source));
const say = (text: string) => [...push(text), Op.Trace];

describe.each(["never", "always"])("compile: %s", (compile) => {
  test("a registered class is constructed before frame scripts, and loads after them", async () => {
    const register = `function Ship() { trace('construct') } Ship.prototype = new MovieClip();
      Ship.prototype.onLoad = function () { trace('load') }; Object.registerClass('ship', Ship)`;
    const tags = [
      defineSprite(1, [script("trace('child')"), showFrame()]),
      exportAssets({ 1: "ship" }),
      script("trace('root')"),
      place({ depth: 1, id: 1 }),
      doInitAction(1, compileActions(register)),
      showFrame(),
    ];
    expect(await traces(buildSwf(tags), compile)).toEqual(["construct", "root", "child", "load"]);
  });

  test("a reference to a removed clip follows its name", async () => {
    const source = `old = createEmptyMovieClip('a', 1); old.x = 1; old.removeMovieClip(); trace(old.x);
      createEmptyMovieClip('a', 2).x = 2; trace(old.x); trace(old == a)`;
    expect(await traces(scriptMovie(source), compile)).toEqual(["undefined", "2", "true"]);
  });

  test("a variable is found by a slash or dot path", async () => {
    const setUp = compileActions("createEmptyMovieClip('a', 1).createEmptyMovieClip('b', 1).x = 5");
    const reads = ["/a/b:x", "a.b.x", "a/b/../b:x"].flatMap((path) => [...push(path), Op.GetVariable, Op.Trace]);
    expect(await traces(buildSwf([doAction(setUp, reads), showFrame()]), compile)).toEqual(["5", "5", "5"]);
  });

  test("MovieClipLoader reports a load in order, and a failure", async () => {
    const source = `loader = new MovieClipLoader();
      loader.onLoadStart = function () { trace('start') }; loader.onLoadComplete = function () { trace('complete') };
      loader.onLoadInit = function (clip) { trace(clip.x); loader.loadClip('missing.swf', clip) };
      loader.onLoadError = function (clip, code) { trace(code); trace(clip._framesloaded) };
      loader.loadClip('child.swf', createEmptyMovieClip('holder', 1))`;
    const files = { "child.swf": scriptMovie("x = 'ran'") };
    expect(await traces(scriptMovie(source), compile, 5, files)).toEqual([
      "start",
      "complete",
      "ran",
      "URLNotFound",
      "-1",
    ]);
  });

  test("code may jump into the middle of an action", async () => {
    const hidden = say("inside");
    const movie = buildSwf([doAction(jump(Op.Jump, 3), [0xff, hidden.length, 0], hidden, say("after")), showFrame()]);
    expect(await traces(movie, compile)).toEqual(["inside", "after"]);
  });

  test("code may jump back into an unknown tag", async () => {
    const hidden = [...say("outside"), Op.End];
    const start = doAction(jump(Op.Jump, 0));
    const distance = hidden.length + start.length - 1;
    const movie = buildSwf([tag(253, new Writer().bytes(hidden)), doAction(jump(Op.Jump, -distance)), showFrame()]);
    expect(await traces(movie, compile)).toEqual(["outside"]);
  });
});
