import type { FontHost } from "../core/host/fonts";
import type { LocalReceiver } from "../core/net/local-connection";
import type { MovieReport } from "../extension/protocol";
import { DEFAULT_PREFERENCES, type Preferences } from "../extension/settings";
import { createCanvasFonts } from "../render/canvas/system-fonts";
import { Engines } from "./engines";
import { FrameLoop } from "./frame-loop";
import type { Link } from "./link";
import { isPlayerTab } from "./realm";
import { Saves } from "./saves";
import { setStrings } from "./strings";

/** A movie in its place. */
export interface Attraction {
  report(): MovieReport | null;
  preferencesChanged(): void;
  dispose(): void;
}

/** What all the movies of a frame share. */
export class Theatre {
  preferences: Preferences = DEFAULT_PREFERENCES;
  readonly saves: Saves;
  readonly loop = new FrameLoop(() => this.preferences.backgroundPlayback);
  readonly fonts: FontHost = createCanvasFonts(
    () => new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D,
  );
  readonly localReceivers = new Map<string, LocalReceiver>();
  readonly engines = new Engines((name) => this.loadPart(name));
  private readonly attractions = new Set<Attraction>();
  private readonly parts = new Map<string, Promise<unknown>>();
  private isReportDue = false;

  constructor(readonly link: Link) {
    this.saves = new Saves(link);
  }

  async open(): Promise<void> {
    // The larger VM loads while the first movie is on its way. A failure shows when a movie needs it.
    this.engines.prepare("avm2")?.catch(() => {});
    const { preferences, strings, saves } = await this.link.call("welcome");
    this.preferences = preferences;
    setStrings(strings);
    this.saves.adopt(saves);
  }

  async refreshPreferences(): Promise<void> {
    const welcome = await this.link.call("welcome").catch(() => null);
    this.preferences = welcome?.preferences ?? this.preferences;
    for (const attraction of this.attractions) attraction.preferencesChanged();
  }

  /** The extension was updated under the running movies. */
  reconnected(): void {
    this.saves.sendNow();
    this.stateChanged();
  }

  add(attraction: Attraction): void {
    this.attractions.add(attraction);
    this.stateChanged();
  }

  remove(attraction: Attraction): void {
    this.attractions.delete(attraction);
    this.stateChanged();
  }

  close(): void {
    for (const attraction of [...this.attractions]) attraction.dispose();
    this.attractions.clear();
    this.saves.sendNow();
    this.link.tell("reportMovies", []);
    this.link.post({ type: "stopped" });
  }

  /** Keeps the popup and the badge up to date. */
  stateChanged(): void {
    if (this.isReportDue) return;
    this.isReportDue = true;
    setTimeout(() => {
      this.isReportDue = false;
      this.link.tell(
        "reportMovies",
        [...this.attractions].flatMap((attraction) => attraction.report() ?? []),
      );
    });
  }

  loadPart<Part>(name: string): Promise<Part> {
    const loading = this.parts.get(name) ?? this.fetchPart(name);
    this.parts.set(name, loading);
    loading.catch(() => this.parts.delete(name));
    return loading as Promise<Part>;
  }

  private async fetchPart(name: string): Promise<unknown> {
    if (isPlayerTab) await loadScript(`/parts/${name}.js`);
    else await this.link.call("loadPart", name);
    const part = Reflect.get(globalThis, Symbol.for(`afterglow/parts/${name}`));
    if (part === undefined) throw new Error(`The part "${name}" did not load.`);
    return part;
  }
}

function loadScript(src: string): Promise<unknown> {
  return new Promise((onload, fail) => {
    const onerror = () => fail(new Error(`${src} could not be loaded.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
}
