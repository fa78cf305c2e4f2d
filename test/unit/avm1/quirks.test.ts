import { describe, expect, test } from "vitest";
import { Op } from "../../../src/core/avm1/code/opcodes";
import { ClipEvent } from "../../../src/core/formats/swf/records";
import { compileActions, scriptMovie } from "../../support/actionscript1";
import { push } from "../../support/avm1-actions";
import { traces } from "../../support/avm1-traces";
import { playSwf } from "../../support/play-swf";
import {
  buildSwf,
  defineSprite,
  doAction,
  doInitAction,
  exportAssets,
  place,
  remove,
  showFrame,
} from "../../support/swf-builder";

const CHAIN = `function A() {} function B() {} function C() {}
  A.prototype.who = function () { return 'A' };
  B.prototype = new A(); B.prototype.who = function () { return super.who() + 'B' };
  C.prototype = new B(); trace(new C().who())`;

const FIELD = "this.createTextField('f', 1, 0, 0, 99, 20); f.multiline = true; f.variable = 'v'; v = 'a\\nb\\nc\\nd';";

/** A name, a SWF version, a script, and what it traces, joined by `|`. */
const CASES = [
  ["SWF 5 has no super", 5, CHAIN, "B"],
  ["SWF 6 runs an inherited method twice through super", 6, CHAIN, "ABB"],
  ["SWF 7 starts super at the method's owner", 7, CHAIN, "AB"],
  [
    "the first id gives a document its idMap",
    8,
    `x = new XML('<a/>'); trace(x.idMap); x.parseXML('<a id="k"/>'); trace(x.hasOwnProperty('idMap')); trace(x.idMap.k.nodeName)`,
    "undefined|true|a",
  ],
  [
    "FileReference's native step works on any object",
    8,
    "o = {}; step = ASnative(2204, 200); step(o); trace(typeof o.postData)",
    "string",
  ],
  ["a local variable cannot be deleted", 8, "function f() { var a = 1; trace(delete a); trace(a) } f()", "false|1"],
  [
    "a literal owns its constructor",
    8,
    "trace(({}).hasOwnProperty('constructor')); trace([].constructor == Array)",
    "true|true",
  ],
  [
    "splice sets the length of any object",
    8,
    "o = {length: 2}; Array.prototype.splice.call(o, 0, 1); trace(o.length)",
    "1",
  ],
  [
    "sort fills the holes that it moves",
    8,
    "a = []; a[2] = 'a'; a.sort(); trace(a.hasOwnProperty('0')); trace(a.hasOwnProperty('1'))",
    "true|true",
  ],
  ["an empty string splits into nothing", 6, "trace(''.split('').length); trace(''.split(',').length)", "0|1"],
  ["an invalid date stays so", 8, "d = new Date(NaN); trace(d.setFullYear(2000))", "NaN"],
  ["a month that is no number is January", 8, "d = new Date(2020, 5, 15); d.setMonth(NaN); trace(d.getMonth())", "0"],
  ["an infinite date has overflowed fields", 8, "trace(new Date(1 / 0).getUTCHours())", "-2147483624"],
  [
    "a date rolls over a leap day",
    8,
    "d = new Date(2000, 1, 28); d.setDate(30); trace(d.getMonth() + '/' + d.getDate())",
    "2/1",
  ],
  [
    "Matrix.scale goes through concat",
    8,
    "m = new flash.geom.Matrix(); m.concat = function (o) { trace(o.d) }; m.scale(2, 3)",
    "3",
  ],
  [
    "XML gets its properties with its first document",
    8,
    "p = XML.prototype; trace(p.hasOwnProperty('status')); new XML(); trace(p.hasOwnProperty('status'))",
    "false|true",
  ],
  [
    "ignoreWhite on the prototype reaches every document",
    8,
    "XML.prototype.ignoreWhite = true; new XML(); trace(new XML(' <a/> ').childNodes.length)",
    "1",
  ],
  [
    "ignoreWhite on one document stays there",
    8,
    "new XML().ignoreWhite = true; trace(new XML(' <a/> ').childNodes.length)",
    "3",
  ],
  [
    "a namespace is bound when it is parsed",
    8,
    "n = new XML('<a xmlns=\"u\"/>').firstChild; n.attributes.xmlns = 'v'; trace(n.namespaceURI)",
    "u",
  ],
  [
    "a clip's load methods ask meth",
    8,
    "this.meth = function (m) { trace(m) }; this.loadVariables('', 'POST')",
    "POST",
  ],
  [
    "an empty clip loses both scales to a width",
    8,
    "c = this.createEmptyMovieClip('c', 1); c._width = 9; trace(c._xscale + ' ' + c._yscale)",
    "0 0",
  ],
  ["lines count twice in bounds before SWF 8", 7, "this.lineStyle(10); this.lineTo(20, 0); trace(this._width)", "40"],
  [
    "clips of one name are equal",
    8,
    "trace(this.createEmptyMovieClip('c', 1) === this.createEmptyMovieClip('c', 2))",
    "true",
  ],
  [
    "a stream needs an open connection",
    8,
    "c = new NetConnection(); trace(new NetStream(c).time); c.connect(null); trace(new NetStream(c).time)",
    "undefined|0",
  ],
  [
    "a field is focused through its variable",
    6,
    `${FIELD} Selection.setFocus('_root.v'); trace(Selection.getFocus())`,
    "_level0.f",
  ],
  [
    "System hears of an error that no one else does",
    8,
    "System.onStatus = function (i) { trace(i.code) }; new NetConnection().connect('x')",
    "NetConnection.Connect.Failed",
  ],
];

const script = (source) => doAction(compileActions(source));
const on = (events, text) => ({ events, actions: compileActions(`trace('${text}')`) });
const empty = defineSprite(1, [showFrame()]);

describe.each(["never", "always"])("compile: %s", (compile) => {
  test.each(CASES)("%s", async (_name, version, source, expected) => {
    expect((await traces(scriptMovie(source, { version }), compile)).join("|")).toBe(expected);
  });

  test("a goto makes the clips that it passes only if they have an unload event", async () => {
    const tags = [
      empty,
      script("this.gotoAndStop(4)"),
      showFrame(),
      place({ depth: 1, id: 1, clipActions: [on(ClipEvent.Load, "load"), on(ClipEvent.Unload, "unload")] }),
      place({ depth: 2, id: 1, clipActions: [on(ClipEvent.Load, "never")] }),
      showFrame(),
      remove(1),
      remove(2),
      showFrame(),
      script("trace('there')"),
      showFrame(),
    ];
    expect(await traces(buildSwf(tags), compile)).toEqual(["load", "unload", "there"]);
  });

  test("a clip that a goto placed is constructed when a function returns", async () => {
    const tags = [
      empty,
      script("function f() {} this.gotoAndStop(2); trace('before'); f(); trace('after')"),
      showFrame(),
      place({ depth: 1, id: 1, clipActions: [on(ClipEvent.Construct, "construct")] }),
      showFrame(),
    ];
    expect(await traces(buildSwf(tags), compile)).toEqual(["before", "construct", "after"]);
  });

  test("a field scrolls through its variable", async () => {
    const scroll = [...push("v.scroll"), ...push(2), Op.SetVariable, ...push("v.scroll"), Op.GetVariable, Op.Trace];
    const tags = [script(FIELD), doAction(Uint8Array.from(scroll)), script("trace(f.scroll)"), showFrame()];
    expect(await traces(buildSwf(tags), compile)).toEqual(["2", "2"]);
  });

  test("a sprite has one init action, the first after its definition", async () => {
    const init = (text) => doInitAction(1, compileActions(`trace('${text}')`));
    expect(await traces(buildSwf([init("early"), empty, init("first"), init("second"), showFrame()]), compile)).toEqual(
      ["first"],
    );
  });

  test("an init action first reads Object's prototype from a clip of its frame", async () => {
    const read = "trace(c.__proto__ == MovieClip.prototype);";
    const init = doInitAction(1, compileActions(read + read));
    const tags = [empty, place({ id: 1, depth: 1, name: "c" }), init, showFrame()];
    expect(await traces(buildSwf(tags), compile)).toEqual(["false", "true"]);
  });

  test("a class binds under any of a symbol's names", async () => {
    const source = "Object.registerClass('b', function () { trace('made') }); this.attachMovie('a', 'c', 1)";
    const tags = [empty, exportAssets({ 1: "a" }), exportAssets({ 1: "b" }), script(source), showFrame()];
    expect(await traces(buildSwf(tags), compile)).toEqual(["made"]);
  });
});

test.each([
  [9, "2"],
  [32, "32768"],
])("in player %i a scale beyond 16 bits makes a pixel %s wide", async (playerVersion, width) => {
  const source = "beginFill(0); lineTo(1, 0); lineTo(1, 1); _xscale = 6553800; trace(_width)";
  const movie = await playSwf(scriptMovie(source), { options: { playerVersion } });
  await movie.frames(1);
  expect(movie.lines).toEqual([width]);
});

test.each([
  ["Shift JIS", [0x95, 0xd0, 0x89, 0xbc, 0x96, 0xbc], "片仮名"],
  ["Latin-1", [0xc4, 0xd6, 0xdc], "ÄÖÜ"],
])("useCodepage reads %s", async (_name, bytes, text) => {
  const source = "System.useCodepage = true; v = new LoadVars(); v.onData = function (t) { trace(t) }; v.load('t.txt')";
  expect(await traces(scriptMovie(source), "never", 2, { "t.txt": new Uint8Array(bytes) })).toEqual([text]);
});
