import { ClipEvent } from "../formats/swf/records";
import { ButtonNode } from "../scene/display/button-node";
import { isClip } from "../scene/display/kinds";
import type { DisplayNode } from "../scene/display/node";
import type { InputEvent, Key } from "./input-event";
import type { Player } from "./player";
import { actOn, avm2Target, queueForAllClips } from "./pointer-events";

export enum KeyCode {
  Backspace = 8,
  Tab = 9,
  Enter = 13,
  Shift = 16,
  Control = 17,
  Alt = 18,
  CapsLock = 20,
  Escape = 27,
  Space = 32,
  PageUp = 33,
  PageDown = 34,
  End = 35,
  Home = 36,
  Left = 37,
  Up = 38,
  Right = 39,
  Down = 40,
  Insert = 45,
  Delete = 46,
  NumLock = 144,
  ScrollLock = 145,
}

/** The codes that `on (keyPress)` has for keys that type nothing. The others go by their ASCII character. */
const BUTTON_KEYS = new Map<number, number>([
  [KeyCode.Left, 1],
  [KeyCode.Right, 2],
  [KeyCode.Home, 3],
  [KeyCode.End, 4],
  [KeyCode.Insert, 5],
  [KeyCode.Delete, 6],
  [KeyCode.Backspace, 8],
  [KeyCode.Enter, 13],
  [KeyCode.Up, 14],
  [KeyCode.Down, 15],
  [KeyCode.PageUp, 16],
  [KeyCode.PageDown, 17],
  [KeyCode.Tab, 18],
  [KeyCode.Escape, 19],
]);
const FIRST_PRINTABLE = 32;
const LAST_PRINTABLE = 126;

/** Which keys are down, and where their events go. */
export class Keyboard {
  /** The last key that went down or up. */
  last: Key = { keyCode: 0, charCode: 0, location: 0 };
  private readonly down = new Set<number>();
  private readonly toggled = new Set<number>();

  constructor(private readonly player: Player) {}

  isDown(keyCode: number): boolean {
    return this.down.has(keyCode);
  }

  isToggled(keyCode: number): boolean {
    return this.toggled.has(keyCode);
  }

  get shift(): boolean {
    return this.down.has(KeyCode.Shift);
  }

  get control(): boolean {
    return this.down.has(KeyCode.Control);
  }

  get alt(): boolean {
    return this.down.has(KeyCode.Alt);
  }

  /** Whether the movie shows an interest in keys, as a game does and a banner does not. */
  get isWatched(): boolean {
    const { player } = this;
    if (player.usesAvm1 && player.avm1.usesKeys()) return true;
    return player.stage.movie.isAvm2 && player.avm2.listensFor(avm2Target(player, player.focus.node), "keyDown");
  }

  /** AVM1 sees the mouse buttons as keys too. */
  setDown(keyCode: number, isDown: boolean): void {
    if (isDown && !this.down.has(keyCode) && !this.toggled.delete(keyCode)) this.toggled.add(keyCode);
    if (isDown) this.down.add(keyCode);
    else this.down.delete(keyCode);
  }

  handle(event: InputEvent): boolean {
    const { player } = this;
    switch (event.type) {
      case "keyDown":
        this.announce(event.type, event);
        return this.actOnKey(event.keyCode);
      case "keyUp":
        // An input method keeps the presses of the keys that it uses.
        if (this.isDown(event.keyCode)) this.announce(event.type, event);
        return true;
      case "text":
        if (!this.typeCharacter(event.text)) player.focus.node?.onTextEntry(event);
        return true;
      case "textCommand":
      case "compose":
        player.focus.node?.onTextEntry(event);
        return true;
      case "focus":
        player.stageEvent("activate");
        if (event.byTab) player.focus.tabIn(event.byTab === "backwards");
        return false;
      case "blur":
        // The keys' releases will go to someone else.
        this.down.clear();
        if (!event.isWindow) player.focus.playerBlurred();
        player.stageEvent("deactivate");
        return false;
      default:
        return false;
    }
  }

  private announce(type: "keyDown" | "keyUp", key: Key): void {
    const { player } = this;
    const focused = player.focus.node;
    this.last = key;
    this.setDown(key.keyCode, type === "keyDown");
    if (player.stage.movie.isAvm2) player.avm2.keyEvent(avm2Target(player, focused), type, key);
    if (!player.usesAvm1) return;
    const event = type === "keyDown" ? ClipEvent.KeyDown : ClipEvent.KeyUp;
    queueForAllClips(player, event);
    if (focused instanceof ButtonNode) player.avm1.clipEvent(focused, event);
    player.avm1.broadcast(type);
    player.avm1.runQueuedActions();
  }

  /** False for a Tab that leaves the movie. */
  private actOnKey(keyCode: number): boolean {
    const { focus } = this.player;
    const buttonKey = BUTTON_KEYS.get(keyCode);
    if (buttonKey !== undefined && this.offerKeyPress(buttonKey)) return true;
    if (keyCode === KeyCode.Tab) return focus.tab(this.shift);
    focus.endTabRun();
    if (keyCode === KeyCode.Enter) this.activateFocused();
    else if (keyCode >= KeyCode.Left && keyCode <= KeyCode.Down) focus.step(keyCode);
    return true;
  }

  /** True when a `keyPress` handler took the character. */
  private typeCharacter(text: string): boolean {
    const code = text.length === 1 ? text.charCodeAt(0) : 0;
    if (code >= FIRST_PRINTABLE && code <= LAST_PRINTABLE && this.offerKeyPress(code)) return true;
    if (text === " ") this.activateFocused();
    return false;
  }

  /** Enter and Space click the button that shows the focus rectangle. */
  private activateFocused(): void {
    const { player } = this;
    const node = player.focus.highlighted;
    if (node === null) return;
    if (node.movie.isAvm2) {
      if (!isClip(node) || node.buttonMode) player.avm2.mouseEvent(node, "click", null, 0);
      return;
    }
    actOn(node, "press");
    actOn(node, "release");
  }

  private offerKeyPress(buttonKey: number): boolean {
    return this.player.usesAvm1 && offerKeyPress(this.player.stage, buttonKey);
  }
}

/** Only one button or clip gets the key: the backmost that is visible, and a clip after its children. */
function offerKeyPress(node: DisplayNode, buttonKey: number): boolean {
  if (!node.isShown) return false;
  if (node instanceof ButtonNode) return node.onKeyPress(buttonKey);
  if (node.children.some((child) => offerKeyPress(child, buttonKey))) return true;
  if (!isClip(node) || !node.clipActions.some((action) => action.keyCode === buttonKey)) return false;
  node.player.avm1.clipEvent(node, ClipEvent.KeyPress, buttonKey);
  return true;
}
