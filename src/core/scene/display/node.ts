import { hold } from "../../allowance";
import { type Argb, type ColorTransform, NO_COLOR_TRANSFORM, withAlpha } from "../../geometry/color-transform";
import { IDENTITY, type Matrix, matrix } from "../../geometry/matrix";
import { EMPTY_RECT, type Rect } from "../../geometry/rect";
import type { BlendMode, Filter, PixelBlender } from "../../graphics/filters/filter";
import type { Player } from "../../player/player";
import type { Character } from "../library/character";
import type { Movie } from "../library/movie";
import type { InteractiveNode } from "./interactive-node";
import { normalizeDegrees, Orientation } from "./orientation";
import type { Painter } from "./paint/painter";
import type { TimelineRules } from "./timeline-rules";

/** The bits of `DisplayNode.changes`: what the painter has yet to see. */
export enum Change {
  /** Where or how the node is shown: its matrix, colours, visibility, mask or blend mode. */
  Placement = 1,
  /** What the node itself draws, its filters, or the list of its children. */
  Content = 2,
  Descendant = 4,
}

/** The bits of `DisplayNode.work`: the AVM2 frame phases that have something to do at or below a node. */
export enum Work {
  Enter = 1,
  Construct = 2,
  Scripts = 4,
}

/** What `kinds.ts` tells apart. All but `Plain` are interactive. */
export enum Kind {
  Plain,
  Interactive,
  Clip,
  Avm1Button,
  SimpleButton,
}

/** Settings that most nodes never have. */
export interface Effects {
  readonly blendMode: BlendMode;
  readonly blendShader: PixelBlender | null;
  readonly filters: readonly Filter[];
  readonly cacheAsBitmap: boolean;
  readonly opaqueBackground: Argb | null;
  readonly scale9Grid: Rect | null;
  /** The one in force. What a script sets is `nextScrollRect` until the next drawing. */
  readonly scrollRect: Rect | null;
  readonly nextScrollRect: Rect | null;
  /** Sixteen numbers, column by column, in pixels, once a script has used the third dimension. */
  readonly matrix3d: readonly number[] | null;
  readonly perspective: Perspective | null;
}

export interface Perspective {
  readonly fieldOfView: number;
  /** In pixels. */
  readonly centerX: number;
  readonly centerY: number;
}

export const NO_EFFECTS: Effects = {
  blendMode: "normal",
  blendShader: null,
  filters: [],
  cacheAsBitmap: false,
  opaqueBackground: null,
  scale9Grid: null,
  scrollRect: null,
  nextScrollRect: null,
  matrix3d: null,
  perspective: null,
};

/** The bounds of a node's first children under one matrix. The last child is never among them. */
export interface KeptBounds {
  readonly children: readonly DisplayNode[];
  readonly matrix: Matrix;
  readonly strokes: boolean;
  count: number;
  box: Rect;
}

/** Whatever walks the display list goes no deeper than this, so that no nesting by script can fill the stack. */
export const MAX_LEVEL = 300;
/** About what a node takes, with its script object and the painter's notes. */
const BYTES_PER_NODE = 1024;

export const NO_NODES: readonly DisplayNode[] = [];

/** Anything on the display list. It knows its script object only as an opaque value. */
export abstract class DisplayNode {
  readonly kind: Kind = Kind.Plain;
  parent: InteractiveNode | null = null;
  /** How many ancestors it has, up to one more than `MAX_LEVEL`. A node that was removed may keep its old count. */
  level = 0;
  /** Back to front. */
  children: readonly DisplayNode[] = NO_NODES;
  /** The VM's object for this node. */
  script: unknown = null;
  name = "";
  /** Whether a timeline or a script gave the name, rather than the player's counter. */
  hasOwnName = false;
  /** As in the file: an AVM1 script sees this less 16384. */
  depth = 0;
  /** Above 0, the node is a timeline mask for its siblings up to that depth. */
  clipDepth = 0;
  ratio = 0;
  /** The frame of the parent's timeline that placed it. 0 when a script did. */
  placeFrame = 0;
  placedByScript = false;
  /** Once a script has moved or tinted a node, its timeline no longer does. */
  movedByScript = false;
  /** Whether it is the top of a loaded movie or image. */
  isRoot = false;
  /** AVM1: it has left the display list for good. */
  unloaded = false;
  /** AVM1: it has been removed, and lingers at a negative depth until the next frame for its unload handlers. */
  unloading = false;
  /** PlaceObject4's AMF data. */
  metadata: Uint8Array | null = null;

  /** Read these freely, and write them through their setters, which tell the painter. */
  matrix: Matrix = IDENTITY;
  colorTransform: ColorTransform = NO_COLOR_TRANSFORM;
  visible = true;
  effects: Effects = NO_EFFECTS;
  mask: DisplayNode | null = null;
  /** The node that this one is the `mask` of. */
  maskOf: DisplayNode | null = null;

  /** The painter clears these bits, on hidden nodes too. */
  changes: number = Change.Placement | Change.Content;
  /** The painter's own notes on this node. */
  paintState: unknown = null;
  /** Whether some ancestor's `keptBounds` may hold this node. If so, the same goes for all below it. */
  isInKeptBounds = false;
  keptBounds: KeptBounds | null = null;
  work = 0;
  /** The SimpleButton that has it as a state, shown or not. */
  stateOf: DisplayNode | null = null;
  /** The number of an AVM2 frame whose enter phase passes this node and its descendants by. */
  skipsFrame = 0;
  private orientationCache: Orientation | null = null;

  constructor(
    readonly player: Player,
    /** The movie whose version and VM rule the node. */
    public movie: Movie,
    public character: Character | null,
  ) {
    hold(this, BYTES_PER_NODE);
  }

  /** Such a node is there for scripts, but it is not drawn, hit, measured or played. */
  get isTooDeep(): boolean {
    return this.level > MAX_LEVEL;
  }

  setLevel(level: number): void {
    const capped = Math.min(level, MAX_LEVEL + 1);
    if (capped === this.level) return;
    if (this.isTooDeep || capped > MAX_LEVEL) this.invalidate(Change.Placement);
    this.level = capped;
    for (const child of this.children) child.setLevel(capped + 1);
  }

  get rules(): TimelineRules {
    return this.player.lifecycle.rulesOf(this.movie);
  }

  /** Draws the node's own content, which lies under its children. */
  paintSelf(_painter: Painter): void {}

  /** The bounds of its own content, in its own twips. */
  ownBounds(): Rect {
    return EMPTY_RECT;
  }

  /** The same without strokes. */
  ownEdgeBounds(): Rect {
    return this.ownBounds();
  }

  /** What scripts are told of those two. */
  scriptBounds(strokes: boolean): Rect {
    return strokes ? this.ownBounds() : this.ownEdgeBounds();
  }

  /** Whether its own content covers the point, in its own twips. */
  hitsOwnShape(_x: number, _y: number): boolean {
    return false;
  }

  /** A timeline puts another character in this node's place. Only a node of the same kind, such as a shape, takes it. */
  replaceCharacter(_character: Character): void {}

  /** A morph's progress, or a video's frame. */
  setRatio(ratio: number): void {
    this.ratio = ratio;
  }

  /** AVM1: the node leaves for good. The place to let go of sounds and bindings. */
  onUnload(): void {}

  invalidate(change: Change): void {
    this.changes |= change;
    if (this.isInKeptBounds) this.leaveKeptBounds();
    if (this.maskOf !== null && (this.maskOf.changes & Change.Placement) === 0)
      this.maskOf.invalidate(Change.Placement);
    if (this.parent !== null && (this.parent.changes & Change.Descendant) === 0 && !this.parent.isTooDeep)
      this.parent.invalidate(Change.Descendant);
  }

  /** Makes the AVM2 frame phases come here. They pass by every subtree that has not asked. */
  requestWork(work: number): void {
    let node: DisplayNode = this;
    while ((node.work & work) !== work) {
      node.work |= work;
      const above: DisplayNode | null = node.parent ?? node.stateOf;
      if (above === null) {
        this.player.lifecycle.avm2.adoptOrphan(node);
        return;
      }
      node = above;
    }
  }

  /** A new list of the nodes that the frame phases visit below this one. */
  phaseChildren(): DisplayNode[] {
    return this.children.slice();
  }

  /** After a phase has been here: keeps its bit up only if something below still asks for it. */
  settleWork(work: Work): void {
    this.work &= ~work;
    for (const child of this.kind === Kind.SimpleButton ? this.phaseChildren() : this.children) {
      if ((child.work & work) === 0) continue;
      this.requestWork(work);
      return;
    }
  }

  setMatrix(value: Matrix): void {
    this.orientationCache = null;
    this.moveTo(value);
  }

  /** As AVM1's `transform.matrix`, which leaves a scale and rotation that a script has read or set as they were. */
  setMatrixAlone(value: Matrix): void {
    if (this.orientationCache) this.moveTo(value);
    else this.setMatrix(value);
    this.movedByScript = true;
  }

  setX(twips: number): void {
    const m = this.matrix;
    this.movedByScript = true;
    if (m.tx !== twips) this.moveTo(matrix(m.a, m.b, m.c, m.d, twips, m.ty));
  }

  setY(twips: number): void {
    const m = this.matrix;
    this.movedByScript = true;
    if (m.ty !== twips) this.moveTo(matrix(m.a, m.b, m.c, m.d, m.tx, twips));
  }

  get orientation(): Orientation {
    this.orientationCache ??= new Orientation(this.matrix);
    return this.orientationCache;
  }

  private editOrientation(): Orientation {
    this.movedByScript = true;
    return this.orientation;
  }

  setPercentX(percent: number): void {
    this.editOrientation().percentX = percent;
    this.moveTo(this.orientation.withXAxis(this.matrix, this.player.options.playerVersion));
  }

  setPercentY(percent: number): void {
    this.editOrientation().percentY = percent;
    this.moveTo(this.orientation.withYAxis(this.matrix, this.player.options.playerVersion));
  }

  setRotation(degrees: number): void {
    const orientation = this.editOrientation();
    orientation.degrees = normalizeDegrees(degrees);
    if (Number.isNaN(orientation.degrees)) return;
    const { playerVersion } = this.player.options;
    this.moveTo(orientation.withYAxis(orientation.withXAxis(this.matrix, playerVersion), playerVersion));
  }

  setColorTransform(value: ColorTransform): void {
    if (value === this.colorTransform) return;
    this.colorTransform = value;
    this.invalidate(Change.Placement);
  }

  /** Flash Player keeps a multiplier in 256ths. */
  setAlpha(alpha: number): void {
    const alphaMultiplier = (((alpha * 256) << 16) >> 16) / 256;
    this.movedByScript = true;
    if (alphaMultiplier === this.colorTransform.alphaMultiplier) return;
    this.setColorTransform(withAlpha(this.colorTransform, alphaMultiplier));
  }

  setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    this.invalidate(Change.Placement);
    if (!visible) this.player.focus.nodeHidden(this);
  }

  setEffects(changed: Partial<Effects>): void {
    this.effects = { ...this.effects, ...changed };
    if (changed.nextScrollRect !== undefined) this.player.stage.pendingScrolls.add(this);
    else this.invalidate(Change.Placement | Change.Content);
  }

  /** A node masks one other at most, so this takes `mask` from any other that it served. */
  setMask(mask: DisplayNode | null): void {
    const old = this.mask;
    if (old === mask) return;
    if (old !== null) {
      old.maskOf = null;
      old.invalidate(Change.Placement);
    }
    mask?.maskOf?.setMask(null);
    this.mask = mask;
    if (mask !== null) {
      // Neither is a timeline's mask any more.
      this.clipDepth = mask.clipDepth = 0;
      mask.maskOf = this;
      mask.invalidate(Change.Placement);
    }
    this.invalidate(Change.Placement);
  }

  /** A clip that only lingers is not drawn, whatever `visible` says. */
  get isShown(): boolean {
    return this.visible && !this.unloading && this.level <= MAX_LEVEL;
  }

  get isOnStage(): boolean {
    let top: DisplayNode = this;
    while (top.parent !== null) top = top.parent;
    return top === this.player.stage;
  }

  /** Whether `node` is this one or lies below it. */
  contains(node: DisplayNode | null): boolean {
    let at = node;
    while (at !== null && at !== this) at = at.parent;
    return at !== null;
  }

  private leaveKeptBounds(): void {
    for (let node: DisplayNode | null = this; node?.isInKeptBounds; node = node.parent) {
      node.isInKeptBounds = false;
      if (node.parent !== null && node.parent.children.at(-1) !== node) node.parent.keptBounds = null;
    }
  }

  private moveTo(value: Matrix): void {
    this.matrix = value;
    this.invalidate(Change.Placement);
  }
}
