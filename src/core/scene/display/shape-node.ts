import { EMPTY_RECT, type Rect, union } from "../../geometry/rect";
import { bitmapsOf } from "../../graphics/bitmap/library-image";
import { Drawing } from "../../graphics/shapes/drawing";
import { shapeFromTag } from "../../graphics/shapes/from-records";
import { shapeContains } from "../../graphics/shapes/hit-test";
import type { ShapeGeometry } from "../../graphics/shapes/shape-geometry";
import type { Character } from "../library/character";
import { hairlineIn } from "./bounds";
import { Change, DisplayNode } from "./node";
import type { Painter } from "./paint/painter";

/** A shape from the library, a script's drawing, or the one over the other. */
export class ShapeNode extends DisplayNode {
  private ownDrawing: Drawing | null = null;

  get drawing(): Drawing {
    this.ownDrawing ??= new Drawing(() => this.invalidate(Change.Content));
    return this.ownDrawing;
  }

  /** The library's shape, decoded on first use. */
  get geometry(): ShapeGeometry | null {
    const { character } = this;
    if (!character?.is("shape")) return null;
    character.decoded ??= shapeFromTag(character.tag, bitmapsOf(character.movie));
    return character.decoded as ShapeGeometry;
  }

  override paintSelf(painter: Painter): void {
    const { geometry } = this;
    if (geometry) painter.shape(geometry);
    if (this.ownDrawing) painter.shape(this.ownDrawing);
  }

  override ownBounds(): Rect {
    return union(
      this.character?.is("shape") ? this.character.tag.bounds : EMPTY_RECT,
      this.ownDrawing?.bounds ?? EMPTY_RECT,
    );
  }

  override ownEdgeBounds(): Rect {
    const fromLibrary = this.character?.is("shape") ? this.character.tag.edgeBounds : EMPTY_RECT;
    return union(fromLibrary, this.ownDrawing?.edgeBounds ?? EMPTY_RECT);
  }

  override hitsOwnShape(x: number, y: number): boolean {
    const { geometry } = this;
    return (
      (geometry !== null && shapeContains(geometry, x, y, () => hairlineIn(this))) ||
      (this.ownDrawing?.contains(x, y) ?? false)
    );
  }

  override replaceCharacter(character: Character): void {
    if (!character.is("shape")) return;
    this.character = character;
    this.invalidate(Change.Content);
  }
}
