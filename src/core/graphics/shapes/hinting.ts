import type { Matrix } from "../../geometry/matrix";
import { Path, Verb } from "./path";

/** Shorter lines, in pixels, are parts of a curve more often than not. */
const SHORTEST_SNAPPED_LINE = 3;

/** The pixel that a thin line snaps to: the one that holds the nearest quarter. */
export function pixelOfStroke(position: number): number {
  return Math.floor(position + 0.125);
}

/** Whether a path has a straight edge that is level or plumb. */
export function hasUprightLine({ verbs, coordinates }: Path): boolean {
  let at = 0;
  for (const verb of verbs) {
    if (
      verb === Verb.Line &&
      (coordinates[at] === coordinates[at - 2]) !== (coordinates[at + 1] === coordinates[at - 1])
    )
      return true;
    at += 2 * Math.max(1, verb);
  }
  return false;
}

/**
 * The path of a stroke in device pixels, moved so that the stroke fills whole pixels. `m` keeps the axes. Flash Player does
 * this to level and plumb lines that are 1 or 3 pixels wide, and with pixel hinting to every anchor.
 */
export function hintedPath({ verbs, coordinates }: Path, m: Matrix, width: number, everyAnchor: boolean): Path {
  const swaps = m.b !== 0;
  const placed = coordinates.map((value, at) => {
    if (swaps) return at % 2 === 0 ? coordinates[at + 1] * m.c + m.tx : coordinates[at - 1] * m.b + m.ty;
    return at % 2 === 0 ? value * m.a + m.tx : value * m.d + m.ty;
  });
  const points = [...placed];
  const snap = (at: number) => {
    points[at] = Math.round(width) % 2 === 1 ? pixelOfStroke(placed[at]) + 0.5 : Math.round(placed[at]);
  };
  let at = 0;
  let start = 0;
  for (const verb of verbs) {
    if (verb === Verb.Move) start = at;
    const end = at + 2 * Math.max(1, verb) - 2;
    for (const axis of [0, 1]) {
      const isStraight = verb === Verb.Line && placed[end + axis] === placed[at - 2 + axis];
      const snapsLine = isStraight && Math.abs(placed[end + 1 - axis] - placed[at - 1 - axis]) > SHORTEST_SNAPPED_LINE;
      if (snapsLine) snap(at - 2 + axis);
      if (snapsLine || everyAnchor) snap(end + axis);
      for (let control = at + axis; everyAnchor && control < end; control += 2) snap(control);
    }
    // A contour that was closed stays closed.
    if (placed[end] === placed[start] && placed[end + 1] === placed[start + 1]) {
      for (const axis of [0, 1]) {
        if (points[end + axis] !== placed[end + axis]) snap(start + axis);
        else if (points[start + axis] !== placed[start + axis]) snap(end + axis);
      }
    }
    at = end + 2;
  }
  return Path.of(verbs, points);
}
