import type {
  ChosenFile,
  CursorImage,
  CursorShape,
  FileFilter,
  Notice,
  ScreenInfo,
  UserInterface,
} from "../core/host/ui";
import type { PendingWork } from "./pending-work";

/** A user who is not there: dialogs are cancelled, and what would be shown is kept for the caller. */
export class HeadlessUi implements UserInterface {
  screen: ScreenInfo = { width: 1920, height: 1080, language: "en-US", platform: "linux" };
  cursor: CursorShape | CursorImage = "arrow";
  /** Why the movie can't go on, once it can't. */
  failure: string | null = null;
  readonly notices: Notice[] = [];
  onFullScreen: (on: boolean) => void = () => {};
  private clipboard = "";

  constructor(protected readonly pending: PendingWork) {}

  setCursor(cursor: CursorShape | CursorImage): void {
    this.cursor = cursor;
  }

  requestFullScreen(on: boolean): boolean {
    this.onFullScreen(on);
    return true;
  }

  setMouseLock(): void {}

  readClipboard(): string {
    return this.clipboard;
  }

  writeClipboard(text: string): void {
    this.clipboard = text;
  }

  setTextEntry(): void {}

  askToKeepRunning(): null {
    return null;
  }

  openFiles(_filters: readonly FileFilter[], _multiple: boolean): Promise<ChosenFile[]> {
    return this.pending.answer([]);
  }

  saveFile(_name: string, _bytes: Uint8Array): Promise<string | null> {
    return this.pending.answer(null);
  }

  print(): void {}

  notify(notice: Notice): void {
    this.notices.push(notice);
  }

  fail(reason: string): void {
    this.failure ??= reason;
  }
}
