import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseCss } from "../../../src/core/scene/text/css/parse";
import { StyleTable } from "../../../src/core/scene/text/css/style-source";
import { DEFAULT_FORMAT, emptyFormat } from "../../../src/core/scene/text/format";
import { type HtmlOptions, parseHtml } from "../../../src/core/scene/text/html/parse";
import { writeHtml } from "../../../src/core/scene/text/html/write";

function parse(html: string, options: Partial<HtmlOptions> = {}) {
  const defaults = { swfVersion: 10, multiline: true, condenseWhite: false, styles: null };
  return parseHtml(html, DEFAULT_FORMAT, { ...defaults, ...options }).content;
}

describe("reading HTML", () => {
  it.each<[string, Partial<HtmlOptions>, string]>([
    ["<p>a</p><p>b</p>", {}, "a\rb\r"],
    ["<p>a</p><p>b</p>", { multiline: false }, "ab"],
    ["a<br>b", { multiline: false, swfVersion: 6 }, "a\rb"],
    ["<p><b>a</p>b", {}, "a\rb"],
    ["a<li>b</li>", {}, "a\rb\r"],
    ["<b>a</b> <b>b</b>", { swfVersion: 7 }, "ab"],
    [" a \n <b> b</b>", { condenseWhite: true }, "a b"],
    ["&lt;&#65;&#x10042;&bad;&amp;lt;", {}, "<AB&bad;&lt;"],
    ["a<!-- <b> -->b", {}, "ab"],
    ["a<font size=3>b", {}, "a"],
  ])("%j with %j", (html, options, text) => {
    expect(parse(html, options).text).toBe(text);
  });

  it("ignores a closing tag that is not the innermost", () => {
    const content = parse("<b>a<i>b</b>c</i>d</b>e");
    expect(content.runs.map(({ end, format }) => [end, format.bold, format.italic])).toEqual([
      [1, true, false],
      [3, true, true],
      [4, true, false],
      [5, false, false],
    ]);
  });

  it("adds signed sizes, and caps them in older movies", () => {
    expect(parse('<font size="+3">a</font>').formatAt(0)?.size).toBe(15);
    expect(parse('<font size="200">a</font>', { swfVersion: 12 }).formatAt(0)?.size).toBe(127);
    expect(parse('<font size="200">a</font>', { swfVersion: 13 }).formatAt(0)?.size).toBe(200);
  });

  it("applies a style sheet's tags and classes", () => {
    const styles = new StyleTable();
    styles.set("H1", { ...emptyFormat(), size: 30 });
    styles.set(".gone", { ...emptyFormat(), display: "none" });
    const content = parse('<h1>a</h1>b<span class="gone">c</span>', { styles });
    expect(content.text).toBe("a\rb");
    expect([content.formatAt(0)?.size, content.formatAt(2)?.size]).toEqual([30, 12]);
  });
});

describe("writing HTML", () => {
  it("nests fonts by what differs, and escapes text", () => {
    expect(writeHtml(parse('a<font color="#ff0000"><b>&lt;</b></font>'))).toBe(
      '<P ALIGN="LEFT"><FONT FACE="Times New Roman" SIZE="12" COLOR="#000000" LETTERSPACING="0" KERNING="0">' +
        'a<FONT COLOR="#FF0000"><B>&lt;</B></FONT></FONT></P>',
    );
  });

  it("keeps pictures", () => {
    const options = { swfVersion: 10, multiline: true, condenseWhite: false, styles: null };
    const { content, images } = parseHtml('a<img src="x.png" width="5" align="right">b', DEFAULT_FORMAT, options);
    expect(writeHtml(content, images)).toContain('>a<IMG SRC="x.png" WIDTH="5" ALIGN="right">b<');
  });

  it("gives HTML that reads back as the same text", () => {
    const piece = fc.constantFrom(
      "a",
      " ",
      "&amp;",
      "<b>",
      "</b>",
      "<br>",
      "<li>",
      "</li>",
      '<font size="9">',
      "</font>",
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const content = parse(`${pieces.join("")}<br>`);
        expect(parse(writeHtml(content)).text).toBe(content.text);
      }),
      { seed: 1 },
    );
  });
});

describe("style sheets", () => {
  it("reads lists of selectors, comments and dashed names", () => {
    const sheet = parseCss("/* c */ a, .b { font-size: 9px; color: #f00 }");
    expect([...(sheet?.keys() ?? [])]).toEqual(["a", ".b"]);
    expect(Object.fromEntries(sheet?.get(".b") ?? [])).toEqual({ fontSize: "9px", color: "#f00 " });
  });

  it("ends a value without a semicolon at its line, and lets a later block replace an earlier one", () => {
    const sheet = parseCss("a { b: c } a { d: e\n f: g; }");
    expect(Object.fromEntries(sheet?.get("a") ?? [])).toEqual({ d: "e", f: "g" });
  });

  it.each(["a b { c: d }", "a { c d: e }", "a { c: d", "name"])("rejects %j whole", (css) => {
    expect(parseCss(`ok { a: b } ${css}`)).toBeNull();
  });
});
