import type { createPlayer, Player, PlayerEvents, PlayerState } from "../api/browser";
import type { MovieInfo } from "../api/movie";
import { toQueryString } from "../common/flash-vars";
import { DEFAULT_PREFERENCES, type Preferences } from "../common/preferences";
import { createBox } from "../embeds/realm";
import { checkOptions, throwTypeError } from "./check-options";
import type { MovieRequest, ScriptedMovie } from "./scripted-movie";
import type { SitePlayers } from "./site-players";

export type PlayerArguments = Parameters<typeof createPlayer>;
type Listeners = { [Name in keyof PlayerEvents]: Set<(...args: PlayerEvents[Name]) => void> };

export interface HandleContext {
  openPlayers(): Promise<SitePlayers>;
  /** The site's choices, under the player's own. */
  readonly defaults?: Partial<Preferences>;
  /** Elements that get the movie's methods. */
  readonly elements?: readonly Element[];
}

/** By tag, not by `instanceof`, since the value may come from another frame. */
function isKind(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

function locate(movie: PlayerArguments[1], ownUrl: string | undefined): Pick<MovieRequest, "url" | "bytes"> {
  const resolve = (url: unknown) =>
    URL.parse(String(url), document.baseURI)?.href ?? throwTypeError(`"${url}" is not a URL.`);
  if ((typeof movie === "string" && movie !== "") || isKind(movie, "URL")) return { url: resolve(movie), bytes: null };
  const view = isKind(movie, "ArrayBuffer") ? new Uint8Array(movie as ArrayBuffer) : movie;
  if (!ArrayBuffer.isView(view)) throwTypeError("The movie must be a URL, an ArrayBuffer or a typed array.");
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
  return { url: ownUrl === undefined ? null : resolve(ownUrl), bytes };
}

/** A script's hold on a movie. It answers at once, while the player's code may still be loading. */
export class PlayerHandle implements Player {
  readonly ready: Promise<void>;
  state: PlayerState = "loading";
  private movie: ScriptedMovie | null = null;
  private readonly box = createBox();
  private readonly listeners: Listeners = {
    state: new Set(),
    error: new Set(),
    trace: new Set(),
    fscommand: new Set(),
  };
  private settleReady: (error?: Error) => void = () => {};
  private level: number;
  /** What `pause` or `resume` asked for before the player had loaded. */
  private wantsPause: boolean | null = null;

  constructor(context: HandleContext, ...[container, movie, options]: PlayerArguments) {
    if (container?.nodeType !== 1) throwTypeError("The container must be an element.");
    const { flashVars, url, ...settings } = options ?? {};
    const checked = checkOptions(settings, throwTypeError);
    const params = { ...checked.params, ...(flashVars !== undefined && { flashvars: toQueryString(flashVars) }) };
    const place = locate(movie, url);
    this.level = checked.volume ?? context.defaults?.volume ?? DEFAULT_PREFERENCES.volume;
    this.ready = new Promise((resolve, reject) => {
      this.settleReady = (error) => (error ? reject(error) : resolve());
    });
    // A failure shows in the box, so nobody has to wait for it.
    this.ready.catch(() => {});
    this.box.setAttribute("data-fills", "");
    this.box.setAttribute("data-state", this.state);
    container.appendChild(this.box);
    const request = { ...place, preferences: { ...checked, params }, elements: context.elements ?? [] };
    context
      .openPlayers()
      .then((players) => this.start(players, request))
      .catch((error: Error) => this.setState("failed", error.message));
  }

  get info(): MovieInfo | null {
    return this.movie?.info ?? null;
  }

  get volume(): number {
    return this.level;
  }

  set volume(volume: number) {
    if (!(typeof volume === "number" && volume >= 0 && volume <= 100))
      throwTypeError("The volume must be from 0 to 100.");
    this.level = volume;
    this.movie?.setVolume(volume);
  }

  get isFullScreen(): boolean {
    return this.movie?.session.view.isFullScreen ?? false;
  }

  setFullScreen(on: boolean): void {
    this.movie?.session.setFullScreen(on);
  }

  pause(): void {
    this.wantsPause = true;
    this.movie?.setPaused(true);
  }

  resume(): void {
    this.wantsPause = false;
    this.movie?.setPaused(false);
  }

  async picture(): Promise<Blob> {
    if (!this.movie?.info) await this.ready;
    const playback = this.movie?.session.playback;
    if (!playback) throw new Error(`A movie in the state "${this.state}" has no picture.`);
    return playback.picture();
  }

  call(name: string, ...args: unknown[]): unknown {
    const method = this.movie?.element.find(name);
    if (method) return method(...args);
    const isRunning = this.state === "playing" || this.state === "paused";
    const cause = isRunning
      ? "It has added no such callback, or lacks allowScriptAccess"
      : `Its state is "${this.state}"`;
    throw new Error(`The movie has no function "${name}". ${cause}.`);
  }

  on<Name extends keyof PlayerEvents>(name: Name, listener: (...args: PlayerEvents[Name]) => void): () => void {
    if (!Object.hasOwn(this.listeners, name)) throwTypeError(`There is no event "${name}".`);
    this.listeners[name].add(listener);
    return () => void this.listeners[name].delete(listener);
  }

  destroy(): void {
    if (this.movie) this.movie.dispose();
    else this.setState("destroyed");
  }

  private start(players: SitePlayers, request: Pick<MovieRequest, "url" | "bytes" | "preferences" | "elements">): void {
    if (this.state === "destroyed") return;
    this.movie = players.play({
      ...request,
      box: this.box,
      preferences: { ...request.preferences, volume: this.level },
      stateChanged: (state, reason) => this.setState(state, reason),
      traced: (text) => this.emit("trace", text),
      commanded: (command, argument) => this.emit("fscommand", command, argument),
    });
    if (this.wantsPause !== null) this.movie.setPaused(this.wantsPause);
  }

  private setState(state: PlayerState, reason?: string): void {
    if (state === this.state || this.state === "destroyed") return;
    this.state = state;
    this.box.setAttribute("data-state", state);
    this.emit("state", state);
    if (state === "playing") this.settleReady();
    if (state === "failed") {
      const error = new Error(reason);
      this.emit("error", error);
      this.settleReady(error);
    }
    if (state === "destroyed") {
      this.movie = null;
      this.box.parentNode?.removeChild(this.box);
      this.settleReady(new Error("The player was destroyed."));
    }
  }

  /** After the movie's script has ended, so that a listener may do anything, and its errors are the page's. */
  private emit<Name extends keyof PlayerEvents>(name: Name, ...args: PlayerEvents[Name]): void {
    for (const listener of this.listeners[name]) queueMicrotask(() => listener(...args));
  }
}
