import { type ClipAction, ClipEvent } from "../../formats/swf/records";
import { EMPTY_RECT, type Rect } from "../../geometry/rect";
import { Drawing } from "../../graphics/shapes/drawing";
import type { CursorShape } from "../../host/ui";
import type { Player } from "../../player/player";
import type { Character } from "../library/character";
import type { Movie } from "../library/movie";
import { Timeline } from "../library/timeline";
import { buttonRulesOf } from "./clip-as-button";
import { constructNode } from "./construction";
import { ContainerNode } from "./container-node";
import { FrameScripts } from "./frame-scripts";
import type { PointerAction } from "./interactive-node";
import { Change, type DisplayNode, Kind, Work } from "./node";
import type { Painter } from "./paint/painter";
import { advancePlayhead } from "./playhead";
import type { Goto } from "./timeline-rules";
import { unload } from "./unloading";

const NO_CLIP_ACTIONS: readonly ClipAction[] = [];
const STATE_LABELS: Partial<Record<PointerAction, string>> = {
  rollOver: "_over",
  release: "_over",
  dragOut: "_over",
  rollOut: "_up",
  releaseOutside: "_up",
  press: "_down",
  dragOver: "_down",
};

/** A MovieClip of either VM, or a Sprite. */
export class ClipNode extends ContainerNode {
  override readonly kind: Kind = Kind.Clip;
  timeline: Timeline;
  /** 0 before the first frame has run. */
  currentFrame = 0;
  playing = true;
  /** AS3's `isPlaying`: whether a script has called `play` since the last `stop`. */
  playedByScript = false;
  /** False for an AS3 Sprite, whose timeline never leaves its first frame. */
  animates = true;
  /** AVM1: whether it has had its load event. */
  started = false;
  clipActions: readonly ClipAction[] = NO_CLIP_ACTIONS;
  /** AS3's properties. AVM1 keeps them on the script object. */
  buttonMode = false;
  useHandCursor = true;
  trackAsMenu = false;
  enabled = true;
  hitArea: DisplayNode | null = null;
  dropTarget: DisplayNode | null = null;
  frameScripts: FrameScripts | null = null;
  /** AS3: undefined unless the clip's gotos must wait. Then it is the last that was asked for, or null. */
  heldGoto: Goto | null | undefined = undefined;
  /** Whether Sprite's constructor is done with the children. */
  hasConstructedChildren = false;
  private ownDrawing: Drawing | null = null;

  constructor(player: Player, movie: Movie, character: Character | null = null) {
    super(player, movie, character);
    this.timeline = character?.timeline ?? Timeline.empty();
  }

  /** The top clip of a movie. */
  static rootOf(player: Player, movie: Movie): ClipNode {
    const root = new ClipNode(player, movie);
    root.timeline = movie.timeline;
    root.isRoot = true;
    if (movie.isAvm2) root.work = Work.Enter | Work.Construct;
    return root;
  }

  get totalFrames(): number {
    return this.timeline.declaredFrames;
  }

  get framesLoaded(): number {
    const { complete, declaredFrames, frames } = this.timeline;
    return complete ? declaredFrames : Math.min(frames.length, declaredFrames);
  }

  /** What the drawing API has drawn. */
  get drawing(): Drawing {
    this.ownDrawing ??= new Drawing(() => this.invalidate(Change.Content));
    return this.ownDrawing;
  }

  get hasDrawing(): boolean {
    return this.ownDrawing !== null;
  }

  override paintSelf(painter: Painter): void {
    if (this.ownDrawing !== null) painter.shape(this.ownDrawing);
  }

  override ownBounds(): Rect {
    return this.ownDrawing?.bounds ?? EMPTY_RECT;
  }

  override scriptBounds(strokes: boolean): Rect {
    return strokes && this.ownDrawing && this.movie.version < 8
      ? this.ownDrawing.looseBounds
      : super.scriptBounds(strokes);
  }

  override ownEdgeBounds(): Rect {
    return this.ownDrawing?.edgeBounds ?? EMPTY_RECT;
  }

  override hitsOwnShape(x: number, y: number): boolean {
    return this.ownDrawing?.contains(x, y) ?? false;
  }

  play(): void {
    this.playing = true;
    if (this.movie.isAvm2) this.requestWork(Work.Enter);
  }

  stop(): void {
    this.playing = false;
    this.playedByScript = false;
    this.stopStream();
  }

  stopStream(): void {
    if (this.timeline.streamHead !== null) this.player.sound?.stopStream(this);
  }

  /** Frames count from 1. One beyond the last stands for the last, whose scripts then don't run. */
  goto(frame: number, stop: boolean): void {
    this.rules.goto(this, { frame: Math.max(frame, 1), stop });
  }

  nextFrame(): void {
    if (this.currentFrame < this.totalFrames) this.goto(this.currentFrame + 1, true);
    else this.stop();
  }

  previousFrame(): void {
    if (this.currentFrame > 1) this.goto(this.currentFrame - 1, true);
    else this.stop();
  }

  /** AVM1: from now on the clip gets each frame. The newest clip gets it first. */
  joinFrames(): void {
    this.player.lifecycle.addAvm1Clip(this);
  }

  /** AVM1: joins the frames, and runs the first at once. For a clip that has just got its place and script object. */
  start(): void {
    this.joinFrames();
    this.runAvm1Frame();
  }

  runAvm1Frame(): void {
    if (!this.started && this.timeline.frames.length === 0 && !this.timeline.complete) return;
    const event = this.started ? ClipEvent.EnterFrame : ClipEvent.Load;
    this.started = true;
    this.player.avm1.clipEvent(this, event);
    if (this.playing || this.currentFrame === 0) advancePlayhead(this);
  }

  /** AVM1: empties the clip and makes it the top of another movie, whose first frame runs with the player's next. */
  replaceMovie(movie: Movie, isRoot: boolean): void {
    for (const child of this.children.slice()) {
      unload(child);
      this.unlink(child);
    }
    this.stopStream();
    this.ownDrawing?.clear();
    this.movie = movie;
    this.character = null;
    this.timeline = movie.timeline;
    this.isRoot = isRoot;
    this.currentFrame = 0;
    this.playing = true;
    this.started = false;
    this.unloaded = false;
    this.joinFrames();
  }

  /** Whether an `onClipEvent` or `on` block is for any of these events. */
  handles(events: number): boolean {
    return this.clipActions !== NO_CLIP_ACTIONS && this.clipActions.some((action) => (action.events & events) !== 0);
  }

  /** AS3's `addFrameScript`, for a frame that counts from 1. Null takes the script away. */
  setFrameScript(frame: number, script: unknown): void {
    this.frameScripts ??= new FrameScripts(this);
    this.frameScripts.set(frame, script);
  }

  /** AS3: has `watcher` called whenever the playhead has entered that frame, just before the frame's script. */
  watchFrame(frame: number, watcher: () => void): void {
    this.frameScripts ??= new FrameScripts(this);
    this.frameScripts.watch(frame, watcher);
  }

  /** AS3: Sprite's constructor makes the script objects of the first frame's children. */
  constructChildren(): void {
    for (const child of this.children.slice()) constructNode(child);
    this.hasConstructedChildren = true;
  }

  override onUnload(): void {
    this.stopStream();
  }

  override get catchesMouse(): boolean {
    return buttonRulesOf(this).actsAsButton(this);
  }

  get isEnabled(): boolean {
    return buttonRulesOf(this).flag(this, "enabled");
  }

  override cursor(): CursorShape {
    const hand = buttonRulesOf(this).flag(this, "useHandCursor");
    return hand && this.catchesMouse && this.isEnabled ? "button" : "arrow";
  }

  /** A clip that acts as a button shows its frames labelled `_up`, `_over` and `_down`. */
  override onPointer(action: PointerAction): void {
    const label = STATE_LABELS[action];
    const frame = label === undefined ? null : this.timeline.frameOfLabel(label, buttonRulesOf(this).labelsHaveCase);
    if (frame !== null && this.catchesMouse && this.isEnabled) this.goto(frame, true);
  }

  override get isFocusable(): boolean {
    return buttonRulesOf(this).isFocusable(this);
  }

  override get isTabStopByDefault(): boolean {
    return buttonRulesOf(this).isTabStopByDefault(this);
  }
}
