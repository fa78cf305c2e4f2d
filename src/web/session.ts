import type { MovieReport, MovieState } from "../common/movie-report";
import type { Preferences } from "../common/preferences";
import type { Limit, Notice } from "../core/host/ui";
import { Journal } from "../core/player/journal";
import type { Enlargement } from "../core/scene/display/stage";
import { showCheckpoints } from "./checkpoints/checkpoints-view";
import { archiveOffer, likeliestCause } from "./details/causes";
import { showDetails } from "./details/details-view";
import { offerToRaise, reasonForStop } from "./limits";
import type { MovieSource } from "./movie-source";
import { Archive } from "./network/archive";
import { Playback } from "./playback";
import type { GroupMember, PlayerGroup } from "./player-group";
import { pageWindow } from "./realm";
import { say } from "./strings";
import { openMenu } from "./view/player-menu";
import { TabFiller } from "./view/tab-filler";
import { View } from "./view/view";

/** A `data:` URL holds the whole movie. */
const MAX_REPORTED_URL = 2000;
/** A box that spans this share of its window has little to gain from filling it. */
const MOST_OF_WINDOW = 0.9;
const MAX_NOTICES = 20;
const HINT_MS = 3000;

/** What the movie's menu can set, over the preferences. */
type Choices = { -readonly [Name in "quality" | "touchKeys"]?: Preferences[Name] };

/** One movie in its box, through waiting, playing, failing and starting again. */
export class Session implements GroupMember {
  readonly view: View;
  readonly archive: Archive;
  playback: Playback | null = null;
  preferences: Preferences;
  /** Tells it from the tab's other movies. */
  readonly id = String(crypto.getRandomValues(new Uint32Array(2)));
  /** These two are of the latest run, and outlast its failure. */
  journal = new Journal();
  notices: Notice[] = [];
  speed = 1;
  muted = false;
  /** Set while the movie fills the tab. */
  enlargement: Enlargement | null = null;
  private tabFiller: TabFiller | null = null;
  private given: Preferences;
  private readonly choices: Choices = {};
  private state: MovieState = "waiting";
  private note: string | undefined;
  /** A limit has been raised for a movie that it stopped, and the new value is on its way. */
  private restartsOnChange = false;

  constructor(
    readonly group: PlayerGroup,
    box: HTMLElement,
    readonly source: MovieSource,
    place?: (view: View) => void,
  ) {
    this.archive = new Archive(source.url, source.page.url);
    this.given = this.currentPreferences();
    this.preferences = this.given;
    this.view = new View(box, (request) => this.preferences.contextMenu && openMenu(this, request));
    place?.(this.view);
    const waitsForClick = this.preferences.autoplay === "click" && !source.standalone && !this.view.isHelper;
    if (waitsForClick) this.awaitClick();
    else this.restart();
  }

  restart(): void {
    this.stop();
    this.play(() => new Playback(this));
  }

  /** A checkpoint that has been replayed takes the place of what is playing. */
  replaceWith(restored: Playback): void {
    this.stop();
    this.play(() => restored);
  }

  private play(create: () => Playback): void {
    this.note = undefined;
    this.restartsOnChange = false;
    this.setState("loading");
    if (this.preferences.loadingBar) this.view.cover.showLoading();
    else this.view.cover.clear();
    this.notices = [];
    this.playback = create();
    this.playback.begin();
    this.journal = this.playback.player.journal;
    this.journal.onNews = () => this.group.stateChanged();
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

  /** Holds through a restart, until the user changes that preference itself. */
  choose(choices: Choices): void {
    Object.assign(this.choices, choices);
    this.preferencesChanged();
  }

  /** False when the browser would refuse. */
  setFullScreen(on: boolean): boolean {
    if (on) this.setFillsTab(false);
    return this.view.setFullScreen(on);
  }

  get fillsTab(): boolean {
    return this.tabFiller !== null;
  }

  setFillsTab(on: boolean): void {
    if (on === this.fillsTab) return;
    const { view } = this;
    const hadFocus = view.hasFocus;
    this.tabFiller?.leave();
    this.enlargement = on ? { formerSize: this.sizeWorthKeeping() } : null;
    this.tabFiller = on ? new TabFiller(view.stage, () => this.setFillsTab(false)) : null;
    if (on) view.setFullScreen(false);
    this.tabFiller?.enter(this.group.platform.hasPage);
    this.playback?.enlargementChanged();
    if (on || hadFocus) view.focus();
    if (on) setTimeout(view.toast(say("player_escapeLeaves")), HINT_MS);
  }

  /** Something that the user should know, while the movie goes on. False if it is a repeat. */
  remark(text: string): boolean {
    if (text === this.note) return false;
    this.note = text;
    this.group.stateChanged();
    return true;
  }

  /** Keeps a notice for the details view. */
  keep(notice: Notice): void {
    const isNew = notice.kind !== "unsupported" && this.notices.every(({ text }) => text !== notice.text);
    if (isNew && this.notices.length < MAX_NOTICES) this.notices.push(notice);
  }

  showCheckpoints(): void {
    showCheckpoints(this);
  }

  showDetails(id = this.id): void {
    if (id === this.id) showDetails(this);
  }

  fail(reason: string): void {
    const offer = archiveOffer(this, this.playback?.player.rootMovie ? "files" : "movie");
    this.stop();
    this.note = reason;
    this.setState("failed");
    this.view.cover.showFailure(reason, () => this.restart(), offer);
  }

  /** The movie has passed a limit, or the user has stopped it there. */
  stopAt(limit: Limit): void {
    const text = reasonForStop(this, limit);
    this.keep({ kind: limit, text });
    this.fail(text);
    const offer = offerToRaise(this, limit);
    const raise = () => {
      this.restartsOnChange = true;
      offer?.run();
    };
    this.view.cover.showStopped(text, () => this.restart(), offer && { label: offer.label, run: raise });
  }

  report(): MovieReport {
    const { url, flashVars, options } = this.source;
    const shown = url.startsWith("data:") ? url.slice(0, MAX_REPORTED_URL) : url;
    const note = this.note ?? likeliestCause(this.journal.findings(), url) ?? undefined;
    return { id: this.id, url: shown, flashVars, base: options.baseUrl ?? "", state: this.state, note };
  }

  preferencesChanged(): void {
    const { given: before, choices } = this;
    this.given = this.currentPreferences();
    for (const name of Object.keys(choices) as (keyof Choices)[])
      if (this.given[name] !== before[name]) delete choices[name];
    this.preferences = { ...this.given, ...choices };
    if (this.restartsOnChange) this.restart();
    else this.playback?.applyPreferences();
  }

  dispose(): void {
    this.stop();
    this.tabFiller?.leave();
    this.view.dispose();
  }

  private sizeWorthKeeping(): Enlargement["formerSize"] {
    const { size, isFullScreen } = this.view;
    const { innerWidth, innerHeight } = pageWindow();
    const isMostOfTab =
      pageWindow().parent === pageWindow() &&
      Math.max(size.width / innerWidth, size.height / innerHeight) > MOST_OF_WINDOW;
    return isFullScreen || isMostOfTab || !this.group.platform.hasPage ? null : size;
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
