import { type Matrix, matrix, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";
import type { SystemFont } from "../../host/fonts";
import type { DeviceText, TextMask, TextRasterizer } from "../../host/renderer";
import { Scratch } from "../../simd/block";
import { simd } from "../../simd/module";
import { over, type Pixel, scalePixel } from "../pixels/pixel-math";
import { addressOf, type Target } from "./target";

/** Letters start at this many places within a pixel. */
const PHASES = 4;
/** The cache starts anew when its masks hold more bytes than this. */
const CACHE_BYTES = 16 << 20;
const ENTRY_BYTES = 100;
const SPACE = 32;
/** Scripts whose letters neither join, combine, reorder nor need two code units. */
const STANDS_ALONE = /^[ -˿Ͱ-҂‐-‧‰-⁞₠-₿℀-◿　-〩ぁ-ゖ゠-鿿가-힣！-￮]*$/;

const maskMemory = new Scratch();

/** The masks of one font at one size and slant: letters by their code and phase, and shaped text by itself. */
type Strike = Map<number | string, TextMask | null>;

/** In twips. Spacing that would leave a text field's character no room is ignored. */
export function deviceAdvance(
  font: SystemFont,
  code: number,
  { size, letterSpacing, wholePixels }: Pick<DeviceText, "size" | "letterSpacing" | "wholePixels">,
): number {
  if (!wholePixels) return font.advance(code) * size + letterSpacing;
  const pixels = Math.round((font.advance(code) * size) / TWIPS_PER_PIXEL);
  const spaced = pixels + Math.round(letterSpacing / TWIPS_PER_PIXEL);
  return (spaced > 0 ? spaced : pixels) * TWIPS_PER_PIXEL;
}

/** How much wider than natural the letters of the word at `start` are on average. */
function slackInWord(run: DeviceText, start: number): number {
  const { text, font, size } = run;
  let slack = 0;
  let end = start;
  for (; end < text.length && text.charCodeAt(end) !== SPACE; end++) {
    slack += deviceAdvance(font, text.charCodeAt(end), run) - font.advance(text.charCodeAt(end)) * size;
  }
  return slack / (end - start || 1);
}

/** Draws device text from cached masks, since asking the host for one is slow. */
export class DeviceTextCache {
  private strikes = new Map<SystemFont, Map<string, Strike>>();
  private bytes = 0;
  private last: { font: SystemFont; size: number; m: Matrix; strike: Strike } | null = null;

  constructor(private readonly rasterizer: TextRasterizer) {}

  draw(target: Target, clip: Rect, run: DeviceText, m: Matrix, pixel: Pixel): void {
    this.place(run, m, (mask, left, top) => drawMask(target, clip, mask, left, top, pixel));
  }

  /** Gives each mask of the text with the pixel where its corner lands. */
  place(run: DeviceText, m: Matrix, take: (mask: TextMask, left: number, top: number) => void): void {
    const { text, font, size } = run;
    const strike = this.strikeFor(font, size, m);
    const place = (piece: number | string, x: number) => {
      const left = Math.round((m.a * x + m.c * run.y + m.tx) * PHASES);
      const top = Math.round(m.b * x + m.d * run.y + m.ty);
      const phase = typeof piece === "number" ? left & (PHASES - 1) : 0;
      const key = typeof piece === "number" ? piece * PHASES + phase : piece;
      let mask = strike.get(key);
      if (mask === undefined) {
        mask = this.rasterize(typeof piece === "number" ? String.fromCharCode(piece) : piece, run, m, phase);
        strike.set(key, mask);
      }
      if (mask) take(mask, Math.floor(left / PHASES) + mask.left, top + mask.top);
    };
    if (!STANDS_ALONE.test(text)) {
      place(text, run.x);
      return;
    }
    // Magnified, whole pixels would space the letters unevenly, so each word shares its rounding out.
    const spreads = run.wholePixels && m.a * TWIPS_PER_PIXEL > 1.01;
    for (let i = 0, x = run.x, slack = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (run.kerning && i > 0) x += font.kerning(text.charCodeAt(i - 1), code) * size;
      if (spreads && (i === 0 || text.charCodeAt(i - 1) === SPACE)) slack = slackInWord(run, i);
      place(code, x);
      x += spreads && code !== SPACE ? font.advance(code) * size + slack : deviceAdvance(font, code, run);
    }
  }

  private rasterize(text: string, { font, size }: DeviceText, m: Matrix, phase: number): TextMask | null {
    const unit = TWIPS_PER_PIXEL;
    const placement = matrix(m.a * unit, m.b * unit, m.c * unit, m.d * unit, phase / PHASES, 0);
    const mask = this.rasterizer.rasterize(text, font, size / unit, placement);
    this.bytes += ENTRY_BYTES + (mask?.coverage.length ?? 0);
    return mask;
  }

  private strikeFor(font: SystemFont, size: number, m: Matrix): Strike {
    if (this.bytes > CACHE_BYTES) {
      this.strikes = new Map();
      this.bytes = 0;
      this.last = null;
    }
    const { last } = this;
    const sameMatrix = last !== null && last.m.a === m.a && last.m.b === m.b && last.m.c === m.c && last.m.d === m.d;
    if (sameMatrix && last.font === font && last.size === size) return last.strike;
    const sizes = this.strikes.get(font) ?? new Map<string, Strike>();
    this.strikes.set(font, sizes);
    const round = (axis: number) => Math.round(axis * size * 16);
    const key = `${round(m.a)},${round(m.b)},${round(m.c)},${round(m.d)}`;
    const strike = sizes.get(key) ?? new Map();
    sizes.set(key, strike);
    this.last = { font, size, m, strike };
    return strike;
  }
}

function drawMask(target: Target, clip: Rect, mask: TextMask, left: number, top: number, pixel: Pixel): void {
  const xMin = Math.max(left, clip.xMin);
  const xMax = Math.min(left + mask.width, clip.xMax);
  if (!(xMin < xMax)) return;
  const { data, stride, origin } = target;
  const { coverage } = mask;
  const width = (xMax - xMin) | 0;
  const yMax = Math.min(top + mask.height, clip.yMax);
  const yMin = Math.max(top, clip.yMin);
  const copy = target.address !== 0 && yMin < yMax ? maskMemory.addressFor((coverage.length >> 2) + 1) : 0;
  if (copy !== 0) {
    const { bytes, kernels } = simd();
    bytes.set(coverage, copy);
    const from = copy + (yMin - top) * mask.width + xMin - left;
    kernels.stencil(addressOf(target, xMin, yMin), stride * 4, from, mask.width, width, yMax - yMin, pixel);
    return;
  }
  for (let y = yMin; y < yMax; y++) {
    const from = ((y - top) * mask.width + xMin - left) | 0;
    const to = (origin + y * stride + xMin) | 0;
    for (let i = 0; i < width; i++) {
      const amount = coverage[from + i];
      if (amount !== 0) data[to + i] = over(scalePixel(pixel, amount), data[to + i]);
    }
  }
}
