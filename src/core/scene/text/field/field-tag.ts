import type { TextSettingsTag } from "../../../formats/swf/records";
import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import type { Player } from "../../../player/player";
import type { Character, CharacterOf } from "../../library/character";
import { fontOf } from "../fonts/font-library";
import { SwfFont } from "../fonts/swf-font";
import { applyFormat, type CharFormat, DEFAULT_FORMAT } from "../format";

/** Saffron's settings. Scripts can read them back; glyphs are always drawn from their outlines. */
export interface Smoothing {
  advanced: boolean;
  gridFit: TextSettingsTag["gridFit"];
  thickness: number;
  sharpness: number;
}

export function smoothingOf(character: Character | null): Smoothing {
  const tag = character?.amendment("textSettings");
  if (!tag) return { advanced: false, gridFit: "pixel", thickness: 0, sharpness: 0 };
  return { advanced: tag.advancedAntiAlias, gridFit: tag.gridFit, thickness: tag.thickness, sharpness: tag.sharpness };
}

/** The font that a DefineEditText names, by number or by class. */
export function fontOfTag(player: Player, { tag, movie }: CharacterOf<"editText">): SwfFont | null {
  const byClass =
    tag.fontClass !== null && movie.isAvm2 ? player.avm2.characterOfClass(movie, tag.fontClass) : undefined;
  const font = fontOf(byClass ?? movie.library.get(tag.fontId ?? -1));
  return font instanceof SwfFont ? font : null;
}

export function formatOfTag({ tag }: CharacterOf<"editText">, font: SwfFont | null): CharFormat {
  const pixels = (twips: number | undefined) => (twips ?? 0) / TWIPS_PER_PIXEL;
  const ignoresAlign = tag.html && tag.initialText === null;
  return applyFormat(DEFAULT_FORMAT, {
    font: font?.name,
    // An HTML field says bold and italic with tags.
    bold: !tag.html && font?.bold,
    italic: !tag.html && font?.italic,
    size: tag.fontHeight === null ? null : tag.fontHeight / TWIPS_PER_PIXEL,
    color: tag.color,
    align: ignoresAlign ? null : tag.layout?.align,
    leftMargin: pixels(tag.layout?.leftMargin),
    rightMargin: pixels(tag.layout?.rightMargin),
    indent: pixels(tag.layout?.indent),
    leading: pixels(tag.layout?.leading),
  });
}
