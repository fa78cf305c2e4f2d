import type { MovieInfo } from "../../api/movie";
import { checkOptions, throwTypeError } from "../../site/check-options";
import { type HandleContext, type PlayerArguments, PlayerHandle } from "../../site/player-handle";
import { warnOnce } from "../config";
import { fromRuffleConfig } from "./config";

type Config = Record<string, unknown>;
export type CommandHandler = (command: string, argument: string) => void;

/** Values of `readyState`. */
const HAVE_NOTHING = 0;
const LOADING = 1;
const LOADED = 2;

function toMetadata({ version, frameCount, byteLength, ...same }: MovieInfo): object {
  return { ...same, swfVersion: version, numFrames: frameCount, uncompressedLength: byteLength };
}

function movieOf({ url, data }: Config): PlayerArguments[1] {
  if (url === undefined && data === undefined) throwTypeError("load() needs a url or data.");
  return (url ?? (Array.isArray(data) ? Uint8Array.from(data) : data)) as PlayerArguments[1];
}

/** What Ruffle's element gives from `ruffle()`. */
export class RuffleControls {
  config: Config = {};
  loadedConfig: Config | null = null;
  traceObserver: ((text: string) => void) | null = null;
  private player: PlayerHandle | null = null;
  private level: number | null = null;
  private readonly commandHandlers: CommandHandler[] = [];

  constructor(
    private readonly element: HTMLElement,
    private readonly context: () => HandleContext,
  ) {}

  /** As in Ruffle, it resolves once the load has begun. `loadedmetadata` tells when the movie is there. */
  async load(request: string | Config): Promise<void> {
    const config = { ...this.config, ...(typeof request === "string" ? { url: request } : request) };
    const movie = movieOf(config);
    const context = { ...this.context(), elements: [this.element] };
    const options = checkOptions(fromRuffleConfig(config), warnOnce);
    // In Ruffle a loaded movie may not script its page unless the site says so, whatever its domain.
    const isDecided = Object.keys(context.defaults?.params ?? {}).some((name) => /^allowscriptaccess$/i.test(name));
    const params = { ...(!isDecided && { allowscriptaccess: "never" }), ...options.params };
    this.unload();
    const url = String(config.swfFileName || "movie.swf");
    const player = new PlayerHandle(context, this.element, movie, { ...options, params, url });
    this.player = player;
    this.loadedConfig = config;
    if (this.level !== null) this.volume = this.level;
    player.on("trace", (text) => this.traceObserver?.(text));
    player.on("fscommand", (command, argument) => {
      for (const handler of this.commandHandlers) handler(command, argument);
    });
    player.ready.then(
      () => {
        for (const name of ["loadedmetadata", "loadeddata"]) this.element.dispatchEvent(new Event(name));
      },
      () => {},
    );
  }

  async reload(): Promise<void> {
    if (!this.loadedConfig) throw new Error("No movie has been loaded.");
    await this.load(this.loadedConfig);
  }

  unload(): void {
    this.player?.destroy();
    this.player = null;
  }

  get readyState(): number {
    return this.player?.info ? LOADED : this.player ? LOADING : HAVE_NOTHING;
  }

  get metadata(): object | null {
    return this.player?.info ? toMetadata(this.player.info) : null;
  }

  get isPlaying(): boolean {
    return this.player?.state === "playing";
  }

  get suspended(): boolean {
    return !this.isPlaying;
  }

  resume(): void {
    this.player?.resume();
  }

  suspend(): void {
    this.player?.pause();
  }

  /** From 0 to 1. */
  get volume(): number {
    return this.level ?? (this.player?.volume ?? 100) / 100;
  }

  set volume(volume: number) {
    this.level = Math.min(Math.max(Number(volume) || 0, 0), 1);
    if (this.player) this.player.volume = this.level * 100;
  }

  get fullscreenEnabled(): boolean {
    return document.fullscreenEnabled;
  }

  get isFullscreen(): boolean {
    return this.player?.isFullScreen ?? false;
  }

  setFullscreen(on: boolean): void {
    this.player?.setFullScreen(on);
  }

  requestFullscreen(): void {
    this.setFullscreen(true);
  }

  exitFullscreen(): void {
    this.setFullscreen(false);
  }

  addFSCommandHandler(handler: CommandHandler): void {
    this.commandHandlers.push(handler);
  }

  /** Ruffle answers a name that it does not know with nothing. */
  callExternalInterface(name: string, ...args: unknown[]): unknown {
    return Object.hasOwn(this.element, name) ? this.player?.call(name, ...args) : undefined;
  }
}
