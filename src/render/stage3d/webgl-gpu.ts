import type { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import type { DrawState } from "../../core/graphics/stage3d/draw-state";
import type { BufferData, TextureData } from "../../core/graphics/stage3d/resources";
import type { BackBuffer, Clearing, Gpu } from "../../core/host/gpu";
import type { GpuImage } from "../../core/host/renderer";
import { GlContext } from "../webgl/gl-context";
import type { WebGlRenderer } from "../webgl/webgl-renderer";
import { GlSession } from "./gl-session";

/**
 * Stage3D on the WebGL2 context of the movie's renderer, which then draws what is presented as it is. Beside the canvas
 * renderer it has a context of its own, and each frame is read back.
 */
export class WebGlGpu implements Gpu {
  readonly name = "OpenGL (WebGL2)";
  private current: GlSession | null = null;
  private backBuffer: BackBuffer = { width: 1, height: 1, antiAlias: 0, hasDepth: false };

  private constructor(
    private readonly context: GlContext,
    private readonly renderer: WebGlRenderer | null,
  ) {}

  /** Null where there is no WebGL2. */
  static create(renderer: WebGlRenderer | null): WebGlGpu | null {
    const context = renderer?.context ?? GlContext.create(new OffscreenCanvas(1, 1));
    return context && new WebGlGpu(context, renderer);
  }

  configure(backBuffer: BackBuffer): void {
    this.backBuffer = backBuffer;
    this.current?.configure(backBuffer);
  }

  clear(state: DrawState, clearing: Clearing): void {
    this.session?.clear(state, clearing);
  }

  draw(state: DrawState, indices: BufferData, first: number, count: number): void {
    if (state.program !== null) this.session?.draw(state, state.program, indices, first, count);
  }

  read(into: PixelBuffer): void {
    this.session?.resolved().read(0, 0, into.width, into.height, into);
  }

  present(): GpuImage | null {
    return this.renderer?.isAccelerated ? (this.session?.present() ?? null) : null;
  }

  release(resource: BufferData | TextureData): void {
    this.current?.release(resource);
  }

  dispose(): void {
    this.current?.dispose();
    this.current = null;
    if (this.renderer === null) this.context.close();
  }

  /** Null while the context is lost. */
  private get session(): GlSession | null {
    const { kit } = this.context;
    if (kit === null) return null;
    if (this.current?.kit !== kit) this.current = new GlSession(kit, this.backBuffer);
    return this.current;
  }
}
