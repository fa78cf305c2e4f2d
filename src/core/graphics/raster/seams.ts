import { SEAM_COUNT } from "../../simd/layout";
import { over, type Pixel } from "../pixels/pixel-math";
import { FULL_COVERAGE } from "./scan-converter";

enum Field {
  Offset,
  /** As a run's third number: the count and the set of the samples that are covered so far. */
  Covered,
  Base,
  Result,
  SumRedBlue,
  SumGreenAlpha,
  Size,
}

const CAPACITY = Field.Size * SEAM_COUNT;

/**
 * Blending two fills that share an edge, one after the other, lets the background show between them. This remembers each
 * edge pixel of a shape: what lay beneath it, and which samples are taken. A later fill then adds only its own samples.
 */
export class Seams {
  private readonly entries = new Int32Array(CAPACITY);
  /** Each pixel's entry. It is never cleared: an entry counts only if it points back. */
  private slots = new Int32Array(0);
  private used = 0;

  beginShape(): void {
    this.used = 0;
  }

  /** Makes room for a target of so many pixels. */
  cover(pixelCount: number): void {
    if (this.slots.length < pixelCount) this.slots = new Int32Array(pixelCount + (pixelCount >> 2));
  }

  /** Blends `source` into the samples of `data[offset]` that `covered` names. */
  blend(data: Int32Array, offset: number, source: Pixel, covered: number): void {
    const { entries } = this;
    const current = data[offset];
    let at = this.slots[offset];
    const known = at < this.used && entries[at] === offset;
    if (!known) {
      at = this.used < CAPACITY ? this.used : 0;
      this.used = at + Field.Size;
      this.slots[offset] = at;
      entries[at] = offset;
    }
    let base = current;
    let total = covered;
    let redBlue = 0;
    let greenAlpha = 0;
    if (known && entries[at + Field.Result] === current && (entries[at + Field.Covered] & covered & 0xffff) === 0) {
      base = entries[at + Field.Base];
      total += entries[at + Field.Covered];
      redBlue = entries[at + Field.SumRedBlue];
      greenAlpha = entries[at + Field.SumGreenAlpha];
    }
    const color = source >>> 24 === 255 ? source : over(source, base);
    redBlue = (redBlue + Math.imul(color & 0xff00ff, covered >> 16)) | 0;
    greenAlpha = (greenAlpha + Math.imul((color >>> 8) & 0xff00ff, covered >> 16)) | 0;
    const bare = FULL_COVERAGE - (total >> 16);
    const result =
      (((redBlue + Math.imul(base & 0xff00ff, bare) + 0x80008) >>> 4) & 0xff00ff) |
      (((greenAlpha + Math.imul((base >>> 8) & 0xff00ff, bare) + 0x80008) << 4) & 0xff00ff00);
    data[offset] = result;
    entries[at + Field.Covered] = total;
    entries[at + Field.Base] = base;
    entries[at + Field.Result] = result;
    entries[at + Field.SumRedBlue] = redBlue;
    entries[at + Field.SumGreenAlpha] = greenAlpha;
  }
}
