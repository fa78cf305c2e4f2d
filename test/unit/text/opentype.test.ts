import { describe, expect, it } from "vitest";
import { NO_FONTS } from "../../../src/core/host/fonts";
import { DeviceFonts } from "../../../src/core/scene/text/fonts/device-fonts";
import { OpenTypeFont } from "../../../src/core/scene/text/opentype/opentype-font";
import { NO_GLYPH } from "../../../src/core/scene/text/outline-font";
import { buildFontFile } from "../../support/test-font";

const open = (outlines: "truetype" | "cff") => new OpenTypeFont("Test", false, false, buildFontFile(outlines));

describe("OpenType files", () => {
  it("give metrics, glyphs and kerning", () => {
    const font = open("truetype");
    expect([font.ascent, font.descent, font.glyphFor(65), font.glyphFor(66)]).toEqual([800, 200, 1, NO_GLYPH]);
    expect([font.advance(1), font.kerning(1, 1), font.kerning(1, 0)]).toEqual([600, -50, 0]);
  });

  it("give TrueType outlines with y down", () => {
    expect(open("truetype").outline(1)?.bounds).toMatchObject({ xMax: 500, yMin: -700 });
  });

  it("give CFF outlines, through subroutines", () => {
    expect(open("cff").outline(1)?.coordinates).toEqual([10, 0, 110, 0, 140, -20, 140, -80, 110, -100, 10, 0]);
  });
});

describe("supplied device fonts", () => {
  const files = [{ family: "Test", bold: false, italic: false, bytes: buildFontFile("truetype") }];
  const fonts = new DeviceFonts({ ...NO_FONTS, supplied: { files, defaults: { sans: ["Test"] } } }, false);

  it.each(["Missing, test", "_sans"])("answer to %j, in whole pixels", (name) => {
    const advances: number[] = [];
    const setting = { size: 220, letterSpacing: 0, kerning: true };
    fonts.face(name, true, false).measure({ text: "AA", start: 0, end: 2, advances }, setting);
    expect(advances).toEqual([120, 140]);
  });
});
