import { NoRoom, spend, TimeIsUp, UNKNOWN_WORK, workFor } from "../allowance";
import type { ImageDecoder } from "../formats/codecs/image";
import type { Host } from "../host";
import type { Weakly } from "../host/collector";
import { reportInternalError } from "../host/log";
import type { Download } from "../host/network";
import type { Limit } from "../host/ui";
import { BorrowedAddress } from "../net/borrowed-address";
import { SharedObjects } from "../net/shared-object";
import { ClipNode } from "../scene/display/clip-node";
import { StagePainter } from "../scene/display/paint/stage-painter";
import { Stage } from "../scene/display/stage";
import { finishUnloading } from "../scene/display/unloading";
import { Movie } from "../scene/library/movie";
import { Sandbox } from "../security/sandbox";
import { tidyBlocks } from "../simd/block";
import { ClassicApi } from "./classic-api";
import { arrivalOf, ContentFeed, type ContentListener, loadContent, queryParameters } from "./content-feed";
import type { Avm1Engine, Avm2Engine, StageEvent } from "./engines";
import { Focus } from "./focus";
import { FramePacer } from "./frame-pacer";
import type { InputEvent } from "./input-event";
import { Journal } from "./journal";
import { Keyboard } from "./keyboard";
import { Lifecycle } from "./lifecycle";
import { Mouse } from "./mouse";
import { NodeFactory } from "./node-factory";
import type { PlayerOptions } from "./options";
import { Random } from "./random";
import { ScriptLimit, STACK_FULL } from "./script-limit";
import { Services } from "./services";
import { standInPage } from "./stand-in-page";
import type { TimelineSound } from "./timeline-sound";
import { Timers } from "./timers";

/** The parts that the player knows only by their interfaces. Each is made when a movie first needs it. */
export interface PlayerParts {
  avm1(player: Player): Avm1Engine;
  avm2(player: Player): Avm2Engine;
  sound(player: Player): TimelineSound | null;
  /** Where a VM's code loads on first use: null if it is here, or else its arrival. */
  prepare?(part: "avm1" | "avm2" | "avm2-rare"): Promise<void> | null;
  /** The same for the rare classes, if this bytecode may name one. */
  prepareFor?(abc: Uint8Array): Promise<void> | null;
  /** It comes with the rare classes. */
  jpegXrDecoder?(): ImageDecoder | undefined;
}

const NEVER_DROPPED: readonly InputEvent["type"][] = ["keyUp", "focus", "blur"];
const NO_SOURCE = { url: "", loaderUrl: null, parameters: new Map<string, string>() };

/** One movie on one stage, with all that it loads. */
export class Player {
  readonly host: Host;
  readonly sandbox: Sandbox;
  readonly stage: Stage;
  readonly lifecycle = new Lifecycle(this);
  readonly nodes = new NodeFactory(this);
  readonly timers = new Timers();
  readonly mouse = new Mouse(this);
  readonly keyboard = new Keyboard(this);
  readonly focus = new Focus(this);
  readonly pacer = new FramePacer(this);
  readonly services = new Services<Player>(this);
  readonly classic = new ClassicApi(this);
  readonly scriptLimit: ScriptLimit;
  readonly random: Random;
  readonly journal = new Journal();
  readonly address: BorrowedAddress;
  /** The movie that the page asked for, and its clip, once the header has arrived. */
  rootMovie: Movie | null = null;
  root: ClipNode | null = null;
  frameRate = 12;
  framesRun = 0;
  /** Whether the root timeline starts again after its last frame. */
  loops: boolean;
  paused = false;
  /** Set by `fscommand("quit")` and the like. */
  hasQuit = false;
  /** Whether the player has been destroyed or has failed. Nothing runs after that. */
  isOver = false;
  private avm1Engine: Avm1Engine | null = null;
  private avm2Engine: Avm2Engine | null = null;
  private soundSystem: TimelineSound | null = null;
  private readonly startedAt: number;
  private rootDownload: Download | null = null;
  private deferred: (() => void)[][] = [[], []];
  private nesting = 0;
  private awaitedParts = 0;

  constructor(
    outside: Host,
    readonly options: PlayerOptions,
    readonly parts: PlayerParts,
    /** For a background worker's player: the one whose sandbox it lives in. */
    primordial?: Player,
  ) {
    const { borrowedUrl, imitatesPage } = options;
    const pageUrl = () => borrowedUrl ?? this.rootMovie?.url ?? "";
    const page = borrowedUrl !== null || imitatesPage ? standInPage(outside.page, pageUrl, imitatesPage) : outside.page;
    const host = { ...outside, page, log: this.journal.recording(outside.log) };
    this.host = host;
    this.address = primordial?.address ?? new BorrowedAddress(borrowedUrl);
    this.sandbox = primordial?.sandbox ?? new Sandbox(host, options.allowNetworking);
    this.stage = new Stage(this, Movie.blank(options.playerVersion, false, NO_SOURCE, this.sandbox.nobody));
    this.scriptLimit = new ScriptLimit(host, options, primordial?.scriptLimit);
    this.random = new Random(host.clock);
    this.loops = options.loop;
    this.startedAt = host.clock.now();
  }

  get avm1(): Avm1Engine {
    this.avm1Engine ??= this.parts.avm1(this);
    return this.avm1Engine;
  }

  get avm2(): Avm2Engine {
    this.avm2Engine ??= this.parts.avm2(this);
    return this.avm2Engine;
  }

  /** Whether it is in the middle of `enter`. */
  get isBusy(): boolean {
    return this.nesting > 0;
  }

  /** For every weak reference whose end a script could notice. */
  readonly weakly: Weakly = (target) => this.host.weakly?.(target) ?? new WeakRef(target);

  /** Whether any AVM1 movie has run here. */
  get usesAvm1(): boolean {
    return this.avm1Engine !== null;
  }

  get sound(): TimelineSound | null {
    this.soundSystem ??= this.parts.sound(this);
    return this.soundSystem;
  }

  /** How many milliseconds the timelines are behind their stream sound. */
  streamLead(elapsed: number): number {
    return this.soundSystem?.streamLead(elapsed) ?? 0;
  }

  /** What relative URLs resolve against. */
  get baseUrl(): string {
    return this.options.baseUrl ?? this.rootMovie?.principal.url ?? this.host.page.url ?? "";
  }

  /** A script's `getTimer`. */
  get elapsed(): number {
    return Math.floor(this.host.clock.now() - this.startedAt);
  }

  /** Downloads the root movie and plays it as it comes. */
  load(url: string, parameters: ReadonlyMap<string, string> = new Map()): void {
    const request = { url, method: "GET", purpose: "movie", isRoot: true } as const;
    this.rootDownload = loadContent(this, request, { loader: null, loaderUrl: null, parameters }, this.rootListener());
  }

  /** As `load`, for a host that has the bytes itself. */
  open(url: string, parameters: ReadonlyMap<string, string>, totalBytes: number | null): ContentFeed {
    this.address.home = url;
    const all = new Map([...queryParameters(url), ...parameters]);
    const source = { url: this.address.shown(url), loaderUrl: null, parameters: all };
    return new ContentFeed(this, source, arrivalOf(url), totalBytes, this.rootListener());
  }

  /** As `open`, for a worker's movie, which has the address and the rights of the movie that made it. */
  openFor({ url, principal }: Movie, totalBytes: number): ContentFeed {
    return new ContentFeed(this, { ...NO_SOURCE, url }, arrivalOf(url, principal), totalBytes, this.rootListener());
  }

  /**
   * The way in for anything from outside that may run scripts. It holds them to their limits, and afterwards runs the AVM1
   * actions that were queued. An error that escapes ends the movie, with its message shown to the user.
   */
  enter(work: () => void): void {
    if (this.isOver) return;
    const outer = workFor(this.scriptLimit);
    try {
      if (this.nesting > 0) work();
      else this.enterFromOutside(work);
    } finally {
      workFor(outer);
    }
  }

  private enterFromOutside(work: () => void): void {
    this.nesting++;
    this.scriptLimit.begin();
    try {
      work();
      this.avm1Engine?.runQueuedActions();
      this.scriptLimit.end();
    } catch (error) {
      this.crash(error);
    } finally {
      this.nesting--;
      this.host.storage.scriptsRan?.();
    }
  }

  /** Runs work once the current frame is over. Work that is `last` comes after all that is not. */
  defer(work: () => void, last = false): void {
    this.deferred[Number(last)].push(work);
  }

  /** No frame runs until code that one may need has come. */
  awaitPart(arrival: Promise<void>): void {
    this.awaitedParts++;
    arrival.finally(() => this.awaitedParts--);
  }

  /** Lets time pass: runs the frames and timers that fall due. `isRefresh` says that the display sets the beat. */
  tick(ms: number, isRefresh = false): void {
    if (this.paused || this.nesting > 0 || this.awaitedParts > 0) return;
    const { scriptLimit } = this;
    if (scriptLimit.turnEnded()) this.enter(() => scriptLimit.askAboutLongTurns());
    scriptLimit.asOneStretch(() => {
      this.pacer.advance(ms, isRefresh);
      this.advanceTime(ms);
    });
  }

  runFrame(): void {
    if (this.root === null || this.nesting > 0 || this.awaitedParts > 0) return;
    tidyBlocks();
    this.framesRun++;
    this.enter(() => this.lifecycle.runFrame());
    this.enter(() => this.mouse.refresh());
    this.runDeferred();
  }

  /** The part of `tick` that is not frames. */
  advanceTime(ms: number): void {
    this.timers.advance(ms, (callback) => this.enter(callback));
    this.enter(() => this.services.advance(ms));
    if (this.root === null) this.runDeferred();
  }

  /** How long the host may wait before the next `tick`. */
  msUntilNextWork(): number {
    return this.paused || this.isOver ? Infinity : Math.min(this.pacer.msUntilNextFrame, this.timers.msUntilNext);
  }

  /** What scripts can see of drawing, without the drawing. */
  prepareRender(): void {
    this.enter(() => {
      if (this.stage.wantsRenderEvent) {
        this.avm2.broadcast("render");
        // Flash Player forgets an `invalidate` that a listener of this event makes.
        this.stage.wantsRenderEvent = false;
      }
      this.stage.applyPendingScrolls();
      this.services.beforeRender();
    });
  }

  /** Draws what has changed, if anything has. */
  render(): void {
    if (this.nesting > 0) return;
    this.prepareRender();
    if (this.root !== null) this.enter(() => this.services.get(StagePainter).paint());
  }

  /** True when the movie made use of the event, so that the page should not. */
  handleInput(event: InputEvent): boolean {
    let used = false;
    // A script that calls the page can move the browser's focus, and so end a press. No key may stay down for that.
    if (this.nesting > 0 && NEVER_DROPPED.includes(event.type)) this.defer(() => this.react(event));
    if (this.root === null || this.paused || this.nesting > 0) return false;
    this.enter(() => {
      used = this.react(event);
    });
    return used;
  }

  /** The renderer's viewport has a new size or scale. */
  viewportChanged(): void {
    if (this.root !== null) this.enter(() => this.stage.fit());
  }

  stageEvent(event: StageEvent): void {
    this.avm1Engine?.stageEvent(event);
    this.avm2Engine?.stageEvent(event);
  }

  reachedStub(name: string): void {
    if (this.journal.unsupported.has(name)) return;
    this.journal.unsupported.add(name);
    this.host.ui.notify({ kind: "unsupported", text: `This movie uses ${name}, which Afterglow does not have yet.` });
  }

  /** Writes every save that the movie has open, flushed or not. */
  writeSaves(): void {
    this.enter(() => this.services.find(SharedObjects)?.flushAll());
  }

  /** Saves what must be saved, falls silent and lets go of everything. */
  destroy(): void {
    if (this.isOver) return;
    this.scriptLimit.windUp();
    this.writeSaves();
    this.enter(() => this.services.dispose());
    this.isOver = true;
    this.rootDownload?.cancel();
    this.timers.clear();
    this.deferred = [[], []];
  }

  /** An AS3 movie that AVM1 has loaded into level 0 takes the place of everything. */
  startOver(movie: Movie): void {
    for (const level of this.stage.children.slice()) finishUnloading(level);
    this.timers.clear();
    this.openRoot(movie);
  }

  private react(event: InputEvent): boolean {
    return event.type.startsWith("mouse") ? this.mouse.handle(event) : this.keyboard.handle(event);
  }

  private runDeferred(): void {
    for (const work of this.deferred.flatMap((list) => list.splice(0))) {
      this.enter(() => {
        spend(UNKNOWN_WORK);
        work();
      });
    }
  }

  private rootListener(): ContentListener {
    const report = (reason: string) => {
      if (this.rootMovie?.timeline.frames.length) this.host.ui.notify({ kind: "refused", text: reason });
      else this.fail(reason);
    };
    return { movie: (movie) => this.openRoot(movie), damaged: report, fail: report };
  }

  private openRoot(movie: Movie): void {
    const root = ClipNode.rootOf(this, movie);
    root.playing = this.options.play;
    this.rootMovie = movie;
    this.root = root;
    this.frameRate = movie.header.frameRate;
    this.stage.movie = movie;
    this.stage.fit(false);
    this.stage.putAtDepth(root, 0);
    if (movie.isAvm2) {
      root.name = "root1";
      this.avm2.rootOpened(root);
    } else {
      this.avm1.rootOpened(root);
      root.joinFrames();
    }
  }

  private crash(error: unknown): void {
    const { scriptLimit } = this;
    // Outside any script there is nobody to hand Flash's error to.
    if (error instanceof TimeIsUp) scriptLimit.outOfTime();
    else if (error instanceof NoRoom) scriptLimit.outOfMemory();
    if (scriptLimit.stop) {
      this.fail(scriptLimit.stop.message, scriptLimit.stop.limit);
      return;
    }
    const isOurFault = error instanceof TypeError || error instanceof ReferenceError;
    if (isOurFault) reportInternalError(this.host.log, error);
    else this.host.log.diagnostic(error instanceof Error ? (error.stack ?? error.message) : String(error));
    const reason = error instanceof Error ? error.message : "The movie stopped on an error.";
    this.fail(STACK_FULL.test(reason) ? "The movie nests its objects or its calls too deeply." : reason);
  }

  private fail(reason: string, limit?: Limit): void {
    try {
      this.destroy();
    } finally {
      this.isOver = true;
      this.host.ui.fail(reason, limit);
    }
  }
}
