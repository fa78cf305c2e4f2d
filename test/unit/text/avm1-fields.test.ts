import { describe, expect, it } from "vitest";
import { rect } from "../../../src/core/geometry/rect";
import { compileActions } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";
import {
  buildSwf,
  defineEditText,
  defineFont,
  doAction,
  exportAssets,
  place,
  showFrame,
} from "../../support/swf-builder";

const FONT = [defineFont(1, "Real Name", " -ab"), exportAssets({ 1: "linkage" })];
/** Ten characters fit in a line, and two lines in the box. */
const FIELD = `createTextField("field", 1, 0, 0, 54, 24);
  field.embedFonts = true; field.multiline = true; field.setNewTextFormat(new TextFormat("linkage", 10));`;

async function run(source, { tags = [], version = 8 } = {}) {
  const script = doAction(compileActions(FIELD + source));
  const movie = await playSwf(buildSwf([...FONT, ...tags, script, showFrame()], { version }));
  await movie.frames(3);
  return movie.lines;
}

describe("an AVM1 text field", () => {
  it("finds a font by its linkage identifier, as getTextExtent does", async () => {
    const source = `field.text = "abab"; trace(field.textWidth); trace(field.getTextFormat().getTextExtent("ab").width);`;
    expect(await run(source)).toEqual(["20", "10"]);
  });

  it("has whole extents before SWF 8, and from then on wraps them short of the edge", async () => {
    const source = `trace(new TextFormat("linkage", 9).getTextExtent("a").width);
      trace(new TextFormat("linkage", 10).getTextExtent("aaaaa", 24).width);`;
    expect(await run(source, { version: 7 })).toEqual(["4", "20"]);
    expect(await run(source)).toEqual(["4.5", "15"]);
  });

  it("keeps scroll within its lines, and takes the lowest int for the last", async () => {
    const source = `field.text = "a\\ra\\ra\\ra"; var lines = [2, 99, -5, 2147483648, 2147483649];
      for (var i = 0; i < lines.length; i += 1) { field.scroll = lines[i]; trace(field.scroll); }`;
    expect(await run(source)).toEqual(["2", "3", "1", "3", "1"]);
  });

  it("tells of scrolling once, after the script", async () => {
    const source = `field.text = "a\\ra\\ra\\ra"; field.onScroller = function () { trace("at " + this.scroll); };
      field.scroll = 2; field.scroll = 3; trace("set");`;
    expect(await run(source)).toEqual(["set", "at 3"]);
  });

  it("gives a missing variable the text of its tag, and nothing else", async () => {
    const tags = [
      defineEditText(2, rect(0, 0, 2000, 400), { text: "<b>a</b>", variable: "shown", html: true }),
      place({ id: 2, depth: 1 }),
    ];
    const source = `field.text = "a"; field.variable = "other"; trace(shown); trace(other);`;
    expect(await run(source, { tags })).toEqual(["<b>a</b>", "undefined"]);
  });

  it("takes an empty restriction only in place of another", async () => {
    const source = `field.restrict = ""; trace(field.restrict); field.restrict = "a"; field.restrict = ""; trace(field.restrict);`;
    expect(await run(source)).toEqual(["null", ""]);
  });

  it("reads HTML from its first format before version 8", async () => {
    const source = `field.html = true; field.htmlText = "a"; trace(field.getTextFormat().size);`;
    expect([await run(source, { version: 7 }), await run(source)]).toEqual([["12"], ["10"]]);
  });

  it("appends for replaceText beyond the end, and then writes like its first character", async () => {
    const source = `field.text = "a"; field.setTextFormat(new TextFormat(null, 20)); field.replaceText(5, 9, "b");
      trace(field.text + field.getTextFormat(1).size + " " + field.getNewTextFormat().size);`;
    expect(await run(source)).toEqual(["ab10 20"]);
  });

  it("is styled through a style sheet's own transform", async () => {
    const source = `var sheet = new TextField.StyleSheet();
      sheet.transform = function (style) { return new TextFormat(null, style.big); };
      sheet.parseCSS("p { big: 30; }"); field.styleSheet = sheet; field.text = "<p>a</p>";
      trace(field.getTextFormat(0).size);`;
    expect(await run(source)).toEqual(["30"]);
  });
});
