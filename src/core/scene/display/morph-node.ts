import { EMPTY_RECT, type Rect } from "../../geometry/rect";
import { bitmapsOf } from "../../graphics/bitmap/library-image";
import { shapeContains } from "../../graphics/shapes/hit-test";
import { Morph } from "../../graphics/shapes/morph";
import type { ShapeGeometry } from "../../graphics/shapes/shape-geometry";
import type { Character } from "../library/character";
import { hairlineIn } from "./bounds";
import { Change, DisplayNode } from "./node";
import type { Painter } from "./paint/painter";

/** A shape tween, as far along as its ratio says. */
export class MorphNode extends DisplayNode {
  get geometry(): ShapeGeometry | null {
    const { character } = this;
    if (!character?.is("morphShape")) return null;
    character.decoded ??= new Morph(character.tag, bitmapsOf(character.movie));
    return (character.decoded as Morph).at(this.ratio);
  }

  override paintSelf(painter: Painter): void {
    const { geometry } = this;
    if (geometry) painter.shape(geometry);
  }

  override ownBounds(): Rect {
    return this.geometry?.bounds ?? EMPTY_RECT;
  }

  // Scripts see a morph's first bounds, however far along it is (avm1/hittest_morph).
  override scriptBounds(strokes: boolean): Rect {
    const tag = this.character?.tag;
    if (tag?.kind !== "morphShape") return EMPTY_RECT;
    return strokes ? tag.startBounds : tag.startEdgeBounds;
  }

  override hitsOwnShape(x: number, y: number): boolean {
    const { geometry } = this;
    return geometry !== null && shapeContains(geometry, x, y, () => hairlineIn(this));
  }

  override replaceCharacter(character: Character): void {
    if (!character.is("morphShape")) return;
    this.character = character;
    this.invalidate(Change.Content);
  }

  override setRatio(ratio: number): void {
    if (ratio === this.ratio) return;
    this.ratio = ratio;
    this.invalidate(Change.Content);
  }
}
