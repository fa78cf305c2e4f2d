import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { rect } from "../../../src/core/geometry/rect";
import { composeLine, type LineRequest } from "../../../src/core/scene/text/engine/compose-line";
import { atomsOf } from "../../../src/core/scene/text/engine/line-atoms";
import { Paragraph } from "../../../src/core/scene/text/engine/paragraph";
import { FieldContent } from "../../../src/core/scene/text/field/field-content";
import { FieldView } from "../../../src/core/scene/text/field/field-view";
import { Restriction } from "../../../src/core/scene/text/field/restrict";
import { OutlineFace } from "../../../src/core/scene/text/fonts/outline-face";
import { applyFormat, DEFAULT_FORMAT, type TextFormat } from "../../../src/core/scene/text/format";
import { type LayoutOptions, layOut } from "../../../src/core/scene/text/layout/lay-out";
import { RichText } from "../../../src/core/scene/text/rich-text";
import { boxFace, boxFont } from "../../support/test-font";

/** Characters are 100 twips wide and 200 high. */
function lay(text: string, change: Partial<TextFormat> = {}, options: Partial<LayoutOptions> = {}) {
  const format = applyFormat(DEFAULT_FORMAT, { size: 10, ...change });
  const defaults = { width: 1000, wordWrap: true, fitsWidth: false, countsEmptyLastLine: false, password: false };
  const rest = { swfVersion: 10, stretch: 1, emptyFormat: format, floats: [], faceFor: () => boxFace };
  return layOut(RichText.plain(text, format), { ...defaults, ...rest, ...options });
}

const linesOf = (text: string, options: Partial<LayoutOptions> = {}) =>
  lay(text, {}, options).lines.map(({ start, end }) => text.slice(start, end));

describe("text field layout", () => {
  it("wraps after spaces and hyphens, between ideographs, and inside a word that is too long", () => {
    expect(linesOf("aaaa bbbbb   cc")).toEqual(["aaaa bbbbb   ", "cc"]);
    expect(linesOf("aaaaaaa-bbbb")).toEqual(["aaaaaaa-", "bbbb"]);
    expect(linesOf("一二三四五六七八九十。")).toEqual(["一二三四五六七八九", "十。"]);
    expect(linesOf("a aaaaaaaa♪")).toEqual(["a aaaaaaaa", "♪"]);
    expect(linesOf("一二三四五六七八九〖十")).toEqual(["一二三四五六七八九", "〖十"]);
    expect(linesOf("aaaaaaaaaaaa")).toEqual(["aaaaaaaaaa", "aa"]);
  });

  it("before version 8 lets one space hang, breaks before a hyphen, and gives up on a narrow line", () => {
    expect(linesOf("aaaa bbbbb   cc", { swfVersion: 7 })).toEqual(["aaaa bbbbb ", "  cc"]);
    expect(linesOf("aaaa bbbbb-cc", { swfVersion: 7 })).toEqual(["aaaa bbbbb", "-cc"]);
    expect(linesOf("aaa", { swfVersion: 7, width: 150 })).toEqual(["aaa"]);
    expect(linesOf("aa a", { width: 50 })).toEqual(["a", "a ", "a"]);
  });

  it("aligns and justifies", () => {
    expect(lay("aa", { align: "right", bullet: true }).lines[0].x).toBe(720);
    expect(lay("aa ", { align: "right" }).lines[0].x).toBe(800);
    expect(lay("aa", { align: "center", leftMargin: 10 }).lines[0].x).toBe(500);
    expect(lay("a a aaaaaaaaa", { align: "justify" }).advances[1]).toBe(800);
  });

  it("kerns, spaces letters, and gives missing glyphs no room", () => {
    expect(lay("AV?", { kerning: true, letterSpacing: 1 }).advances).toEqual([100, 120, 0]);
  });

  it("gives a font for small text whole pixels", () => {
    const face = new OutlineFace([boxFont], "smallText");
    expect(lay("a", { size: 9 }, { faceFor: () => face }).advances).toEqual([100]);
  });

  it("counts leading between lines, and a last empty line only for input", () => {
    expect(lay("a", { leading: 3 }).height).toBe(260);
    expect(lay("a\ra\r", { leading: 3 }).height).toBe(460);
    expect(lay("a\ra\r", { leading: 3 }, { countsEmptyLastLine: true }).height).toBe(720);
  });

  it("flows around an image", () => {
    const floats = [{ position: 0, width: 500, height: 200, alignRight: false, x: 0, y: 0 }];
    expect(lay("aaaa bbbb cccc", {}, { floats }).lines.map(({ x }) => x)).toEqual([500, 0]);
  });

  it("puts every character on one line", () => {
    const text = fc.string({ unit: fc.constantFrom("a", " ", "-", "\r", "\t", "?") });
    fc.assert(
      fc.property(text, fc.integer({ min: -100, max: 900 }), (value, width) => {
        expect(linesOf(value, { width }).join("")).toBe(value);
      }),
      { seed: 1 },
    );
  });
});

describe("scrolling", () => {
  const view = new FieldView(lay("a\rb\rc\rd"), rect(0, 0, 1080, 480), 9, 0, true, false);

  it("stops when the last line shows", () => {
    expect([view.firstLine, view.lastLine]).toEqual([2, 3]);
  });

  it("finds characters and the caret through the scroll", () => {
    expect(view.characterIndexAt({ x: 60, y: 60 })).toBe(4);
    expect(view.caretNear({ x: 900, y: 300 })).toBe(7);
    expect(view.reveal(0).firstLine).toBe(0);
  });
});

describe("replacing text", () => {
  it("takes the format of what follows", () => {
    const content = new FieldContent(DEFAULT_FORMAT, 10, () => {});
    content.setText("abcd");
    content.setFormat(2, 4, { color: 0xff });
    content.replace(1, 2, "x");
    expect([0, 1].map((at) => content.rich.formatAt(at).color)).toEqual([DEFAULT_FORMAT.color, 0xff]);
  });
});

describe("restrict", () => {
  it.each([
    ["0-9", "a1b2", "12"],
    ["A-Z", "ab1", "AB"],
    ["^0-9", "a1", "a"],
    ["a-z^c", "abc", "ab"],
    ["\\-\\^", "a-^", "-^"],
    ["", "a", ""],
  ])("%j lets %j through as %j", (pattern, typed, kept) => {
    expect(new Restriction(pattern).filter(typed)).toBe(kept);
  });
});

describe("text engine lines", () => {
  function compose(text: string, request: Partial<LineRequest>) {
    const style = {
      face: boxFace,
      size: 200,
      letterSpacing: 0,
      kerning: false,
      color: 0,
      trackingLeft: 0,
      baselineShift: 0,
    };
    const baselines = { dominantBaseline: "roman", alignmentBaseline: "roman" } as const;
    const piece = {
      ...style,
      ...baselines,
      source: null,
      text,
      breakOpportunity: "auto",
      letterCase: null,
      graphic: null,
    } as const;
    const defaults = { start: 0, width: 1000, offset: 0, tabStops: [], justifiesLetters: false, fitSomething: false };
    return composeLine(new Paragraph([piece]), {
      ...defaults,
      justification: "unjustified",
      baselineZero: "roman",
      ...request,
    });
  }

  it("ends at a word or a hard break, and leaves blanks out of the width", () => {
    expect(compose("aaaa bbbbbb", {})).toMatchObject({ text: "aaaa ", width: 400, isEmergency: false });
    expect(compose("a\r\nb", {})?.text).toBe("a\r\n");
    expect(compose("aaaaaaaaaaa", {})?.isEmergency).toBe(true);
  });

  it("gives no line where nothing fits, unless told to", () => {
    expect(compose("a", { width: 50 })).toBeNull();
    expect(compose("a", { width: 50, fitSomething: true })?.text).toBe("a");
  });

  it("justifies, and aligns at tab stops", () => {
    expect(compose("a a aaaaaaaaa", { justification: "allButLast" })).toMatchObject({
      width: 1000,
      unjustifiedWidth: 300,
    });
    expect(
      compose("\t1.5", { tabStops: [{ alignment: "decimal", position: 500, decimalToken: "." }] })?.advances[0],
    ).toBe(400);
  });

  it("keeps a letter and its mark in one atom", () => {
    const line = compose("e\u0301x", {});
    expect(line && atomsOf(line).map(({ end }) => end)).toEqual([2, 3]);
  });
});
