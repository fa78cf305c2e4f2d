import { TagCode } from "../../../src/core/formats/swf/tag-code";
import { type Rect, rect } from "../../../src/core/geometry/rect";
import { corners, outline } from "./characters";
import { tag } from "./movie";
import { Writer } from "./writer";

const HAS_LAYOUT_AND_WIDE_CODES = 0x84;
const GLYPH_BOX = rect(0, -768, 512, 0);

/** A DefineFont2 whose glyphs are half an em wide, and whose lines are one em high. */
export function defineFont(id: number, name: string, characters: string): Uint8Array {
  const codes = Array.from(characters, (character) => character.charCodeAt(0));
  const glyph = outline(corners(GLYPH_BOX));
  const offsets = [...codes, 0].map((_, index) => 2 * (codes.length + 1) + index * glyph.length);
  const body = new Writer()
    .u16(id)
    .u8(HAS_LAYOUT_AND_WIDE_CODES, 0, name.length + 1)
    .string(name);
  body.u16(codes.length, ...offsets).bytes(...codes.map(() => glyph));
  body.u16(...codes, 768, 256, 0, ...codes.map(() => 512));
  for (const _ of codes) body.rect(GLYPH_BOX);
  return tag(TagCode.DefineFont2, body.u16(0));
}

const HAS_TEXT = 0x80;
const IS_HTML = 0x200;
const WAS_STATIC = 0x400;

export function defineEditText(
  id: number,
  box: Rect,
  { text = "", variable = "", html = false, wasStatic = false } = {},
): Uint8Array {
  const flags = HAS_TEXT | (html ? IS_HTML : 0) | (wasStatic ? WAS_STATIC : 0);
  return tag(TagCode.DefineEditText, new Writer().u16(id).rect(box).u16(flags).string(variable).string(text));
}
