import type { FontHost, GenericFamily, SystemFont } from "../../core/host/fonts";
import { type AddFont, type LoadPart, SPARE_KINDS, SpareFonts, spareFamily } from "./spare-fonts";

/** The part of a 2D context that measures text. The browser's and `@napi-rs/canvas`'s both fit. */
export interface MeasuringContext {
  font: string;
  measureText(text: string): Pick<TextMetrics, "width" | `${"font" | "actual"}BoundingBox${"Ascent" | "Descent"}`>;
}

/** Large, so that hinting and rounding vanish from the measures. */
const MEASURING_SIZE = 2048;
const PROBE_TEXT = "mmwWiIl1@&";
const MAX_REMEMBERED_FAMILIES = 1024;
const MAX_REMEMBERED_PAIRS = 65536;
const LATIN_END = 256;

/** Families with the same metrics, so that text wraps where its author saw it wrap. */
const SANS = ["Arial", "Helvetica", "Liberation Sans", "Arimo", spareFamily("sans")];
const SERIF = ["Times New Roman", "Times", "Liberation Serif", "Tinos", spareFamily("serif")];
const TYPEWRITER = ["Courier New", "Courier", "Liberation Mono", "Cousine", spareFamily("typewriter")];
const STAND_INS = [
  SANS,
  SERIF,
  TYPEWRITER,
  ["Verdana", "DejaVu Sans", "Bitstream Vera Sans"],
  ["Tahoma", "DejaVu Sans Condensed"],
  ["Arial Narrow", "Liberation Sans Narrow"],
  ["Calibri", "Carlito"],
  ["Cambria", "Caladea"],
  ["Georgia", "Gelasio"],
  ["Lucida Console", "DejaVu Sans Mono"],
];
/** A canvas does not tell a font's typographic ascent and descent. These are the common fonts' own, of 2048. */
const TYPOGRAPHIC_EXTENTS = [
  { families: SANS, ascent: 1491, descent: 431 },
  { families: SERIF, ascent: 1420, descent: 442 },
  { families: TYPEWRITER, ascent: 1255, descent: 386 },
];
const GOTHIC = ["MS PGothic", "Hiragino Kaku Gothic ProN", "Yu Gothic", "Noto Sans CJK JP", "IPAPGothic"];
const GENERICS: Record<GenericFamily, { families: string[]; keyword: string }> = {
  sans: { families: SANS, keyword: "sans-serif" },
  serif: { families: SERIF, keyword: "serif" },
  typewriter: { families: TYPEWRITER, keyword: "monospace" },
  japaneseGothic: { families: [...GOTHIC, ...SANS], keyword: "sans-serif" },
  japaneseGothicMono: { families: ["MS Gothic", "Osaka-Mono", "IPAGothic", ...TYPEWRITER], keyword: "monospace" },
  japaneseMincho: { families: ["MS PMincho", "Hiragino Mincho ProN", "Noto Serif CJK JP", ...SERIF], keyword: "serif" },
};
/** Browsers find a font for any script by themselves; Node's canvas needs the names. */
const SCRIPT_FALLBACKS = '"Noto Sans CJK JP", "Noto Sans", "DejaVu Sans"';
/** Browsers do not list their fonts, so these are probed. */
const COMMON_FAMILIES = ["Arial Black", "Comic Sans MS", "Impact", "Trebuchet MS", "Segoe UI", ...STAND_INS.flat()];

/** A movie names the family, so all that could end a CSS string goes. */
function quote(family: string): string {
  return `"${family.replace(/["\\,\p{Cc}]/gu, "")}"`;
}

class CanvasFont implements SystemFont {
  readonly ascent: number;
  readonly descent: number;
  readonly typographicAscent: number;
  readonly typographicDescent: number;
  private readonly latinAdvances = new Float64Array(LATIN_END).fill(-1);
  private readonly otherAdvances = new Map<number, number>();
  private readonly pairs = new Map<number, number>();
  private lastSize = 0;
  private lastCss = "";

  constructor(
    private readonly context: MeasuringContext,
    private readonly style: string,
    private readonly families: string,
  ) {
    const metrics = this.metrics("dg");
    this.ascent = metrics.fontBoundingBoxAscent / MEASURING_SIZE;
    this.descent = metrics.fontBoundingBoxDescent / MEASURING_SIZE;
    const known = TYPOGRAPHIC_EXTENTS.find((entry) => entry.families.some((name) => families.startsWith(quote(name))));
    this.typographicAscent = (known?.ascent ?? metrics.actualBoundingBoxAscent) / MEASURING_SIZE;
    this.typographicDescent = (known?.descent ?? metrics.actualBoundingBoxDescent) / MEASURING_SIZE;
  }

  css(pixels: number): string {
    if (pixels !== this.lastSize || this.lastCss === "") {
      this.lastSize = pixels;
      this.lastCss = `${this.style}${pixels}px ${this.families}`;
    }
    return this.lastCss;
  }

  advance(codePoint: number): number {
    const known = codePoint < LATIN_END ? this.latinAdvances[codePoint] : (this.otherAdvances.get(codePoint) ?? -1);
    if (known >= 0) return known;
    const width = this.measure(String.fromCodePoint(codePoint));
    if (codePoint < LATIN_END) this.latinAdvances[codePoint] = width;
    else this.otherAdvances.set(codePoint, width);
    return width;
  }

  kerning(left: number, right: number): number {
    const key = left * 0x110000 + right;
    let amount = this.pairs.get(key);
    if (amount === undefined) {
      amount = this.measure(String.fromCodePoint(left, right)) - this.advance(left) - this.advance(right);
      if (this.pairs.size >= MAX_REMEMBERED_PAIRS) this.pairs.clear();
      this.pairs.set(key, amount);
    }
    return amount;
  }

  measure(text: string): number {
    return this.metrics(text).width / MEASURING_SIZE;
  }

  private metrics(text: string) {
    this.context.font = `${this.style}${MEASURING_SIZE}px ${this.families}`;
    // Node's canvas throws on a NUL.
    return this.context.measureText(text.replaceAll("\0", ""));
  }
}

class CanvasFontHost implements FontHost {
  private context: MeasuringContext | null = null;
  private readonly installed = new Map<string, boolean>();
  private readonly fonts = new Map<string, CanvasFont>();

  constructor(
    private readonly createContext: () => MeasuringContext,
    private readonly listFamilies: (() => readonly string[]) | undefined,
    private readonly spares: SpareFonts | undefined,
  ) {}

  prepare(loadPart: LoadPart): Promise<void> | null {
    const lacking = SPARE_KINDS.filter((kind) => !GENERICS[kind].families.some((name) => this.isInstalled(name)));
    return this.spares?.load(lacking, loadPart) ?? null;
  }

  find(family: string, bold: boolean, italic: boolean): SystemFont | null {
    const lowered = family.toLowerCase();
    const standIns = STAND_INS.find((group) => group.some((name) => name.toLowerCase() === lowered)) ?? [];
    const found = [family, ...standIns].find((name) => this.isInstalled(name));
    return found === undefined ? null : this.font(this.listFor(found), bold, italic);
  }

  generic(family: GenericFamily, bold: boolean, italic: boolean): SystemFont {
    const { families, keyword } = GENERICS[family];
    const found = families.find((name) => this.isInstalled(name));
    return this.font(found === undefined ? keyword : this.listFor(found), bold, italic);
  }

  families(): readonly string[] {
    const families = this.listFamilies?.() ?? COMMON_FAMILIES.filter((name) => this.isInstalled(name)).sort();
    return families.filter((name) => !this.spares?.isOurs(name));
  }

  private listFor(family: string): string {
    return (this.spares?.familiesOf(family) ?? [family]).map(quote).join(", ");
  }

  private font(family: string, bold: boolean, italic: boolean): CanvasFont {
    const style = `${italic ? "italic " : ""}${bold ? "bold " : ""}`;
    let font = this.fonts.get(style + family);
    if (!font) {
      font = new CanvasFont(this.measuringContext(), style, `${family}, ${SCRIPT_FALLBACKS}`);
      this.fonts.set(style + family, font);
    }
    return font;
  }

  private isInstalled(family: string): boolean {
    if (this.spares?.isOurs(family)) return this.spares.familiesOf(family) !== undefined;
    const key = family.toLowerCase();
    let installed = this.installed.get(key);
    if (installed === undefined) {
      installed = this.listFamilies?.().some((name) => name.toLowerCase() === key) ?? this.changesWidths(family);
      if (this.installed.size >= MAX_REMEMBERED_FAMILIES) this.installed.clear();
      this.installed.set(key, installed);
    }
    return installed;
  }

  /** A missing family measures as whatever follows it in the list. */
  private changesWidths(family: string): boolean {
    const context = this.measuringContext();
    const widthIn = (families: string) => {
      context.font = `64px ${families}`;
      return context.measureText(PROBE_TEXT).width;
    };
    return ["monospace", "serif"].some((fallback) => widthIn(`${quote(family)}, ${fallback}`) !== widthIn(fallback));
  }

  private measuringContext(): MeasuringContext {
    this.context ??= this.createContext();
    return this.context;
  }
}

export interface CanvasFontOptions {
  /** The installed families, where the platform can list them. Without it they are probed by measuring. */
  readonly listFamilies?: () => readonly string[];
  /** Without it, a machine that lacks the common fonts gets no stand-ins. */
  readonly addFont?: AddFont;
}

/** The machine's fonts, measured on a 2D context that is made on first use. */
export function createCanvasFonts(createContext: () => MeasuringContext, options: CanvasFontOptions = {}): FontHost {
  return new CanvasFontHost(createContext, options.listFamilies, options.addFont && new SpareFonts(options.addFont));
}
