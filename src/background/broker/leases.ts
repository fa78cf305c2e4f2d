import type { Identity } from "../identity";

/** What nobody reads for this long has lost its frame. */
const ABANDONED_MS = 60_000;

interface Lease<Thing> {
  readonly tabId: number;
  readonly thing: Thing;
  timer?: ReturnType<typeof setTimeout>;
}

const keyOf = ({ tabId, origin }: Identity, id: string) => `${tabId} ${origin} ${id}`;

/** The downloads or sockets that frames have open. Each answers only to the origin and the tab that opened it. */
export class Leases<Thing extends { close(): void }> {
  private readonly leases = new Map<string, Lease<Thing>>();

  add(who: Identity, id: string, thing: Thing): void {
    this.close(who, id);
    this.leases.set(keyOf(who, id), { tabId: who.tabId, thing });
  }

  get(who: Identity, id: string): Thing | undefined {
    return this.leases.get(keyOf(who, id))?.thing;
  }

  countOf(tabId: number): number {
    return [...this.leases.values()].filter((lease) => lease.tabId === tabId).length;
  }

  /** Its frame is waiting for it, which may take any time. */
  hold(who: Identity, id: string): Thing | undefined {
    clearTimeout(this.leases.get(keyOf(who, id))?.timer);
    return this.get(who, id);
  }

  /** It is the frame's turn, and closes if the frame does not come back. */
  release(who: Identity, id: string): void {
    const key = keyOf(who, id);
    const lease = this.leases.get(key);
    clearTimeout(lease?.timer);
    if (lease) lease.timer = setTimeout(() => this.end(key), ABANDONED_MS);
  }

  close(who: Identity, id: string): void {
    this.end(keyOf(who, id));
  }

  closeTab(tabId: number): void {
    for (const [key, lease] of this.leases) if (lease.tabId === tabId) this.end(key);
  }

  private end(key: string): void {
    const lease = this.leases.get(key);
    this.leases.delete(key);
    clearTimeout(lease?.timer);
    lease?.thing.close();
  }
}
