import type { PadName } from "../../common/key-names";
import type { ClipboardCommand } from "../../core/host/ui";
import type { InputEvent } from "../../core/player/input-event";
import type { Playback } from "../playback";
import type { Session } from "../session";
import { say } from "../strings";
import { readClipboard } from "./clipboard";
import { listenToFocus } from "./focus";
import { Gamepads } from "./gamepads";
import { Keys } from "./keys";
import { MouseLock } from "./mouse-lock";
import { listenToPointer } from "./pointer";
import { currentSystem } from "./system";
import { TextEntry } from "./text-entry";
import { TouchKeys } from "./touch-keys";

/** True when the movie made use of the event. */
export type Send = (event: InputEvent) => boolean;

/** Everything that the user does to a movie. */
export class Input {
  readonly touchKeys: TouchKeys;
  readonly mouseLock: MouseLock;
  private readonly send: Send;
  private readonly keys: Keys;
  private readonly text: TextEntry;
  private readonly gamepads: Gamepads;

  constructor(
    private readonly session: Session,
    playback: Playback,
    signal: AbortSignal,
  ) {
    const { view } = session;
    const send: Send = (event) => playback.player.handleInput(event);
    const setButton = (name: PadName, down: boolean) => this.keys.setVirtual(name, down);
    this.send = send;
    this.text = new TextEntry(view, playback.ui, send, signal);
    this.keys = new Keys(view, () => (this.text.isActive ? {} : session.preferences.keyMap), send, signal);
    this.gamepads = new Gamepads(setButton);
    this.touchKeys = new TouchKeys(session, playback, setButton, signal);
    this.mouseLock = new MouseLock(view, playback.screen.canvas, signal);
    listenToPointer(view, playback.screen, this.keys, send, signal);
    listenToFocus(view, send, () => this.releaseKeys(), signal);
  }

  /** For what has no events: a gamepad's buttons, and which movie the on-screen keys belong to. */
  poll(): void {
    this.gamepads.poll(this.session.preferences.gamepad && this.session.view.hasFocus);
    this.touchKeys.update();
  }

  /** An item of the editing menu. */
  async edit(command: ClipboardCommand): Promise<void> {
    if (command !== "paste") {
      this.send({ type: "textCommand", command });
      return;
    }
    const text = await readClipboard();
    if (text === null) this.session.view.toast(say("player_pasteByKey", currentSystem() === "mac" ? "⌘V" : "Ctrl+V"));
    else this.text.paste(text);
  }

  setTextEntry(active: boolean): void {
    this.text.setActive(active);
  }

  releaseKeys(): void {
    this.keys.releaseAll();
  }
}
