import type { Argb } from "../../../geometry/color-transform";
import type { Painter } from "../../display/paint/painter";

/** How one stretch of text is set. Measures are in twips. */
export interface Setting {
  readonly size: number;
  readonly letterSpacing: number;
  readonly kerning: boolean;
}

/** A range of some text, and the advance of each of the text's UTF-16 units. */
export interface Stretch {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly advances: number[];
  readonly rightToLeft?: boolean;
}

/** A font as layout sees it: embedded, supplied as a file, or the machine's. */
export interface Face {
  ascent(size: number): number;
  descent(size: number): number;
  /** Fills the stretch's share of `advances`. A character that the face lacks gets 0. */
  measure(stretch: Stretch, setting: Setting): void;
  /** `y` is the baseline. */
  paint(painter: Painter, stretch: Stretch, setting: Setting, x: number, y: number, color: Argb): void;
}

/** What text gets when its embedded font is missing: it has no size and does not show. */
export const NO_FACE: Face = {
  ascent: () => 0,
  descent: () => 0,
  measure: ({ advances, start, end }) => {
    for (let index = start; index < end; index++) advances[index] = 0;
  },
  paint: () => {},
};

export const FIRST_VISIBLE_CODE = 32;

/** The character that starts at `index`. 0 in the middle of a surrogate pair. */
export function characterAt(text: string, index: number): number {
  const code = text.codePointAt(index) ?? 0;
  return (code & 0x1ffc00) === 0xdc00 ? 0 : code;
}

/** Where something that spans `from` to `to` in reading order starts, from the stretch's left edge. */
export function leftEdge({ advances, start, end, rightToLeft }: Stretch): (from: number, to: number) => number {
  if (!rightToLeft) return keepStart;
  const width = advances.slice(start, end).reduce((total, advance) => total + advance, 0);
  return (_from, to) => width - to;
}

function keepStart(from: number): number {
  return from;
}
