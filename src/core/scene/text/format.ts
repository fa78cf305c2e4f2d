export type TextAlign = "left" | "center" | "right" | "justify";
export type TextDisplay = "block" | "inline" | "none";

/** The complete format of a character. Immutable, and in pixels, as scripts see it. */
export interface CharFormat {
  readonly font: string;
  readonly size: number;
  /** 0xRRGGBB. */
  readonly color: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly kerning: boolean;
  readonly letterSpacing: number;
  readonly url: string;
  readonly target: string;
  readonly align: TextAlign;
  readonly leftMargin: number;
  readonly rightMargin: number;
  readonly indent: number;
  readonly blockIndent: number;
  readonly leading: number;
  readonly bullet: boolean;
  readonly tabStops: readonly number[];
  readonly display: TextDisplay;
}

export type FormatDraft = { -readonly [Key in keyof CharFormat]: CharFormat[Key] };

/** What a script's TextFormat holds. Null means "leave as it is" going in, and "mixed" coming out. */
export type TextFormat = { -readonly [Key in keyof CharFormat]: CharFormat[Key] | null };

export const DEFAULT_FORMAT: CharFormat = {
  font: "Times New Roman",
  size: 12,
  color: 0,
  bold: false,
  italic: false,
  underline: false,
  kerning: false,
  letterSpacing: 0,
  url: "",
  target: "",
  align: "left",
  leftMargin: 0,
  rightMargin: 0,
  indent: 0,
  blockIndent: 0,
  leading: 0,
  bullet: false,
  tabStops: [],
  display: "block",
};

export const MAX_FONT_NAME_LENGTH = 64;
const FORMAT_KEYS = Object.keys(DEFAULT_FORMAT) as (keyof CharFormat)[];
const ALIGNS: readonly TextAlign[] = ["left", "center", "right", "justify"];
const DISPLAYS: readonly TextDisplay[] = ["block", "inline", "none"];

export function toAlign(name: string): TextAlign | null {
  return ALIGNS.find((align) => align === name) ?? null;
}

export function toDisplay(name: string): TextDisplay | null {
  return DISPLAYS.find((display) => display === name) ?? null;
}

export function emptyFormat(): TextFormat {
  return {
    font: null,
    size: null,
    color: null,
    bold: null,
    italic: null,
    underline: null,
    kerning: null,
    letterSpacing: null,
    url: null,
    target: null,
    align: null,
    leftMargin: null,
    rightMargin: null,
    indent: null,
    blockIndent: null,
    leading: null,
    bullet: null,
    tabStops: null,
    display: "block",
  };
}

/** `base` with every value that `change` sets. An empty font name changes nothing (avm2/edittext_format_empty_font). */
export function applyFormat(base: CharFormat, change: Partial<TextFormat>): FormatDraft {
  return {
    font: change.font || base.font,
    size: change.size ?? base.size,
    color: (change.color ?? base.color) & 0xffffff,
    bold: change.bold ?? base.bold,
    italic: change.italic ?? base.italic,
    underline: change.underline ?? base.underline,
    kerning: change.kerning ?? base.kerning,
    letterSpacing: change.letterSpacing ?? base.letterSpacing,
    url: change.url ?? base.url,
    target: change.target ?? base.target,
    align: change.align ?? base.align,
    leftMargin: change.leftMargin ?? base.leftMargin,
    rightMargin: change.rightMargin ?? base.rightMargin,
    indent: change.indent ?? base.indent,
    blockIndent: change.blockIndent ?? base.blockIndent,
    leading: change.leading ?? base.leading,
    bullet: change.bullet ?? base.bullet,
    tabStops: change.tabStops ?? base.tabStops,
    display: change.display ?? base.display,
  };
}

export function copyFormat(format: CharFormat): FormatDraft {
  return applyFormat(format, format);
}

/** A copy as scripts see it: the measures of a DefineEditText, which are in twips, come to whole pixels. */
export function roundedFormat(format: CharFormat): FormatDraft {
  const copy = copyFormat(format);
  for (const key of ["leftMargin", "rightMargin", "indent", "leading"] as const) copy[key] = roundMeasure(format[key]);
  return copy;
}

/** Whether the two agree in all that a `<font>` tag can say. */
export function sameFontTag(a: CharFormat, b: CharFormat): boolean {
  return (
    a.color === b.color &&
    a.size === b.size &&
    a.font === b.font &&
    a.kerning === b.kerning &&
    Object.is(a.letterSpacing, b.letterSpacing)
  );
}

/** Whether the two agree in all but what belongs to the paragraph. */
export function sameCharacterStyle(a: CharFormat, b: CharFormat): boolean {
  return (
    a.bold === b.bold &&
    a.italic === b.italic &&
    a.underline === b.underline &&
    a.url === b.url &&
    a.target === b.target &&
    sameFontTag(a, b)
  );
}

export function sameFormat(a: CharFormat, b: CharFormat): boolean {
  return (
    a === b ||
    (sameCharacterStyle(a, b) &&
      a.align === b.align &&
      a.leftMargin === b.leftMargin &&
      a.rightMargin === b.rightMargin &&
      a.indent === b.indent &&
      a.blockIndent === b.blockIndent &&
      a.leading === b.leading &&
      a.bullet === b.bullet &&
      a.display === b.display &&
      sameStops(a.tabStops, b.tabStops))
  );
}

function sameStops(a: readonly number[], b: readonly number[]): boolean {
  return a === b || (a.length === b.length && a.every((stop, index) => stop === b[index]));
}

/** What all the formats agree on. */
export function commonFormat(formats: readonly CharFormat[]): TextFormat {
  if (formats.length === 0) return emptyFormat();
  const first = formats[0];
  const common: TextFormat = roundedFormat(first);
  for (const format of formats.slice(1)) {
    for (const key of FORMAT_KEYS) {
      const same = key === "tabStops" ? sameStops(first.tabStops, format.tabStops) : first[key] === format[key];
      if (!same) common[key] = null;
    }
  }
  return common;
}

/** How TextFormat stores a measure: halves go to the even neighbour, and what does not fit becomes the lowest int. */
export function roundMeasure(value: number): number {
  if (!(Math.abs(value) < 0x80000000)) return -0x80000000;
  const rounded = Math.round(value);
  return (rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded) | 0;
}
