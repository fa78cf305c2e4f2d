import type { Host } from "../host";
import type { Viewport } from "../host/renderer";
import { ContextMenus } from "../player/context-menu";
import type { InputEvent, Key } from "../player/input-event";
import type { PlayerOptions } from "../player/options";
import { Player, type PlayerParts } from "../player/player";
import { fingerprintOf } from "./fingerprint";
import { Drift, Tape } from "./tape";
import { type ReplaySetup, tapedHost } from "./taped-host";
import { readyOrLater } from "./taped-promise";

/** A fingerprint goes on the tape after so many frames. */
const FRAMES_PER_CHECK = 120;

/** Every way in which a host drives a player. Their names are in stored checkpoints. */
function entriesOf(player: Player): [owner: object, methods: string][] {
  return [
    [player, "load tick runFrame advanceTime handleInput prepareRender viewportChanged writeSaves"],
    [player.stage, "setQuality setFullScreen setEnlargement"],
    [player.stage.zoom, "zoomBy showAll"],
    [player.services.get(ContextMenus), "openMenu selectItem"],
    [player.classic, "getVariable setVariable setProperty play stop gotoFrame gotoLabel callFrame callLabel"],
    [player.classic, "loadMovie zoom pan setZoomRect"],
  ];
}

export interface Replay extends ReplaySetup {
  readonly tape: Uint8Array;
}

/** A player whose input is recorded, so that it can be brought back to any moment. See docs/checkpoints.md. */
export class TapedPlayer {
  readonly tape: Tape;
  readonly player: Player;
  /** The movie's own time, in milliseconds. */
  played = 0;
  private wasPaused = false;
  private checkedAt = 0;
  private readonly heldKeys = new Map<number, Key>();
  private readonly setPaused: (isPaused: boolean) => void;
  private readonly check: (fingerprint: number, withPixels: boolean) => void;

  /** With `replay` the player follows that, and hears nobody else until `goLive`. */
  constructor(
    private readonly live: Host,
    options: PlayerOptions,
    private readonly parts: PlayerParts,
    replay?: Replay,
  ) {
    const tape = new Tape(replay?.tape);
    this.tape = tape;
    this.player = new Player(tapedHost(live, tape, replay), options, {
      avm1: (player) => parts.avm1(player),
      avm2: (player) => parts.avm2(player),
      sound: (player) => parts.sound(player),
      prepare: (vm) => readyOrLater(tape, vm, parts.prepare?.(vm) ?? null),
      prepareFor: (abc) => readyOrLater(tape, "rare classes", parts.prepareFor?.(abc) ?? null),
      jpegXrDecoder: parts.jpegXrDecoder?.bind(parts),
    });
    this.setPaused = tape.inlet("paused", (isPaused: boolean) => {
      this.player.paused = isPaused;
      this.wasPaused = isPaused;
    });
    this.check = tape.inlet("check", (fingerprint: number, withPixels: boolean) => {
      if (tape.isReplaying && fingerprint !== fingerprintOf(this.player, withPixels)) throw new Drift();
    });
    for (const [owner, methods] of entriesOf(this.player))
      for (const name of methods.split(" ")) this.watch(owner, name);
  }

  /** The tape up to this moment. */
  snapshot(): Uint8Array {
    this.player.writeSaves();
    this.check(fingerprintOf(this.player, true), true);
    return this.tape.bytes.slice();
  }

  /** The size that the replay had at its present step. */
  get viewport(): Viewport {
    return this.tape.channel("viewport").value as Viewport;
  }

  /**
   * Replays the tape, and throws `Drift` where it can't follow. It pauses whenever the movie has shown a frame.
   * `nextTask` must wait until all promises that are ready have been served.
   */
  async *replay(nextTask: () => Promise<unknown>): AsyncGenerator<void> {
    const { live, parts, tape, player } = this;
    await Promise.all([
      parts.prepare?.("avm1"),
      parts.prepare?.("avm2"),
      parts.prepare?.("avm2-rare"),
      live.fonts.prepare?.(live.loadPart),
    ]);
    for (let step = this.playStep(); step !== null; step = this.playStep()) {
      if (step.result instanceof Promise) await step.result.then(nextTask);
      if (player.isOver) throw new Drift();
      if (step.name === "prepareRender") yield;
    }
    if (!tape.isReplaying || player.root === null) throw new Drift();
  }

  /** Hands the player back to its host, which may have another size by now, and where no key is down. */
  goLive(): void {
    this.tape.goLive();
    this.player.paused = false;
    this.player.viewportChanged();
    for (const key of [...this.heldKeys.values()]) this.player.handleInput({ ...key, type: "keyUp" });
  }

  /** A tape may come from anyone, so whatever it makes go wrong is its own fault. */
  private playStep(): ReturnType<Tape["playStep"]> {
    try {
      return this.tape.playStep();
    } catch (error) {
      throw error instanceof Drift ? error : new Drift(undefined, { cause: error });
    }
  }

  /** Makes each call of a method from outside a step. */
  private watch(owner: object, name: string): void {
    const { tape, player } = this;
    const method = (Reflect.get(owner, name) as (...args: unknown[]) => unknown).bind(owner);
    const inlet = tape.inlet(name, (...args: unknown[]) => {
      if (name === "tick" && !player.paused) this.played += Number(args[0]);
      if (name === "handleInput") this.noteKey(args[0] as InputEvent);
      return method(...args);
    });
    Reflect.set(owner, name, (...args: unknown[]) => {
      // A script that a promise has started runs outside any step.
      if (tape.isInside || (player.isBusy && !tape.isCallingOut)) return method(...args);
      this.beforeStep();
      return inlet(...args);
    });
  }

  private noteKey(event: InputEvent): void {
    if (event.type === "keyDown") this.heldKeys.set(event.keyCode, event);
    else if (event.type === "keyUp") this.heldKeys.delete(event.keyCode);
  }

  private beforeStep(): void {
    const { player, tape } = this;
    if (player.paused !== this.wasPaused) this.setPaused(player.paused);
    if (player.framesRun < this.checkedAt + FRAMES_PER_CHECK || tape.isCallingOut || tape.flaw !== null) return;
    this.checkedAt = player.framesRun;
    this.check(fingerprintOf(player, false), false);
  }
}
