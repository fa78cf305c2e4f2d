// Vertical lines, and characters that are turned within their line. A turn is a quarter of a circle, clockwise.

import { IDENTITY, matrix, multiply, translation } from "../../../geometry/matrix";
import type { Painter } from "../../display/paint/painter";
import type { Piece, PlacedPiece } from "./paragraph";

export const TURNS = [IDENTITY, matrix(0, 1, -1, 0, 0, 0), matrix(-1, 0, 0, -1, 0, 0), matrix(0, -1, 1, 0, 0, 0)];
const DOWNWARD = 1;
const BACK = 3;

/** Brackets and the long vowel mark are wide too, but their vertical forms are the ones that turn with the line. */
const WIDE_RUN = /((?:[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Bopo}、。・！，．？０-９Ａ-Ｚａ-ｚ]\p{M}*)+)/u;
/** In a vertical line these go to the opposite corner of their square. */
const STOP = /^[、。，．]/;
const STOP_SHIFT = 0.6;

/** In a line that runs down, wide characters stand upright unless their format says otherwise. */
export function withUprightRuns<Source>(piece: Piece<Source>, lineTurns: number): Piece<Source>[] {
  if (lineTurns !== DOWNWARD || !piece.turnsWideText) return [piece];
  const turned = (piece.turns + BACK) % TURNS.length;
  return piece.text.split(WIDE_RUN).map((text, index) => ({ ...piece, text, turns: index % 2 ? turned : piece.turns }));
}

/** Draws one atom turned about the middle of its place, which is `advance` long and starts at `x` on the baseline `y`. */
export function paintTurned(
  painter: Painter,
  piece: PlacedPiece,
  text: string,
  x: number,
  y: number,
  advance: number,
): void {
  const stretch = { text, start: 0, end: text.length, advances: [] as number[] };
  piece.face.measure(stretch, piece);
  const width = stretch.advances.reduce((total, each) => total + each, 0);
  const middle = (piece.ascent - piece.descent) / 2;
  const shift = piece.turns === BACK && STOP.test(text) ? STOP_SHIFT * piece.size : 0;
  painter.transformed(multiply(translation(x + advance / 2, y - middle), TURNS[piece.turns]), () =>
    piece.face.paint(painter, stretch, piece, shift - width / 2, middle - shift, piece.color),
  );
}
