import { isEmpty, type Rect } from "../geometry/rect";
import type { InteractiveNode } from "../scene/display/interactive-node";
import { Change, type DisplayNode } from "../scene/display/node";
import { type InputRules, inputRulesOf } from "./input-rules";
import { KeyCode } from "./keyboard";
import type { Player } from "./player";
import { actOn } from "./pointer-events";
import { type Direction, focusBounds, inTabOrder, neighbour, tabStops } from "./tab-order";

type Cause = "mouse" | "key" | "script";

const DIRECTIONS: readonly Direction[] = ["left", "up", "right", "down"];
const LAST_VERSION_WITH_SHY_HIGHLIGHT = 8;

/** Which node has the keyboard. */
export class Focus {
  node: InteractiveNode | null = null;
  /** AVM1 treats the button that the Tab key reached as the one under the pointer. */
  keyHovered: InteractiveNode | null = null;
  /** False once the mouse has taken over, after which an AVM1 clip's key methods are silent (avm1/focus_keyboard_press). */
  followsKeys = false;
  /** Whether the focus last came, other than by the mouse, to a node that then had `focusRect`. */
  private isHighlightOn = false;
  /** Whether that node had any area then. */
  private hadArea = false;
  /** The nodes that a script has moved the focus from, in an unbroken run of Tab presses. */
  private readonly tabbedFrom = new Set<InteractiveNode>();

  constructor(private readonly player: Player) {}

  /** The node that has the yellow rectangle, and so answers to Enter and the arrow keys. */
  get highlighted(): InteractiveNode | null {
    return this.isHighlightOn ? this.node : null;
  }

  /** Where the rectangle shows, in the stage's twips. What was empty when it took the focus has none. */
  get highlightBox(): Rect | null {
    return this.highlighted && this.hadArea ? focusBounds(this.highlighted) : null;
  }

  /** `Selection.setFocus` and `stage.focus`. */
  set(node: InteractiveNode | null, cause: Cause = "script"): void {
    const { player } = this;
    const old = this.node;
    this.setHighlight(cause !== "mouse" && node !== null && this.takesHighlight(node));
    this.followsKeys = cause !== "mouse";
    this.hadArea = node !== null && this.isHighlightOn && !isEmpty(focusBounds(node));
    if (cause !== "mouse") this.hoverByKey(node);
    // The user's move runs the roll events first. A script's leaves them for later.
    if (cause === "key" && player.usesAvm1) player.avm1.runQueuedActions();
    if (node === old) {
      node?.onFocusChange(true, cause);
      return;
    }
    this.node = node;
    old?.onFocusChange(false, cause);
    node?.onFocusChange(true, cause);
    if (player.usesAvm1) player.avm1.focusChanged(old, node);
    if (old) inputRulesOf(old).announceFocus?.(old, "focusOut", node);
    if (node && node === this.node) inputRulesOf(node).announceFocus?.(node, "focusIn", old);
    player.host.ui.setTextEntry(this.node !== null && takesTyping(this.node));
  }

  pressedOn(target: InteractiveNode | null): void {
    this.yieldToMouse();
    this.endTabRun();
    let next = target;
    while (next !== null && !next.takesFocusOnPress) next = inputRulesOf(next).defersToParent ? next.parent : null;
    if (this.rules.pressMovesFocus(this.player, target, next)) this.set(next, "mouse");
  }

  /** Up to version 8, any use of the mouse takes the rectangle away (avm1/focusrect_mouse_swf8). */
  mouseUsed(): void {
    if (this.player.stage.movie.version <= LAST_VERSION_WITH_SHY_HIGHLIGHT) this.yieldToMouse();
  }

  /** False when the focus leaves the movie, for what comes next in its page. */
  tab(backwards: boolean): boolean {
    const { options, stage } = this.player;
    const mayLeave = options.seamlessTabbing && !stage.hidesPage;
    const from = this.node;
    const order = this.stopsInOrder(backwards);
    const index = from === null ? 0 : order.indexOf(from) + 1;
    const next = order[index % order.length];
    if (next !== undefined && !this.rules.keyMovesFocus(this.player, next, KeyCode.Tab)) {
      if (!(mayLeave && this.hasComeFullCircle(from))) return true;
    } else if (index < order.length || !mayLeave) {
      if (next !== undefined) this.set(next, "key");
      return true;
    }
    this.playerBlurred();
    return false;
  }

  /** The Tab key has come from the page. */
  tabIn(backwards: boolean): void {
    const [first] = this.stopsInOrder(backwards);
    if (this.node === null && first && this.rules.keyMovesFocus(this.player, first, KeyCode.Tab))
      this.set(first, "key");
  }

  /** The user has done something other than press Tab. */
  endTabRun(): void {
    this.tabbedFrom.clear();
  }

  /** An arrow key moves the focus rectangle, while that shows. */
  step(keyCode: number): void {
    const from = this.highlighted;
    const next = from && neighbour(from, tabStops(this.player.stage), DIRECTIONS[keyCode - KeyCode.Left]);
    if (next && this.rules.keyMovesFocus(this.player, next, keyCode)) this.set(next, "key");
  }

  playerBlurred(): void {
    this.endTabRun();
    this.set(null, "key");
  }

  nodeRemoved(node: DisplayNode): void {
    if (this.node !== null && node.contains(this.node)) this.set(null);
  }

  nodeHidden(node: DisplayNode): void {
    if (node === this.node && inputRulesOf(node).losesFocusWhenHidden) this.set(null);
  }

  private get rules(): InputRules {
    return inputRulesOf(this.player.stage);
  }

  private stopsInOrder(backwards: boolean): InteractiveNode[] {
    const order = inTabOrder(tabStops(this.player.stage));
    return backwards ? order.reverse() : order;
  }

  /** Flex moves the focus itself, round and round. Its end shows only as a return to where the user has been. */
  private hasComeFullCircle(from: InteractiveNode | null): boolean {
    if (from === null || this.node === null || this.node === from) return false;
    this.tabbedFrom.add(from);
    return this.tabbedFrom.has(this.node);
  }

  private hoverByKey(node: InteractiveNode | null): void {
    const old = this.keyHovered;
    const next = node !== null && inputRulesOf(node).hoversByKey ? node : null;
    if (next === null && old === null) return;
    this.player.mouse.dropHover();
    this.keyHovered = next;
    if (old !== null) actOn(old, "rollOut");
    if (next !== null) actOn(next, "rollOver");
  }

  /** Decided as the focus arrives: a later change of `focusRect` has no effect. */
  private takesHighlight(node: InteractiveNode): boolean {
    const { stage, root } = this.player;
    if (node === stage || node === root || node.acceptsText || !node.showsFocusRect) return false;
    return node.focusRect ?? stage.showsFocusRects;
  }

  private yieldToMouse(): void {
    this.followsKeys = false;
    this.setHighlight(false);
  }

  private setHighlight(on: boolean): void {
    if (on || this.isHighlightOn) this.player.stage.invalidate(Change.Content);
    this.isHighlightOn = on;
  }
}

function takesTyping(node: InteractiveNode): boolean {
  return node.acceptsText || inputRulesOf(node).listensForText(node);
}
