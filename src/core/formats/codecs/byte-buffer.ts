import { hold, letGo, spend } from "../../allowance";

/** The most that one buffer may hold. */
const MAX_BUFFER_LENGTH = 0x4000_0000;
const SMALLEST_CAPACITY = 64;
const NO_BYTES: Uint8Array = new Uint8Array(0);
const NO_VIEW: DataView = new DataView(NO_BYTES.buffer);

export class EndOfDataError extends Error {
  constructor() {
    super("The data ends too early");
  }
}

class BufferTooLargeError extends Error {
  constructor(length: number) {
    super(`Cannot hold ${length} bytes`);
  }
}

/** Growable bytes with a cursor: what is behind ByteArray, Socket and URLStream, and what AMF reads and writes. */
export class ByteBuffer {
  /** The storage, replaced on growth. It is zero from `length` on. */
  bytes = NO_BYTES;
  view = NO_VIEW;
  /** Change it through `setLength`. */
  length = 0;
  /** May lie past the end. */
  position = 0;
  littleEndian = false;
  /** Called after the length or the storage changed. Domain memory follows its ByteArray through it. */
  onResize: (() => void) | null = null;
  /** The buffers that have the same storage and length, this one among them. */
  twins: Set<ByteBuffer> | null = null;

  /** Takes `bytes` over without a copy. */
  constructor(bytes?: Uint8Array) {
    if (bytes) this.adopt(bytes);
  }

  get available(): number {
    return this.position < this.length ? this.length - this.position : 0;
  }

  /** The bytes in use, without a copy. */
  contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Replaces the contents with `bytes`, without a copy. */
  adopt(bytes: Uint8Array): void {
    if (this.bytes.length > 0) letGo(this);
    this.useStorage(bytes);
    this.length = bytes.length;
    this.resized();
  }

  clear(): void {
    this.position = 0;
    this.adopt(NO_BYTES);
  }

  setLength(length: number): void {
    if (length > this.bytes.length) this.grow(length);
    else if (length < this.length) {
      spend((this.length - length) >> 3);
      this.bytes.fill(0, length, this.length);
    }
    this.length = length;
    this.resized();
  }

  /** From now on this buffer has the contents of the other, whichever of them is changed. */
  shareWith(other: ByteBuffer): void {
    other.twins ??= new Set([other]);
    this.twins = other.twins.add(this);
    other.resized();
  }

  /** Goes on with a copy of what it shared. */
  stopSharing(): void {
    if (!this.twins?.delete(this)) return;
    this.twins = null;
    this.adopt(this.contents().slice());
  }

  /** Steps over `count` bytes to be read and returns their offset. */
  take(count: number): number {
    const start = this.position;
    if (start + count > this.length) throw this.endOfData();
    this.position = start + count;
    return start;
  }

  /** Steps over `count` bytes to be written and returns their offset. Read `bytes` and `view` only afterwards. */
  reserve(count: number): number {
    const start = this.position;
    if (start + count > this.length) this.setLength(start + count);
    this.position = start + count;
    return start;
  }

  readU8(): number {
    return this.bytes[this.take(1)];
  }

  readI8(): number {
    return (this.bytes[this.take(1)] << 24) >> 24;
  }

  readU16(): number {
    return this.view.getUint16(this.take(2), this.littleEndian);
  }

  readI16(): number {
    return this.view.getInt16(this.take(2), this.littleEndian);
  }

  readU32(): number {
    return this.view.getUint32(this.take(4), this.littleEndian);
  }

  readI32(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  readF32(): number {
    return this.view.getFloat32(this.take(4), this.littleEndian);
  }

  readF64(): number {
    return this.view.getFloat64(this.take(8), this.littleEndian);
  }

  /** The next bytes, without a copy. */
  readBytes(count: number): Uint8Array {
    if (count === 0) return NO_BYTES;
    const start = this.take(count);
    return this.bytes.subarray(start, start + count);
  }

  writeU8(value: number): void {
    const offset = this.reserve(1);
    this.bytes[offset] = value;
  }

  writeU16(value: number): void {
    const offset = this.reserve(2);
    this.view.setUint16(offset, value, this.littleEndian);
  }

  writeU32(value: number): void {
    const offset = this.reserve(4);
    this.view.setInt32(offset, value, this.littleEndian);
  }

  writeF32(value: number): void {
    const offset = this.reserve(4);
    this.view.setFloat32(offset, value, this.littleEndian);
  }

  writeF64(value: number): void {
    const offset = this.reserve(8);
    this.view.setFloat64(offset, value, this.littleEndian);
  }

  writeBytes(source: Uint8Array): void {
    if (source.length === 0) return;
    const offset = this.reserve(source.length);
    this.bytes.set(source, offset);
  }

  /** A VM overrides these two to throw its own errors. */
  protected endOfData(): unknown {
    return new EndOfDataError();
  }

  protected tooLarge(length: number): unknown {
    return new BufferTooLargeError(length);
  }

  private resized(): void {
    if (this.twins === null) this.onResize?.();
    else for (const twin of this.twins) twin.follow(this);
  }

  private follow({ bytes, view, length }: ByteBuffer): void {
    this.bytes = bytes;
    this.view = view;
    this.length = length;
    this.onResize?.();
  }

  private grow(length: number): void {
    if (length > MAX_BUFFER_LENGTH) throw this.tooLarge(length);
    const capacity = Math.min(Math.max(length, this.bytes.length * 2, SMALLEST_CAPACITY), MAX_BUFFER_LENGTH);
    hold(this, capacity - this.bytes.length);
    let larger: Uint8Array;
    try {
      larger = new Uint8Array(capacity);
    } catch {
      throw this.tooLarge(length);
    }
    if (this.length > 0) larger.set(this.contents());
    this.useStorage(larger);
  }

  private useStorage(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
