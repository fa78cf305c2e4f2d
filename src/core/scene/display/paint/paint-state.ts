import type { ColorTransform } from "../../../geometry/color-transform";
import { IDENTITY, invert, type Matrix, multiply, translation } from "../../../geometry/matrix";
import { ClipNode } from "../clip-node";
import { type DisplayNode, type Effects, NO_EFFECTS } from "../node";
import type { BitmapCache } from "./bitmap-cache";
import { Extent, type PixelWatch } from "./extent";
import { flatMatrix } from "./perspective";
import type { Solid } from "./solid";
import type { StillRun } from "./stills";
import type { Transcript } from "./transcript";

/** Snapping to whole pixels moves a picture by up to this much. */
export const SNAP_SLACK = 1.5;

/** A child as its parent last saw it, in the parent's twips. It outlives the child's removal. */
export class Slot extends Extent {
  index = -1;
  clipDepth = 0;
  /** How the child was placed, and its picture's version. The matrix is null if it was hidden, or had a mask. */
  matrix: Matrix | null = null;
  colors: ColorTransform | null = null;
  depth = 0;
  version = -1;
  /** What it hides for certain. */
  solid: Solid | null = null;
  /** Nodes are of many classes, and slow to ask. So these say of the child what its parent needs in every frame. */
  isShown = false;
  projects = false;
  blends = false;
  /** For `Stills`, which clears `isNew`: when it last changed, how long it has to rest, and the run that starts here. */
  isNew = true;
  changedAt = 0;
  patience = 0;
  run: StillRun | null = null;

  constructor(readonly child: PaintState) {
    super();
  }

  /** The child has left. Unless it has a new slot, the pictures that were kept of it and of all below it are freed. */
  abandon(): void {
    const { child } = this;
    this.run?.dropPicture();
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
  /** What the node's own content hides for certain. Within a mask, all that it covers counts. */
  ownSolid: Solid | null = null;
  /** The best of that and of its children's, and the index of the child that it is from, or -1. */
  solid: Solid | null = null;
  solidIndex = -1;
  /** Goes up when the node's picture changes. */
  version = 0;
  effects: Effects = NO_EFFECTS;
  transcript: Transcript | null = null;
  cache: BitmapCache | null = null;
  /** Whether any descendant is drawn in perspective. */
  holdsProjected = false;
  /** Whether any descendant has a blend mode that works on what lies behind this node. */
  holdsBlended = false;
  /** Whether something here or below can change without a flag being set, and has to be looked at every frame. */
  watched = false;
  /** Whether something here or below has a mask, which any change on the stage may move. */
  holdsMasked = false;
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

/** Whether there is a child at `index`, no deeper than `lastDepth`. */
export function isUpTo(children: readonly DisplayNode[], index: number, lastDepth: number): boolean {
  return index < children.length && (lastDepth === Infinity || children[index].depth <= lastDepth);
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

/** Whether the node's picture depends on what lies behind it. */
export function blendsWithBackground(node: DisplayNode): boolean {
  const { blendMode } = node.effects;
  // A cached node does not count as a layer, since one that is too large is drawn directly.
  return blendMode === "normal" ? stateOf(node).holdsBlended : blendMode !== "layer";
}
