import { saveAs } from "../common/save-as";
import type {
  ChosenFile,
  CursorImage,
  CursorShape,
  FileFilter,
  Limit,
  Notice,
  PrintedPage,
  ScreenInfo,
  UserInterface,
} from "../core/host/ui";
import { chooseFiles, printPages, toDataUrl } from "./files";
import { writeClipboard } from "./input/clipboard";
import { currentSystem } from "./input/system";
import { offerToRaise, reasonForStop } from "./limits";
import { hasUserGesture, listen, pageWindow } from "./realm";
import type { Session } from "./session";
import { say } from "./strings";

const CURSORS: Record<CursorShape, string> = {
  arrow: "default",
  hand: "grab",
  button: "pointer",
  ibeam: "text",
  none: "none",
};
/** Nobody answers this fast: the browser has suppressed the dialog. */
const FASTEST_ANSWER_MS = 250;

function screenInfo(): ScreenInfo {
  return { width: screen.width, height: screen.height, language: navigator.language, platform: currentSystem() };
}

export class WebUserInterface implements UserInterface {
  readonly screen = screenInfo();
  /** What the user last pasted: a page may read the clipboard only then. */
  pasted = "";
  /** The downloads that the user started. The click is long past when they end. */
  private readonly confirmedSaves = new Set<string>();

  constructor(
    private readonly session: Session,
    signal: AbortSignal,
  ) {
    const { view } = session;
    listen(view.stage, "fullscreenchange", () => session.playback?.fullScreenChanged(), { signal });
    signal.addEventListener("abort", () => this.setCursor("arrow"));
  }

  setCursor(cursor: CursorShape | CursorImage): void {
    this.session.view.stage.style.cursor =
      typeof cursor === "string"
        ? CURSORS[cursor]
        : `url("${toDataUrl(cursor)}") ${cursor.hotX} ${cursor.hotY}, default`;
  }

  requestFullScreen(on: boolean): boolean {
    return this.session.setFullScreen(on);
  }

  setMouseLock(on: boolean): void {
    this.session.playback?.input.mouseLock.set(on);
  }

  readClipboard(): string {
    return this.pasted;
  }

  writeClipboard(text: string, html?: string): void {
    if (hasUserGesture()) writeClipboard(text, html);
  }

  setTextEntry(active: boolean): void {
    this.session.playback?.input.setTextEntry(active);
  }

  askToKeepRunning(seconds: number): boolean | null {
    const askedAt = performance.now();
    const answer = confirm.call(pageWindow(), say("player_slowScript", seconds));
    return answer || (performance.now() - askedAt < FASTEST_ANSWER_MS ? null : false);
  }

  async openFiles(filters: readonly FileFilter[], multiple: boolean): Promise<ChosenFile[]> {
    return hasUserGesture() ? chooseFiles(filters, multiple) : [];
  }

  async confirmSave(name: string): Promise<boolean> {
    if (!hasUserGesture()) return false;
    this.confirmedSaves.add(name);
    return true;
  }

  async saveFile(name: string, bytes: Uint8Array): Promise<string | null> {
    if (!this.confirmedSaves.delete(name) && !hasUserGesture()) return null;
    saveAs(name, new Blob([bytes.slice()]));
    return name;
  }

  print(pages: readonly PrintedPage[]): void {
    if (hasUserGesture()) printPages(pages, this.session.view.stage);
  }

  notify({ kind, text: english, wording }: Notice): void {
    const { session } = this;
    const given = wording ? say(...wording) : english;
    const text = kind === "memory-limit" ? reasonForStop(session, kind) : given;
    session.keep({ kind, text });
    const isNew = session.remark(text);
    // Movies probe for features and retry dead servers all the time: that is for the menu and the popup.
    if (kind === "unsupported" || (kind === "unplayable" && !isNew)) return;
    const isLimit = kind === "script-limit" || kind === "memory-limit";
    session.view.toast(text, isLimit ? offerToRaise(session, kind) : undefined);
  }

  fail(reason: string, limit?: Limit): void {
    if (limit) this.session.stopAt(limit);
    else this.session.fail(reason);
  }
}
