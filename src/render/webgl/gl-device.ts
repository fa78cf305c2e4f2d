import type { Filter } from "../../core/graphics/filters/filter";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import type { DeviceTextCache } from "../../core/graphics/raster/device-text";
import type { Device, Image, Offscreen, Sampling, Surface } from "../../core/host/renderer";
import { FilterRunner } from "./filter-runner";
import { GlSurface } from "./gl-surface";
import { Pipeline } from "./pipeline";
import type { Gl } from "./program";
import { Picture, type Target, TargetPool } from "./targets";
import type { SizedTexture } from "./textures";

/** Samples for each pixel at a sampling of 2 and of 4. More than 8 costs much memory and shows little. */
const SAMPLES = { 1: 0, 2: 4, 4: 8 };

/** All that lives in one WebGL context. A lost context takes it along, and the next gets a new one. */
export class GlDevice implements Device {
  readonly pipeline: Pipeline;
  readonly pool: TargetPool;
  readonly maxSide: number;
  private readonly maxSamples: number;
  private filterRunner: FilterRunner | null = null;

  constructor(
    readonly gl: Gl,
    readonly text: DeviceTextCache,
  ) {
    this.maxSide = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
    this.maxSamples = gl.getParameter(gl.MAX_SAMPLES);
    this.pipeline = new Pipeline(gl);
    this.pool = new TargetPool(gl, this.maxSide);
  }

  get filters(): FilterRunner {
    this.filterRunner ??= new FilterRunner(this);
    return this.filterRunner;
  }

  samplesFor(sampling: Sampling): number {
    return Math.min(SAMPLES[sampling], this.maxSamples);
  }

  createOffscreen(): Offscreen {
    return new GlOffscreen(this);
  }

  /** Null for an image with nothing to show. */
  textureOf(image: Image): SizedTexture | null {
    if (image instanceof PixelBuffer) return image.disposed ? null : this.pipeline.bitmaps.of(image);
    return image instanceof GlOffscreen && image.device === this ? image.picture : null;
  }
}

/** Keeps only a texture. The samples that it is drawn with are borrowed. */
class GlOffscreen implements Offscreen {
  picture: Picture | null = null;
  private target: Target | null = null;

  constructor(readonly device: GlDevice) {}

  begin(wantedWidth: number, wantedHeight: number, sampling: Sampling): Surface {
    const { device } = this;
    const [width, height] = [wantedWidth, wantedHeight].map((side) => Math.max(1, Math.min(side, device.maxSide)));
    device.pipeline.flush();
    if (this.picture?.width !== width || this.picture.height !== height) {
      this.picture?.dispose();
      this.picture = new Picture(device.gl, width, height);
    }
    this.target = device.pool.borrow(width, height, device.samplesFor(sampling));
    const surface = new GlSurface(device, this.target, width, height);
    surface.clear(0);
    return surface;
  }

  end(filters: readonly Filter[], scale: number): void {
    const { device, picture, target } = this;
    if (picture === null || target === null) return;
    device.pipeline.flush();
    target.resolve(0, 0, picture.width, picture.height, picture);
    device.pool.giveBack(target);
    this.target = null;
    for (const filter of filters) device.filters.apply(picture, filter, scale);
  }
}
