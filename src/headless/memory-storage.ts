import type { Storage } from "../core/host/storage";

/** Saves that last as long as the run. */
export class MemoryStorage implements Storage {
  private readonly files = new Map<string, Uint8Array>();

  read(key: string): Uint8Array | null {
    return this.files.get(key) ?? null;
  }

  write(key: string, sol: Uint8Array): boolean {
    this.files.set(key, sol);
    return true;
  }

  keys(): Iterable<string> {
    return this.files.keys();
  }

  remove(key: string): void {
    this.files.delete(key);
  }
}
