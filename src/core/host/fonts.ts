/** Flash's `_sans`, `_serif`, `_typewriter` and its three Japanese aliases. */
export type GenericFamily =
  "sans" | "serif" | "typewriter" | "japaneseGothic" | "japaneseGothicMono" | "japaneseMincho";

/** A font of the machine, which the host measures and draws, with its own fallback for any script. Measures are in ems. */
export interface SystemFont {
  /** The value for a canvas's `font` at this size in pixels. */
  css(pixels: number): string;
  readonly ascent: number;
  readonly descent: number;
  /** How far ascenders and descenders really reach, which is how the text engine measures a line. */
  readonly typographicAscent: number;
  readonly typographicDescent: number;
  advance(codePoint: number): number;
  kerning(left: number, right: number): number;
  /** The width of text that is shaped as a whole, for scripts whose letters join or combine. */
  measure(text: string): number;
}

export interface FontStyle {
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

/** A TrueType or OpenType file that counts as a device font. The player reads and draws it itself. */
export interface FontFile extends FontStyle {
  readonly bytes: Uint8Array;
}

/** The files that answer a request for a family and style; each character comes from the first that has it. */
interface FontSort extends FontStyle {
  readonly files: readonly FontFile[];
}

/** Device fonts given as files. They come before the machine's. */
export interface SuppliedFonts {
  readonly files: readonly FontFile[];
  readonly sorts?: readonly FontSort[];
  /** Families among `files` that stand for a generic family, best first. */
  readonly defaults?: Partial<Record<GenericFamily, readonly string[]>>;
}

/** A free font that comes with the player, as WOFF2 files by script and style. A style that is absent is synthesized. */
export type SpareFont = Record<
  "latin" | "extended" | "cyrillic" | "greek",
  Partial<Record<"regular" | "bold" | "italic" | "boldItalic", Uint8Array>>
>;

export interface FontHost {
  /** Text is about to be needed. Null if the fonts are ready, or else the arrival of stand-ins for those that are missing. */
  prepare?(loadPart: <Part>(name: string) => Promise<Part>): Promise<void> | null;
  /** Null when the machine has neither this family nor a stand-in with its metrics. */
  find(family: string, bold: boolean, italic: boolean): SystemFont | null;
  /** Null only when the machine has no fonts at all. */
  generic(family: GenericFamily, bold: boolean, italic: boolean): SystemFont | null;
  /** The families that `Font.enumerateFonts` and `TextField.getFontList` report. */
  families(): readonly string[];
  readonly supplied?: SuppliedFonts;
}

/** A machine without fonts: device text has no size and is not drawn. */
export const NO_FONTS: FontHost = { find: () => null, generic: () => null, families: () => [] };
