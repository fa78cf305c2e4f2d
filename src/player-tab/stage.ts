import { createElement as element } from "../common/create-element";
import type { MovieReport } from "../common/movie-report";
import { message } from "../extension/i18n";
import type { ReportingWorld } from "../extension/relay";
import type { DownloadWatcher } from "./download";
import { MissingFiles } from "./missing-files";
import type { Opening } from "./opening";
import { Sandbox } from "./sandbox";
import { type MovieSettings, SidePanel } from "./side-panel";

const MEGABYTE = 1024 * 1024;

function megabytes(bytes: number): string {
  return (bytes / MEGABYTE).toLocaleString(undefined, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
}

/** A movie for the stage, and who hears of it. */
export interface Act {
  open(watcher: DownloadWatcher): Promise<Opening>;
  /** The user has applied these in the side panel. */
  edited(settings: MovieSettings): void;
  started?(opening: Opening): void;
  photographed?(picture: Blob): void;
}

/** The player tab below its toolbar: a welcome, the library, a download, a failure or a movie. */
export class Stage {
  /** `afterglow open` reads its `data-state` and `data-problem`. */
  readonly element = element("main");
  sandbox: Sandbox | null = null;
  panel: SidePanel | null = null;
  /** Ends when the user opens something else, so that a slow opening gives way to a later one. */
  private turn = new AbortController();

  constructor(private readonly chooseFolder: () => void) {}

  get movies(): MovieReport[] {
    return (this.sandbox && (globalThis as ReportingWorld).afterglowMovies) || [];
  }

  showWelcome(heading: string, ...more: HTMLElement[]): void {
    const logo = element("img", { src: "/icons/icon.svg", alt: "", width: "88", height: "88" });
    const content = [logo, element("h2", {}, heading), ...more, element("p", {}, message("tabAccepts"))];
    this.element.replaceChildren(element("div", { class: "welcome" }, ...content));
  }

  setDragging(dragging: boolean): void {
    this.element.classList.toggle("dragging", dragging);
  }

  /** Closes what is on show. The signal aborts when the next thing takes the stage. */
  async clear(): Promise<AbortSignal> {
    this.turn.abort();
    this.turn = new AbortController();
    const { signal } = this.turn;
    document.title = message("tabTitle");
    this.setState("loading");
    this.panel?.element.remove();
    this.panel = null;
    await this.closeMovie();
    return signal;
  }

  async open(settings: MovieSettings, act: Act): Promise<void> {
    const signal = await this.clear();
    if (signal.aborted) return;
    const bar = element("progress", { "aria-label": message("tabOpening") });
    const amount = element("p");
    const progress = (loaded: number, total: number) => {
      if (total > 0) bar.value = loaded / total;
      amount.textContent = message(total > 0 ? "downloadedOf" : "downloaded", megabytes(loaded), megabytes(total));
    };
    this.showWelcome(message("tabOpening"), bar, amount);
    const outcome = await act.open({ signal, progress }).catch((error: Error) => error.message);
    if (signal.aborted) return;
    if (typeof outcome === "string") return this.fail(outcome);
    document.title = `${outcome.title} – Afterglow`;
    const restart = () => {
      act.edited(panel.settings);
      this.play(act);
    };
    const explain = () => this.sandbox?.post({ type: "showDetails", id: this.movies[0]?.id });
    const panel = new SidePanel(outcome, settings, { restart, explain });
    this.panel = panel;
    this.element.after(panel.element);
    await this.play(act);
  }

  fail(problem: string): void {
    this.setState("failed", problem);
    this.showWelcome(message("tabFailed"), element("p", { class: "problem", role: "alert" }, problem));
  }

  private setState(state: string, note = ""): void {
    Object.assign(this.element.dataset, { state, problem: state === "failed" ? note : "" });
  }

  private async closeMovie(): Promise<void> {
    const closing = this.sandbox;
    this.sandbox = null;
    await closing?.close();
  }

  private async play(act: Act): Promise<void> {
    await this.closeMovie();
    const { panel } = this;
    if (!panel || this.sandbox) return;
    const { showing, opening } = panel;
    const missing = new MissingFiles();
    this.sandbox = new Sandbox(showing, {
      details: (rows) => {
        panel.setDetails(rows);
        act.started?.(opening);
      },
      photographed: (picture) => act.photographed?.(picture),
      dragging: () => this.setDragging(true),
      openFolder: this.chooseFolder,
      readFile: async (url) => opening.read?.(url, showing.url) ?? null,
      missing: (url) => missing.add(url),
      reported: () => this.movies[0] && this.setState(this.movies[0].state, this.movies[0].note),
    });
    this.element.replaceChildren(missing.element, this.sandbox.frame);
    this.sandbox.frame.focus();
  }
}
