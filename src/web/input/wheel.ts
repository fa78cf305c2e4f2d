/** What Flash Player gave for a notch, with the settings that systems come with. */
const LINES_PER_NOTCH = 3;
/** By `deltaMode`: a pixel, a line and a page. */
const LINES_PER_UNIT = [1 / 40, 1, LINES_PER_NOTCH];
/** The `wheelDeltaY` of a notch. */
const TICK = 120;
/** macOS scrolls by this for a slow notch, and by multiples of it as the wheel speeds up. */
const MAC_NOTCH_PIXELS = 4.000244140625;
/** Elsewhere a notch is longer than this, at any usual zoom of the page. */
const MIN_NOTCH_PIXELS = 48;
const PIXEL_MODE = 0;

export type WheelTurn = Pick<WheelEvent, "deltaMode" | "deltaY"> & { readonly wheelDeltaY?: number };

/** Turns what each browser, system and device reports into Flash Player's whole lines. Positive is up. */
export class WheelLines {
  private rest = 0;

  /** 0 while a trackpad has not yet made up a line. */
  take(turn: WheelTurn, pixelRatio: number): number {
    const lines = -linesDown(turn, pixelRatio);
    this.rest = lines * this.rest > 0 ? this.rest + lines : lines;
    const whole = Math.trunc(this.rest) || 0;
    this.rest -= whole;
    return whole;
  }
}

/** Firefox reports lines only to those who read `deltaMode` first. */
function linesDown({ deltaMode, deltaY, wheelDeltaY = 0 }: WheelTurn, pixelRatio: number): number {
  const ticks = Math.abs(wheelDeltaY);
  const isWheel = deltaMode !== PIXEL_MODE || looksLikeWheel(Math.abs(deltaY), ticks, pixelRatio);
  // Chrome divides the ticks by the device's pixel ratio, and rounds them.
  const notches = isWheel ? wholeNotches(ticks, 0) || wholeNotches(ticks * pixelRatio, pixelRatio) : 0;
  return notches > 0 ? Math.sign(deltaY) * notches * LINES_PER_NOTCH : deltaY * LINES_PER_UNIT[deltaMode];
}

/** A trackpad's ticks are three times its pixels, and so may come to a notch by chance. */
function looksLikeWheel(pixels: number, ticks: number, pixelRatio: number): boolean {
  if (pixels % MAC_NOTCH_PIXELS === 0) return true;
  return pixels * pixelRatio >= MIN_NOTCH_PIXELS && Math.abs(ticks - 3 * pixels) > 3;
}

function wholeNotches(ticks: number, tolerance: number): number {
  const notches = Math.round(ticks / TICK);
  return Math.abs(ticks - notches * TICK) <= tolerance ? notches : 0;
}
