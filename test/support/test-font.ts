import { Path } from "../../src/core/graphics/shapes/path";
import { OutlineFace } from "../../src/core/scene/text/fonts/outline-face";
import { NO_GLYPH, type OutlineFont } from "../../src/core/scene/text/outline-font";

/** Every character but `?` is a box half an em wide, 0.8 above the baseline and 0.2 below. `AV` is kerned. */
export const boxFont: OutlineFont = {
  name: "Box",
  bold: false,
  italic: false,
  unitsPerEm: 1000,
  ascent: 800,
  descent: 200,
  nonZeroWinding: true,
  glyphFor: (code) => (code === 63 ? NO_GLYPH : code),
  advance: () => 500,
  kerning: (left, right) => (left === 65 && right === 86 ? -100 : 0),
  outline: () => new Path().lineTo(500, 0).lineTo(500, -800).lineTo(0, -800).lineTo(0, 0),
};

export const boxFace = new OutlineFace([boxFont], "twips");

const words = (...values: number[]) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const padded = (length: number, at: number, bytes: number[]) =>
  Object.assign(new Array<number>(length).fill(0), Object.fromEntries(bytes.map((byte, index) => [at + index, byte])));

function cffIndex(...items: number[][]): number[] {
  if (items.length === 0) return [0, 0];
  const ends = items.map((_, index) => 1 + items.slice(0, index + 1).flat().length);
  return [...words(items.length), 1, 1, ...ends, ...items.flat()];
}

/** A move to (10, 0), a line to (110, 0) through a subroutine, and a curve to (110, 100). */
function cffTable(): number[] {
  const number = (value: number) => value + 139;
  const glyph = [number(10), 22, number(-107), 29, ...[30, 20, 0, 60, -30, 20].map(number), 8, 14];
  const head = (charStringsAt: number) => [
    ...[1, 0, 4, 1],
    ...cffIndex([65]),
    ...cffIndex([28, ...words(charStringsAt), 17]),
    ...cffIndex(),
    ...cffIndex([number(100), 6, 11]),
  ];
  return [...head(head(0).length), ...cffIndex([14], glyph)];
}

/** An OpenType file whose one letter, `A`, is 600 units wide and kerned with itself by -50. */
export function buildFontFile(outlines: "truetype" | "cff"): Uint8Array {
  const triangle = [...words(1, 0, 0, 500, 700, 2, 0), 1, 1, 1, ...words(0, 500, -250, 0, 0, 700), 0];
  const tables: Record<string, number[]> = {
    head: padded(54, 18, words(1000)),
    hhea: [...padded(34, 4, words(800, -200)), ...words(2)],
    hmtx: words(0, 0, 600, 0),
    cmap: words(0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 0, 0, 0, 65, 0xffff, 0, 65, 0xffff, -64, 1, 0, 0),
    kern: words(0, 1, 0, 20, 1, 1, 0, 0, 0, 1, 1, -50),
    ...(outlines === "cff" ? { "CFF ": cffTable() } : { glyf: triangle, loca: words(0, 0, triangle.length / 2) }),
  };
  const entries = Object.entries(tables);
  let offset = 12 + entries.length * 16;
  const directory = entries.flatMap(([tag, bytes]) => {
    offset += bytes.length;
    return [...new TextEncoder().encode(tag), ...words(0, 0, 0, offset - bytes.length, 0, bytes.length)];
  });
  return Uint8Array.from([
    ...words(1, 0, entries.length, 0, 0, 0),
    ...directory,
    ...entries.flatMap(([, bytes]) => bytes),
  ]);
}
