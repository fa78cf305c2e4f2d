import type { Storage } from "../core/host/storage";
import { fromBase64, toBase64 } from "../extension/base64";
import { decodedSize, MAX_BYTES_PER_ORIGIN, MAX_KEY_LENGTH, MAX_SAVES_PER_ORIGIN } from "../extension/save-store";
import type { Link } from "./link";

/** Some games save on every frame. */
const SEND_INTERVAL_MS = 250;
const RETRY_MS = 2000;

export type SaveTrouble = "full" | "unreachable";

/** A frame's saves: read before its movies start, and written through to the extension. */
export class Saves {
  private readonly files = new Map<string, string>();
  private readonly unsent = new Map<string, (trouble: SaveTrouble) => void>();
  private timer: ReturnType<typeof setTimeout> | null = null;

  constructor(private readonly link: Pick<Link, "call">) {}

  adopt(saves: Readonly<Record<string, string>>): void {
    for (const [key, data] of Object.entries(saves)) this.files.set(key, data);
  }

  /** One movie's view. `onTrouble` hears of a write that failed after it was accepted. */
  storage(onTrouble: (trouble: SaveTrouble) => void): Storage {
    return {
      read: (key) => {
        const data = this.files.get(key);
        return data === undefined ? null : fromBase64(data);
      },
      write: (key, sol) => {
        const data = toBase64(sol);
        // A tab that has nothing new must not put its old save over another tab's.
        if (this.files.get(key) === data) return true;
        if (!this.fits(key, sol.length)) return false;
        this.files.set(key, data);
        this.changed(key, onTrouble);
        return true;
      },
      remove: (key) => {
        if (this.files.delete(key)) this.changed(key, onTrouble);
      },
    };
  }

  sendNow(): void {
    const batch = [...this.unsent];
    this.unsent.clear();
    for (const [key, onTrouble] of batch) {
      this.link.call("writeSave", key, this.files.get(key) ?? null).then(
        (stored) => stored || onTrouble("full"),
        () => this.retry(key, onTrouble),
      );
    }
  }

  private fits(key: string, size: number): boolean {
    let bytes = size;
    for (const [other, data] of this.files) if (other !== key) bytes += decodedSize(data);
    const hasRoom = this.files.has(key) || this.files.size < MAX_SAVES_PER_ORIGIN;
    return hasRoom && bytes <= MAX_BYTES_PER_ORIGIN && key.length <= MAX_KEY_LENGTH;
  }

  private changed(key: string, onTrouble: (trouble: SaveTrouble) => void): void {
    this.unsent.set(key, onTrouble);
    if (this.timer === null) this.sendAndRest();
  }

  private sendAndRest(): void {
    this.timer = this.unsent.size > 0 ? setTimeout(() => this.sendAndRest(), SEND_INTERVAL_MS) : null;
    this.sendNow();
  }

  /** The background may have been stopping. Only a second failure is worth the user's attention. */
  private retry(key: string, onTrouble: (trouble: SaveTrouble) => void): void {
    setTimeout(() => {
      this.link.call("writeSave", key, this.files.get(key) ?? null).then(
        (stored) => stored || onTrouble("full"),
        () => {
          this.unsent.set(key, onTrouble);
          onTrouble("unreachable");
        },
      );
    }, RETRY_MS);
  }
}
