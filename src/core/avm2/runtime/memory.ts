import type { ByteBuffer } from "../../formats/codecs/byte-buffer";
import type { ScriptObject } from "./object";

export enum MemoryWidth {
  Int8,
  Int16,
  Int32,
  Float32,
  Float64,
}

/** By width, the name that DataView has for it. */
export const VIEW_KINDS = ["Uint8", "Uint16", "Int32", "Float32", "Float64"] as const;

export const MIN_MEMORY_LENGTH = 1024;

/** The memories that follow each buffer. Several domains may share one. */
const followers = new WeakMap<ByteBuffer, Set<DomainMemory>>();

/** What the memory instructions of a domain's code read and write. */
export class DomainMemory {
  /** The ByteArray that `domainMemory` was set to. */
  owner: (ScriptObject & { buffer: ByteBuffer }) | null = null;
  private readonly scratch: DataView = new DataView(new ArrayBuffer(MIN_MEMORY_LENGTH));
  /** Exactly as long as the ByteArray, so that its own check of bounds is the only one needed. */
  view = this.scratch;

  use(owner: DomainMemory["owner"]): void {
    if (this.owner) followers.get(this.owner.buffer)?.delete(this);
    this.owner = owner;
    this.follow();
    if (!owner) return;
    const memories = (followers.get(owner.buffer) ?? new Set()).add(this);
    followers.set(owner.buffer, memories);
    owner.buffer.onResize = () => {
      for (const memory of memories) memory.follow();
    };
  }

  private follow(): void {
    const bytes = this.owner?.buffer.contents();
    this.view = bytes ? new DataView(bytes.buffer, bytes.byteOffset, bytes.length) : this.scratch;
  }
}
