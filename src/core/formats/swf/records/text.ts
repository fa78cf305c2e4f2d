import type { Argb } from "../../../geometry/color-transform";
import type { Matrix } from "../../../geometry/matrix";
import type { Rect } from "../../../geometry/rect";
import type { ShapeRecord } from "./shape";

export interface FontInfo {
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly smallText: boolean;
  readonly shiftJis: boolean;
  readonly ansi: boolean;
  readonly language: number;
  /** The character code of each glyph, as the file holds it. */
  readonly codes: Uint16Array;
}

export interface KerningPair {
  /** Character codes. */
  readonly left: number;
  readonly right: number;
  readonly adjustment: number;
}

/** In the font's units. */
export interface FontLayout {
  readonly ascent: number;
  readonly descent: number;
  readonly leading: number;
  readonly advances: Uint16Array;
  readKerning(): KerningPair[];
}

/** DefineFont 1 to 3. Version 1 has only glyphs: a `fontInfo` tag brings the rest. */
export interface FontTag extends FontInfo {
  readonly kind: "font";
  readonly id: number;
  readonly version: number;
  /** 1024, or 20480 in version 3. */
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly layout: FontLayout | null;
  /** Decodes anew at each call, and never throws. */
  readGlyph(index: number): ShapeRecord[];
}

/** DefineFontInfo 1 and 2. */
export interface FontInfoTag extends FontInfo {
  readonly kind: "fontInfo";
  readonly id: number;
}

/** DefineFont4, for the text engine. */
export interface CffFontTag {
  readonly kind: "cffFont";
  readonly id: number;
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** An OpenType file with CFF outlines. */
  readonly data: Uint8Array | null;
}

export interface FontNameTag {
  readonly kind: "fontName";
  readonly id: number;
  readonly name: string;
  readonly copyright: string;
}

/** A null field keeps its value from the run before. */
export interface TextRun {
  readonly fontId: number | null;
  readonly height: number | null;
  readonly color: Argb | null;
  readonly x: number | null;
  readonly y: number | null;
  readonly glyphs: readonly number[];
  readonly advances: readonly number[];
}

/** DefineText 1 and 2. */
export interface TextTag {
  readonly kind: "text";
  readonly id: number;
  readonly bounds: Rect;
  readonly matrix: Matrix;
  readonly runs: readonly TextRun[];
}

export interface EditTextLayout {
  readonly align: "left" | "right" | "center" | "justify";
  readonly leftMargin: number;
  readonly rightMargin: number;
  readonly indent: number;
  readonly leading: number;
}

export interface EditTextTag {
  readonly kind: "editText";
  readonly id: number;
  readonly bounds: Rect;
  readonly wordWrap: boolean;
  readonly multiline: boolean;
  readonly password: boolean;
  readonly readOnly: boolean;
  readonly autoSize: boolean;
  readonly selectable: boolean;
  readonly border: boolean;
  readonly wasStatic: boolean;
  readonly html: boolean;
  readonly useOutlines: boolean;
  readonly fontId: number | null;
  readonly fontClass: string | null;
  readonly fontHeight: number | null;
  readonly color: Argb | null;
  readonly maxLength: number | null;
  readonly layout: EditTextLayout | null;
  readonly variableName: string;
  readonly initialText: string | null;
}

/** CSMTextSettings. */
export interface TextSettingsTag {
  readonly kind: "textSettings";
  readonly id: number;
  readonly advancedAntiAlias: boolean;
  readonly gridFit: "none" | "pixel" | "subpixel";
  readonly thickness: number;
  readonly sharpness: number;
}
