import type { Filter } from "../../core/graphics/filters/filter";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import type { DeviceTextCache } from "../../core/graphics/raster/device-text";
import type { Device, GpuImage, Image, Offscreen, Sampling, Surface } from "../../core/host/renderer";
import { BitmapTextures } from "./bitmap-textures";
import type { GlKit } from "./gl-context";
import { GlSurface } from "./gl-surface";
import type { Picture, SizedTexture, Target } from "./targets";

const FRAMES_BETWEEN_SWEEPS = 16;

/** A picture that another user of the context has drawn, and will dispose of. */
export class GlImage implements GpuImage {
  readonly isOnGpu = true;

  constructor(
    readonly kit: GlKit,
    public picture: Picture | null,
  ) {}
}

/** What one movie keeps on the GPU. */
export class GlDevice implements Device {
  readonly bitmaps: BitmapTextures;
  /** With their owners, in case one is dropped without a word, as a mask that is not on the stage can be. */
  private readonly pictures = new Map<Picture, WeakRef<GlOffscreen>>();
  private readonly passing: PixelBuffer[] = [];
  private frame = 0;

  constructor(
    readonly kit: GlKit,
    readonly text: DeviceTextCache,
  ) {
    this.bitmaps = new BitmapTextures(kit.bindings, kit.maxSide);
  }

  createOffscreen(): Offscreen {
    return new GlOffscreen(this);
  }

  /** Null for an image with nothing to show. */
  textureOf(image: Image): SizedTexture | null {
    if (image instanceof PixelBuffer) return image.disposed ? null : this.bitmaps.of(image);
    if (image instanceof GlImage) return image.kit === this.kit ? image.picture : null;
    return image instanceof GlOffscreen && image.device === this ? image.image : null;
  }

  hold(picture: Picture, owner: WeakRef<GlOffscreen>): void {
    this.pictures.set(picture, owner);
  }

  release(picture: Picture): void {
    if (this.pictures.delete(picture)) this.kit.pool.giveBack(picture);
  }

  /** For pixels that only this frame shows. */
  disposeAtEnd(pixels: PixelBuffer): void {
    this.passing.push(pixels);
  }

  /** Call when no step waits. */
  endFrame(): void {
    while (this.passing.length > 0) this.passing.pop()?.dispose();
    this.kit.pool.endFrame();
    if (this.frame === 0) this.kit.filters.prepare();
    if (++this.frame % FRAMES_BETWEEN_SWEEPS !== 0) return;
    this.bitmaps.sweep(this.frame);
    for (const [picture, owner] of this.pictures) if (owner.deref() === undefined) this.release(picture);
  }

  dispose(): void {
    this.bitmaps.dispose();
    for (const picture of this.pictures.keys()) this.release(picture);
    this.kit.pool.clear();
  }
}

/** Keeps only a texture. The samples that it is drawn with are borrowed. */
class GlOffscreen implements Offscreen {
  image: SizedTexture | null = null;
  private readonly self = new WeakRef<GlOffscreen>(this);
  private picture: Picture | null = null;
  private drawing: { target: Target; width: number; height: number } | null = null;

  constructor(readonly device: GlDevice) {}

  begin(wantedWidth: number, wantedHeight: number, sampling: Sampling): Surface {
    const { kit } = this.device;
    const width = Math.max(1, Math.min(wantedWidth, kit.maxSide));
    const height = Math.max(1, Math.min(wantedHeight, kit.maxSide));
    const target = kit.pool.target(width, height, kit.samplesFor(sampling));
    this.drawing = { target, width, height };
    const surface = new GlSurface(this.device, target, width, height);
    surface.clear(0);
    return surface;
  }

  end(filters: readonly Filter[], scale: number): void {
    const { device, drawing } = this;
    if (drawing === null) return;
    const { target, width, height } = drawing;
    const { pipeline, pool } = device.kit;
    this.dispose();
    const plain = pool.picture(width, height);
    pipeline.later(() => target.resolve(0, 0, width, height, plain));
    pool.giveBack(target);
    this.drawing = null;
    const job = { width, height, scale, bitmaps: device.bitmaps };
    this.picture = filters.reduce((picture, filter) => device.kit.filters.apply(picture, filter, job), plain);
    this.image = { texture: this.picture.texture, width, height };
    device.hold(this.picture, this.self);
  }

  dispose(): void {
    if (this.picture) this.device.release(this.picture);
    this.picture = this.image = null;
  }
}
