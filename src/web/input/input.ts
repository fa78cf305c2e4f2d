import type { InputEvent } from "../../core/player/input-event";
import type { Playback } from "../playback";
import type { Session } from "../session";
import { Gamepads } from "./gamepads";
import { Keys } from "./keys";
import { listenToPointer } from "./pointer";
import { TextEntry } from "./text-entry";
import { TouchKeys } from "./touch-keys";

/** True when the movie made use of the event. */
export type Send = (event: InputEvent) => boolean;

/** Everything that the user does to a movie. */
export class Input {
  private readonly keys: Keys;
  private readonly text: TextEntry;
  private readonly gamepads: Gamepads;
  private readonly touchKeys: TouchKeys;

  constructor(
    private readonly session: Session,
    playback: Playback,
    signal: AbortSignal,
  ) {
    const { view } = session;
    const send: Send = (event) => playback.player.handleInput(event);
    this.text = new TextEntry(view, playback.ui, send, signal);
    this.keys = new Keys(view, () => (this.text.isActive ? {} : session.preferences.keyMap), send, signal);
    this.gamepads = new Gamepads((name, down) => this.keys.setVirtual(name, down));
    this.touchKeys = new TouchKeys(view, (name, down) => this.keys.setVirtual(name, down), signal);
    listenToPointer(view, playback.screen, send, signal);
  }

  /** Gamepads have no events for their buttons. */
  poll(): void {
    this.gamepads.poll(this.session.preferences.gamepad && this.session.view.hasFocus);
  }

  applyPreferences(): void {
    this.touchKeys.apply(this.session.preferences);
  }

  setTextEntry(active: boolean): void {
    this.text.setActive(active);
  }

  releaseKeys(): void {
    this.keys.releaseAll();
  }
}
