import type { PixelBuffer } from "../pixels/pixel-buffer";

// What a movie uploads stays here, and a GPU copies what has changed when it draws. So a lost context loses nothing.

/** Vertices, as 32-bit words, or 16-bit indices. */
export class BufferData {
  readonly bytes: Uint8Array;
  /** The bytes that changed since a GPU last looked. */
  staleFrom = 0;
  staleTo = 0;

  constructor(
    readonly count: number,
    /** Bytes for each vertex or index. */
    readonly stride: number,
  ) {
    this.bytes = new Uint8Array(count * stride);
  }

  /** `first` counts vertices or indices. */
  write(first: number, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
    const start = first * this.stride;
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), start);
    this.staleFrom = this.staleTo === 0 ? start : Math.min(this.staleFrom, start);
    this.staleTo = Math.max(this.staleTo, start + byteLength);
  }
}

export const CUBE_FACES = 6;

export class TextureData {
  /** For each face, its mip levels. An upload replaces a level's buffer. */
  readonly faces: (PixelBuffer | undefined)[][];
  version = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly isCube: boolean,
    /** For `rgbaHalfFloat`. */
    readonly isFloat: boolean,
  ) {
    this.faces = Array.from({ length: isCube ? CUBE_FACES : 1 }, () => []);
  }

  get levelCount(): number {
    return 32 - Math.clz32(Math.max(this.width, this.height));
  }

  sizeOf(level: number): [width: number, height: number] {
    return [Math.max(1, this.width >> level), Math.max(1, this.height >> level)];
  }

  setLevel(face: number, level: number, pixels: PixelBuffer): void {
    this.faces[face][level] = pixels;
    this.version++;
  }
}
