import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { backtrackingMatcher, matcherFor } from "../../../src/core/avm2/builtins/regexp/matcher";
import { parsePattern } from "../../../src/core/avm2/builtins/regexp/parser";

const PLAIN = { ignoreCase: false, multiline: false, dotall: false, extended: false };

function find(source: string, text: string): (string | undefined)[] | null {
  const match = matcherFor(source, PLAIN).search(text, 0);
  return match && [...match];
}

describe("the PCRE dialect", () => {
  it.each([
    ["(?P<word>\\w+) (?P=word)", "a bb bb", ["bb bb", "bb"]],
    ["a(?i)b(?-i)c", "abC aBc", ["aBc"]],
    ["(?x) a b # comment", "ab", ["ab"]],
    ["[]a]+", "b]a", ["]a"]],
    ["[[:upper:]\\d]+", "aB1c", ["B1"]],
    ["\\Qa.b\\E+", "axb a.bb", ["a.bb"]],
    ["a++a", "aaa", null],
    ["(?>ab|a)b", "ab abb", ["abb"]],
    ["\\((?:[^()]|(?R))*\\)", "x(a(b)c)", ["(a(b)c)"]],
    ["(<)?a(?(1)>|!)", "<a!", ["a!", undefined]],
    ["(?:(?<=a|bc)d|x)+", "d bcd", ["d"]],
    ["^\\d+$", "12\n", ["12"]],
    ["\\s", "\u00a0", null],
  ])("matches /%s/", (source, text, expected) => expect(find(source, text)).toEqual(expected));

  it.each(["(", "a)", "*", "[b-a]", "(?<=a+)b", "\\2(a)"])("never matches the malformed /%s/", (source) => {
    expect(find(source, "(a)*aab")).toBeNull();
  });

  it("gives up on a pattern that backtracks exponentially", () => {
    expect(find("(a+)+b", "a".repeat(60))).toBeNull();
  });

  it.each(["1+?[0-9]+\\w+1*x", `${"(1|1)".repeat(40)}x`])("gives up on the overlapping repeats of /%s/", (source) =>
    expect(find(source, "1".repeat(1000))).toBeNull(),
  );

  it("finds what lies at the end of a long text with an honest pattern", () => {
    const text = `${"some words, ".repeat(50_000)}key = 12;`;
    expect(find("(\\w+)\\s*=\\s*(\\d+);", text)).toEqual(["key = 12;", "key", "12"]);
    expect(find("s.*?k.*?=.*?;", text)?.[0]).toBe(text);
  });

  it("repeats a group over a long text", () => {
    expect(find("(?:a|b)*", "ab".repeat(100_000))?.[0]).toHaveLength(200_000);
  });

  it("backtracks to the same match as JavaScript", () => {
    const atom = fc.constantFrom("a", "b", ".", "[ab]", "(a|ab)", "(?:b|c)", "(a+c?)");
    const term = fc.tuple(atom, fc.constantFrom("", "*", "+", "?", "*?", "{2}", "{1,3}?", "(?=b)", "(?<!a)", "|"));
    const sameMatch = fc.property(
      fc.array(term, { maxLength: 5 }),
      fc.stringMatching(/^[abc]{0,9}$/),
      (terms, text) => {
        const source = terms.flat().join("");
        const ours = backtrackingMatcher(parsePattern(source, PLAIN)).search(text, 0);
        const theirs = new RegExp(source).exec(text);
        expect(ours && [ours.index, ...ours]).toEqual(theirs && [theirs.index, ...theirs]);
      },
    );
    fc.assert(sameMatch, { seed: 2, numRuns: 1000 });
  });
});
