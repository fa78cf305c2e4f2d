import type { SwfHeader } from "../core/formats/swf/records";
import { TWIPS_PER_PIXEL } from "../core/geometry/matrix";
import { rectHeight, rectWidth } from "../core/geometry/rect";
import type { Host } from "../core/host";
import type { FontHost } from "../core/host/fonts";
import type { Log } from "../core/host/log";
import type { PlatformCodecs } from "../core/host/media";
import type { Viewport } from "../core/host/renderer";
import type { PlayerOptions } from "../core/player/options";
import type { Player } from "../core/player/player";
import type { CanvasFactory } from "../render/canvas/canvas";
import { HeadlessUi } from "./headless-ui";
import { MemoryStorage } from "./memory-storage";
import { noPage } from "./no-page";
import { type FileSource, OfflineNetwork } from "./offline-network";
import { OffscreenRenderer } from "./offscreen-renderer";
import { PendingWork } from "./pending-work";
import type { Picture } from "./pictures";
import { VirtualClock } from "./virtual-clock";

export interface MovieSource {
  readonly url: string;
  readonly bytes: Uint8Array;
  /** What the movie may load. */
  readonly files: FileSource;
  readonly parameters?: Map<string, string>;
}

/** What differs between Node and a browser. */
export interface Machine {
  createPlayer(host: Host, options: Partial<PlayerOptions>): Player;
  readonly createCanvas: CanvasFactory;
  fonts(): FontHost;
  codecs?(pending: PendingWork): PlatformCodecs;
  readonly loadPart: Host["loadPart"];
  readonly heap?: Host["heap"];
}

export interface PlaybackSetup {
  readonly log: Log;
  readonly options?: Partial<PlayerOptions>;
  /** The stage's size when absent. */
  readonly viewport?: Viewport;
  /** Without a viewport: scales the stage so that its longer side has this many pixels. */
  readonly longerSide?: number;
  /** The machine's, unless given. */
  readonly fonts?: FontHost;
  readonly clock?: VirtualClock;
  readonly onCommand?: (command: string, argument: string) => void;
  /** Parts of the host to replace. They answer through `pending`. */
  readonly replace?: (pending: PendingWork) => Partial<Host> & { ui?: HeadlessUi };
}

/** In a slow movie, what a frame asks for arrives before the timers that are later than this. */
const MAX_ANSWER_MS = 100;
const MAX_VIEWPORT_SIDE = 8192;
/** For a movie whose frame rate is 0. */
const FALLBACK_FRAME_RATE = 12;

function stageViewport({ stage }: SwfHeader, longerSide?: number): Viewport {
  const [width, height] = [rectWidth(stage) / TWIPS_PER_PIXEL, rectHeight(stage) / TWIPS_PER_PIXEL];
  const scale = longerSide ? longerSide / Math.max(1, width, height) : 1;
  const side = (pixels: number) => Math.max(1, Math.min(MAX_VIEWPORT_SIDE, Math.floor(pixels * scale + 1e-6)));
  return { width: side(width), height: side(height), scale };
}

/** A movie that plays unseen, a frame at a time on a virtual clock. */
export class HeadlessPlayback {
  readonly player: Player;
  readonly host: Host;
  readonly ui: HeadlessUi;
  /** The host's network, unless that was replaced. */
  readonly offline: OfflineNetwork;
  /** Whether the movie asked to end. */
  quit = false;
  private readonly clock: VirtualClock;
  readonly renderer: OffscreenRenderer;
  private readonly pending = new PendingWork();

  constructor(
    private readonly movie: MovieSource,
    private readonly setup: PlaybackSetup,
    machine: Machine,
  ) {
    const replaced = setup.replace?.(this.pending);
    this.clock = setup.clock ?? new VirtualClock();
    this.renderer = new OffscreenRenderer(setup.viewport ?? { width: 1, height: 1, scale: 1 }, machine.createCanvas);
    this.ui = replaced?.ui ?? new HeadlessUi(this.pending);
    this.offline = new OfflineNetwork(movie.files, this.pending);
    this.host = {
      clock: this.clock,
      log: setup.log,
      network: this.offline,
      storage: new MemoryStorage(),
      page: noPage((command, argument) => {
        if (command === "quit") this.quit = true;
        setup.onCommand?.(command, argument);
      }),
      ui: this.ui,
      fonts: setup.fonts ?? machine.fonts(),
      renderer: this.renderer,
      codecs: machine.codecs?.(this.pending),
      heap: machine.heap,
      ...replaced,
      loadPart: (name) => this.pending.track((replaced?.loadPart ?? machine.loadPart)(name)),
    };
    this.player = machine.createPlayer(this.host, { allowFullScreen: true, ...setup.options });
    this.ui.onFullScreen = (on) => this.player.stage.setFullScreen(on);
  }

  /** Loads the whole movie, and stops before its first frame. */
  async load(): Promise<this> {
    const { movie, setup } = this;
    const feed = this.player.open(movie.url, movie.parameters ?? new Map(), movie.bytes.length);
    feed.push(movie.bytes);
    feed.end();
    if (!setup.viewport) this.fitViewportToStage(setup.longerSide);
    await this.pending.settle();
    return this;
  }

  /** Milliseconds that a frame lasts at the rate in the movie's header, unless an option sets another. */
  get frameTime(): number {
    const { options, rootMovie } = this.player;
    return 1000 / (options.frameRate ?? (rootMovie?.header.frameRate || FALLBACK_FRAME_RATE));
  }

  get ended(): boolean {
    return this.quit || this.player.hasQuit || this.ui.failure !== null;
  }

  /** Runs exactly one frame, then the timers that fall due in it. */
  async frame(milliseconds = this.frameTime): Promise<void> {
    this.clock.advance(milliseconds);
    this.player.runFrame();
    const early = Math.min(milliseconds, MAX_ANSWER_MS);
    for (const span of early < milliseconds ? [early, milliseconds - early] : [early]) {
      this.player.advanceTime(span);
      await this.settle();
    }
  }

  /** Lets time pass, with as many frames as the movie's rate puts in it. */
  async tick(milliseconds = this.frameTime): Promise<void> {
    this.clock.advance(milliseconds);
    this.player.tick(milliseconds);
    await this.settle();
  }

  /** Delivers all that the movie waits for. */
  settle(): Promise<void> {
    return this.pending.settle();
  }

  picture(): Picture {
    this.player.render();
    return this.renderer.picture();
  }

  private fitViewportToStage(longerSide?: number): void {
    const { rootMovie, stage } = this.player;
    if (rootMovie === null) return;
    this.renderer.viewport = stageViewport(rootMovie.header, longerSide);
    stage.fit(false);
  }
}
