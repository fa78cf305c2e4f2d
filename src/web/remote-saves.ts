import { decodedSize, fromBase64, toBase64 } from "../common/base64";
import {
  type DatedSave,
  MAX_BYTES_PER_ORIGIN,
  MAX_KEY_LENGTH,
  MAX_SAVES_PER_ORIGIN,
  type OriginSaves,
} from "../common/saves";
import type { Storage } from "../core/host/storage";
import type { SaveKeeper, SaveTrouble } from "./platform";

/** Some games save on every frame. */
const SEND_INTERVAL_MS = 250;
const RETRY_MS = 2000;

type OnTrouble = (trouble: SaveTrouble) => void;

/** Saves whose store answers later: read before a frame's movies start, and written behind them. */
export class RemoteSaves implements SaveKeeper {
  private readonly files = new Map<string, DatedSave>();
  private readonly unsent = new Map<string, OnTrouble>();
  private timer: ReturnType<typeof setTimeout> | null = null;

  /** `write` gives false when the store is full. Null removes the save. */
  constructor(private readonly write: (key: string, data: string | null) => Promise<boolean>) {}

  adopt({ saves, modified }: OriginSaves): void {
    for (const [key, data] of Object.entries(saves)) this.files.set(key, { data, modified: modified[key] });
  }

  find(key: string): DatedSave | null {
    return this.files.get(key) ?? null;
  }

  keys(): string[] {
    return [...this.files.keys()].filter((key) => this.dataOf(key) !== null);
  }

  /** False when it does not fit. */
  put(key: string, data: string | null, onTrouble: OnTrouble): boolean {
    // A tab that has nothing new must not put its old save over another tab's.
    if (this.dataOf(key) === data) return true;
    if (data !== null && !this.fits(key, decodedSize(data))) return false;
    this.files.set(key, { data, modified: Date.now() });
    this.unsent.set(key, onTrouble);
    if (this.timer === null) this.sendAndRest();
    return true;
  }

  storage(onTrouble: OnTrouble): Storage {
    return {
      read: (key) => {
        const data = this.dataOf(key);
        return data === null ? null : fromBase64(data);
      },
      write: (key, sol) => this.put(key, toBase64(sol), onTrouble),
      remove: (key) => this.put(key, null, onTrouble),
      keys: () => this.keys(),
    };
  }

  sendNow(): void {
    const batch = [...this.unsent];
    this.unsent.clear();
    // The store may have been stopping. Only a second failure is worth the user's attention.
    for (const [key, onTrouble] of batch) {
      this.send(key, onTrouble).catch(() => setTimeout(() => this.retry(key, onTrouble), RETRY_MS));
    }
  }

  private dataOf(key: string): string | null {
    return this.files.get(key)?.data ?? null;
  }

  private fits(key: string, size: number): boolean {
    const others = [...this.files].flatMap(([other, { data }]) => (other === key || data === null ? [] : data));
    const bytes = others.reduce((sum, data) => sum + decodedSize(data), size);
    return others.length < MAX_SAVES_PER_ORIGIN && bytes <= MAX_BYTES_PER_ORIGIN && key.length <= MAX_KEY_LENGTH;
  }

  private sendAndRest(): void {
    this.timer = this.unsent.size > 0 ? setTimeout(() => this.sendAndRest(), SEND_INTERVAL_MS) : null;
    this.sendNow();
  }

  private async send(key: string, onTrouble: OnTrouble): Promise<void> {
    if (!(await this.write(key, this.dataOf(key)))) onTrouble("full");
  }

  private retry(key: string, onTrouble: OnTrouble): void {
    this.send(key, onTrouble).catch(() => {
      this.unsent.set(key, onTrouble);
      onTrouble("unreachable");
    });
  }
}
