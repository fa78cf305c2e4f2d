import { describe, expect, test } from "vitest";
import { scriptMovie } from "../../support/actionscript1";
import { traces } from "../../support/avm1-traces";

/** A name, a SWF version, a script, and what it traces, joined by `|`. */
const CASES: [string, number, string, string][] = [
  ["names ignore case up to SWF 6", 6, "Score = 1; o = {A: 2}; trace(score); trace(o.a)", "1|2"],
  ["names keep case from SWF 7", 7, "Score = 1; o = {A: 2}; trace(score); trace(o.a)", "undefined|undefined"],
  ["undefined is 0 and empty in SWF 6", 6, "trace(x + 1); trace('a' + x); trace(!'text')", "1|a|true"],
  ["undefined is NaN and named in SWF 7", 7, "trace(x + 1); trace('a' + x); trace(!'text')", "NaN|aundefined|false"],
  ["numbers print 15 digits", 8, "trace(0.1 + 0.2); trace(1e15); trace(1 / 3e5)", "0.3|1e+15|3.33333333333333e-6"],
  ["strings convert from hex and octal", 6, "trace('0x1f' * 1); trace('017' * 1); trace('1x' * 1)", "31|15|NaN"],
  ["a comparison with NaN is undefined", 8, "trace(NaN < 1); trace(NaN >= 1)", "undefined|true"],
  ["a broken escape is dropped", 8, "trace(unescape('a%20b%zz%4'))", "a bz"],
  ["SWF 5 splits at one character only", 5, "trace('a--b'.split('--').length); trace('a-b'.split('-').length)", "1|2"],
  ["Math converts a spare argument", 8, "Math.abs(1, {valueOf: function () { trace('asked') }})", "asked"],
  [
    "length follows and cuts elements",
    8,
    "a = []; a[3] = 1; trace(a.length); a.length = 2; trace(a[3])",
    "4|undefined",
  ],
  ["a far element is kept", 8, "a = []; a[1e9] = 7; trace(a.length); trace(a[1e9])", "1000000001|7"],
  ["sortOn takes flags", 8, "a = [{n: 9}, {n: 10}]; trace(a.sortOn('n')[0].n); trace(a.sortOn('n', 16)[0].n)", "10|9"],
  [
    "a watcher replaces the value",
    8,
    "o = {}; o.watch('x', function (n, a, b) { return b * 2 }); o.x = 4; trace(o.x)",
    "8",
  ],
  ["read-only holds", 8, "o = {x: 1}; ASSetPropFlags(o, 'x', 4); o.x = 2; trace(o.x)", "1"],
  ["version flags hide members", 6, "trace(typeof flash); trace(typeof getNextHighestDepth)", "undefined|undefined"],
  ["ASnative reaches built-ins", 8, "f = ASnative(200, 9); trace(f(16))", "4"],
  ["__resolve answers for the missing", 8, "o = {__resolve: function (name) { return name }}; trace(o.what)", "what"],
  [
    "JavaScript's names are ordinary",
    8,
    "o = {}; trace(o.shape); trace((1).call); trace(o.__proto__.__proto__)",
    "undefined|undefined|undefined",
  ],
  ["code in a name stays a name", 8, "o = {}; o['\"];throw 1;//'] = '*/`'; trace(o['\"];throw 1;//'])", "*/`"],
  [
    "arguments knows its function",
    8,
    "function f() { return arguments.callee == f && arguments[1] } trace(f(1, 2))",
    "2",
  ],
  [
    "a cached read sees its prototype change",
    8,
    `p = {x: 1}; o = {__proto__: {__proto__: p}}; function get() { return o.x }
     get(); get(); trace(get()); o.__proto__.x = 2; trace(get()); o.__proto__ = {x: 3}; trace(get()); o.x = 4; trace(get())`,
    "1|2|3|4",
  ],
  [
    "a cached write sees a new setter, watcher or flag",
    8,
    `function C() {} function set(o) { o.x = 1; return o.x } set(new C()); set(new C()); set(new C());
     C.prototype.addProperty('x', function () { return 'getter' }, null); trace(set(new C()));
     o = {x: 0}; set(o); set(o); o.watch('x', function () { return 'watched' }); trace(set(o));
     o = {x: 0}; set(o); o.x = 5; ASSetPropFlags(o, 'x', 4); trace(set(o))`,
    "getter|watched|5",
  ],
  [
    "a replaced Math function is called",
    8,
    "function f() { return Math.sqrt(4) } f(); f(); Math = {sqrt: String}; trace(f())",
    "4",
  ],
  ["an endless loop is stopped", 8, "trace('in'); while (true) {} trace('out')", "in"],
  ["endless recursion is stopped", 8, "function f() { f() } trace('in'); f(); trace('out')", "in"],
  ["natives that recurse are stopped", 8, "a = []; a[0] = a; trace('in'); trace(a); trace('out')", "in"],
  ["a ring of prototypes is stopped", 8, "o = {}; o.__proto__ = o; trace('in'); trace(o.x)", "in"],
];

describe.each(["never", "always"])("compile: %s", (compile) => {
  test.each(CASES)("%s", async (_name, version, source, expected) => {
    expect((await traces(scriptMovie(source, { version }), compile)).join("|")).toBe(expected);
  });
});

test("a hot loop keeps its state when compiled code takes over", async () => {
  const source = "function f() { var sum = 0; for (var i = 0; i < 9000; i++) sum += i; return sum } trace(f())";
  expect(await traces(scriptMovie(source), "auto")).toEqual([String((8999 * 9000) / 2)]);
});
