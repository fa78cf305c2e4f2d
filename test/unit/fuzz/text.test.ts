import fc from "fast-check";
import { expect, it } from "vitest";
import { parseCss } from "../../../src/core/scene/text/css/parse";
import { DEFAULT_FORMAT } from "../../../src/core/scene/text/format";
import { parseHtml } from "../../../src/core/scene/text/html/parse";
import { writeHtml } from "../../../src/core/scene/text/html/write";
import { OpenTypeFont } from "../../../src/core/scene/text/opentype/opentype-font";
import { buildFontFile } from "../../support/test-font";

const settings = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 12 });

function mutate(bytes: Uint8Array, changes: [number, number][]): Uint8Array {
  const copy = bytes.slice();
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return copy;
}

const mutateText = (text: string, changes: [number, number][]) =>
  String.fromCharCode(...mutate(new TextEncoder().encode(text), changes));

it("damaged HTML gives text whose runs cover it", () => {
  const html =
    '<p align="right"><font size="+2" color="#123456">a&amp;&#x41;</font><img src="b"/><li><!-- c -->d</li></p>';
  const options = { swfVersion: 9, multiline: true, condenseWhite: true, styles: null };
  fc.assert(
    fc.property(edits, (changes) => {
      const { content } = parseHtml(mutateText(html, changes), DEFAULT_FORMAT, options);
      expect(content.runs.at(-1)?.end ?? 0).toBe(content.text.length);
      expect(writeHtml(content) === "").toBe(content.text === "");
    }),
    settings,
  );
});

it("damaged CSS is read or rejected", () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const sheet = parseCss(mutateText("/* a */ b, .c { font-size: 1px; color: #fff } d { e: f; }", changes));
      expect(sheet === null || sheet instanceof Map).toBe(true);
    }),
    settings,
  );
});

it.each(["truetype", "cff"] as const)("a damaged %s font gives finite measures", (outlines) => {
  const file = buildFontFile(outlines);
  fc.assert(
    fc.property(edits, (changes) => {
      const font = new OpenTypeFont("", false, false, mutate(file, changes));
      const measures = [
        font.glyphFor(65),
        font.advance(1),
        font.kerning(1, 1),
        ...(font.outline(1)?.coordinates ?? []),
      ];
      expect(measures.every(Number.isFinite)).toBe(true);
    }),
    settings,
  );
});
