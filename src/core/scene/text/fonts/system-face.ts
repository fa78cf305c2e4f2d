import type { Argb } from "../../../geometry/color-transform";
import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { deviceAdvance } from "../../../graphics/raster/device-text";
import type { SystemFont } from "../../../host/fonts";
import type { Painter } from "../../display/paint/painter";
import { characterAt, type Face, FIRST_VISIBLE_CODE, leftEdge, type Setting, type Stretch } from "./face";

const SPACE = 32;
/** Letters that join, reorder or combine, so that their widths do not add up. */
const SHAPED_LETTER = /[\u0590-\u109f\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const WORD = /[^\s\p{Cc}]+/gu;
const RIGHT_TO_LEFT_MARK = "\u200f";
const FIRST_SHAPED_CODE = 0x590;
const LONGEST_SHAPED_STRETCH = 4096;

/** A font of the machine as a face. The host shapes and draws it, a stretch at a time. */
export class SystemFace implements Face {
  constructor(
    private readonly font: SystemFont,
    private readonly forTextEngine: boolean,
  ) {}

  ascent(size: number): number {
    return this.forTextEngine ? this.font.typographicAscent * size : wholePixels(this.font.ascent * size);
  }

  descent(size: number): number {
    return this.forTextEngine ? this.font.typographicDescent * size : wholePixels(this.font.descent * size);
  }

  measure(stretch: Stretch, { size, letterSpacing, kerning }: Setting): void {
    const { text, start, end, advances } = stretch;
    const spacing = { size, letterSpacing, wholePixels: !this.forTextEngine };
    let highestCode = 0;
    for (let index = start; index < end; index++) {
      const code = characterAt(text, index);
      advances[index] = code < FIRST_VISIBLE_CODE ? 0 : deviceAdvance(this.font, code, spacing);
      if (code > highestCode) highestCode = code;
    }
    if (kerning && this.forTextEngine) this.kern(stretch, size);
    if (highestCode >= FIRST_SHAPED_CODE && end - start <= LONGEST_SHAPED_STRETCH) this.fitShapedWords(stretch, size);
  }

  /** Tabs and justified spaces are wider than the host would draw them, so the text is cut there. Right-to-left text goes word by word. */
  paint(painter: Painter, stretch: Stretch, setting: Setting, x: number, y: number, color: Argb): void {
    const { text, end, advances } = stretch;
    const { size, letterSpacing } = setting;
    const kerning = setting.kerning && this.forTextEngine;
    const spacing = { size, letterSpacing, wholePixels: !this.forTextEngine };
    const widestSpace = stretch.rightToLeft ? 0 : deviceAdvance(this.font, SPACE, spacing) + 1;
    const leftOf = leftEdge(stretch);
    let pieceStart = stretch.start;
    let pieceOffset = 0;
    for (let index = pieceStart, offset = 0; index <= end; offset += index < end ? advances[index] : 0, index++) {
      const code = index < end ? text.charCodeAt(index) : 0;
      if (code > SPACE || (code === SPACE && advances[index] <= widestSpace)) continue;
      if (index > pieceStart) {
        const piece = text.slice(pieceStart, index);
        const shown = stretch.rightToLeft ? RIGHT_TO_LEFT_MARK + piece + RIGHT_TO_LEFT_MARK : piece;
        const left = x + leftOf(pieceOffset, offset);
        painter.deviceText({ text: shown, font: this.font, x: left, y, color, kerning, ...spacing });
      }
      pieceStart = index + 1;
      pieceOffset = offset + (index < end ? advances[index] : 0);
    }
  }

  private kern({ text, start, end, advances }: Stretch, size: number): void {
    for (let index = start; index < end - 1; index++) {
      const [left, right] = [characterAt(text, index), characterAt(text, index + 1)];
      if (Math.min(left, right) >= SPACE && Math.max(left, right) < FIRST_SHAPED_CODE)
        advances[index] += this.font.kerning(left, right) * size;
    }
  }

  private fitShapedWords({ text, start, end, advances }: Stretch, size: number): void {
    for (const { 0: word, index } of text.slice(start, end).matchAll(WORD)) {
      if (!SHAPED_LETTER.test(word)) continue;
      const share = (this.font.measure(word) * size) / word.length;
      advances.fill(share, start + index, start + index + word.length);
    }
  }
}

function wholePixels(twips: number): number {
  return Math.round(twips / TWIPS_PER_PIXEL) * TWIPS_PER_PIXEL;
}
