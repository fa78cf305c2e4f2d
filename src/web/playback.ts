import { type Preferences, toPlayerOptions } from "../common/preferences";
import type { Host } from "../core/host";
import type { Clock } from "../core/host/clock";
import type { Log } from "../core/host/log";
import { LocalChannels } from "../core/net/local-connection";
import { decodeForm } from "../core/net/url-variables";
import { ImagesAhead } from "../core/player/images-ahead";
import { DEFAULT_OPTIONS, type PlayerOptions } from "../core/player/options";
import type { Player } from "../core/player/player";
import type { Checkpoint } from "../core/replay/checkpoint-file";
import { TapedPlayer } from "../core/replay/taped-player";
import { WebAudio } from "./audio/output";
import type { Meter } from "./details/meter";
import type { Runner } from "./frame-loop";
import { Input } from "./input/input";
import { browserCodecs } from "./media/codecs";
import { browserDevices } from "./media/devices";
import type { VideoRecorder } from "./media/video-recorder";
import { browserHeap, measureMemory } from "./memory";
import { type MovieSource, NO_PAGE } from "./movie-source";
import { WebNetwork } from "./network/network";
import { canCompile, pageDocument } from "./realm";
import { Saving } from "./saves/saving";
import { Screen } from "./screen";
import type { Session } from "./session";
import { say } from "./strings";
import { WebUserInterface } from "./user-interface";

/** After a longer gap, such as a dialog or a sleeping machine, the movie resumes where it was. */
const MAX_STEP_MS = 1000;
/** After the first frame has been shown. */
const RARE_CLASSES_DELAY_MS = 100;
const MAX_LOG_LINES = 2000;

function createLog(source: MovieSource): Log {
  let lines = 0;
  const write = (text: string) => lines++ < MAX_LOG_LINES && console.debug("[Afterglow]", text);
  const trace = (text: string) => {
    write(text);
    source.traced?.(text);
  };
  return { trace, playerWarning: write, uncaughtError: write, diagnostic: write };
}

/** The movie's time stands still in a pause, and follows the chosen speed. */
class MovieClock implements Clock {
  private rate = 1;
  private movieAnchor = 0;
  private realAnchor = performance.now();

  now(): number {
    return this.movieAnchor + (performance.now() - this.realAnchor) * this.rate;
  }

  setRate(rate: number, skip = 0): void {
    this.movieAnchor = this.now() + skip;
    this.realAnchor = performance.now();
    this.rate = rate;
  }

  readonly realNow = () => performance.now();
  readonly wallTime = () => Date.now();
  readonly timezoneOffset = (wallTime: number) => -new Date(wallTime).getTimezoneOffset();
}

/** One run of a movie: a player with the browser as its host. */
export class Playback implements Runner {
  readonly player: Player;
  readonly taped: TapedPlayer;
  /** Whether it goes on from someone else's checkpoint. That may have brought any code, so it gets no page and no cookies. */
  readonly isImported: boolean;
  readonly screen: Screen;
  readonly network: WebNetwork;
  /** Absent while a checkpoint replays. */
  input!: Input;
  readonly ui: WebUserInterface;
  private readonly clock = new MovieClock();
  private readonly lifetime = new AbortController();
  readonly audio = new WebAudio(this.lifetime.signal, (isBlocked) => this.offerSound(isBlocked));
  /** Set while the details view is open. */
  meter: Meter | null = null;
  recorder: VideoRecorder | null = null;
  private readonly imagesAhead: ImagesAhead;
  private awaitsIdle = false;
  private hasStarted = false;
  private isSuspended = false;
  private chosenQuality: Preferences["quality"];

  /** With a checkpoint it is ready to replay that, unseen. It is heard of nowhere until `begin`. */
  constructor(
    private readonly session: Session,
    checkpoint?: Checkpoint & { readonly rootFile: Uint8Array },
  ) {
    const { group, source, view, preferences } = session;
    const { platform } = group;
    const { signal } = this.lifetime;
    this.screen = new Screen(view, group, preferences.renderer, () => this.resized());
    this.isImported = checkpoint?.isImported ?? false;
    this.network = new WebNetwork(session, () => this.received());
    this.ui = new WebUserInterface(session, signal);
    const saving = new Saving(session, signal);
    const host: Host = {
      clock: this.clock,
      log: createLog(source),
      network: saving.network(this.network),
      storage: saving.storage,
      page: this.isImported ? NO_PAGE : source.page,
      ui: this.ui,
      fonts: group.fonts,
      renderer: this.screen.renderer,
      localReceivers: platform.channels.receivers,
      localLink: platform.channels,
      createGpu: () => this.screen.createGpu(),
      audio: this.audio,
      codecs: browserCodecs,
      devices: browserDevices(),
      measureMemory,
      heap: browserHeap,
      loadPart: (name) => group.loadPart(name),
    };
    const options: PlayerOptions = {
      ...DEFAULT_OPTIONS,
      seamlessTabbing: true,
      ...source.options,
      ...toPlayerOptions(preferences, pageDocument()),
      borrowedUrl: source.options.borrowedUrl || preferences.borrowedUrl || session.archive.formerUrl,
      ...checkpoint?.options,
      debugPlayer: false,
      compile: platform.mayCompile && canCompile() ? "auto" : "never",
    };
    this.taped = new TapedPlayer(host, options, group.engines, checkpoint);
    this.player = this.taped.player;
    this.imagesAhead = this.player.services.get(ImagesAhead);
    this.chosenQuality = preferences.quality;
    if (!checkpoint) return;
    this.screen.canvas.style.display = "none";
    this.network.rootFile.adopt(checkpoint.rootFile);
    saving.adopt(checkpoint.rootFile);
  }

  /** Starts the movie, or lets it go on from the end of its checkpoint. */
  begin(): void {
    const { session, player, taped } = this;
    const isRestored = taped.tape.isReplaying;
    this.input = new Input(session, this, this.lifetime.signal);
    if (isRestored) {
      this.screen.canvas.style.removeProperty("display");
      taped.goLive();
      player.stage.setFullScreen(session.view.isFullScreen);
      player.handleInput({ type: "focus" });
    }
    player.stage.setEnlargement(session.enlargement);
    this.applyPreferences();
    if (!isRestored) player.load(session.source.url, new Map(decodeForm(session.source.flashVars)));
    session.group.loop.add(this);
  }

  /** A page's sound helper goes on whatever the preferences say. */
  get playsHidden(): boolean {
    return this.session.preferences.backgroundPlayback || this.session.view.isHelper;
  }

  get needsSteadyBeat(): boolean {
    return this.session.preferences.backgroundPlayback;
  }

  advance(ms: number, canDraw: boolean): void {
    this.input.poll();
    this.timed("scripts", () => this.player.tick(Math.min(ms, MAX_STEP_MS) * this.session.speed, canDraw));
    this.timed("drawing", () => this.present(canDraw));
  }

  /** Runs one frame of a paused movie. */
  step(): void {
    const { player } = this;
    this.clock.setRate(0, player.pacer.frameTime);
    player.runFrame();
    player.advanceTime(player.pacer.frameTime);
    this.present(true);
  }

  /** A movie out of sight has not been drawn, so this draws it first. */
  picture(): Promise<Blob> {
    this.player.render();
    return this.screen.picture();
  }

  setPaused(paused: boolean): void {
    this.input.releaseKeys();
    this.player.paused = paused;
    if (paused) this.session.group.loop.remove(this);
    else this.session.group.loop.add(this);
    this.applyPreferences();
  }

  setSuspended(suspended: boolean): void {
    this.isSuspended = suspended;
    this.applyPreferences();
  }

  applyPreferences(): void {
    const { session, player } = this;
    const { quality } = session.preferences;
    this.clock.setRate(player.paused || this.isSuspended ? 0 : session.speed);
    this.audio.configure({
      volume: session.muted ? 0 : session.preferences.volume / 100,
      isPaused: player.paused || this.isSuspended,
      speed: session.speed,
    });
    this.input.touchKeys.applyPreferences();
    const pagesQuality = session.source.options.quality ?? DEFAULT_OPTIONS.quality;
    if (quality !== this.chosenQuality) player.stage.setQuality(quality === "movie" ? pagesQuality : quality);
    this.chosenQuality = quality;
    this.redraw();
  }

  /** A paused movie shows a change at once. A playing one does at the next refresh. */
  redraw(): void {
    if (this.player.paused) this.present(true);
  }

  fullScreenChanged(): void {
    // An unscaled movie reads its new size as it hears of the change.
    this.screen.fit();
    this.player.stage.setFullScreen(this.session.view.isFullScreen);
    this.viewChanged();
  }

  enlargementChanged(): void {
    this.player.stage.setEnlargement(this.session.enlargement);
    this.screen.fit();
    this.viewChanged();
  }

  dispose(): void {
    this.session.group.loop.remove(this);
    this.player.services.get(LocalChannels).closeAll();
    this.player.destroy();
    this.recorder?.stop();
    this.lifetime.abort();
    this.network.dispose();
    this.screen.dispose();
  }

  private timed(kind: "scripts" | "drawing", work: () => void): void {
    if (this.meter) this.meter.time(kind, work);
    else work();
  }

  private offerSound(isBlocked: boolean): void {
    const { view, preferences } = this.session;
    const isOffered = isBlocked && preferences.unmuteButton;
    view.showUnmute(isOffered ? { label: say("player_soundBlocked"), run: this.audio.apply } : null);
  }

  private present(canDraw: boolean): void {
    const { player, session } = this;
    if (player.isOver || !player.root?.currentFrame || this.taped.tape.isReplaying) return;
    if (!this.hasStarted) {
      this.hasStarted = true;
      session.started();
      // For a movie that makes a class's name as it runs, or loads another that uses one.
      if (player.rootMovie?.isAvm2) setTimeout(() => session.group.engines.prepare("avm2-rare"), RARE_CLASSES_DELAY_MS);
    }
    if ((canDraw && this.screen.isInSight) || this.recorder) player.render();
    else player.prepareRender();
    this.useIdleTime();
    this.recorder?.frameDrawn();
  }

  private useIdleTime(): void {
    if (this.awaitsIdle || !this.imagesAhead.hasWork || this.player.isOver) return;
    this.awaitsIdle = true;
    globalThis.requestIdleCallback?.((idle) => {
      this.awaitsIdle = false;
      if (!this.player.isOver) this.imagesAhead.work(() => idle.timeRemaining());
      this.useIdleTime();
    });
  }

  /** The first frame does not wait for a refresh. */
  private received(): void {
    if (this.hasStarted || this.player.root === null) return;
    if (this.player.msUntilNextWork() === 0) this.advance(0, false);
  }

  private viewChanged(): void {
    this.resized();
    this.input.touchKeys.applyPreferences();
  }

  /** A resized canvas is blank, so it is drawn again before the browser paints. */
  private resized(): void {
    this.player.viewportChanged();
    this.present(true);
  }
}
