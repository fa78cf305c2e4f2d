import type { Heap } from "../host/heap";
import { Block, heapBytes } from "../simd/block";
import { MEMORY_BYTES } from "../simd/module";

/** A look at Chrome's heap costs as much as a quiet frame, so it waits for so much work, or else so much time. */
const SAMPLE = { busyMs: 25, ms: 2000 };
/** No script fills the heap faster. What grows beyond that is the page's, or another movie's. */
const MAX_BYTES_PER_MS = 4 << 20;
/** A collection is slow, so the next one waits until this share of the limit has been taken anew. */
const SLACK = 1 / 8;
/** Without a heap to ask, the count includes garbage that the engine has yet to find. */
const GARBAGE_FACTOR = 2;

interface Sum {
  bytes: number;
}

interface Holding {
  bytes: number;
  readonly sum: Sum;
}

/** One for all players: with a registry for each, Node 20 was seen to stop running finalizers. */
const collected = new FinalizationRegistry<Holding>(({ bytes, sum }) => {
  sum.bytes -= bytes;
});

/**
 * What one player's movies have in memory. Where the host shows its heap, that is how far the heap has grown while they
 * ran, and garbage is collected before any verdict. Elsewhere it is the sum of what was declared with `hold`.
 */
export class MemoryBudget {
  private readonly holdings = new WeakMap<object, Holding>();
  private readonly pixels: Sum = { bytes: 0 };
  private readonly others: Sum = { bytes: 0 };
  /** The player's share of the heap at the last reading. */
  private grown = 0;
  private reading: number | null;
  /** Since that reading. */
  private declared = 0;
  private busyMs = 0;
  private sampledAt = 0;
  private busySinceSample = 0;
  /** Garbage that was there before the player would be credited to it when it goes. */
  private inheritsGarbage: boolean;
  /** Whether the addresses that the kernels reserve at their start have yet to show in the heap's figure. */
  private awaitsKernels = heapBytes() === 0;
  /** With more than this, the garbage is collected to see what is left. */
  private doubtful: number;

  constructor(
    private readonly heap: Heap | undefined,
    private readonly limit: number,
  ) {
    this.reading = heap?.used() ?? null;
    this.inheritsGarbage = (this.reading ?? 0) > limit / 2;
    this.doubtful = limit;
  }

  /** False if there is no room for so many more bytes. */
  hold(owner: object, bytes: number): boolean {
    if (!this.hasRoomFor(bytes)) return false;
    let holding = this.holdings.get(owner);
    if (!holding) {
      holding = { bytes: 0, sum: owner instanceof Block ? this.pixels : this.others };
      this.holdings.set(owner, holding);
      collected.register(owner, holding);
    }
    holding.bytes += bytes;
    holding.sum.bytes += bytes;
    this.declared += bytes;
    return true;
  }

  letGo(owner: object): void {
    const holding = this.holdings.get(owner);
    if (!holding) return;
    holding.sum.bytes -= holding.bytes;
    this.declared = Math.max(0, this.declared - holding.bytes);
    holding.bytes = 0;
  }

  /** Hears that the player has worked for `ms`. True if it has outgrown the limit by ways that `hold` does not see. */
  isOverrun(ms: number, now: number): boolean {
    this.busyMs += ms;
    this.busySinceSample += ms;
    if (this.reading === null) return false;
    if (this.busySinceSample < SAMPLE.busyMs && now - this.sampledAt < SAMPLE.ms) return false;
    this.sampledAt = now;
    this.busySinceSample = 0;
    this.read();
    if (this.grown <= this.doubtful + 2 * SLACK * this.limit) return false;
    this.collect();
    return this.grown > (1 + SLACK) * this.limit;
  }

  /** The kernels' memory keeps pixels alive for a while after a movie has dropped them, so that many are let off. */
  private get counted(): number {
    return this.others.bytes + Math.max(0, this.pixels.bytes - heapBytes());
  }

  private hasRoomFor(bytes: number): boolean {
    if (bytes > this.limit) return false;
    if (this.reading === null) return this.counted + bytes <= GARBAGE_FACTOR * this.limit;
    if (this.grown + this.declared + bytes <= this.doubtful) return true;
    this.read();
    if (this.grown + this.declared + bytes <= this.doubtful) return true;
    this.collect();
    return this.grown + bytes <= this.limit;
  }

  private collect(): void {
    this.inheritsGarbage = false;
    this.heap?.collect();
    this.read();
    this.declared = 0;
    this.doubtful = this.grown > this.limit ? this.limit : Math.max(this.limit, this.grown + SLACK * this.limit);
  }

  private read(): void {
    const before = this.reading;
    const now = this.heap?.used() ?? before;
    if (now === null || before === null || now === before) return;
    const plausible = this.declared + (this.busyMs + 1) * MAX_BYTES_PER_MS;
    const isKernelStart = this.awaitsKernels && now - before > (MEMORY_BYTES * 3) / 4;
    if (isKernelStart) this.awaitsKernels = false;
    this.grown = Math.max(0, this.grown + Math.min(now - before - (isKernelStart ? MEMORY_BYTES : 0), plausible));
    this.reading = now;
    this.declared = this.busyMs = 0;
    if (this.inheritsGarbage && this.grown > this.limit / 4) this.collect();
  }
}
