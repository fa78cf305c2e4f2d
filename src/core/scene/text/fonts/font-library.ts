import type { Player } from "../../../player/player";
import type { Character } from "../../library/character";
import type { Movie } from "../../library/movie";
import { OpenTypeFont } from "../opentype/opentype-font";
import type { OutlineFont } from "../outline-font";
import { DeviceFonts } from "./device-fonts";
import { type Face, NO_FACE } from "./face";
import { type Grid, OutlineFace } from "./outline-face";
import { SwfFont } from "./swf-font";

/** The font that a character defines, or null when it is something else. */
export function fontOf(character: Character | undefined): SwfFont | OpenTypeFont | null {
  if (character?.is("cffFont")) {
    const { name, bold, italic, data } = character.tag;
    character.decoded ??= new OpenTypeFont(name, bold, italic, data ?? new Uint8Array(0));
    return character.decoded as OpenTypeFont;
  }
  if (!character?.is("font")) return null;
  // The name and codes of a first-version font come in a later tag.
  const info = character.amendment("fontInfo") ?? character.tag;
  const known = character.decoded;
  const font = known instanceof SwfFont && known.info === info ? known : new SwfFont(character.tag, info);
  character.decoded = font;
  return font;
}

/** A font tag without glyphs only names a device font. */
function isEmbedded(font: SwfFont | OpenTypeFont): boolean {
  return font instanceof SwfFont ? font.tag.glyphCount > 0 : font.table("cmap").length > 0;
}

/** AVM1 scripts name a font by its linkage identifier. */
export function exportedFont(movie: Movie, name: string): SwfFont | null {
  const font = movie.isAvm2 ? null : fontOf(movie.library.exported(name));
  return font instanceof SwfFont ? font : null;
}

interface MovieFonts {
  readonly characterCount: number;
  readonly fonts: readonly OutlineFont[];
}

/** Every font that one player can use. */
export class FontLibrary {
  readonly device: DeviceFonts;
  readonly engineDevice: DeviceFonts;
  /** The fonts that `Font.registerFont` has opened to all movies. */
  readonly registered: OutlineFont[] = [];
  private readonly byMovie = new WeakMap<Movie, MovieFonts>();
  private readonly faces = new WeakMap<OutlineFont, OutlineFace>();

  constructor(private readonly player: Player) {
    const onMissing = (names: string) => player.journal.fontMissing(names);
    this.device = new DeviceFonts(player.host.fonts, false, onMissing);
    this.engineDevice = new DeviceFonts(player.host.fonts, true, onMissing);
  }

  register(font: OutlineFont): void {
    const isSame = (other: OutlineFont) =>
      other.constructor === font.constructor &&
      other.name === font.name &&
      other.bold === font.bold &&
      other.italic === font.italic;
    if (!this.registered.some(isSame)) this.registered.push(font);
  }

  /** The movie's own embedded fonts, with those that it imports. */
  fontsOf(movie: Movie): readonly OutlineFont[] {
    let known = this.byMovie.get(movie);
    if (known?.characterCount !== movie.library.size) {
      const fonts = Array.from(movie.library.all(), fontOf).filter((font) => font !== null);
      known = { characterCount: movie.library.size, fonts: fonts.filter(isEmbedded) };
      this.byMovie.set(movie, known);
    }
    return known.fonts;
  }

  /** What `Font.enumerateFonts` lists: the fonts that can lay text out (avm2/font_enumeratefonts_filter). */
  listedFonts(movie: Movie): OutlineFont[] {
    const own = Array.from(movie.library.all(), fontOf).filter((font) => font !== null);
    return [
      ...own.filter((font) => (font instanceof SwfFont ? font.tag.layout : isEmbedded(font))),
      ...this.registered,
    ];
  }

  /** The face for a text field with `embedFonts`. `preferred` is the font that the field's own tag names. */
  embeddedFace(movie: Movie, name: string, bold: boolean, italic: boolean, preferred: OutlineFont | null): Face {
    const named = preferred?.name === name ? preferred : null;
    if (named?.bold === bold && named.italic === italic) return this.faceOf(named);
    const font = this.findEmbedded(movie, name, bold, italic, false) ?? named ?? exportedFont(movie, name);
    return font ? this.faceOf(font) : NO_FACE;
  }

  faceOf(font: OutlineFont): Face {
    let face = this.faces.get(font);
    const grid = this.gridFor(font);
    if (face?.grid !== grid) {
      face = new OutlineFace([font], grid);
      this.faces.set(font, face);
    }
    return face;
  }

  /** Small text is rounded (from_gnash/misc-ming.all/EmbeddedFontTest), but not at low quality (shape_test beside it). */
  private gridFor(font: OutlineFont): Grid {
    if (!(font instanceof SwfFont)) return "exact";
    return font.isSmallText && this.player.stage.quality !== "low" ? "smallText" : "twips";
  }

  /** Names match in any letter case. Without the very style, any other of the family serves. */
  findEmbedded(movie: Movie, name: string, bold: boolean, italic: boolean, cff: boolean): OutlineFont | null {
    const wanted = name.toLowerCase();
    let best: OutlineFont | null = null;
    let bestDistance = Infinity;
    const root = this.player.rootMovie;
    const inherited = movie.isAvm2 && root !== null && root !== movie ? this.fontsOf(root) : [];
    for (const fonts of [this.fontsOf(movie), this.registered, inherited]) {
      for (const font of fonts) {
        if (font instanceof OpenTypeFont !== cff || font.name.toLowerCase() !== wanted) continue;
        const distance = styleDistance(font, bold, italic);
        if (distance < bestDistance) [best, bestDistance] = [font, distance];
      }
    }
    return best;
  }
}

/** Flash Player's order of stand-ins, as indices into regular, bold, italic, bold italic (fonts/embed_matching). */
const STAND_IN_STYLES = [
  [0, 1, 2, 3],
  [1, 3, 0, 2],
  [2, 3, 0, 1],
  [3, 1, 2, 0],
];

function styleDistance(font: OutlineFont, bold: boolean, italic: boolean): number {
  const index = (isBold: boolean, isItalic: boolean) => Number(isBold) + 2 * Number(isItalic);
  return STAND_IN_STYLES[index(bold, italic)].indexOf(index(font.bold, font.italic));
}
