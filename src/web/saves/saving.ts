import type { Network } from "../../core/host/network";
import { listen, pageDocument, pageWindow } from "../realm";
import type { Session } from "../session";
import { say } from "../strings";
import type { SaveTrouble } from "./keeper";
import { LocalGame } from "./local-game";
import { MovieSaves, type SaveListener } from "./movie-saves";

/** After looking for changes it rests this many times as long, so the looking takes half a percent of the time. */
const REST_FACTOR = 200;
const REST_AFTER_CHANGE_MS = 1000;
/** A look may be slow because the machine was busy. */
const MAX_REST_MS = 15_000;
/** Rest that was not needed counts for later, up to this much. */
const MAX_CREDIT_MS = 2500;
/** How often the user is told of writes that keep failing. */
const REMINDER_MS = 60_000;

/**
 * Saving for one run of a movie. Many games never flush, and leave it to Flash Player to save as they close. A browser
 * may end a closing tab before any script has run, so what a movie has changed is written as soon as can be afforded.
 */
export class Saving implements SaveListener {
  readonly storage: MovieSaves;
  private readonly game: LocalGame | null;
  private restsUntil = Number.NEGATIVE_INFINITY;
  private toldAt = Number.NEGATIVE_INFINITY;
  private isDue = false;

  constructor(
    private readonly session: Session,
    private readonly signal: AbortSignal,
  ) {
    const { source, group } = session;
    const keeper = group.platform.saves;
    this.game = source.files && source.url.startsWith("file:") ? new LocalGame(source.formerUrl) : null;
    this.storage = new MovieSaves(keeper, this, this.game);
    keeper.watch((key) => this.storage.hasOpen(key) && this.replaced(), signal);
    // A phone may end a hidden tab without a word.
    listen(pageDocument(), "visibilitychange", () => pageDocument().hidden && this.writeNow(), { signal });
    addEventListener.call(pageWindow(), "beforeunload", () => this.writeNow(), { signal });
  }

  /** What the player is to load through. */
  network(network: Network): Network {
    return this.game?.reading(network) ?? network;
  }

  /** For a movie that did not come through `network`. */
  adopt(rootFile: Uint8Array): void {
    this.game?.add(this.session.source.url, rootFile);
  }

  private writeNow(): void {
    if (this.signal.aborted || !this.storage.isInUse) return;
    this.session.playback?.player.writeSaves();
    this.session.group.platform.saves.sendNow();
  }

  scriptsRan(): void {
    if (this.isDue || !this.storage.isInUse) return;
    this.isDue = true;
    const rest = this.restsUntil - performance.now();
    if (rest > 0) setTimeout(() => this.writeChanges(), rest);
    else queueMicrotask(() => this.writeChanges());
  }

  private writeChanges(): void {
    const [start, { changes }] = [performance.now(), this.storage];
    this.writeNow();
    const rest =
      REST_FACTOR * (performance.now() - start) + (this.storage.changes > changes ? REST_AFTER_CHANGE_MS : 0);
    this.restsUntil = Math.max(this.restsUntil, start - MAX_CREDIT_MS) + Math.min(rest, MAX_REST_MS);
    this.isDue = false;
  }

  failed(trouble: SaveTrouble): void {
    const text = say(trouble === "full" ? "player_storeFull" : "player_storeGone");
    const now = performance.now();
    this.restsUntil = now + MAX_REST_MS;
    if (this.signal.aborted || now < this.toldAt + REMINDER_MS) return;
    this.toldAt = now;
    this.session.playback?.ui.notify({ kind: "storage-full", text });
  }

  /** The movie still has the old save in mind. It is paused, so that it does not save over the new one unasked. */
  private replaced(): void {
    const { session, signal } = this;
    this.writeNow();
    if (session.view.isHelper) return;
    session.setPaused(true);
    const tell = () =>
      session.view.toast(say("player_saveReplaced"), { label: say("player_restart"), run: () => session.restart() });
    if (pageDocument().hidden) listen(pageDocument(), "visibilitychange", tell, { signal, once: true });
    else tell();
  }
}
