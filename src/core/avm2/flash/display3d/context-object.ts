import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { DrawState } from "../../../graphics/stage3d/draw-state";
import type { BufferData, TextureData } from "../../../graphics/stage3d/resources";
import type { BackBuffer, Gpu } from "../../../host/gpu";
import type { GpuImage } from "../../../host/renderer";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { Stage3dError } from "./constants";
import type { Stage3dObject } from "./stage3d";
import type { VideoTextureObject } from "./video-texture";

export const MAX_BACK_BUFFER_SIDE = 16384;
const OPAQUE = 0xff000000;

export class ContextObject extends EventDispatcherObject {
  owner: Stage3dObject | null = null;
  /** Null once it is disposed. */
  device: Gpu | null = null;
  profile = "baseline";
  readonly state = new DrawState();
  backBuffer: BackBuffer | null = null;
  /** What was last presented. */
  front: PixelBuffer | GpuImage | null = null;
  checksErrors = false;
  maxWidth = MAX_BACK_BUFFER_SIDE;
  maxHeight = MAX_BACK_BUFFER_SIDE;
  /** The bytes of all live buffers and textures. */
  memory = 0;
  /** The samplers whose texture is a video. */
  readonly videos = new Map<number, VideoTextureObject>();

  get gpu(): Gpu {
    if (this.device === null) throw this.vm.error("Error", Stage3dError.Disposed);
    return this.device;
  }

  reserve(bytes: number): void {
    if (this.memory + bytes > this.vm.player.options.memoryLimit)
      throw this.vm.error("Error", Stage3dError.ResourceLimit);
    this.memory += bytes;
  }

  configure(backBuffer: BackBuffer): void {
    const area = (size: BackBuffer | null) => (size ? size.width * size.height * 4 : 0);
    this.reserve(area(backBuffer) - area(this.backBuffer));
    this.gpu.configure(backBuffer);
    this.backBuffer = backBuffer;
  }

  /** The back buffer's pixels, in `spare` if that has its size. */
  read(spare: PixelBuffer | null): PixelBuffer {
    if (this.backBuffer === null) throw this.vm.error("Error", Stage3dError.NoBackBuffer);
    const { width, height } = this.backBuffer;
    const pixels = spare?.width === width && spare.height === height ? spare : new PixelBuffer(width, height, false);
    this.gpu.read(pixels);
    return pixels;
  }

  present(): void {
    this.state.drawToBackBuffer();
    if (this.backBuffer === null) return;
    this.front = this.gpu.present?.() ?? this.readOpaque();
    this.owner?.show();
  }

  dispose(): void {
    this.device?.dispose();
    this.device = null;
    this.front = null;
  }

  private readOpaque(): PixelBuffer {
    const pixels = this.read(this.front instanceof PixelBuffer ? this.front : null);
    const { data } = pixels;
    for (let at = 0; at < data.length; at++) data[at] |= OPAQUE;
    pixels.changed();
    return pixels;
  }
}

/** Something that a context made, and that counts against its memory until it is disposed. */
export class ResourceObject<Data extends BufferData | TextureData> extends EventDispatcherObject {
  private context: ContextObject | null = null;
  private held: Data | null = null;
  private bytes = 0;

  get data(): Data {
    if (this.held === null) throw this.vm.error("Error", Stage3dError.Disposed);
    return this.held;
  }

  /** `make` runs only if there is room. */
  hold(context: ContextObject, bytes: number, make: () => Data): this {
    context.reserve(bytes);
    this.context = context;
    this.bytes = bytes;
    this.held = make();
    return this;
  }

  dispose(): void {
    const { context, held } = this;
    if (context === null || held === null) return;
    context.device?.release(held);
    context.reserve(-this.bytes);
    this.held = null;
  }
}
