import type { Argb } from "../../../geometry/color-transform";
import type { GlyphRun } from "../../../host/renderer";
import type { CharacterOf } from "../../library/character";
import { fontOf } from "../fonts/font-library";
import { SwfFont } from "../fonts/swf-font";

/** One run of a DefineText, with all that it inherits from the runs before it filled in. */
export interface StaticRun extends GlyphRun {
  readonly font: SwfFont | null;
  /** In twips. */
  readonly height: number;
  readonly indices: readonly number[];
  readonly advances: readonly number[];
}

export function runsOf(character: CharacterOf<"text">): readonly StaticRun[] {
  if (character.decoded !== null) return character.decoded as StaticRun[];
  const runs = resolveRuns(character);
  // A font may yet arrive from a shared library.
  if (runs.every((run) => run.font !== null)) character.decoded = runs;
  return runs;
}

function resolveRuns({ tag, movie }: CharacterOf<"text">): StaticRun[] {
  let font: SwfFont | null = null;
  let color: Argb = 0;
  let [height, x, y] = [0, 0, 0];
  return tag.runs.map((run) => {
    if (run.fontId !== null) {
      const named = fontOf(movie.library.get(run.fontId));
      font = named instanceof SwfFont ? named : null;
    }
    height = run.height ?? height;
    color = run.color ?? color;
    x = run.x ?? x;
    y = run.y ?? y;
    const xs = run.advances.map((advance) => {
      x += advance;
      return x - advance;
    });
    const glyphs = run.glyphs.map((glyph) => font?.outline(glyph) ?? null);
    const scale = height / (font?.unitsPerEm ?? 1);
    return {
      glyphs,
      xs,
      y,
      scale,
      color,
      nonZeroWinding: true,
      font,
      height,
      indices: run.glyphs,
      advances: run.advances,
    };
  });
}

/** Null when a font does not say which characters its glyphs show. */
export function textOfRuns(runs: readonly StaticRun[]): string | null {
  const characters = runs.flatMap((run) => run.indices.map((glyph) => run.font?.characterOf(glyph) ?? null));
  return characters.length === 0 || characters.includes(null) ? null : characters.join("");
}
