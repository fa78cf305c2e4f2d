import { type FormatDraft, toAlign } from "../format";
import type { Attributes } from "./tokenizer";

const MAX_OLD_FONT_SIZE = 127;
const FIRST_VERSION_WITH_LARGE_FONTS = 13;
const FIRST_VERSION_WITH_SPACING = 8;
const HEX_COLOR = /^#\s*([0-9a-fA-F]+)/;

function integer(value: string, fallback: number): number {
  const parsed = Number.parseInt(value, 10);
  return Number.isFinite(parsed) ? parsed : fallback;
}

/** A signed size is relative to the enclosing one. */
function fontSize(value: string, current: number, swfVersion: number): number {
  const parsed = integer(value, Number.NaN);
  if (Number.isNaN(parsed)) return current;
  const size = Math.max(1, value[0] === "+" || value[0] === "-" ? current + parsed : parsed);
  return swfVersion < FIRST_VERSION_WITH_LARGE_FONTS ? Math.min(size, MAX_OLD_FONT_SIZE) : size;
}

/** The last six hex digits count, however many there are (avm1/edittext_html_color). */
function fontColor(value: string, current: number): number {
  const digits = HEX_COLOR.exec(value)?.[1];
  return digits === undefined ? current : Number.parseInt(digits.slice(-6), 16);
}

export function applyFontAttributes(format: FormatDraft, attributes: Attributes, swfVersion: number): void {
  for (let index = 0; index < attributes.length; index += 2) {
    const value = attributes[index + 1];
    switch (attributes[index]) {
      case "face":
        format.font = value || format.font;
        break;
      case "size":
        format.size = fontSize(value, format.size, swfVersion);
        break;
      case "color":
        format.color = fontColor(value, format.color);
        break;
      case "letterspacing":
        format.letterSpacing = Number.parseFloat(value) || 0;
        break;
      case "kerning":
        if (swfVersion >= FIRST_VERSION_WITH_SPACING) format.kerning = integer(value, 0) !== 0;
        break;
    }
  }
}

const MEASURES = new Map<string, "leftMargin" | "rightMargin" | "indent" | "blockIndent" | "leading">([
  ["leftmargin", "leftMargin"],
  ["rightmargin", "rightMargin"],
  ["indent", "indent"],
  ["blockindent", "blockIndent"],
  ["leading", "leading"],
]);

export function applyTextFormatAttributes(format: FormatDraft, attributes: Attributes): void {
  for (let index = 0; index < attributes.length; index += 2) {
    const value = attributes[index + 1];
    const measure = MEASURES.get(attributes[index]);
    if (measure) format[measure] = integer(value, format[measure]);
    else if (attributes[index] === "tabstops") format.tabStops = (value.match(/-?[\d.]+/g) ?? []).map(tabStop);
  }
}

function tabStop(value: string): number {
  return integer(value, 0);
}

export function applyAlignAttribute(format: FormatDraft, value: string | null): void {
  if (value !== null) format.align = toAlign(value.toLowerCase()) ?? format.align;
}
