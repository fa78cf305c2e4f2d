import type { PlaceTag } from "../../formats/swf/records";
import { NO_COLOR_TRANSFORM } from "../../geometry/color-transform";
import { IDENTITY } from "../../geometry/matrix";
import { type DisplayNode, NO_EFFECTS } from "./node";

/** Movies for earlier players may have `visible` and a background, which do nothing. */
const FIRST_VERSION_WITH_VISIBLE = 11;

/** Gives a node what a tag says of its looks. Its name, clip depth and clip actions are set only when it is made. */
export function applyPlacement(node: DisplayNode, tag: PlaceTag): void {
  if (tag.ratio !== null && tag.ratio !== node.ratio) node.setRatio(tag.ratio);
  if (node.movedByScript) return;
  if (tag.matrix !== null && tag.matrix !== node.matrix) node.setMatrix(tag.matrix);
  if (tag.colorTransform !== null) node.setColorTransform(tag.colorTransform);
  if (tag.visible !== null && node.movie.version >= FIRST_VERSION_WITH_VISIBLE) node.setVisible(tag.visible);
  const { effects } = node;
  if (tag.blendMode !== null && tag.blendMode !== effects.blendMode) node.setEffects({ blendMode: tag.blendMode });
  if (tag.filters !== null && tag.filters !== effects.filters) node.setEffects({ filters: tag.filters });
  if (tag.cacheAsBitmap !== null && tag.cacheAsBitmap !== effects.cacheAsBitmap) {
    node.setEffects({ cacheAsBitmap: tag.cacheAsBitmap });
  }
  if (tag.backgroundColor !== null && node.movie.version >= FIRST_VERSION_WITH_VISIBLE) {
    const opaqueBackground = tag.backgroundColor >>> 24 === 0 ? null : (tag.backgroundColor | 0xff000000) >>> 0;
    if (opaqueBackground !== effects.opaqueBackground) node.setEffects({ opaqueBackground });
  }
}

/** The tag with everything that it leaves out set back to the start, for a node that outlives a rewind. */
export function withDefaults(tag: PlaceTag): PlaceTag {
  return {
    ...tag,
    matrix: tag.matrix ?? IDENTITY,
    colorTransform: tag.colorTransform ?? NO_COLOR_TRANSFORM,
    ratio: tag.ratio ?? 0,
    blendMode: tag.blendMode ?? "normal",
    cacheAsBitmap: tag.cacheAsBitmap ?? false,
    backgroundColor: tag.backgroundColor ?? 0,
    filters: tag.filters ?? (NO_EFFECTS.filters as PlaceTag["filters"]),
  };
}

/** One tag with the effect of two in a row. */
export function mergePlacements(first: PlaceTag, second: PlaceTag): PlaceTag {
  const hasCharacter = second.characterId !== null || second.className !== null;
  return {
    ...first,
    characterId: hasCharacter ? second.characterId : first.characterId,
    className: hasCharacter ? second.className : first.className,
    matrix: second.matrix ?? first.matrix,
    colorTransform: second.colorTransform ?? first.colorTransform,
    ratio: second.ratio ?? first.ratio,
    blendMode: second.blendMode ?? first.blendMode,
    cacheAsBitmap: second.cacheAsBitmap ?? first.cacheAsBitmap,
    visible: second.visible ?? first.visible,
    backgroundColor: second.backgroundColor ?? first.backgroundColor,
    filters: second.filters ?? first.filters,
  };
}
