// All pixels are allocated here. The module's memory serves them as a cache: a block moves in when a kernel needs it, and
// an idle one moves out to an ordinary array when its room is wanted. So nothing has to be freed: what a movie drops is
// moved out in the end, and left to the collector. Blocks move out only in `tidyBlocks`, between one drawing and the next.
import { Heap } from "./heap";
import { HEAP, OVERRUN } from "./layout";
import { MEMORY_BYTES, type Simd, simd, startSimd } from "./module";

const ALIGNMENT = 64;
/** A block counts as idle after this many calls of `tidyBlocks`, and after more each time that it has to come back. */
const FIRST_PATIENCE = 8;
const MAX_PATIENCE = 2048;
/** So many bytes of idle blocks may stay. */
const IDLE_ALLOWANCE = 8 << 20;
/** Room is made each time that this many bytes have been asked for. */
const TIDY_STEP = 1 << 20;
const NO_WORDS = new Int32Array(0);

const heap = new Heap(HEAP, MEMORY_BYTES);
const residents = new Set<Block>();
let now = 0;
let residentBytes = 0;
/** Since room was last made: the bytes that were asked for, and those of them that freed room could not supply. */
let demand = 0;
let shortfall = 0;
let isAllowed = true;

function roomFor(words: number): number {
  return Math.ceil((words * 4 + OVERRUN) / ALIGNMENT) * ALIGNMENT;
}

/** Words that the kernels can work on. `data` changes as they move, so it is read afresh for each piece of work. */
export class Block {
  /** 0 while the words lie outside the module's memory. */
  address = 0;
  lastUse = 0;
  patience = FIRST_PATIENCE;

  constructor(public data: Int32Array = NO_WORDS) {}

  /** Moves the words to where the kernels can reach them, and gives their address. 0 if they have to stay outside. */
  reach(): number {
    this.lastUse = now;
    if (!isAllowed) return 0;
    const { data } = this;
    if (this.address === 0 && this.claim(data.length)) this.data.set(data);
    return this.address;
  }

  /** Replaces the words with `length` zeros. */
  allocate(length: number): void {
    this.release();
    const { untouched } = heap;
    if (this.claim(length)) this.data.fill(0, 0, Math.max(0, untouched - this.address) / 4);
    else this.data = new Int32Array(length);
  }

  /** Drops the words, so that their room can be used again at once. */
  release(): void {
    if (this.address !== 0) {
      const size = roomFor(this.data.length);
      heap.give(this.address, size);
      residentBytes -= size;
      residents.delete(this);
    }
    this.address = 0;
    this.data = NO_WORDS;
  }

  moveOut(): void {
    const copy = this.data.slice();
    this.release();
    this.data = copy;
    this.patience = Math.min(MAX_PATIENCE, this.patience * 4);
  }

  /** Takes room for `length` words in the module's memory, with whatever lies there. The block has none as yet. */
  claim(length: number): boolean {
    const module = isAllowed && length > 0 ? startSimd() : null;
    const size = roomFor(length);
    if (module === null || size > MEMORY_BYTES - HEAP) return false;
    const { untouched } = heap;
    this.address = heap.take(size);
    demand += size;
    shortfall += this.address === 0 ? size : heap.untouched - untouched;
    if (this.address === 0) return false;
    this.data = simd().words.subarray(this.address / 4, this.address / 4 + length);
    this.lastUse = now;
    residents.add(this);
    residentBytes += size;
    return true;
  }
}

/** Working memory that grows on demand. What it holds means nothing from one piece of work to the next. */
export class Scratch extends Block {
  /** Makes it at least `length` long, and within the kernels' reach if it can be. */
  take(length: number): Int32Array {
    if (this.data.length < length) this.allocate(length + (length >> 2));
    else this.reach();
    return this.data;
  }

  /** As `take`, but gives what `reach` does. */
  addressFor(length: number): number {
    this.take(length);
    return this.reach();
  }
}

/** Lends `work` so many bytes of the module's memory. Null if there are none to be had. */
export function withRoom<Result>(bytes: number, work: (address: number, module: Simd) => Result): Result | null {
  const block = new Block();
  try {
    return block.claim(Math.ceil(bytes / 4)) ? work(block.address, simd()) : null;
  } finally {
    block.release();
  }
}

/** A part is bundled apart, and would start a module of its own. So the player lends it this. */
export const KERNEL_ACCESS = { createBlock: (words: number) => new Block(new Int32Array(words)), simd };
export type KernelAccess = typeof KERNEL_ACCESS;

/** Marks the passing of a frame. If the free room would not meet the same demand again, the blocks that have been idle longest make way. */
export function tidyBlocks(): void {
  now++;
  if (demand < TIDY_STEP) return;
  const lacking = Math.max(shortfall, 2 * demand - (heapBytes() - residentBytes));
  demand = shortfall = 0;
  if (lacking <= 0) return;
  const idle = [...residents].filter((block) => now - block.lastUse > block.patience);
  const idleBytes = idle.reduce((sum, block) => sum + block.data.byteLength, 0);
  let wanted = Math.min(lacking, idleBytes - IDLE_ALLOWANCE);
  for (const block of idle.sort((p, q) => p.lastUse - q.lastUse)) {
    if (wanted <= 0) break;
    wanted -= block.data.byteLength;
    block.moveOut();
  }
}

/** How much of the module's memory blocks have ever taken up. */
export function heapBytes(): number {
  return heap.untouched - HEAP;
}

/** Turns the kernels off or on, so that the two ways of drawing can be compared. */
export function allowSimd(allowed: boolean): void {
  isAllowed = allowed;
}
