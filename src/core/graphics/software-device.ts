import type { Device, Offscreen, Sampling, Surface, TextRasterizer } from "../host/renderer";
import { applyFilter, filterMargin } from "./filters/apply";
import type { Filter } from "./filters/filter";
import { PixelBuffer } from "./pixels/pixel-buffer";
import { DeviceTextCache } from "./raster/device-text";
import { SoftwareSurface } from "./raster/software-surface";

/** Draws on pixel buffers. It serves the canvas renderer, and `BitmapData.draw` under every renderer. */
export class SoftwareDevice implements Device {
  private readonly text: DeviceTextCache;

  constructor(rasterizer: TextRasterizer) {
    this.text = new DeviceTextCache(rasterizer);
  }

  surfaceOn(pixels: PixelBuffer, sampling: Sampling): Surface {
    return new SoftwareSurface(pixels, sampling, this.text);
  }

  createOffscreen(): Offscreen {
    return new SoftwareOffscreen(this);
  }
}

class SoftwareOffscreen implements Offscreen {
  readonly pixels = new PixelBuffer(0, 0, true);

  constructor(private readonly device: SoftwareDevice) {}

  begin(width: number, height: number, sampling: Sampling): Surface {
    const { pixels } = this;
    pixels.resize(width, height);
    return this.device.surfaceOn(pixels, sampling);
  }

  end(filters: readonly Filter[], scale: number): void {
    const margin = filterMargin(filters, scale);
    for (const filter of filters) applyFilter(this.pixels, filter, scale, -margin.xMin, -margin.yMin);
  }

  dispose(): void {
    this.pixels.dispose();
  }
}
