import {
  type DatedSave,
  type OriginSaves,
  type SaveNews,
  timeAfter,
  Usage,
  type WriteContext,
} from "../../common/saves";
import type { Author, SaveKeeper } from "./keeper";

/** A script that flushes in a loop has the rest of its writes sent as it ends, one for each save. */
const MAX_WRITES_IN_A_SCRIPT = 16;
/** Each is a message to the store, and the first are enough to list the game. */
const MAX_MISSES_TOLD = 32;
const RETRY_MS = 2000;
/** The store may have been stopping. Only a write that keeps failing is worth the user's attention. */
const FAILURES_TO_TELL = 3;

/** The calls to a store that answers later. */
export interface RemoteStore {
  read(): Promise<OriginSaves>;
  /** False when the store is full. Before it answers, it has told of any other outcome than this very file. */
  write(key: string, data: string | null, context: WriteContext): Promise<boolean>;
  missed(key: string, title?: string): void;
}

interface StoredSave extends DatedSave {
  readonly replaced: number;
}

export interface Write {
  readonly key: string;
  readonly data: string | null;
  readonly context: WriteContext;
}

interface PendingWrite extends Write {
  readonly author: Author;
  failures: number;
}

function resultOf({ data, context }: Write): StoredSave {
  return { data, modified: context.modified, replaced: context.replaced };
}

/**
 * A frame's copy of saves that are kept elsewhere. The store tells it of every change, and it sends each write before
 * `put` returns. A write is sent again until it is answered, which does no harm: the store merges by time.
 */
export class RemoteSaves implements SaveKeeper {
  private readonly stored = new Map<string, StoredSave>();
  /** The writes that have no answer, by key, the oldest first. */
  private readonly pending = new Map<string, PendingWrite[]>();
  private readonly unsent = new Set<PendingWrite>();
  private readonly usage = new Usage();
  private readonly listeners = new Set<(key: string) => void>();
  protected readonly writer = Math.random().toString(36).slice(2);
  private writesInScript = 0;
  private misses = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly store: RemoteStore) {}

  adopt({ saves, modified, replaced }: OriginSaves): void {
    for (const [key, time] of Object.entries(modified)) {
      const known = this.stored.get(key);
      const save = { data: saves[key] ?? null, modified: time, replaced: replaced?.[key] ?? 0 };
      if (save.replaced > (known?.replaced ?? 0)) for (const listener of this.listeners) listener(key);
      else if (known && known.modified > time) continue;
      this.stored.set(key, save);
      this.measure(key);
    }
  }

  hear(news: SaveNews): void {
    if (news.kind === "changed") this.adopt(news.changed);
    if (news.kind !== "connected") return;
    this.sendNow();
    const isBehind = Object.entries(news.modified).some(([key, time]) => time > (this.stored.get(key)?.modified ?? 0));
    if (isBehind) this.catchUp();
  }

  find(key: string): DatedSave | null {
    return this.latest(key);
  }

  keys(): string[] {
    return [...new Set([...this.stored.keys(), ...this.pending.keys()])].filter((key) => this.latest(key)?.data);
  }

  put(key: string, data: string | null, author: Author, modified = timeAfter(this.latest(key)?.modified)): boolean {
    const latest = this.latest(key);
    if (latest?.data === data) return true;
    if (!this.usage.fits(key, data)) return false;
    const replaced = latest?.replaced ?? 0;
    const folded = this.takeBackLast(key, replaced);
    const base = folded ? folded.context.base : (latest?.data ?? null);
    const context = { base, modified, replaced, writer: this.writer, title: author.title };
    const write = { key, data, context, author, failures: folded?.failures ?? 0 };
    this.pending.set(key, [...(this.pending.get(key) ?? []), write]);
    this.unsent.add(write);
    this.measure(key);
    this.sendSoon();
    return true;
  }

  missed(key: string, { title }: Author): void {
    if (this.misses++ < MAX_MISSES_TOLD) this.store.missed(key, title);
  }

  watch(listener: (key: string) => void, signal?: AbortSignal): void {
    this.listeners.add(listener);
    signal?.addEventListener("abort", () => this.listeners.delete(listener));
  }

  sendNow(): void {
    if (this.unsent.size === 0) return;
    const writes = [...this.unsent].sort((a, b) => a.context.modified - b.context.modified);
    this.unsent.clear();
    this.willSend?.(writes);
    for (const write of writes) this.send(write);
  }

  protected willSend?(writes: readonly Write[]): void;
  /** It has been answered, or has become part of a later one. */
  protected isDone?(write: Write): void;

  protected unanswered(): Write[] {
    return [...this.pending.values()].flat();
  }

  protected async catchUp(): Promise<void> {
    const saves = await this.store.read().catch(() => null);
    if (saves) this.adopt(saves);
  }

  /** What this frame has written, unless the user has replaced it since. */
  private latest(key: string): StoredSave | null {
    const stored = this.stored.get(key) ?? null;
    const written = this.pending.get(key)?.at(-1);
    return written?.context.replaced === (stored?.replaced ?? 0) ? resultOf(written) : stored;
  }

  private measure(key: string): void {
    this.usage.set(key, this.latest(key)?.data ?? null);
  }

  /** Writes do not pile up in a loop, or while the store stays away. One failure is just a store that restarts. */
  private takeBackLast(key: string, replaced: number): PendingWrite | null {
    const last = this.pending.get(key)?.at(-1);
    const isRestarting = last?.failures === 1 && (this.pending.get(key)?.length ?? 0) < MAX_WRITES_IN_A_SCRIPT;
    if (last?.context.replaced !== replaced || isRestarting || !this.unsent.delete(last)) return null;
    this.forget(last);
    return last;
  }

  private forget(write: PendingWrite): void {
    const others = this.pending.get(write.key)?.filter((other) => other !== write) ?? [];
    if (others.length > 0) this.pending.set(write.key, others);
    else this.pending.delete(write.key);
    this.isDone?.(write);
  }

  private sendSoon(): void {
    if (this.writesInScript++ === 0) {
      queueMicrotask(() => {
        this.writesInScript = 0;
        this.sendNow();
      });
    }
    if (this.writesInScript <= MAX_WRITES_IN_A_SCRIPT) this.sendNow();
  }

  private async send(write: PendingWrite): Promise<void> {
    const { key, data, context } = write;
    const isStored = await this.store.write(key, data, context).catch(() => null);
    if (isStored === null) return this.sendAgain(write);
    this.forget(write);
    const stored = this.stored.get(key);
    const isCurrent = !stored || (stored.modified < context.modified && stored.replaced === context.replaced);
    if (isStored && isCurrent) this.stored.set(key, resultOf(write));
    this.measure(key);
    if (!isStored) write.author.failed?.("full");
  }

  private sendAgain(write: PendingWrite): void {
    this.unsent.add(write);
    if (++write.failures === FAILURES_TO_TELL) write.author.failed?.("unreachable");
    this.retry ??= setTimeout(() => {
      this.retry = undefined;
      this.sendNow();
    }, RETRY_MS);
  }
}
