import { ClipEvent } from "../formats/swf/records";
import { IDENTITY, invert, type Point, transformPoint } from "../geometry/matrix";
import type { Rect } from "../geometry/rect";
import type { CursorImage, CursorShape } from "../host/ui";
import { ButtonNode } from "../scene/display/button-node";
import type { InteractiveNode } from "../scene/display/interactive-node";
import { isSimpleButton } from "../scene/display/kinds";
import type { DisplayNode } from "../scene/display/node";
import { pickMouseTarget } from "../scene/display/picking";
import { roundTwips } from "../scene/display/twips";
import { Drag } from "./drag";
import type { Avm1Broadcast, MouseEventType } from "./engines";
import type { InputEvent, MouseButton } from "./input-event";
import { type InputRules, inputRulesOf } from "./input-rules";
import type { Player } from "./player";
import { actOn, avm2Target, isResponsive, queueForAllClips } from "./pointer-events";

const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_TWIPS = 40;
const BUTTON_KEY_CODES = { left: 1, right: 2, middle: 4 };

/** Where the pointer is, what it is over and what it has pressed. */
export class Mouse {
  /** In the stage's twips. */
  position: Point = { x: 0, y: 0 };
  hovered: InteractiveNode | null = null;
  /** 2 during the second press of a double click, and so on. */
  clickCount = 0;
  /** `Mouse.hide` and `Mouse.cursor`. */
  visible = true;
  forcedCursor: CursorShape | CursorImage | null = null;
  drag: Drag | null = null;
  /** For each button that is down, the node that it went down on. */
  private readonly pressed = new Map<MouseButton, InteractiveNode | null>();
  private isInside = false;
  /** While the user drags a zoomed view: where the pointer last was, in device pixels. */
  private panFrom: Point | null = null;
  private lastPress = { at: -Infinity, x: 0, y: 0 };
  private shownCursor: CursorShape | CursorImage = "arrow";

  constructor(private readonly player: Player) {}

  isDown(button: MouseButton = "left"): boolean {
    return this.pressed.has(button);
  }

  /** In device pixels. Null while the pointer is not over the movie. */
  get devicePosition(): Point | null {
    return this.isInside ? transformPoint(this.player.stage.viewMatrix, this.position.x, this.position.y) : null;
  }

  startDrag(node: DisplayNode, lockCenter: boolean, limits: Rect | null): void {
    this.drag = new Drag(node, lockCenter, limits);
  }

  stopDrag(): void {
    this.drag?.follow();
    this.drag = null;
  }

  menuTarget(): InteractiveNode | null {
    return this.rules.menuTarget(this.player, this.position);
  }

  handle(event: InputEvent): boolean {
    const used = this.react(event);
    this.updateCursor();
    return used;
  }

  private get rules(): InputRules {
    return inputRulesOf(this.player.stage);
  }

  private react(event: InputEvent): boolean {
    switch (event.type) {
      case "mouseMove": {
        this.panTo(event);
        const isNewPlace = this.moveTo(event.x, event.y);
        this.player.focus.mouseUsed();
        this.broadcast(ClipEvent.MouseMove, "mouseMove");
        if (isNewPlace) this.moved();
        break;
      }
      case "mouseDown":
        this.moveTo(event.x, event.y);
        if (event.button !== "middle") this.player.focus.mouseUsed();
        if (event.button === "left" && this.isOverPannable(this.pick())) this.panFrom = event;
        return this.press(event.button, event.clickCount);
      case "mouseUp":
        if (event.button === "left") this.panFrom = null;
        this.moveTo(event.x, event.y);
        if (event.button !== "middle") this.player.focus.mouseUsed();
        this.release(event.button);
        break;
      case "mouseWheel":
        return this.scroll(event.lines);
      case "mouseWheelPart":
        return this.usesWheel(this.pick());
      case "mouseLeave":
        this.isInside = false;
        this.updateHover();
        this.player.stageEvent("mouseLeave");
        break;
    }
    return true;
  }

  /** After a frame, since things move under a pointer that is still. */
  refresh(): void {
    this.followDrag();
    if (this.isInside && this.player.focus.keyHovered === null) this.updateHover();
    this.updateCursor();
  }

  /** The Tab key has taken over: the node under the pointer is left until the pointer moves. */
  dropHover(): void {
    if (this.hovered !== null) actOn(this.hovered, "rollOut");
    this.hovered = null;
  }

  updateCursor(): void {
    const under = this.rules.pressHoldsCursor ? (this.pressed.get("left") ?? this.hovered) : this.hovered;
    const natural = this.isOverPannable(under) ? "hand" : cursorOver(under);
    const cursor = this.visible ? (this.forcedCursor ?? natural) : "none";
    if (cursor !== this.shownCursor) this.player.host.ui.setCursor(cursor);
    this.shownCursor = cursor;
  }

  /** A zoomed view is dragged by whatever is not a button or text. */
  private isOverPannable(under: InteractiveNode | null): boolean {
    if (!this.player.stage.zoom.isZoomed) return false;
    return under === null || (under.movie.isAvm2 && cursorOver(under) === "arrow");
  }

  private panTo(point: Point): void {
    if (this.panFrom === null) return;
    if (this.drag === null) this.player.stage.zoom.pan(this.panFrom.x - point.x, this.panFrom.y - point.y);
    this.panFrom = point;
  }

  /** False when the pointer is there already. */
  private moveTo(deviceX: number, deviceY: number): boolean {
    const old = this.isInside ? this.position : null;
    const { x, y } = transformPoint(invert(this.player.stage.viewMatrix) ?? IDENTITY, deviceX, deviceY);
    this.position = { x: roundTwips(x), y: roundTwips(y) };
    this.isInside = true;
    return old?.x !== this.position.x || old.y !== this.position.y;
  }

  private moved(): void {
    this.followDrag();
    const target = this.pick();
    this.dispatch(target, "mouseMove");
    this.updateHover();
    const held = this.pressed.get("left");
    if (held) actOn(held, "drag");
  }

  private followDrag(): void {
    if (this.drag?.node.unloaded) this.drag = null;
    this.drag?.follow();
  }

  /** True when the movie listens for that button, which for the right one takes the place of the context menu. */
  private press(button: MouseButton, clickCount: number | undefined): boolean {
    const { player } = this;
    player.keyboard.setDown(BUTTON_KEY_CODES[button], true);
    if (button === "left") {
      this.countClick(clickCount);
      this.broadcast(ClipEvent.MouseDown, "mouseDown");
    }
    this.updateHover();
    const target = this.hovered;
    this.pressed.set(button, target);
    if (button !== "left")
      return this.dispatch(target, `${button}MouseDown`) || this.rules.listensFor(player, target, `${button}Click`);
    const focused = player.focus.node;
    player.focus.pressedOn(target);
    if (target !== null) actOn(target, "press");
    const tookFocus = focused !== null && player.focus.node === null;
    if (tookFocus && target !== null) inputRulesOf(target).pressTookFocusAway?.(target);
    if (target !== null) this.rules.afterPress?.(player, target);
    return this.dispatch(target, "mouseDown") || this.rules.listensFor(player, target, "click");
  }

  private release(button: MouseButton): void {
    this.player.keyboard.setDown(BUTTON_KEY_CODES[button], false);
    if (button === "left") this.broadcast(ClipEvent.MouseUp, "mouseUp");
    this.followDrag();
    this.updateHover();
    const target = this.hovered;
    const origin = this.pressed.get(button);
    this.pressed.delete(button);
    if (button === "left") {
      this.releaseLeft(target, origin);
      return;
    }
    this.dispatch(target, `${button}MouseUp`);
    if (origin === target) this.dispatch(target, `${button}Click`);
  }

  private releaseLeft(target: InteractiveNode | null, origin: InteractiveNode | null | undefined): void {
    this.dispatch(target, "mouseUp");
    if (origin === target || (target !== null && inputRulesOf(target).clicksMenuButtons && tracksAsMenu(target))) {
      if (target !== null) actOn(target, "release");
      const isDouble = this.clickCount % 2 === 0 && avm2Target(this.player, target).doubleClickEnabled;
      this.dispatch(target, isDouble ? "doubleClick" : "click");
      return;
    }
    if (origin) {
      if (!tracksAsMenu(origin)) actOn(origin, "releaseOutside");
      this.dispatch(origin, "releaseOutside");
    }
    if (target !== null) actOn(target, "rollOver");
  }

  private scroll(lines: number): boolean {
    const { player } = this;
    const target = this.pick();
    const isUsed = this.usesWheel(target);
    if (player.usesAvm1) player.avm1.mouseWheel(lines, this.menuTarget());
    this.dispatch(target, "mouseWheel", lines);
    target?.onWheel(lines);
    return isUsed;
  }

  private usesWheel(target: InteractiveNode | null): boolean {
    const { player } = this;
    if (target?.scrollsByWheel || this.rules.listensFor(player, target, "mouseWheel")) return true;
    return player.usesAvm1 && player.avm1.listensForWheel();
  }

  private countClick(given: number | undefined): void {
    const at = this.player.host.clock.now();
    const { x, y } = this.position;
    const last = this.lastPress;
    const repeats = at - last.at < DOUBLE_CLICK_MS && Math.hypot(x - last.x, y - last.y) <= DOUBLE_CLICK_TWIPS;
    this.clickCount = given ?? (repeats ? this.clickCount + 1 : 1);
    this.lastPress = { at, x, y };
  }

  private pick(): InteractiveNode | null {
    return this.isInside ? pickMouseTarget(this.player.stage, this.position) : null;
  }

  private updateHover(): void {
    const { player } = this;
    const under = this.pick();
    this.followReplacement(under);
    const from = this.hovered ?? player.focus.keyHovered;
    // A disabled button is not entered, so that it rolls over once it is enabled.
    const to = under === from || under === null || isResponsive(under) ? under : null;
    player.focus.keyHovered = null;
    this.hovered = to;
    if (to === from) return;
    const origin = this.pressed.get("left");
    if (origin === undefined) {
      if (from !== null) actOn(from, "rollOut");
      if (to !== null) actOn(to, "rollOver");
    } else {
      if (from !== null && (from === origin || tracksAsMenu(from))) actOn(from, "dragOut");
      if (to !== null && (to === origin || tracksAsMenu(to))) actOn(to, "dragOver");
    }
    this.rules.announceCrossing?.(player, from, to);
  }

  /** A button that a looping timeline puts back in its own place counts as the same one (avm1/button_goto). */
  private followReplacement(under: InteractiveNode | null): void {
    const replaces = (old: InteractiveNode | null | undefined) =>
      old?.unloaded && under?.character && old.character === under.character && old.depth === under.depth;
    if (replaces(this.hovered)) this.hovered = under;
    if (replaces(this.pressed.get("left"))) this.pressed.set("left", under);
  }

  private dispatch(target: InteractiveNode | null, type: MouseEventType, delta = 0): boolean {
    return this.rules.dispatch(this.player, target, type, delta);
  }

  /** AVM1's clips and listeners hear of the mouse before any button does. */
  private broadcast(event: ClipEvent, name: Avm1Broadcast): void {
    const { player } = this;
    if (!player.usesAvm1) return;
    queueForAllClips(player, event);
    player.avm1.broadcast(name);
    player.avm1.runQueuedActions();
  }
}

function tracksAsMenu(node: InteractiveNode): boolean {
  if (node instanceof ButtonNode || isSimpleButton(node)) return node.trackAsMenu;
  return inputRulesOf(node).clipTracksAsMenu(node);
}

/** In AS3 the hand of a clip in button mode shows over its children too. */
function cursorOver(node: InteractiveNode | null): CursorShape {
  for (let at = node; at !== null; at = at.parent) {
    const cursor = at.cursor();
    if (cursor !== "arrow" || !inputRulesOf(at).defersToParent) return cursor;
  }
  return "arrow";
}
