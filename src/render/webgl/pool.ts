import type { Bindings } from "./bindings";
import { Picture, Target } from "./targets";

const MIN_SIDE = 32;
/** Sides are rounded up to a power of two, and above this one to a multiple of it. */
const SIDE_STEP = 256;
/** A spare serves for a picture of as little as this share of its area. */
const LEAST_SHARE = 1 / 4;
const MAX_IDLE_FRAMES = 120;
/** Beyond these, only what the last frame used is kept. */
const MAX_SPARES = 32;
const MAX_SPARE_BYTES = 64 << 20;

/** Lends pictures and targets. Their sides are rounded up, so that a few serve every size. */
export class Pool {
  /** The one that has waited longest comes first. */
  private readonly spares: { readonly picture: Picture; readonly since: number }[] = [];
  private frame = 0;

  constructor(
    private readonly bindings: Bindings,
    private readonly maxSide: number,
  ) {}

  picture(leastWidth: number, leastHeight: number): Picture {
    const [width, height] = [this.rounded(leastWidth), this.rounded(leastHeight)];
    return this.take(width, height, null) ?? new Picture(this.bindings, width, height);
  }

  target(leastWidth: number, leastHeight: number, samples: number): Target {
    const [width, height] = [this.rounded(leastWidth), this.rounded(leastHeight)];
    return (this.take(width, height, samples) as Target | null) ?? new Target(this.bindings, width, height, samples);
  }

  /** Steps that were recorded before may still use it. */
  giveBack(picture: Picture): void {
    this.spares.push({ picture, since: this.frame });
  }

  /** Call when no step waits. */
  endFrame(): void {
    const { spares, frame } = this;
    let bytes = spares.reduce((sum, { picture }) => sum + picture.bytes, 0);
    while (spares.length > 0) {
      const [{ picture, since }] = spares;
      const isCrowded = spares.length > MAX_SPARES || bytes > MAX_SPARE_BYTES;
      if (frame - since <= (isCrowded ? 1 : MAX_IDLE_FRAMES)) break;
      bytes -= picture.bytes;
      picture.dispose();
      spares.shift();
    }
    this.frame++;
  }

  clear(): void {
    for (const { picture } of this.spares.splice(0)) picture.dispose();
  }

  private rounded(side: number): number {
    const up = side > SIDE_STEP ? Math.ceil(side / SIDE_STEP) * SIDE_STEP : 1 << (32 - Math.clz32(side - 1));
    return Math.min(this.maxSide, Math.max(MIN_SIDE, up));
  }

  private take(width: number, height: number, samples: number | null): Picture | null {
    const index = this.spares.findLastIndex(
      ({ picture }) =>
        (picture instanceof Target ? picture.samples : null) === samples &&
        picture.width >= width &&
        picture.height >= height &&
        picture.width * picture.height * LEAST_SHARE <= width * height,
    );
    return index < 0 ? null : this.spares.splice(index, 1)[0].picture;
  }
}
