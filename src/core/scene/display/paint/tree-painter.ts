import { spend, UNKNOWN_WORK } from "../../../allowance";
import { type ColorTransform, combineColors, NO_COLOR_TRANSFORM } from "../../../geometry/color-transform";
import { invert, type Matrix, multiply, scaling, TWIPS_PER_PIXEL, translation } from "../../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../../geometry/rect";
import { filterMargin } from "../../../graphics/filters/apply";
import type { PixelBlender } from "../../../graphics/filters/filter";
import { hasPixels, isWithin, NO_PIXELS, pixelCount, pixelsWithin } from "../../../graphics/raster/target";
import { combineProjections, projectionOf } from "../../../graphics/shapes/projection";
import type { Blend, Surface } from "../../../host/renderer";
import { BitmapNode } from "../bitmap-node";
import { localBounds, worldMatrix } from "../bounds";
import { type DisplayNode, NO_EFFECTS } from "../node";
import { ShapeNode } from "../shape-node";
import { BitmapCache, contentBox, grownBy, isOversize, type View } from "./bitmap-cache";
import { stretchOf } from "./extent";
import { NineSlice } from "./nine-slice";
import {
  clipDepthOf,
  isCached,
  isUpTo,
  relativeMaskMatrix,
  type Slot,
  SNAP_SLACK,
  scrolled,
  stateOf,
} from "./paint-state";
import { flatMatrix, isProjected, worldProjection } from "./perspective";
import { isPlain, keepsOpaque, solidPixels } from "./solid";
import type { StillRun, Stills } from "./stills";
import { quadOf, roundedBox, SurfacePainter } from "./surface-painter";

/** Masks may mask each other in a ring. */
const MAX_MASK_NESTING = 16;
/** The part of a plane in perspective that is drawn, in pixels from its origin. */
const PLANE_LIMITS = rect(-2048, -2048, 2048, 2048);

/** Walks the display list and gives a surface its commands. A `Tracker` has to have seen the nodes first. */
export class TreePainter {
  private readonly painter: SurfacePainter;
  /** What lies outside it is skipped. */
  private clip: Rect;
  /** Something opaque will be drawn over these pixels, so what lies within them is skipped. */
  private covered = NO_PIXELS;
  private maskNesting = 0;

  /** `inLayer` says that the surface is not the stage itself, so that the modes "alpha" and "erase" have an effect. */
  constructor(
    private readonly surface: Surface,
    private readonly view: View,
    private readonly bounds: Rect,
    private inLayer: boolean,
    private stills: Stills | null = null,
  ) {
    this.painter = new SurfacePainter(surface, view);
    this.clip = bounds;
  }

  /** Runs `draw` with only a box of whole pixels showing. */
  within(box: Rect, draw: () => void): void {
    this.surface.pushClip(box);
    this.narrowed(box, draw);
    this.surface.popClip();
  }

  /** Draws a node with its mask and filters. `m`, `colors` and `blend` stand in for its own. */
  drawNode(node: DisplayNode, m: Matrix, colors: ColorTransform, blend: Blend): void {
    const { whole } = stateOf(node);
    if (!whole.touches(m, this.view.scale, SNAP_SLACK, this.clip)) return;
    spend(UNKNOWN_WORK);
    if (this.covered !== NO_PIXELS && this.isCovered(whole.onSurface(m, this.view.scale, SNAP_SLACK))) return;
    if (node.effects === NO_EFFECTS && node.mask === null && blend === "normal") {
      this.drawParts(node, m, colors);
      return;
    }
    const box = pixelsWithin(whole.onSurface(m, this.view.scale, SNAP_SLACK), this.clip);
    if (node.mask === null || this.maskNesting > MAX_MASK_NESTING) this.drawBlended(node, m, colors, blend, box);
    else this.drawMasked(node, multiply(m, relativeMaskMatrix(node, node.mask)), m, colors, blend, box);
  }

  /** As `drawNode`, for `BitmapData.draw`, whose matrix does not move the node's mask. `unmoved` is `m` without it. */
  drawAlone(node: DisplayNode, m: Matrix, unmoved: Matrix, colors: ColorTransform, blend: Blend): void {
    if (node.mask === null) this.drawNode(node, m, colors, blend);
    else this.drawMasked(node, multiply(unmoved, node.mask.matrix), m, colors, blend, this.clip);
  }

  /** Draws what a node and its children hold, through its scroll rectangle. */
  drawContent(node: DisplayNode, m: Matrix, colors: ColorTransform): void {
    const { opaqueBackground, scrollRect } = node.effects;
    if (opaqueBackground !== null && !this.painter.isMask) {
      const box = roundedBox(transformRect(m, localBounds(node)));
      this.surface.fillQuad(quadOf(box), opaqueBackground | 0xff000000);
    }
    if (scrollRect === null) {
      this.drawParts(node, m, colors);
      return;
    }
    const inner = scrolled(node, m);
    this.painter.matrix = inner;
    this.painter.clipped(scrollRect, () => {
      this.narrowed(this.painter.isMask ? this.clip : transformRect(inner, scrollRect), () =>
        this.drawParts(node, inner, colors),
      );
    });
  }

  private drawParts(node: DisplayNode, m: Matrix, colors: ColorTransform): void {
    const grid = node.effects.scale9Grid;
    const slice = grid && NineSlice.of(node, grid);
    if (slice) this.painter.slice = slice;
    this.drawOwn(node, m, colors);
    this.painter.slice = null;
    if (node.children.length > 0) this.drawChildren(node, 0, Infinity, Infinity, m, colors, slice);
  }

  /** Most children lie outside a box of damage, and need no matrix. Within a ring of masks a child may have no slot. */
  private isOutside(slot: Slot | undefined, m: Matrix): boolean {
    return slot?.clipDepth === 0 && !slot.touches(m, this.view.scale, SNAP_SLACK, this.clip);
  }

  private isCovered(box: Rect): boolean {
    return isWithin(pixelsWithin(box, this.clip), this.covered);
  }

  /** The pixels that are hidden from the children before the node's solid one. */
  private coverFor(node: DisplayNode, m: Matrix, colors: ColorTransform): Rect {
    const { solid, solidIndex, inMask } = stateOf(node);
    // A mask's solid need not be opaque, and its alpha may count.
    if (solidIndex < 1 || inMask || this.painter.isMask || !keepsOpaque(colors) || node.effects.scale9Grid)
      return this.covered;
    const cover = solidPixels(solid, m, this.clip);
    return pixelCount(cover) > pixelCount(this.covered) ? cover : this.covered;
  }

  private drawOwn(node: DisplayNode, m: Matrix, colors: ColorTransform): void {
    if (stateOf(node).own.isEmpty) return;
    this.painter.matrix = m;
    this.painter.colors = colors;
    node.paintSelf(this.painter);
  }

  /** Draws children from `start` up to `end` while their depth is at most `lastDepth`, and returns the index of the next. */
  private drawChildren(
    node: DisplayNode,
    start: number,
    end: number,
    lastDepth: number,
    m: Matrix,
    colors: ColorTransform,
    slice: NineSlice | null,
    looksForRuns = true,
  ): number {
    const { children } = node;
    const { slots, solidIndex } = stateOf(node);
    const outerCover = this.covered;
    const cover = start < solidIndex && solidIndex < end ? this.coverFor(node, m, colors) : outerCover;
    const stills = looksForRuns && slice === null && !this.painter.isMask ? this.stills : null;
    let index = start;
    while (index < end && isUpTo(children, index, lastDepth)) {
      const run = stills?.runAt(children, slots, index, lastDepth, m, colors);
      if (!run && !this.painter.isMask && this.isOutside(slots[index], m)) {
        index++;
        continue;
      }
      const child = children[index];
      const isMask = child.maskOf === null && clipDepthOf(child) > 0;
      // A mask's children work out their own cover, since the solid one may be among them.
      this.covered = index + (run?.count ?? 1) <= solidIndex && !isMask ? cover : outerCover;
      if (run) {
        this.drawRun(run, node, index, lastDepth, m, colors);
        index += run.count;
      } else if (isMask) {
        index = this.drawClipped(node, index + 1, end, Math.min(clipDepthOf(child), lastDepth), m, colors);
      } else {
        index++;
        if (child.maskOf !== null || !(child.isShown || this.painter.isMask)) continue;
        if (slice && child instanceof ShapeNode) this.painter.slice = slice.forChild(child.matrix);
        this.drawChild(child, m, colors);
        this.painter.slice = null;
      }
    }
    this.covered = outerCover;
    return index;
  }

  private drawRun(
    run: StillRun,
    node: DisplayNode,
    start: number,
    lastDepth: number,
    m: Matrix,
    colors: ColorTransform,
  ) {
    const { surface, view, stills } = this;
    if (!run.extent.touches(m, view.scale, SNAP_SLACK, this.clip)) return;
    const area = pixelsWithin(run.extent.onSurface(m, view.scale, SNAP_SLACK), this.clip);
    if (!hasPixels(area) || this.isCovered(area)) return;
    const end = start + run.count;
    const isShown = stills?.show(run, surface, view, m, area, (picture, inner, box) =>
      new TreePainter(picture, view, box, true).drawChildren(node, start, end, lastDepth, inner, colors, null),
    );
    if (isShown) return;
    const before = surface.work ?? 0;
    // The parts of a run get pictures of their own only if one of the whole would not pay.
    if (run.saving >= 0) this.stills = null;
    this.drawChildren(node, start, end, lastDepth, m, colors, null, false);
    this.stills = stills;
    run.work += (surface.work ?? 0) - before;
    run.pixels += pixelCount(area);
  }

  /** The child before `start` is a timeline mask for those from `start` on. */
  private drawClipped(
    node: DisplayNode,
    start: number,
    end: number,
    lastDepth: number,
    m: Matrix,
    colors: ColorTransform,
  ): number {
    const { children } = node;
    const mask = children[start - 1];
    let next = start;
    const drawRest = () => {
      next = this.drawChildren(node, start, end, lastDepth, m, colors, null);
    };
    // Within a mask, Flash Player ignores further masks.
    if (this.painter.isMask) return start;
    this.throughMask(mask, multiply(m, flatMatrix(mask)), this.clip, drawRest);
    while (isUpTo(children, next, lastDepth)) next++;
    return next;
  }

  private drawChild(child: DisplayNode, parentMatrix: Matrix, parentColors: ColorTransform): void {
    const colors = combineColors(parentColors, child.colorTransform);
    const { isMask } = this.painter;
    const blend = isMask ? "normal" : child.effects.blendMode;
    if (colors.alphaMultiplier <= 0 && colors.alphaOffset <= 0 && !isMask) return;
    if ((blend === "alpha" || blend === "erase") && !this.inLayer) return;
    if (!isProjected(child) || child.parent === null) {
      this.drawNode(child, multiply(parentMatrix, flatMatrix(child)), colors, blend);
      return;
    }
    const fromStage = invert(worldMatrix(child.parent));
    if (fromStage) this.drawInPerspective(child, multiply(parentMatrix, fromStage), colors, blend);
  }

  private drawMasked(
    node: DisplayNode,
    maskMatrix: Matrix,
    m: Matrix,
    colors: ColorTransform,
    blend: Blend,
    box: Rect,
  ): void {
    const { mask } = node;
    if (mask === null) return;
    this.maskNesting++;
    if (!this.painter.isMask && this.hasBitmap(node, m) && this.hasBitmap(mask, maskMatrix)) {
      // Between two cached bitmaps, the mask's alpha counts.
      this.layered(box, blend, NO_COLOR_TRANSFORM, () => {
        this.drawBlended(node, m, colors, "normal", box);
        this.layered(box, "mask", NO_COLOR_TRANSFORM, () =>
          this.drawNode(mask, maskMatrix, mask.colorTransform, "normal"),
        );
      });
    } else {
      this.throughMask(mask, maskMatrix, box, () => this.drawBlended(node, m, colors, blend, box));
    }
    this.maskNesting--;
  }

  private hasBitmap(node: DisplayNode, m: Matrix): boolean {
    return isCached(node) && !isOversize(node, m, this.view.scale);
  }

  private throughMask(mask: DisplayNode, m: Matrix, area: Rect, draw: () => void): void {
    const { surface, painter } = this;
    const box = pixelsWithin(contentBox(mask, m, this.view.scale, true), area);
    const { solid, inMask } = stateOf(mask);
    const open = solidPixels(inMask && isPlain(mask) ? solid : null, m, box);
    if (isWithin(box, open)) {
      this.within(box, draw);
      return;
    }
    this.narrowed(box, () => {
      const wasMask = painter.isMask;
      surface.beginMask(box, open);
      painter.isMask = true;
      this.drawNode(mask, m, NO_COLOR_TRANSFORM, "normal");
      painter.isMask = wasMask;
      surface.useMask();
      draw();
      surface.endMask();
    });
  }

  private drawBlended(node: DisplayNode, m: Matrix, colors: ColorTransform, blend: Blend, box: Rect): void {
    const shader = blend === "shader" ? node.effects.blendShader : null;
    const { painter } = this;
    if (shader) {
      // A shader may change even the pixels that the node leaves clear, so it gets none beyond the node's own box.
      const { scale } = this.view;
      const own = grownBy(contentBox(node, m, scale, false), filterMargin(node.effects.filters, scale));
      this.layered(pixelsWithin(roundedBox(own), box), shader, NO_COLOR_TRANSFORM, () =>
        this.drawBlended(node, m, colors, "normal", box),
      );
    } else if (isCached(node) && !painter.isMask && this.drawCached(node, m, colors, blend)) {
      return;
    } else if (blend === "normal" || node instanceof BitmapNode) {
      painter.bitmapBlend = blend;
      this.drawContent(node, m, colors);
      painter.bitmapBlend = "normal";
    } else {
      this.layered(box, blend, colors, () => this.drawContent(node, m, NO_COLOR_TRANSFORM));
    }
  }

  /** A cached bitmap lands on whole pixels. Returns false if the node is too large to have one. */
  private drawCached(node: DisplayNode, m: Matrix, colors: ColorTransform, blend: Blend): boolean {
    const x = Math.round(m.tx);
    const y = Math.round(m.ty);
    const { xMin, yMin, xMax, yMax } = this.bounds;
    const cache = this.cacheOf(node, m, rect(xMin - x, yMin - y, xMax - x, yMax - y));
    if (cache && hasPixels(cache.box)) {
      this.surface.drawImage(
        cache.image,
        translation(
          Math.round(m.tx + cache.nudge.x) + cache.box.xMin,
          Math.round(m.ty + cache.nudge.y) + cache.box.yMin,
        ),
        colors,
        false,
        blend,
      );
    }
    return cache !== null;
  }

  /** With `ownOnly`, the picture leaves out the node's children. */
  private cacheOf(node: DisplayNode, m: Matrix, visible: Rect, ownOnly = false): BitmapCache | null {
    const { view } = this;
    const state = stateOf(node);
    if (state.cache?.device !== view.device) state.cache = new BitmapCache(view.device);
    const ready = state.cache.prepare(node, m, view, visible, ownOnly, (surface, inner, box) => {
      const painter = new TreePainter(surface, view, box, true);
      painter.maskNesting = this.maskNesting;
      if (ownOnly) painter.drawOwn(node, inner, NO_COLOR_TRANSFORM);
      else painter.drawContent(node, inner, NO_COLOR_TRANSFORM);
    });
    return ready ? state.cache : null;
  }

  /** Flash Player draws each plane flat, as a bitmap, and projects that. `stageMatrix` leads from the stage's twips. */
  private drawInPerspective(node: DisplayNode, stageMatrix: Matrix, colors: ColorTransform, blend: Blend): void {
    if (blend !== "normal") {
      this.layered(this.clip, blend, NO_COLOR_TRANSFORM, () =>
        this.drawInPerspective(node, stageMatrix, colors, "normal"),
      );
      return;
    }
    const { holdsProjected, own } = stateOf(node);
    if (!holdsProjected || !own.isEmpty) this.drawPlane(node, stageMatrix, colors);
    if (!holdsProjected) return;
    for (const child of node.children) {
      if (!child.visible || child.maskOf !== null || clipDepthOf(child) > 0) continue;
      this.drawInPerspective(child, stageMatrix, combineColors(colors, child.colorTransform), child.effects.blendMode);
    }
  }

  private drawPlane(node: DisplayNode, stageMatrix: Matrix, colors: ColorTransform): void {
    const density = Math.max(stretchOf(stageMatrix), 1 / TWIPS_PER_PIXEL);
    const cache = this.cacheOf(node, scaling(density, density), PLANE_LIMITS, stateOf(node).holdsProjected);
    if (!cache || !hasPixels(cache.box)) return;
    const toTwips = multiply(scaling(1 / density, 1 / density), translation(cache.box.xMin, cache.box.yMin));
    const onStage = combineProjections(worldProjection(node), projectionOf(toTwips));
    this.surface.drawProjected(cache.image, combineProjections(projectionOf(stageMatrix), onStage), colors);
  }

  private layered(box: Rect, blend: Blend | PixelBlender, colors: ColorTransform, draw: () => void): void {
    const wasInLayer = this.inLayer;
    this.inLayer = true;
    this.surface.beginLayer(box);
    draw();
    this.surface.endLayer(blend, colors);
    this.inLayer = wasInLayer;
  }

  /** Skips what lies outside `box`, and all of `draw` if nothing is left. */
  private narrowed(box: Rect, draw: () => void): void {
    const outer = this.clip;
    this.clip = pixelsWithin(box, outer);
    if (hasPixels(this.clip)) draw();
    this.clip = outer;
  }
}
