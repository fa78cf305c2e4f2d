import { describe, expect, test } from "vitest";
import { Op } from "../../../src/core/avm1/code/opcodes";
import { compileActions, scriptMovie } from "../../support/actionscript1";
import { type Code, jump, push, registerFunction, tryBlock } from "../../support/avm1-actions";
import { traces } from "../../support/avm1-traces";
import { buildSwf, doAction, showFrame } from "../../support/swf-builder";

const CASES: [name: string, version: number, source: string, expected: string][] = [
  [
    "a return runs every finally part, and the last return wins",
    7,
    `function f() { try { try { return 1 } finally { trace('in') } } finally { return 2 } } trace(f())`,
    "in|2",
  ],
  [
    "a throw from a catch part passes through its finally part",
    7,
    `try { try { throw 1 } catch (error) { throw error + 1 } finally { trace('f') } } catch (error) { trace(error) }`,
    "f|2",
  ],
  ["what is caught is gone afterwards", 7, "try { throw 1 } catch (error) {} trace(error)", "undefined"],
  ["a with inside 13 others is skipped", 7, `${"with ({}) ".repeat(13)}{ trace(1); with ({}) trace(2) }`, "1"],
  [
    "a watcher does not hear of a read-only property",
    7,
    "o = { a: 1 }; ASSetPropFlags(o, 'a', 4); o.watch('a', function () { trace('heard') }); o.a = 2; trace(o.a)",
    "1",
  ],
  [
    "a watcher hears of writes from a place that has made some unwatched",
    6,
    "o = {}; for (i = 0; i < 6; i++) { if (i == 4) o.watch('A', function (n, old, v) { trace(v) }); o.a = i; o.b = i }",
    "4|5",
  ],
  [
    "a field shows writes to its variable from a place that made some before",
    7,
    "createTextField('t', 1, 0, 0, 9, 9); for (i = 0; i < 6; i++) { if (i == 3) t.variable = 'v'; v = i } trace(t.text)",
    "5",
  ],
  [
    "a long string reads the same while it grows",
    7,
    "s = ''; for (i = 0; i < 3000; i++) s += s.charAt(i - 1) == 'a' ? 'b' : 'a'; trace(s.slice(-3) + s.substr(2047, 3))",
    "babbab",
  ],
  [
    "a watcher can delete its property",
    7,
    "o = {}; o.watch('a', function () { trace(delete o.a) }); o.a = 2; trace(o.hasOwnProperty('a'))",
    "true|false",
  ],
  [
    "a hidden property does not hide an inherited one from for..in",
    7,
    "o = { a: 1 }; o.__proto__ = { a: 2 }; ASSetPropFlags(o, 'a', 1); for (name in o) trace(name)",
    "a",
  ],
  [
    "an array literal follows a replaced Array",
    7,
    "_global.Array = function () {}; Array.prototype.mark = 'new'; trace([].mark)",
    "new",
  ],
  [
    "transform.matrix keeps only a scale that a script has used",
    8,
    `m = new flash.geom.Matrix(2, 0, 0, 2, 0, 0); c = createEmptyMovieClip('c', 1);
     c.transform.matrix = m; trace(c._xscale); c._xscale = 50; c.transform.matrix = m; trace(c._xscale)`,
    "200|50",
  ],
  [
    "an assignment in a with passes by what the object only inherits",
    7,
    "o = {}; o.__proto__ = { a: 1 }; with (o) a = 2; trace(o.a); trace(a)",
    "1|2",
  ],
  ["__resolve answers in a with", 7, "with ({ __resolve: function (name) { return name } }) trace(other)", "other"],
  [
    "a read-only accessor hears of no write",
    7,
    "o = {}; o.addProperty('a', Object, function () { trace('set') }); o.a = 1; ASSetPropFlags(o, 'a', 4); o.a = 2",
    "set",
  ],
  ["nothing is inherited from a clip", 7, "a = 1; o = {}; o.__proto__ = this; trace(o.a)", "undefined"],
  [
    "a clip from valueOf counts as a primitive",
    7,
    "o = { valueOf: function () { return _root } }; trace('' + o); trace(o == _root)",
    "_level0|true",
  ],
  [
    "a FileReferenceList starts with no listeners",
    8,
    "trace(new flash.net.FileReferenceList()._listeners.length)",
    "0",
  ],
  ["the empty string sorts last", 7, "trace('' < 'a'); trace('a' < '')", "false|true"],
  ["a string is bytes before SWF 6", 5, "trace(String.fromCharCode(0x4142))", "AB"],
  ["escape writes UTF-8", 6, "trace(escape(String.fromCharCode(0xe4)))", "%C3%A4"],
];

const say = (text: string) => [...compileActions(`trace('${text}')`)];
const movieOf = (code: Code) => buildSwf([doAction(Uint8Array.from(code)), showFrame()], { version: 7 });

describe.each(["never", "always"])("with compile = %s", (compile) => {
  test.each(CASES)("%s", async (_name, version, source, expected) => {
    expect((await traces(scriptMovie(source, { version }), compile)).join("|")).toBe(expected);
  });

  test("a jump out of a try skips its finally part", async () => {
    const last = say("finally");
    const code = [...tryBlock(jump(Op.Jump, last.length), [], last), ...say("after")];
    expect(await traces(movieOf(code), compile)).toEqual(["after"]);
  });

  test("a function takes values off its caller's stack, and puts others there", async () => {
    const swap = registerFunction("f", 1, [Op.Trace, ...push("new")]);
    const code = [...swap, ...push("kept", "old", 0, "f"), Op.CallFunction, Op.Pop, Op.Trace, Op.Trace];
    expect(await traces(movieOf(code), compile)).toEqual(["old", "new", "kept"]);
  });

  test("a try part without a jump runs on into the catch part", async () => {
    expect(await traces(movieOf(tryBlock(say("a"), say("b"), say("c"))), compile)).toEqual(["a", "b", "c"]);
  });
});

test.each(["never", "always"])("a function leaves values on its caller's stack (%s)", async (compile) => {
  const code = [...registerFunction("f", 1, push("left")), ...push(0, "f"), Op.CallFunction, Op.Pop, Op.Trace];
  expect(await traces(movieOf(code), compile)).toEqual(["left"]);
});

test("a clip gets its events through a handler that it, or its prototype, gains or loses between frames", async () => {
  const source = `
    a = createEmptyMovieClip('a', 1); count = 0;
    setInterval(function () {
      count++;
      if (count == 2) a.onEnterFrame = function () { trace('own') };
      if (count == 3) { delete a.onEnterFrame; trace('none') }
      if (count == 4) MovieClip.prototype.onEnterFrame = function () { if (this == a) trace('inherited') };
      if (count == 5) { a.__proto__ = {}; trace('cut') }
    }, 200)`;
  const lines = await traces(scriptMovie(source, { version: 7 }), "auto", 60);
  expect(lines.filter((line, at) => line !== lines[at - 1])).toEqual(["own", "none", "inherited", "cut"]);
});
