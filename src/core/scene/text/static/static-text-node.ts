import type { Argb } from "../../../geometry/color-transform";
import { invert, type Matrix, transformPoint } from "../../../geometry/matrix";
import { containsPoint, type Rect, rect } from "../../../geometry/rect";
import { pathContains } from "../../../graphics/shapes/hit-test";
import type { Player } from "../../../player/player";
import { localToGlobal, worldBounds } from "../../display/bounds";
import { Change, DisplayNode } from "../../display/node";
import type { Painter } from "../../display/paint/painter";
import type { Character, CharacterOf } from "../../library/character";
import { runsOf, type StaticRun, textOfRuns } from "./static-text";

const DEFAULT_SELECTION_COLOR: Argb = 0xffffff00;

/** Text that was set when the movie was made. */
export class StaticTextNode extends DisplayNode {
  /** The characters that a TextSnapshot has selected, counted through all the runs. */
  selected: Set<number> | null = null;
  selectionColor = DEFAULT_SELECTION_COLOR;

  constructor(
    player: Player,
    private definition: CharacterOf<"text">,
  ) {
    super(player, definition.movie, definition);
  }

  get runs(): readonly StaticRun[] {
    return runsOf(this.definition);
  }

  /** From the runs' twips to the node's. */
  get textMatrix(): Matrix {
    return this.definition.tag.matrix;
  }

  get text(): string | null {
    return textOfRuns(this.runs);
  }

  override replaceCharacter(character: Character): void {
    if (!character.is("text")) return;
    this.character = this.definition = character;
    this.selected = null;
    this.invalidate(Change.Content);
  }

  override ownBounds(): Rect {
    return this.definition.tag.bounds;
  }

  override paintSelf(painter: Painter): void {
    painter.transformed(this.textMatrix, () => {
      if (this.selected) this.paintSelection(painter, this.selected);
      for (const run of this.runs) painter.glyphs(run);
    });
  }

  /** Text with advanced anti-aliasing is hit anywhere in its box, and other text only on its glyphs. */
  override hitsOwnShape(x: number, y: number): boolean {
    // Such text is hit anywhere in its upright box on the stage (avm1/movieclip_hittest_shapeflag).
    if (this.definition.amendment("textSettings")?.advancedAntiAlias) {
      const onStage = localToGlobal(this, x, y);
      return containsPoint(worldBounds(this), onStage.x, onStage.y);
    }
    const inverse = containsPoint(this.ownBounds(), x, y) ? invert(this.textMatrix) : null;
    if (inverse === null) return false;
    const at = transformPoint(inverse, x, y);
    return this.runs.some(({ glyphs, xs, y: baseline, scale }) =>
      glyphs.some(
        (glyph, index) => glyph && pathContains(glyph, (at.x - xs[index]) / scale, (at.y - baseline) / scale, true),
      ),
    );
  }

  private paintSelection(painter: Painter, selected: ReadonlySet<number>): void {
    let position = 0;
    for (const run of this.runs) {
      for (let index = 0; index < run.indices.length; index++) {
        if (selected.has(position++)) painter.fillRect(glyphBox(run, index), this.selectionColor);
      }
    }
  }
}

/** A glyph's advance in its font by the font's height, in the runs' twips. */
export function glyphBox({ font, xs, y, scale, advances, indices }: StaticRun, index: number): Rect {
  const twips = (units = 0) => Math.round(units * scale);
  const width = font?.tag.layout ? twips(font.advance(indices[index])) : advances[index];
  return rect(xs[index], y - twips(font?.ascent), xs[index] + width, y + twips(font?.descent));
}
