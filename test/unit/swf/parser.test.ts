import { describe, expect, it } from "vitest";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { encodeLzma } from "../../../src/core/formats/codecs/lzma-encoder";
import { parseSwf, SwfParser } from "../../../src/core/formats/swf/parser";
import { chunksOf, noise } from "../../support/media";
import { SAMPLE_TAGS, withLzma } from "../../support/sample-swf";
import { buildSwf, defineBinaryData, showFrame, TagCode, tag, Writer } from "../../support/swf-builder";

const plain = buildSwf(SAMPLE_TAGS, { frameRate: 29.5, width: 550 });
const { header, tags } = parseSwf(plain);
const find = (kind: string) => tags.find((each) => each.kind === kind);
const kindsOf = (file: Uint8Array) => parseSwf(file).tags.map(({ kind }) => kind);
const ascii = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

function withLength(file: Uint8Array, length: number): Uint8Array {
  return concatBytes([file.subarray(0, 4), new Writer().u32(length).done(), file.subarray(8)]);
}

describe("records", () => {
  it("has the header", () => {
    expect(header).toMatchObject({
      version: 10,
      frameRate: 29.5,
      frameCount: 1,
      length: plain.length,
      stage: { xMax: 11000 },
    });
    expect(parseSwf(buildSwf([], { actionScript3: true })).header.attributes.isActionScript3).toBe(true);
  });

  it("gives shapes in absolute twips", () => {
    const { fills, lines, records } = find("shape").readBody();
    expect(fills).toEqual([{ kind: "solid", color: 0x80ff0000 }]);
    expect(lines).toMatchObject([{ width: 20, join: "round" }]);
    expect(records.slice(1, 3)).toEqual([
      { kind: "line", x: 100, y: 0 },
      { kind: "curve", controlX: 150, controlY: 50, x: 100, y: 100 },
    ]);
  });

  it("pairs the ends of a morph", () => {
    const { start, end } = find("morphShape").readBody();
    expect([start.fills[0].color, end.fills[0].color]).toEqual([0xffff0000, 0xff0000ff]);
    expect([start.records[1].x, end.records[1].x]).toEqual([400, 800]);
  });

  it("reads fonts and text", () => {
    const font = find("font");
    expect(font).toMatchObject({ name: "F", bold: true, unitsPerEm: 20480, layout: { ascent: 900 } });
    expect([font.codes[0], font.readGlyph(0).length, font.readGlyph(1).length]).toEqual([65, 5, 0]);
    expect(font.layout.readKerning()).toEqual([{ left: 65, right: 65, adjustment: -20 }]);
    expect(find("text").runs).toMatchObject([
      { fontId: 6, height: 240, color: 0xff102030, glyphs: [0], advances: [-5] },
    ]);
    expect(find("editText")).toMatchObject({ html: true, fontHeight: 240, variableName: "v", initialText: "né" });
  });

  it("reads placements and cues", () => {
    const [first, second] = tags.filter(({ kind }) => kind === "place");
    expect(first).toMatchObject({
      name: "a",
      matrix: { a: 2, b: 0.5, c: -0.25, ty: -40 },
      colorTransform: { redOffset: -10 },
    });
    expect(second).toMatchObject({
      blendMode: "multiply",
      filters: [{ kind: "glow", blurY: 1.5, inner: true, quality: 3 }],
    });
    expect(find("startSound").info).toMatchObject({
      sync: "start",
      loops: 3,
      envelope: [{ position: 10, left: 1, right: 0.5 }],
    });
  });

  it("points actions into the whole movie", () => {
    const blocks = [find("action").actions, find("button").actions[0].actions, find("place").clipActions[0].actions];
    expect(blocks.map(({ movie, start }) => [movie.length, plain[start]])).toEqual(
      [0x96, 6, 7].map((op) => [plain.length, op]),
    );
  });

  it("reads old strings in the code page", () => {
    const labelOf = (bytes: number[], codePage?: string) =>
      parseSwf(buildSwf([tag(TagCode.FrameLabel, Uint8Array.from(bytes))], { version: 5 }), { codePage }).tags[0].label;
    expect([labelOf([0x80, 0xe9]), labelOf([0x82, 0xa0], "shift_jis")]).toEqual(["€é", "あ"]);
  });
});

describe("streaming", () => {
  const long = [
    ...SAMPLE_TAGS,
    defineBinaryData(
      20,
      noise(3000).map((byte) => byte & 15),
    ),
    showFrame(),
  ];
  const files = {
    FWS: buildSwf(long),
    CWS: buildSwf(long, { compress: true }),
    ZWS: withLzma(buildSwf(long), encodeLzma),
  };

  it.each(Object.entries(files))("gives the tags of %s as its bytes come", (_name, file) => {
    const seen: [kind: string, fed: number][] = [];
    let fed = 0;
    const parser = new SwfParser({ onHeader: () => {}, onTag: ({ kind }) => seen.push([kind, fed]) });
    for (const chunk of chunksOf(file, 1)) {
      fed++;
      parser.push(chunk);
    }
    parser.finish();
    expect(seen.map(([kind]) => kind)).toEqual(kindsOf(files.FWS));
    expect(seen.find(([kind]) => kind === "showFrame")?.[1]).toBeLessThan(file.length / 2);
    expect([parser.bytesLoaded, parser.problem]).toEqual([files.FWS.length, null]);
  });

  it.each(Object.entries(files))("plays what a cut %s holds, and says that it is cut", (_name, file) => {
    const cut = parseSwf(file.subarray(0, file.length - 500));
    expect(cut.tags.at(-1)?.kind).toBe("showFrame");
    expect(cut.problem?.message).toMatch(/cut short: it has \d+ of \d+ bytes/);
  });
});

describe("bad files", () => {
  it("skips unknown and damaged tags", () => {
    const file = buildSwf([tag(900, noise(9)), tag(TagCode.RemoveObject2), showFrame()], { version: 6 });
    expect(parseSwf(file).tags).toMatchObject([
      { reason: "unknown" },
      { reason: "damaged" },
      { kind: "showFrame" },
      { kind: "end" },
    ]);
  });

  it("stops at the declared length, and does without an End tag", () => {
    expect(kindsOf(withLength(plain, plain.length - 2)).at(-1)).toBe("showFrame");
    expect(parseSwf(withLength(plain, plain.length + 100)).problem).toBeNull();
  });

  it("finds the movie in a projector", () => {
    const trailer = new Writer().u32(0xfa123456).u32(plain.length).done();
    expect(kindsOf(concatBytes([ascii("MZ"), noise(999), plain, trailer]))).toEqual(kindsOf(plain));
  });

  it.each([
    [ascii("\n<!DOCTYPE html><title>404</title>"), "This is an HTML page, not a Flash movie"],
    [ascii("GIF89a"), "This is a GIF image"],
    [new Uint8Array(0), "The file is empty"],
    [concatBytes([ascii("MZ"), noise(99)]), "a program with no Flash movie"],
    [plain.subarray(0, 12), "cut short"],
    [withLength(plain, 2 ** 31), "too large: 2048 MB"],
    [concatBytes([ascii("C"), plain.subarray(1)]), "cannot be decompressed"],
  ])("names the cause (%#)", (file, message) => expect(() => parseSwf(file)).toThrow(message));
});
