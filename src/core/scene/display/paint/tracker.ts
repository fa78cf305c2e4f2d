import { type Matrix, matricesEqual, multiply } from "../../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../../geometry/rect";
import { filterReach } from "../../../graphics/filters/apply";
import { colorsEqual } from "../../../graphics/pixels/pixel-math";
import { hasPixels, pixelsWithin } from "../../../graphics/raster/target";
import { Change, type DisplayNode, NO_EFFECTS } from "../node";
import type { Damage } from "./damage";
import { Extent, Measurer } from "./extent";
import {
  blendsWithBackground,
  clipDepthOf,
  isCached,
  type PaintState,
  relativeMaskMatrix,
  Slot,
  SNAP_SLACK,
  scrolled,
  stateOf,
} from "./paint-state";
import { flatMatrix, isProjected } from "./perspective";
import { findSolid, solidOfChild } from "./solid";
import { haveSameValues, Transcript } from "./transcript";

/** Stands for a picture in perspective, whose box depends on more than its own matrix. */
const EVERYWHERE = rect(-1e8, -1e8, 1e8, 1e8);

const changedPixels = new Extent();

/** Follows the change flags down the display list, brings each `PaintState` up to date, and notes the damage. */
export class Tracker {
  /** Masks may hold each other's nodes in a ring. */
  private readonly openMasks = new Set<DisplayNode>();
  /** Masks and scroll rectangles hide all outside it, so changes there do no damage. */
  private clip = EVERYWHERE;
  /** Whether some ancestor adds to alpha, so that a node with none may still show. */
  private raisesAlpha = false;

  /** `scale` is the size of a stage pixel on the surface. */
  constructor(
    private readonly damage: Damage | null,
    private readonly scale: number,
  ) {}

  /**
   * `m` leads from the node's space to the surface; null if changes within the node need not be reported. `inMask` has
   * hidden nodes count. Returns whether the node's picture changed.
   */
  update(node: DisplayNode, m: Matrix | null, inMask: boolean): boolean {
    const state = stateOf(node);
    const { effects, mask } = node;
    const { clip, raisesAlpha } = this;
    const inner = m && scrolled(node, m);
    if (inner && effects.scrollRect && !inMask) this.narrow(transformRect(inner, effects.scrollRect));
    this.raisesAlpha ||= node.colorTransform.alphaOffset > 0;
    let changed = this.updateOwn(node, state, inner, inMask);
    state.watched = state.watches !== null || (mask !== null && (stateOf(mask).watched || !reportsMoves(mask)));
    state.holdsMasked = mask !== null;
    state.holdsProjected = state.holdsBlended = false;
    state.whole.clear();
    state.whole.add(state.own);
    if (node.children.length > 0 || state.slots.length > 0)
      changed = this.updateChildren(node, state, inner, inMask) || changed;
    if (effects !== NO_EFFECTS) applyEffects(node, state.whole, inMask);
    if (changed) {
      state.version++;
      findSolid(state);
    }
    this.clip = clip;
    this.raisesAlpha = raisesAlpha;
    return changed;
  }

  private updateOwn(node: DisplayNode, state: PaintState, m: Matrix | null, inMask: boolean): boolean {
    const isFlagged = (node.changes & Change.Content) !== 0;
    const isRecast = state.inMask !== inMask || !haveSameValues(state.effects, node.effects);
    node.changes = 0;
    state.inMask = inMask;
    state.effects = node.effects;
    if (!(isFlagged && drawsAnew(node, state)) && !isRecast) return this.updatePixels(node, state, m);
    if (!isCached(node)) state.dropCache();
    this.report(state.own, m);
    measureOwn(node, state);
    this.report(state.own, m);
    return true;
  }

  /** Reports what scripts have drawn on the node's bitmaps. Returns whether there is any such thing. */
  private updatePixels(node: DisplayNode, state: PaintState, m: Matrix | null): boolean {
    if (state.watches === null || state.watches.every(({ pixels, version }) => pixels.version === version))
      return false;
    for (const { pixels, version, placement } of state.watches) {
      if (pixels.version === version) continue;
      const box = pixels.changedSince(version);
      if (placement === null || pixels.disposed) {
        this.report(state.own, m);
      } else if (hasPixels(box)) {
        // A texel's neighbours may be smoothed into it.
        changedPixels.clear();
        changedPixels.addBox(transformRect(placement, rect(box.xMin - 1, box.yMin - 1, box.xMax + 1, box.yMax + 1)));
        this.report(changedPixels, m);
      }
    }
    measureOwn(node, state);
    return true;
  }

  private updateChildren(node: DisplayNode, state: PaintState, m: Matrix | null, inMask: boolean): boolean {
    const { children } = node;
    const { clip } = this;
    let changed = !slotsMatch(children, state.slots);
    let maskedUntil = Infinity;
    if (changed) this.assignSlots(children, state, m);
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      const slot = state.slots[i];
      const childState = slot.child;
      if (maskedUntil < Infinity && child.depth > maskedUntil) {
        this.clip = clip;
        maskedUntil = Infinity;
      }
      const isStale = child.changes !== 0 || childState.watched || childState.holdsMasked || child.maskOf !== null;
      if (isStale || childState.inMask !== (inMask || slot.clipDepth > 0)) {
        const { clipDepth } = slot;
        changed = this.updateChild(child, slot, m, inMask) || changed;
        if (slot.clipDepth !== clipDepth) this.reportSiblings(state.slots, i, m, clip);
        slot.isShown = child.isShown;
        slot.projects = childState.holdsProjected || isProjected(child);
        slot.blends = blendsWithBackground(child);
      }
      if (slot.clipDepth === 0) {
        state.whole.add(slot);
      } else if (m !== null && !inMask) {
        this.narrow(slot.onSurface(m, this.scale, 0));
        maskedUntil = Math.min(maskedUntil, slot.clipDepth);
      }
      if (!slot.isShown && !inMask && slot.clipDepth === 0) continue;
      state.watched ||= childState.watched;
      state.holdsMasked ||= childState.holdsMasked;
      state.holdsProjected ||= slot.projects;
      state.holdsBlended ||= slot.blends;
    }
    this.clip = clip;
    return changed;
  }

  /** Pairs children with their slots, and reports those that came, went or changed places. */
  private assignSlots(children: readonly DisplayNode[], state: PaintState, m: Matrix | null): void {
    const before = state.slots;
    const gone: (Slot | null)[] = before.slice();
    let highest = -1;
    state.slots = children.map((child, index) => {
      const childState = stateOf(child);
      let { slot } = childState;
      if (slot !== null && gone[slot.index] === slot && slot.index > highest) {
        highest = slot.index;
        gone[highest] = null;
      } else {
        slot = childState.slot = new Slot(childState);
        child.changes |= Change.Placement;
      }
      slot.index = index;
      return slot;
    });
    for (const slot of gone) {
      if (slot === null) continue;
      if (slot.clipDepth > 0) this.reportSiblings(before, slot.index, m, this.clip);
      this.report(slot, m);
      slot.abandon();
    }
  }

  private updateChild(child: DisplayNode, slot: Slot, m: Matrix | null, inMask: boolean): boolean {
    const clipDepth = child.maskOf === null ? clipDepthOf(child) : 0;
    const countsAsMask = inMask || clipDepth > 0;
    if (child.maskOf !== null || child.isTooDeep || !(child.isShown || countsAsMask)) return this.hide(slot, m);
    const state = slot.child;
    const maskChanged = child.mask !== null && this.updateMask(child, child.mask, state);
    const moved =
      maskChanged ||
      clipDepth !== slot.clipDepth ||
      ((child.changes & Change.Placement) !== 0 && hasMoved(child, slot));
    const isUnseen = !countsAsMask && !this.raisesAlpha && hasNoAlpha(child) && isClear(slot);
    const shown = isUnseen ? null : m;
    const { effects } = child;
    const asOne = effects !== NO_EFFECTS && (isCached(child) || effects.scale9Grid !== null || isProjected(child));
    const placement = flatMatrix(child);
    const detailed = shown !== null && !moved && !asOne && !this.damage?.isTotal;
    const { clip } = this;
    if (detailed && child.mask && state.maskMatrix && !countsAsMask)
      this.narrow(
        stateOf(child.mask).whole.onSurface(multiply(multiply(shown, placement), state.maskMatrix), this.scale, 0),
      );
    const changed = this.update(child, detailed ? multiply(shown, placement) : null, countsAsMask);
    this.clip = clip;
    if (!changed && !moved) return false;
    if (!detailed) this.report(slot, shown);
    if (isProjected(child)) slot.addBox(EVERYWHERE);
    else slot.setTransformed(state.whole, placement);
    if (!detailed) this.report(slot, shown);
    slot.clipDepth = clipDepth;
    slot.matrix = child.mask === null ? child.matrix : null;
    slot.colors = child.colorTransform;
    slot.depth = child.depth;
    slot.version = state.version;
    slot.solid = solidOfChild(child, state);
    slot.isNew ||= !isUnseen;
    return true;
  }

  /** The child's flags stay set, which keeps further changes below it from climbing any higher. */
  private hide(slot: Slot, m: Matrix | null): boolean {
    const showed = !slot.isEmpty || slot.clipDepth > 0;
    this.report(slot, m);
    slot.clear();
    slot.matrix = slot.solid = null;
    slot.clipDepth = 0;
    slot.isNew ||= showed;
    return showed;
  }

  /** A mask is tracked through the node that it masks, since it need not be on the stage. */
  private updateMask(node: DisplayNode, mask: DisplayNode, state: PaintState): boolean {
    const before = state.maskMatrix;
    const { version, watched, holdsMasked } = stateOf(mask);
    state.maskMatrix = relativeMaskMatrix(node, mask);
    if ((mask.changes !== 0 || watched || holdsMasked) && !mask.contains(node)) this.updateWithin(mask);
    return stateOf(mask).version !== version || before === null || !matricesEqual(before, state.maskMatrix);
  }

  private updateWithin(mask: DisplayNode): void {
    if (this.openMasks.has(mask)) return;
    this.openMasks.add(mask);
    this.update(mask, null, true);
    this.openMasks.delete(mask);
  }

  private narrow({ xMin, yMin, xMax, yMax }: Rect): void {
    this.clip = pixelsWithin(
      rect(xMin - SNAP_SLACK, yMin - SNAP_SLACK, xMax + SNAP_SLACK, yMax + SNAP_SLACK),
      this.clip,
    );
  }

  /** A timeline mask came or went at `index`, which may show or hide any later child. */
  private reportSiblings(slots: readonly Slot[], index: number, m: Matrix | null, clip: Rect): void {
    for (let i = index + 1; i < slots.length; i++) this.report(slots[i], m, clip);
  }

  private report(extent: Extent, m: Matrix | null, clip = this.clip): void {
    if (m === null || this.damage === null || this.damage.isTotal || extent.isEmpty) return;
    this.damage.add(pixelsWithin(extent.onSurface(m, this.scale, SNAP_SLACK), clip));
  }
}

/** Readies a node for drawing between frames. The stage then redraws it whole, since the details are lost. */
export function refresh(node: DisplayNode, asMask: boolean): void {
  const flagged = node.changes !== 0;
  const { watched, holdsMasked, inMask } = stateOf(node);
  if (!flagged && !watched && !holdsMasked && inMask === asMask) return;
  if (new Tracker(null, 1).update(node, null, asMask) || flagged) node.invalidate(Change.Placement);
}

/** Whether moving any of the mask's ancestors sets a flag on the stage. */
function reportsMoves(mask: DisplayNode): boolean {
  let top = mask.parent;
  while (top?.parent && top.isShown && top.maskOf === null) top = top.parent;
  return top === mask.player.stage;
}

function slotsMatch(children: readonly DisplayNode[], slots: readonly Slot[]): boolean {
  if (children.length !== slots.length) return false;
  for (let i = 0; i < slots.length; i++) if (stateOf(children[i]).slot !== slots[i]) return false;
  return true;
}

/** Timelines and scripts often put a node where it is already. */
function hasMoved(child: DisplayNode, { matrix, colors, depth, version, child: state }: Slot): boolean {
  if (matrix === null || colors === null || child.mask !== null || depth !== child.depth) return true;
  if (version !== state.version || !matricesEqual(matrix, child.matrix)) return true;
  return !colorsEqual(colors, child.colorTransform) || !haveSameValues(state.effects, child.effects);
}

function hasNoAlpha({ colorTransform }: DisplayNode): boolean {
  return colorTransform.alphaMultiplier === 0 && colorTransform.alphaOffset <= 0;
}

/** Whether the child drew nothing when it was last seen. */
function isClear({ colors, clipDepth }: Slot): boolean {
  return clipDepth === 0 && (colors === null || (colors.alphaMultiplier === 0 && colors.alphaOffset <= 0));
}

/** Scripts often give a field the text that it has, or draw again what they have just cleared. */
function drawsAnew(node: DisplayNode, state: PaintState): boolean {
  if (state.version === 0 || state.own.isEmpty) {
    state.transcript = null;
    return true;
  }
  state.transcript ??= new Transcript();
  return !state.transcript.repeats(node, state.inMask);
}

function measureOwn(node: DisplayNode, state: PaintState): void {
  state.own.clear();
  const measurer = new Measurer(state.own, state.inMask);
  node.paintSelf(measurer);
  state.watches = measurer.watches;
  state.ownSolid = measurer.solid;
}

function applyEffects(node: DisplayNode, extent: Extent, inMask: boolean): void {
  const { scrollRect, filters } = node.effects;
  if (scrollRect !== null && inMask) {
    extent.addBox(EVERYWHERE);
  } else if (scrollRect !== null) {
    extent.clear();
    extent.addBox(rect(0, 0, scrollRect.xMax - scrollRect.xMin, scrollRect.yMax - scrollRect.yMin));
  }
  // Each filter's margin is rounded up, at whatever scale it is drawn.
  if (filters.length > 0) extent.reach += filterReach(filters, 1) + 2 * filters.length;
}
