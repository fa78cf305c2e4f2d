import type { MovieReport, MovieState } from "../common/movie-report";
import type { Preferences } from "../common/preferences";
import type { MovieSource } from "./movie-source";
import { Playback } from "./playback";
import type { GroupMember, PlayerGroup } from "./player-group";
import { openMenu } from "./view/player-menu";
import { View } from "./view/view";

/** A `data:` URL holds the whole movie. */
const MAX_REPORTED_URL = 2000;

/** One movie in its box, through waiting, playing, failing and starting again. */
export class Session implements GroupMember {
  readonly view: View;
  playback: Playback | null = null;
  preferences: Preferences;
  speed = 1;
  muted = false;
  private state: MovieState = "waiting";
  private note: string | undefined;

  constructor(
    readonly group: PlayerGroup,
    box: HTMLElement,
    readonly source: MovieSource,
    place?: (view: View) => void,
  ) {
    this.preferences = this.currentPreferences();
    this.view = new View(box, (x, y) => this.preferences.contextMenu && openMenu(this, x, y));
    place?.(this.view);
    const waitsForClick = this.preferences.autoplay === "click" && !source.standalone && !this.view.isHelper;
    if (waitsForClick) this.awaitClick();
    else this.restart();
  }

  restart(): void {
    this.stop();
    this.note = undefined;
    this.setState("loading");
    if (this.preferences.loadingBar) this.view.cover.showLoading();
    else this.view.cover.clear();
    this.playback = new Playback(this);
    this.source.playerChanged?.(this.playback.player);
  }

  started(): void {
    this.view.cover.clear();
    this.setState("playing");
    if (this.playback) this.source.started(this.playback.player);
  }

  get paused(): boolean {
    return this.state === "paused";
  }

  setPaused(paused: boolean): void {
    if (this.state !== "playing" && this.state !== "paused") return;
    this.setState(paused ? "paused" : "playing");
    this.playback?.setPaused(paused);
    if (paused) this.view.cover.showPaused(() => this.setPaused(false));
    else this.view.cover.clear();
  }

  setMuted(muted: boolean): void {
    this.muted = muted;
    this.preferencesChanged();
  }

  /** Something that the user should know, while the movie goes on. False if it is a repeat. */
  remark(text: string): boolean {
    if (text === this.note) return false;
    this.note = text;
    this.group.stateChanged();
    return true;
  }

  fail(reason: string): void {
    this.stop();
    this.note = reason;
    this.setState("failed");
    this.view.cover.showFailure(reason, () => this.restart());
  }

  report(): MovieReport {
    const { url, flashVars, options } = this.source;
    const shown = url.startsWith("data:") ? url.slice(0, MAX_REPORTED_URL) : url;
    return { url: shown, flashVars, base: options.baseUrl ?? "", state: this.state, note: this.note };
  }

  preferencesChanged(): void {
    this.preferences = this.currentPreferences();
    this.playback?.applyPreferences();
  }

  dispose(): void {
    this.stop();
    this.view.dispose();
  }

  private awaitClick(): void {
    this.setState("waiting");
    this.view.cover.offerPlay(() => this.restart());
  }

  private currentPreferences(): Preferences {
    return { ...this.group.platform.preferences, ...this.source.preferences };
  }

  private stop(): void {
    const { playback } = this;
    this.playback = null;
    playback?.dispose();
    this.source.playerChanged?.(null);
  }

  private setState(state: MovieState): void {
    this.state = state;
    this.view.setState(state);
    this.source.stateChanged?.(state, this.note);
    this.group.stateChanged();
  }
}
