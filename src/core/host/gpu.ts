import type { PixelBuffer } from "../graphics/pixels/pixel-buffer";
import type { DrawState } from "../graphics/stage3d/draw-state";
import type { BufferData, TextureData } from "../graphics/stage3d/resources";
import type { GpuImage } from "./renderer";

export interface BackBuffer {
  readonly width: number;
  readonly height: number;
  readonly antiAlias: number;
  readonly hasDepth: boolean;
}

export interface Clearing {
  readonly color: readonly [red: number, green: number, blue: number, alpha: number];
  readonly depth: number;
  readonly stencil: number;
  /** Bits of `ClearMask`. */
  readonly mask: number;
}

/** What draws for one Context3D. */
export interface Gpu {
  /** For `driverInfo`. */
  readonly name: string;
  configure(backBuffer: BackBuffer): void;
  clear(state: DrawState, clearing: Clearing): void;
  /** The state has a program, and the indices lie within their buffer. */
  draw(state: DrawState, indices: BufferData, first: number, count: number): void;
  /** Copies the back buffer into pixels of its size. */
  read(into: PixelBuffer): void;
  /** An opaque copy of the back buffer that never leaves the GPU. Null if the renderer could not draw it. */
  present?(): GpuImage | null;
  release(resource: BufferData | TextureData): void;
  dispose(): void;
}
