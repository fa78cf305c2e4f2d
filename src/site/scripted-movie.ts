import type { PlayerState } from "../api/browser";
import type { MovieInfo } from "../api/movie";
import { infoOf } from "../common/movie-info";
import type { MovieReport } from "../common/movie-report";
import type { Preferences } from "../common/preferences";
import { fnv1a } from "../core/formats/codecs/fnv";
import type { Player } from "../core/player/player";
import { paramsOf } from "../web/page/markup-options";
import { PageBridge } from "../web/page/page-bridge";
import { pageSource } from "../web/page/page-source";
import { ScriptableElement } from "../web/page/scriptable-element";
import type { GroupMember, PlayerGroup } from "../web/player-group";
import { pageDocument } from "../web/realm";
import { Session } from "../web/session";

export interface MovieRequest {
  readonly box: HTMLElement;
  /** Absolute. A movie that is given as bytes may have none. */
  readonly url: string | null;
  readonly bytes: Uint8Array<ArrayBuffer> | null;
  readonly preferences: Partial<Preferences>;
  /** Elements of the page that get the movie's methods, as an `<embed>` does. */
  readonly elements: readonly Element[];
  stateChanged(state: PlayerState, reason?: string): void;
  traced(text: string): void;
  commanded(command: string, argument: string): void;
}

/** Saves go by a movie's address, so bytes that have none are named by their FNV-1a hash. */
function addressOf(bytes: Uint8Array): string {
  const path = `/movie-${fnv1a(bytes)}.swf`;
  return URL.parse(path, pageDocument().baseURI)?.href ?? `file://${path}`;
}

/** A movie that a page's script has asked for, in a box that fills the script's container. */
export class ScriptedMovie implements GroupMember {
  info: MovieInfo | null = null;
  readonly session: Session;
  readonly element: ScriptableElement;
  private readonly preferences: Partial<Preferences>;
  private startsPaused = false;

  constructor(
    private readonly group: PlayerGroup,
    private readonly request: MovieRequest,
  ) {
    const { box, bytes, elements, preferences } = request;
    const url = request.url ?? addressOf(bytes ?? new Uint8Array());
    const settings = new Map([
      // Bytes may come from anywhere, so they are not the page's own unless it says so.
      ["allowscriptaccess", bytes ? "never" : "samedomain"],
      ...paramsOf(group.platform.preferences.params),
      ...paramsOf(preferences.params ?? {}),
    ]);
    this.preferences = { ...preferences };
    this.element = new ScriptableElement(elements);
    const source = pageSource(url, settings, this.element, new PageBridge(this.element, settings, request.commanded));
    this.session = new Session(group, box, {
      ...source,
      content: bytes ? new Blob([bytes]) : undefined,
      preferences: this.preferences,
      stateChanged: request.stateChanged,
      traced: request.traced,
      started: (player) => {
        source.started(player);
        this.started(player);
      },
    });
  }

  setPaused(paused: boolean): void {
    const { session } = this;
    const { state } = session.report();
    if (state === "waiting" || state === "loading") this.startsPaused = paused;
    if (state === "waiting" && !paused) session.restart();
    else if (paused !== session.paused) session.setPaused(paused);
  }

  setVolume(volume: number): void {
    Object.assign(this.preferences, { volume });
    this.preferencesChanged();
  }

  report(): MovieReport {
    return this.session.report();
  }

  preferencesChanged(): void {
    this.session.preferencesChanged();
  }

  dispose(): void {
    this.session.dispose();
    this.element.dispose();
    this.group.remove(this);
    this.request.stateChanged("destroyed");
  }

  private started(player: Player): void {
    this.info = player.rootMovie && infoOf(player.rootMovie);
    if (this.info) this.request.box.style.setProperty("--shape", `${this.info.width} / ${this.info.height}`);
    if (!this.startsPaused) return;
    this.startsPaused = false;
    player.render();
    this.session.setPaused(true);
  }
}
