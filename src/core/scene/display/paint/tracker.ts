import { IDENTITY, invert, type Matrix, matricesEqual, multiply, translation } from "../../../geometry/matrix";
import { rect } from "../../../geometry/rect";
import { filterReach } from "../../../graphics/filters/apply";
import { ClipNode } from "../clip-node";
import { Change, type DisplayNode, NO_EFFECTS } from "../node";
import type { BitmapCache } from "./bitmap-cache";
import type { Damage } from "./damage";
import { Extent, Measurer, type PixelWatch } from "./extent";
import { flatMatrix, isProjected } from "./perspective";

/** Stands for a picture in perspective, whose box depends on more than its own matrix. */
const EVERYWHERE = rect(-1e8, -1e8, 1e8, 1e8);
/** Snapping to whole pixels moves a picture by up to this much. */
export const SNAP_SLACK = 1.5;

/** A child as its parent last saw it, in the parent's twips. It outlives the child's removal. */
class Slot extends Extent {
  index = -1;
  clipDepth = 0;

  constructor(readonly child: PaintState) {
    super();
  }

  /** The child has left. Unless it has a new slot, the pictures that were kept of it and of all below it are freed. */
  abandon(): void {
    const { child } = this;
    if (child.slot !== this) return;
    child.dropCache();
    for (const slot of child.slots) slot.abandon();
  }
}

/** What the painter knows of a node. None of it depends on the node's matrix, or on anything above it. */
export class PaintState {
  /** Of the node's own content. */
  readonly own = new Extent();
  /** Of all that the node shows, filters included, in the space that its matrix starts from. */
  readonly whole = new Extent();
  /** Goes up when the node's picture changes. */
  version = 0;
  cache: BitmapCache | null = null;
  /** Whether any descendant is drawn in perspective. */
  holdsProjected = false;
  /** Whether something here or below can change without a flag being set, and has to be looked at every frame. */
  watched = false;
  /** Whether it was measured as a part of a mask, where nothing is clipped or hidden. */
  inMask = false;
  watches: PixelWatch[] | null = null;
  maskMatrix: Matrix | null = null;
  slots: Slot[] = [];
  slot: Slot | null = null;

  dropCache(): void {
    this.cache?.image.dispose();
    this.cache = null;
  }
}

export function stateOf(node: DisplayNode): PaintState {
  node.paintState ??= new PaintState();
  return node.paintState as PaintState;
}

export function isCached({ effects }: DisplayNode): boolean {
  return effects.cacheAsBitmap || effects.filters.length > 0;
}

/** The last depth that a timeline's mask covers. 0 also for a text field or an empty clip, which mask nothing. */
export function clipDepthOf(node: DisplayNode): number {
  if (node.clipDepth === 0 || node.character?.is("editText")) return 0;
  return node instanceof ClipNode && node.children.length === 0 && !node.hasDrawing ? 0 : node.clipDepth;
}

/** From the twips of the node's content to the space that its matrix starts from. */
export function scrolled(node: DisplayNode, m: Matrix): Matrix {
  const scroll = node.effects.scrollRect;
  return scroll === null ? m : multiply(m, translation(-scroll.xMin, -scroll.yMin));
}

function matrixToTop(node: DisplayNode): Matrix {
  let result = flatMatrix(node);
  for (let above = node.parent; above !== null; above = above.parent) {
    result = multiply(scrolled(above, flatMatrix(above)), result);
  }
  return result;
}

/** From the mask's space to that of the node that it masks. */
export function relativeMaskMatrix(node: DisplayNode, mask: DisplayNode): Matrix {
  if (mask.parent === node) return multiply(scrolled(node, IDENTITY), flatMatrix(mask));
  const siblings = mask.parent === node.parent;
  const inverse = invert(siblings ? flatMatrix(node) : matrixToTop(node)) ?? IDENTITY;
  return multiply(inverse, siblings ? flatMatrix(mask) : matrixToTop(mask));
}

/** Follows the change flags down the display list, brings each `PaintState` up to date, and notes the damage. */
export class Tracker {
  /** Masks may hold each other's nodes in a ring. */
  private readonly openMasks = new Set<DisplayNode>();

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
    const inner = m && scrolled(node, m);
    const stale = (node.changes & Change.Content) !== 0 || hasNewPixels(state) || state.inMask !== inMask;
    state.inMask = inMask;
    node.changes = 0;
    if (stale) {
      if (!isCached(node)) state.dropCache();
      this.report(state.own, inner);
      measureOwn(node, state);
      this.report(state.own, inner);
    }
    state.watched = state.watches !== null || node.mask !== null;
    state.holdsProjected = false;
    state.whole.clear();
    state.whole.add(state.own);
    const hasChildren = node.children.length > 0 || state.slots.length > 0;
    const changed = (hasChildren && this.updateChildren(node, state, inner, inMask)) || stale;
    if (node.effects !== NO_EFFECTS) applyEffects(node, state.whole, inMask);
    if (changed) state.version++;
    return changed;
  }

  private updateChildren(node: DisplayNode, state: PaintState, m: Matrix | null, inMask: boolean): boolean {
    const { children } = node;
    let changed = !slotsMatch(children, state.slots);
    if (changed) this.assignSlots(children, state, m);
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      const slot = state.slots[i];
      const childState = stateOf(child);
      const isStale =
        child.changes !== 0 || childState.watched || inMask !== childState.inMask || child.maskOf !== null;
      if (isStale) changed = this.updateChild(child, slot, m, inMask) || changed;
      if (slot.clipDepth === 0) state.whole.add(slot);
      if (!child.isShown && !inMask) continue;
      state.watched ||= childState.watched;
      state.holdsProjected ||= childState.holdsProjected || isProjected(child);
    }
    return changed;
  }

  /** Pairs children with their slots, and reports those that came, went or changed places. */
  private assignSlots(children: readonly DisplayNode[], state: PaintState, m: Matrix | null): void {
    const old: (Slot | null)[] = state.slots;
    let highest = -1;
    state.slots = children.map((child, index) => {
      const childState = stateOf(child);
      let { slot } = childState;
      if (slot !== null && old[slot.index] === slot && slot.index > highest) {
        highest = slot.index;
        old[highest] = null;
      } else {
        slot = childState.slot = new Slot(childState);
        child.changes |= Change.Placement;
      }
      slot.index = index;
      return slot;
    });
    for (const slot of old) {
      if (slot?.clipDepth && m) this.damage?.addAll();
      else if (slot) this.report(slot, m);
      slot?.abandon();
    }
  }

  private updateChild(child: DisplayNode, slot: Slot, m: Matrix | null, inMask: boolean): boolean {
    const isTimelineMask = clipDepthOf(child) > 0;
    if (child.maskOf !== null || !(child.isShown || inMask || isTimelineMask)) {
      // Its flags stay set, which keeps further changes below it from climbing any higher.
      const showed = !slot.isEmpty;
      this.report(slot, m);
      slot.clear();
      return showed;
    }
    const state = stateOf(child);
    const maskChanged = child.mask !== null && this.updateMask(child, child.mask, state);
    const moved = (child.changes & Change.Placement) !== 0 || maskChanged;
    const { effects } = child;
    const asOne = effects !== NO_EFFECTS && (isCached(child) || effects.scale9Grid !== null || isProjected(child));
    const placement = flatMatrix(child);
    const detailed = m !== null && !moved && !asOne && !this.damage?.isTotal;
    const changed = this.update(child, detailed ? multiply(m, placement) : null, inMask || isTimelineMask);
    if (!changed && !moved) return false;
    if (!detailed) this.report(slot, m);
    if (isProjected(child)) slot.addBox(EVERYWHERE);
    else slot.setTransformed(state.whole, placement);
    if (!detailed) this.report(slot, m);
    if (slot.clipDepth !== clipDepthOf(child) && m !== null) this.damage?.addAll();
    slot.clipDepth = clipDepthOf(child);
    return true;
  }

  /** A mask is tracked through the node that it masks, since it need not be on the stage. */
  private updateMask(node: DisplayNode, mask: DisplayNode, state: PaintState): boolean {
    const before = state.maskMatrix;
    state.maskMatrix = relativeMaskMatrix(node, mask);
    const stale = (mask.changes !== 0 || stateOf(mask).watched) && !mask.contains(node);
    const changed = stale && this.updateWithin(mask);
    return changed || before === null || !matricesEqual(before, state.maskMatrix);
  }

  private updateWithin(mask: DisplayNode): boolean {
    if (this.openMasks.has(mask)) return false;
    this.openMasks.add(mask);
    const changed = this.update(mask, null, true);
    this.openMasks.delete(mask);
    return changed;
  }

  private report(extent: Extent, m: Matrix | null): void {
    if (m === null || this.damage === null || this.damage.isTotal || extent.isEmpty) return;
    this.damage.add(extent.onSurface(m, this.scale, SNAP_SLACK));
  }
}

/** Readies a node for drawing between frames. The stage then redraws it whole, since the details are lost. */
export function refresh(node: DisplayNode, asMask: boolean): void {
  const flagged = node.changes !== 0;
  if (!flagged && !stateOf(node).watched && stateOf(node).inMask === asMask) return;
  if (new Tracker(null, 1).update(node, null, asMask) || flagged) node.invalidate(Change.Placement);
}

function slotsMatch(children: readonly DisplayNode[], slots: readonly Slot[]): boolean {
  if (children.length !== slots.length) return false;
  for (let i = 0; i < slots.length; i++) if (stateOf(children[i]).slot !== slots[i]) return false;
  return true;
}

function hasNewPixels({ watches }: PaintState): boolean {
  return watches?.some(({ pixels, version }) => pixels.version !== version) ?? false;
}

function measureOwn(node: DisplayNode, state: PaintState): void {
  state.own.clear();
  const measurer = new Measurer(state.own, state.inMask);
  node.paintSelf(measurer);
  state.watches = measurer.watches;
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
