import { DeviceTextCache } from "../../core/graphics/raster/device-text";
import { CanvasTextRasterizer } from "../canvas/text-rasterizer";
import { SharedContext } from "./shared-context";
import { WebGlRenderer } from "./webgl-renderer";

export type { WebGlRenderer };

const createCanvas = (width: number, height: number) => new OffscreenCanvas(width, height);

/** Undefined until a movie asks; null where there is no WebGL2. */
let context: SharedContext | null | undefined;

/** Null where there is no WebGL2, or, unless `evenInSoftware`, no GPU: the canvas renderer is faster there. */
export function createWebGlRenderer(canvas: HTMLCanvasElement, evenInSoftware: boolean): WebGlRenderer | null {
  if (context === undefined) {
    context = SharedContext.create(createCanvas(1, 1), new DeviceTextCache(new CanvasTextRasterizer(createCanvas)));
  }
  if (context === null || (context.isSoftware && !evenInSoftware)) return null;
  return new WebGlRenderer(canvas, createCanvas, context);
}
