import { ByteBuffer } from "../../codecs/byte-buffer";
import { ErrorCode } from "./error-code";
import type { ScriptObject } from "./object";
import type { Vm } from "./vm";

export enum MemoryWidth {
  Int8,
  Int16,
  Int32,
  Float32,
  Float64,
}

/** By width: the size, and the name that DataView has for it. */
export const MEMORY_ACCESS = [
  { size: 1, kind: "Uint8" },
  { size: 2, kind: "Uint16" },
  { size: 4, kind: "Int32" },
  { size: 4, kind: "Float32" },
  { size: 8, kind: "Float64" },
] as const;

export const MIN_MEMORY_LENGTH = 1024;

/** What the memory instructions of a domain's code read and write. */
export class DomainMemory {
  /** The ByteArray that `domainMemory` was set to. */
  owner: ScriptObject | null = null;
  private readonly scratch = new ByteBuffer(new Uint8Array(MIN_MEMORY_LENGTH));
  buffer = this.scratch;

  constructor(private readonly vm: Vm) {}

  use(owner: (ScriptObject & { buffer: ByteBuffer }) | null): void {
    this.owner = owner;
    this.buffer = owner?.buffer ?? this.scratch;
  }

  outOfRange(): never {
    throw this.vm.rangeError(ErrorCode.InvalidRange);
  }
}
