import type { FontFile, FontHost, FontStyle, GenericFamily } from "../../../host/fonts";
import { OpenTypeFont } from "../opentype/opentype-font";
import { type Face, NO_FACE } from "./face";
import { OutlineFace } from "./outline-face";
import { SystemFace } from "./system-face";

const GENERIC_NAMES = new Map<string, GenericFamily>([
  ["_sans", "sans"],
  ["_serif", "serif"],
  ["_typewriter", "typewriter"],
  ["_ゴシック", "japaneseGothic"],
  ["_等幅", "japaneseGothicMono"],
  ["_明朝", "japaneseMincho"],
]);
const MAX_REMEMBERED_NAMES = 512;

/** Finds the device font for a name or a comma-separated list of names. */
export class DeviceFonts {
  /** Four styles for each name. */
  private readonly faces = new Map<string, (Face | undefined)[]>();
  private readonly parsed = new Map<FontFile, OpenTypeFont>();

  constructor(
    private readonly host: FontHost,
    private readonly forTextEngine: boolean,
    private readonly onMissing: (names: string) => void = () => {},
  ) {}

  face(names: string, bold: boolean, italic: boolean): Face {
    let styles = this.faces.get(names);
    if (!styles) {
      if (this.faces.size >= MAX_REMEMBERED_NAMES) this.faces.clear();
      styles = [];
      this.faces.set(names, styles);
    }
    const style = Number(bold) + 2 * Number(italic);
    styles[style] ??= this.firstOf(names, bold, italic);
    return styles[style];
  }

  /** Null when the machine has no such family. */
  named(style: FontStyle): Face | null {
    const generic = GENERIC_NAMES.get(style.family.toLowerCase());
    if (generic) return this.generic(generic, style);
    const font = this.fromFiles(this.suppliedFiles(style));
    const system = font ? null : this.host.find(style.family, style.bold, style.italic);
    return font ?? (system && new SystemFace(system, this.forTextEngine));
  }

  families(): string[] {
    return [...new Set([...(this.host.supplied?.files.map((file) => file.family) ?? []), ...this.host.families()])];
  }

  private firstOf(names: string, bold: boolean, italic: boolean): Face {
    for (const name of names.split(",")) {
      const face = this.named({ family: name.trim(), bold, italic });
      if (face) return face;
    }
    this.onMissing(names);
    const style = { family: names, bold, italic };
    return (
      this.generic(guessGeneric(names), style) ?? this.generic("serif", style) ?? this.generic("sans", style) ?? NO_FACE
    );
  }

  private generic(generic: GenericFamily, { bold, italic }: FontStyle): Face | null {
    const families = this.host.supplied?.defaults?.[generic] ?? [];
    const font = this.fromFiles(families.flatMap((family) => this.suppliedFiles({ family, bold, italic })));
    const system = font ? null : this.host.generic(generic, bold, italic);
    return font ?? (system && new SystemFace(system, this.forTextEngine));
  }

  private suppliedFiles(style: FontStyle): readonly FontFile[] {
    const { supplied } = this.host;
    const file = bestStyle(supplied?.files ?? [], style);
    return bestStyle(supplied?.sorts ?? [], style)?.files ?? (file ? [file] : []);
  }

  private fromFiles(files: readonly FontFile[]): Face | null {
    const fonts = files.map((file) => {
      const font = this.parsed.get(file) ?? new OpenTypeFont(file.family, file.bold, file.italic, file.bytes);
      this.parsed.set(file, font);
      return font;
    });
    return fonts.length === 0 ? null : new OutlineFace(fonts, this.forTextEngine ? "exact" : "pixels");
  }
}

function bestStyle<Font extends FontStyle>(fonts: readonly Font[], wanted: FontStyle): Font | undefined {
  const family = fonts.filter((font) => font.family.toLowerCase() === wanted.family.toLowerCase());
  return family.find((font) => font.bold === wanted.bold && font.italic === wanted.italic) ?? family[0];
}

/**
 * Flash Player shows a missing font as its serif one. Authors counted on the common fonts of Windows and macOS, though,
 * so where those are missing the nearest kind stands in.
 */
function guessGeneric(names: string): GenericFamily {
  if (/courier|consol|monaco|menlo|typewriter|\bmono/i.test(names)) return "typewriter";
  const isSans = /arial|helvet|verdana|tahoma|trebuchet|geneva|segoe|calibri|lucida|impact|myriad|gothic|sans/i;
  return isSans.test(names) ? "sans" : "serif";
}
