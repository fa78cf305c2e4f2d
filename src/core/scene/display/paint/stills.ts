// Keeps the pixels of neighbouring children that do not change, where drawing them again and again costs more than that.
// Costs are the surface's estimates and never times, so the same movie is always drawn the same way.
import { type ColorTransform, NO_COLOR_TRANSFORM } from "../../../geometry/color-transform";
import { type Matrix, matrix, translation } from "../../../geometry/matrix";
import { type Rect, rect } from "../../../geometry/rect";
import { colorsEqual } from "../../../graphics/pixels/pixel-math";
import { hasPixels, isWithin, NO_PIXELS, pixelCount, pixelsWithin } from "../../../graphics/raster/target";
import { COST } from "../../../graphics/raster/work";
import type { Offscreen, Surface } from "../../../host/renderer";
import type { DisplayNode } from "../node";
import type { View } from "./bitmap-cache";
import { Extent } from "./extent";
import { isUpTo, type Slot, SNAP_SLACK } from "./paint-state";

/** A child counts as still after so many drawn frames, and after more each time that it proves not to be. */
const FIRST_PATIENCE = 6;
const MAX_PATIENCE = 400;
/** All pictures together hold at most so many viewports' worth of pixels, within these two numbers. */
const BUDGET_VIEWPORTS = 4;
const MIN_BUDGET = 1 << 21;
const MAX_BUDGET = 1 << 24;
/** A picture may make way for another when it has not been shown for so many drawn frames, and goes after so many. */
const SPARE_AFTER = 30;
const STALE_AFTER = 600;
/** What it costs to keep a picture at all, and for each pixel of it. */
const KEEPING_COST = 200_000;
const KEEPING_COST_PER_PIXEL = 1;

/** Draws a run's children on a surface whose pixels are `box`, with `m` in place of their parent's matrix. */
export type RunPainter = (surface: Surface, m: Matrix, box: Rect) => void;

/** Some children in a row, as they have been drawn since one frame. */
export class StillRun {
  /** In the parent's twips. */
  readonly extent = new Extent();
  /** What drawing it has cost, and on how many pixels. */
  work = 0;
  pixels = 0;
  /** Whether it has been drawn at more than one place, so that it may well move on. */
  hasShifted = false;
  picture: Offscreen | null = null;
  /** Where the picture lies under `m`. */
  box = NO_PIXELS;
  shownAt = 0;
  foundAt = -1;

  constructor(
    readonly last: Slot,
    readonly count: number,
    readonly since: number,
    readonly m: Matrix,
    readonly colors: ColorTransform,
  ) {}

  /** Whether its pixels would be the same under `m`, though perhaps moved. */
  suits(m: Matrix, colors: ColorTransform): boolean {
    const { a, b, c, d, tx, ty } = this.m;
    if (a !== m.a || b !== m.b || c !== m.c || d !== m.d || !colorsEqual(colors, this.colors)) return false;
    return isWhole(m.tx - tx) && isWhole(m.ty - ty);
  }

  /** What a picture would have saved so far. */
  get saving(): number {
    return this.work - this.pixels * COST.compositedPixel;
  }

  dropPicture(): void {
    this.picture?.dispose();
    this.picture = null;
    this.work = this.pixels = 0;
  }
}

function isWhole(distance: number): boolean {
  return Math.abs(distance - Math.round(distance)) < 1e-4;
}

function moved({ xMin, yMin, xMax, yMax }: Rect, x: number, y: number): Rect {
  return rect(xMin + x, yMin + y, xMax + x, yMax + y);
}

/** The still runs of one stage, for one size and quality. */
export class Stills {
  private now = 0;
  private readonly kept = new Set<StillRun>();

  constructor(private readonly screen: Rect) {}

  beginFrame(number: number): void {
    this.now = number;
    this.dropUnshown(STALE_AFTER);
  }

  dispose(): void {
    this.dropUnshown(-1);
  }

  /**
   * The run of still children from `start` on whose depths are at most `lastDepth`; null if there is none. A timeline
   * mask is in a run only with all that it masks.
   */
  runAt(
    children: readonly DisplayNode[],
    slots: readonly Slot[],
    start: number,
    lastDepth: number,
    m: Matrix,
    colors: ColorTransform,
  ): StillRun | null {
    const known = slots[start].run;
    // A frame's boxes of damage all find the same runs.
    if (known?.foundAt === this.now && known.suits(m, colors)) return known;
    let end = start;
    let changedAt = 0;
    for (let i = start, maskedUntil = -Infinity; isUpTo(children, i, lastDepth); i++) {
      const slot = slots[i];
      if (slot.isNew) this.restart(slot);
      if (this.now - slot.changedAt < slot.patience || ((slot.projects || slot.blends) && !slot.isEmpty)) break;
      if (slot.changedAt > changedAt) changedAt = slot.changedAt;
      if (slot.clipDepth > 0) maskedUntil = Math.max(maskedUntil, Math.min(slot.clipDepth, lastDepth));
      if (maskedUntil > -Infinity && isUpTo(children, i + 1, maskedUntil)) continue;
      end = i + 1;
      // A picture is not given up to take in a neighbour.
      if (known?.picture && known.last === slot) break;
    }
    const isSame = known?.count === end - start && known.last === slots[end - 1] && changedAt < known.since;
    if (isSame && known.suits(m, colors)) {
      known.foundAt = this.now;
      return known;
    }
    known?.dropPicture();
    slots[start].run = end === start ? null : this.newRun(slots, start, end, m, colors);
    return slots[start].run;
  }

  /** Draws the part of a run that lies in `area` from its picture, which it makes once that has paid. False if it has none. */
  show(run: StillRun, surface: Surface, view: View, m: Matrix, area: Rect, paint: RunPainter): boolean {
    const x = Math.round(m.tx - run.m.tx);
    const y = Math.round(m.ty - run.m.ty);
    run.hasShifted ||= x !== 0 || y !== 0;
    if (run.picture && !isWithin(moved(area, -x, -y), run.box)) run.dropPicture();
    if (!run.picture && run.saving > KEEPING_COST) this.keep(run, view, x, y, paint);
    if (!run.picture) return false;
    run.shownAt = this.now;
    surface.drawImage(
      run.picture,
      translation(run.box.xMin + x, run.box.yMin + y),
      NO_COLOR_TRANSFORM,
      false,
      "normal",
    );
    return true;
  }

  /** Takes note of a child that has changed. */
  private restart(slot: Slot): void {
    const wasStill = slot.patience > 0 && this.now - slot.changedAt >= slot.patience;
    slot.patience = wasStill ? Math.min(MAX_PATIENCE, slot.patience * 4) : slot.patience || FIRST_PATIENCE;
    slot.changedAt = this.now;
    slot.isNew = false;
  }

  private newRun(slots: readonly Slot[], start: number, end: number, m: Matrix, colors: ColorTransform): StillRun {
    const run = new StillRun(slots[end - 1], end - start, this.now, m, colors);
    for (let i = start; i < end; i++) if (slots[i].clipDepth === 0) run.extent.add(slots[i]);
    return run;
  }

  /** The run now lies (x, y) from where it was first drawn. */
  private keep(run: StillRun, view: View, x: number, y: number, paint: RunPainter): void {
    const { screen } = this;
    const margin = run.hasShifted ? Math.max(screen.xMax, screen.yMax) >> 2 : 0;
    const reach = rect(-margin - x, -margin - y, screen.xMax + margin - x, screen.yMax + margin - y);
    const { xMin, yMin, xMax, yMax } = pixelsWithin(run.extent.onSurface(run.m, view.scale, SNAP_SLACK), reach);
    // A text field's lines round to even pixels, so the picture starts on one.
    const box = rect(xMin & ~1, yMin & ~1, xMax, yMax);
    const size = pixelCount(box);
    const cost = KEEPING_COST + size * (run.work / run.pixels + KEEPING_COST_PER_PIXEL);
    if (!hasPixels(box) || run.saving < cost || !this.makeRoom(size)) return;
    const { a, b, c, d, tx, ty } = run.m;
    const [width, height] = [box.xMax - box.xMin, box.yMax - box.yMin];
    const picture = view.device.createOffscreen();
    paint(
      picture.begin(width, height, view.sampling),
      matrix(a, b, c, d, tx - box.xMin, ty - box.yMin),
      rect(0, 0, width, height),
    );
    picture.end([], view.scale);
    run.picture = picture;
    run.box = box;
    this.kept.add(run);
  }

  private makeRoom(size: number): boolean {
    this.dropUnshown(SPARE_AFTER);
    let total = size;
    for (const run of this.kept) total += pixelCount(run.box);
    return total <= Math.min(MAX_BUDGET, Math.max(MIN_BUDGET, BUDGET_VIEWPORTS * pixelCount(this.screen)));
  }

  private dropUnshown(frames: number): void {
    for (const run of this.kept) {
      if (run.picture && this.now - run.shownAt <= frames) continue;
      run.dropPicture();
      this.kept.delete(run);
    }
  }
}
