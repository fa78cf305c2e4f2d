export type CursorShape = "arrow" | "hand" | "button" | "ibeam" | "none";

/** The items of the editing menu, in its order. `clear` deletes the selection and nothing else. */
export const CLIPBOARD_COMMANDS = ["cut", "copy", "paste", "clear", "selectAll"] as const;
export type ClipboardCommand = (typeof CLIPBOARD_COMMANDS)[number];

export interface CursorImage {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
  readonly hotX: number;
  readonly hotY: number;
}

export interface FileFilter {
  readonly description: string;
  /** As in `*.jpg;*.png`. */
  readonly extensions: string;
}

export interface ChosenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly created: number | null;
  readonly modified: number | null;
}

export interface PrintedPage {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

export interface ScreenInfo {
  readonly width: number;
  readonly height: number;
  /** As in `en-US`. */
  readonly language: string;
  readonly platform: "windows" | "mac" | "linux";
}

/** The limits that the user can raise. */
export type Limit = "script-limit" | "memory-limit";

/** Something that the user should know, while the movie goes on. */
export interface Notice {
  /** `unsupported` is a gap that the movie may not miss; `unplayable` is a codec or protocol, which leaves it blank or silent. */
  readonly kind: "unsupported" | "unplayable" | "refused" | Limit | "storage-full";
  readonly text: string;
  /** For a host that has the text in the user's language: its name there, and what it mentions. */
  readonly wording?: readonly ["player_noMediaServer" | "player_otherProtocol", string];
}

/** The user's side: pointer, clipboard, dialogs and the screen. */
export interface UserInterface {
  readonly screen: ScreenInfo;
  setCursor(cursor: CursorShape | CursorImage): void;
  /** The host answers with `player.stage.setFullScreen`. False when it refuses. */
  requestFullScreen(on: boolean): boolean;
  setMouseLock(on: boolean): void;
  readClipboard(): string;
  writeClipboard(text: string, html?: string): void;
  /** An editable field gained or lost the focus: the cue for IME and the on-screen keyboard. */
  setTextEntry(active: boolean): void;
  /** Blocks until the user answers. Null where no dialog can show. */
  askToKeepRunning(seconds: number): boolean | null;
  /** Empty when the user cancels. */
  openFiles(filters: readonly FileFilter[], multiple: boolean): Promise<ChosenFile[]>;
  /** The name that was chosen, or null when the user cancels. */
  saveFile(name: string, bytes: Uint8Array): Promise<string | null>;
  /** Asks about a file that is yet to be downloaded. After a yes, `saveFile` takes it however late it comes. */
  confirmSave?(name: string): Promise<boolean>;
  print(pages: readonly PrintedPage[]): void;
  notify(notice: Notice): void;
  /** The movie can't go on. `reason` is a sentence for the user, and `limit` is the one that stopped it, if any. */
  fail(reason: string, limit?: Limit): void;
}
