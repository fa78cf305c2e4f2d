import { type Matrix, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { mayBreakBefore } from "../layout/breaks";
import { inVisualOrder } from "./bidi";
import { type Baseline, baselineOffset, isAtomBoundary, type Paragraph, type PlacedPiece } from "./paragraph";
import { TURNS } from "./turned-text";

export interface TabStop {
  readonly alignment: "start" | "center" | "end" | "decimal";
  readonly position: number;
  readonly decimalToken: string;
}

/** Measures are in twips. */
export interface LineRequest {
  readonly start: number;
  readonly width: number;
  /** How far the line starts from the origin of the tab stops. */
  readonly offset: number;
  readonly tabStops: readonly TabStop[];
  readonly justification: "unjustified" | "allButLast" | "allIncludingLast" | "allButMandatoryBreak";
  readonly justifiesLetters: boolean;
  readonly baselineZero: Baseline;
  /** Whether a line is made even if not one atom fits. */
  readonly fitSomething: boolean;
}

/** A piece's share of a line. Positions count from the line's first character; `y` is its baseline. */
export interface LinePiece<Source = unknown> {
  readonly piece: PlacedPiece<Source>;
  readonly start: number;
  readonly end: number;
  readonly x: number;
  readonly y: number;
  /** Odd for text that runs right to left. */
  readonly level: number;
}

/** A line that needs its paragraph no more. */
export interface ComposedLine<Source = unknown> {
  readonly text: string;
  readonly shown: string;
  readonly advances: number[];
  readonly pieces: readonly LinePiece<Source>[];
  /** Without the blanks at its end. */
  readonly width: number;
  readonly unjustifiedWidth: number;
  readonly ascent: number;
  readonly descent: number;
  /** With the graphics and the shifted text. */
  readonly totalAscent: number;
  readonly totalDescent: number;
  /** Where the roman baseline lies. */
  readonly baseline: number;
  /** Whether a word had to be cut. */
  readonly isEmergency: boolean;
  /** From the measures above, which run along the line, to its node's. */
  readonly direction: Matrix;
}

const DEFAULT_TAB_WIDTH = 48 * TWIPS_PER_PIXEL;
const HARD_BREAK = /[\n\r\v\f\u0085\u2028\u2029]/;
const HANGING = /[ \n\r\v\f\u0085\u2028\u2029\u3000]/;
const SOFT_BREAK = /[\t\u00ad\u200b\u2010\u2013\u2014\ufdef/]/;
/** Scripts pass widths back that they measured in pixels. */
const ROUNDING_SLACK = 0.01;

/** Null when the width holds nothing. */
export function composeLine<Source>(paragraph: Paragraph<Source>, request: LineRequest): ComposedLine<Source> | null {
  const { start } = request;
  const { advances, isEmergency } = fill(paragraph, request);
  const end = start + advances.length;
  const text = paragraph.text.slice(start, end);
  let visible = text.length;
  while (visible > 0 && HANGING.test(text[visible - 1])) visible--;
  const unjustifiedWidth = sum(advances, 0, visible);
  if (unjustifiedWidth > request.width + ROUNDING_SLACK && !request.fitSomething) return null;
  if (isJustified(request, text, end === paragraph.text.length)) {
    justify(text.slice(0, visible), advances, request.width - unjustifiedWidth, request.justifiesLetters);
  }
  const shown = paragraph.shown.slice(start, end);
  const width = sum(advances, 0, visible);
  return {
    text,
    shown,
    advances,
    width,
    unjustifiedWidth,
    isEmergency,
    direction: TURNS[paragraph.lineTurns],
    ...stack(paragraph, request, advances, visible),
  };
}

export function sum(advances: readonly number[], start: number, end: number): number {
  let total = 0;
  for (let index = start; index < end; index++) total += advances[index];
  return total;
}

/** The advances of the characters that go on the line. */
function fill(paragraph: Paragraph, request: LineRequest): { advances: number[]; isEmergency: boolean } {
  const { text } = paragraph;
  const { start } = request;
  const advances: number[] = [];
  let used = 0;
  for (let index = start; index < text.length; index++) {
    const advance =
      text[index] === "\t" ? tabWidth(paragraph, index, used + request.offset, request) : paragraph.advances[index];
    const mayEndHere = index > start && isAtomBoundary(text, index);
    if (mayEndHere && (HARD_BREAK.test(text[index - 1]) || opportunityAt(paragraph, index) === "all")) break;
    used += advance;
    if (mayEndHere && used > request.width + ROUNDING_SLACK && !HANGING.test(text[index])) {
      const wordStart = lastBreak(paragraph, start, index);
      return { advances: advances.slice(0, (wordStart ?? index) - start), isEmergency: wordStart === null };
    }
    advances.push(advance);
  }
  return { advances, isEmergency: false };
}

function opportunityAt({ pieces }: Paragraph, index: number): PlacedPiece["breakOpportunity"] {
  let low = 0;
  for (let high = pieces.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (pieces[middle].end <= index) low = middle + 1;
    else high = middle;
  }
  return pieces[low].breakOpportunity;
}

function lastBreak(paragraph: Paragraph, start: number, limit: number): number | null {
  const { text } = paragraph;
  for (let index = limit; index > start; index--) {
    const opportunity = opportunityAt(paragraph, index);
    if (opportunity === "none" || !isAtomBoundary(text, index)) continue;
    if (opportunity === "any" || mayBreakBefore(text, index) || SOFT_BREAK.test(text[index - 1])) return index;
  }
  return null;
}

function tabWidth({ text, advances }: Paragraph, index: number, x: number, { tabStops }: LineRequest): number {
  const stop = tabStops.find(({ position }) => position > x);
  if (!stop) return (Math.floor(x / DEFAULT_TAB_WIDTH) + 1) * DEFAULT_TAB_WIDTH - x;
  let end = index + 1;
  const endsAt = (at: number) => stop.alignment === "decimal" && text.startsWith(stop.decimalToken || ".", at);
  while (end < text.length && text[end] !== "\t" && !HARD_BREAK.test(text[end]) && !endsAt(end)) end++;
  const share = { start: 0, center: 0.5, end: 1, decimal: 1 }[stop.alignment];
  return Math.max(0, stop.position - x - share * sum(advances, index + 1, end));
}

function isJustified({ justification }: LineRequest, text: string, isLast: boolean): boolean {
  if (justification === "allButMandatoryBreak") return !isLast && !HARD_BREAK.test(text.slice(-1));
  return justification === "allIncludingLast" || (justification === "allButLast" && !isLast);
}

function justify(text: string, advances: number[], spare: number, betweenLetters: boolean): void {
  const gaps: number[] = [];
  for (let index = 0; index < text.length - 1; index++) {
    if (betweenLetters ? isAtomBoundary(text, index + 1) : text[index] === " ") gaps.push(index);
  }
  for (const index of gaps) advances[index] += Math.max(0, spare) / gaps.length;
}

/** A piece's share of a line, cut where the direction changes. Blanks from `visible` on follow the paragraph. */
function directionalRuns<Source>(
  { levels, level }: Paragraph,
  piece: PlacedPiece<Source>,
  lineStart: number,
  length: number,
  visible: number,
) {
  const [from, to] = [Math.max(0, piece.start - lineStart), Math.min(length, piece.end - lineStart)];
  if (levels === null) return [{ piece, start: from, end: to, level: 0 }];
  const levelAt = (index: number) => (index < visible ? levels[lineStart + index] : level % 2);
  const runs: Omit<LinePiece<Source>, "x" | "y">[] = [];
  for (let start = from, end = from; start < to; start = end) {
    while (end < to && levelAt(end) === levelAt(start)) end++;
    runs.push({ piece, start, end, level: levelAt(start) });
  }
  return runs;
}

/** Aligns the pieces' baselines with those of the line, which come from its tallest text. */
function stack<Source>(
  paragraph: Paragraph<Source>,
  request: LineRequest,
  advances: readonly number[],
  visible: number,
) {
  const { start } = request;
  const placed = paragraph.piecesIn(start, start + advances.length);
  const highest = (measure: (piece: PlacedPiece) => number) =>
    placed.reduce((most, piece) => Math.max(most, measure(piece)), 0);
  const ascent = highest(({ face, size }) => face.ascent(size));
  const descent = highest(({ face, size }) => face.descent(size));
  const drop = (piece: PlacedPiece) =>
    baselineOffset(piece.alignmentBaseline, ascent, descent) -
    baselineOffset(piece.dominantBaseline, piece.ascent, piece.descent) +
    piece.baselineShift;
  const baseline = 0 - baselineOffset(request.baselineZero, ascent, descent);
  // The blanks at the end of a right-to-left line hang on its left.
  let x = paragraph.level % 2 === 0 ? 0 : -sum(advances, visible, advances.length);
  const runs = placed.flatMap((piece) => directionalRuns(paragraph, piece, start, advances.length, visible));
  const pieces = inVisualOrder(runs).map((run) => {
    const left = x;
    x += sum(advances, run.start, run.end);
    return { ...run, x: left, y: baseline + drop(run.piece) };
  });
  const totalAscent = highest((piece) => piece.ascent - drop(piece));
  return {
    pieces,
    ascent,
    descent,
    baseline,
    totalAscent,
    totalDescent: highest((piece) => piece.descent + drop(piece)),
  };
}
