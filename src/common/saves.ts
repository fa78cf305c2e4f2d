import { decodedSize } from "./base64";

export const MAX_KEY_LENGTH = 2048;
export const MAX_SAVES_PER_ORIGIN = 2000;
export const MAX_BYTES_PER_ORIGIN = 16 * 1024 * 1024;

/** One copy of a save. Where two stores hold one, the later counts. */
export interface DatedSave {
  /** The `.sol` file, in base64. Null for a save that was erased. */
  readonly data: string | null;
  readonly modified: number;
}

/** Saves of an origin, as the extension hands them to a frame. Sites' own players read this too, so it may only grow. */
export interface OriginSaves {
  /** Base64, by key. */
  readonly saves: Readonly<Record<string, string>>;
  /** A key that is only here is that of an erased save. */
  readonly modified: Readonly<Record<string, number>>;
  /** When the user last imported, restored or deleted each. */
  readonly replaced?: Readonly<Record<string, number>>;
}

/** What a frame knew as it wrote, by which the store fits the write in with those of other tabs. */
export interface WriteContext {
  /** The file that the new one was made from. */
  readonly base: string | null;
  readonly modified: number;
  /** The user's last change to the save that the frame had heard of. */
  readonly replaced: number;
  /** Stands for one visit to the page. */
  readonly writer: string;
  /** The file name of a local game, whose key does not give it. */
  readonly title?: string;
}

/** What a frame hears from the store without asking. */
export type SaveNews =
  | { readonly kind: "connected"; readonly modified: OriginSaves["modified"] }
  | { readonly kind: "changed"; readonly changed: OriginSaves }
  | { readonly kind: "disconnected" };

export function isLater(save: DatedSave, other: DatedSave | null): boolean {
  return other === null || save.modified > other.modified;
}

/** The time for the next version of a save. It is later than the last even if the clock has been set back. */
export function timeAfter(modified = 0): number {
  return Math.max(Date.now(), modified + 1);
}

/** The two parts of a key: `HOST/PATH`, and the name that the movie gave. A name with folders is marked by `#`. */
export function splitKey(key: string): [place: string, name: string] {
  const marked = key.indexOf("/#");
  const end = marked >= 0 ? marked : key.lastIndexOf("/");
  return [key.slice(0, Math.max(end, 0)), key.slice(end + (marked >= 0 ? 2 : 1))];
}

export function joinKey(place: string, name: string): string {
  return `${place}/${name.includes("/") ? "#" : ""}${name}`;
}

/** How much of its room an origin has used. */
export class Usage {
  private readonly sizes = new Map<string, number>();
  private bytes = 0;

  set(key: string, data: string | null): void {
    this.bytes -= this.sizes.get(key) ?? 0;
    this.sizes.delete(key);
    if (data === null) return;
    this.sizes.set(key, decodedSize(data));
    this.bytes += decodedSize(data);
  }

  /** In `rooms` times an origin's room. What does not grow always fits. */
  fits(key: string, data: string | null, rooms = 1): boolean {
    if (key.length > MAX_KEY_LENGTH) return false;
    if (data === null) return true;
    const size = this.sizes.get(key);
    if (size === undefined && this.sizes.size >= rooms * MAX_SAVES_PER_ORIGIN) return false;
    const growth = decodedSize(data) - (size ?? 0);
    return growth <= 0 || this.bytes + growth <= rooms * MAX_BYTES_PER_ORIGIN;
  }
}
