// What the options page is told of the stored saves, and may do with them.

/** Of every movie that is opened from the disk. */
export const LOCAL_ORIGIN = "file://";

/** Holds an imported save until a page of that host asks for it: a file does not tell the scheme or the port. */
export function waitingOrigin(host: string): string {
  return `*://${host}`;
}

export interface SaveAddress {
  /** Of the frame that played the movie. */
  readonly origin: string;
  /** `HOST/PATH/NAME`. */
  readonly key: string;
  /** The file name of a local game. */
  readonly title?: string;
}

export interface Save extends SaveAddress {
  /** The `.sol` file, in base64. */
  readonly data: string;
}

/** What put an end to a version: its game, in the same visit or a later one, the user, or an erasing by either. */
export type Ending = "played" | "visited" | "replaced" | "erased";

export interface Version {
  readonly modified: number;
  readonly size: number;
  readonly ending: Ending;
}

export interface SaveListing extends SaveAddress {
  /** Null when it was erased, or when its game has only looked for it. */
  readonly size: number | null;
  readonly modified: number;
  /** The oldest first. */
  readonly versions: readonly Version[];
}

/** Null deletes the save. */
export type UserChange = SaveAddress & { readonly data: string | null };

/** What only the extension's own pages may ask about saves. */
export interface SaveCalls {
  listSaves(): SaveListing[];
  /** The present save, or the version of that time. */
  readSave(address: SaveAddress, modified?: number): string | null;
  /** False when it does not fit. */
  changeSave(change: UserChange): boolean;
  forgetVersions(address: SaveAddress): void;
}
