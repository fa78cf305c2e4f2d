import { DeviceTextCache } from "../../core/graphics/raster/device-text";
import { CanvasTextRasterizer } from "../canvas/text-rasterizer";
import { GlContext } from "./gl-context";
import { WebGlRenderer } from "./webgl-renderer";

export type { WebGlRenderer };

const createCanvas = (width: number, height: number) => new OffscreenCanvas(width, height);
const text = new DeviceTextCache(new CanvasTextRasterizer(createCanvas));

// One of a frame's movies draws straight on its canvas. A browser allows a page only a few contexts, so the rest share one.
let direct: GlContext | null = null;
let shared: GlContext | null = null;
let isSoftware = false;

function contextFor(canvas: HTMLCanvasElement): GlContext | null {
  if (direct === null || direct.isClosed) {
    direct = GlContext.create(canvas);
    return direct;
  }
  shared ??= GlContext.create(createCanvas(1, 1));
  return shared;
}

/**
 * Null where there is no WebGL2, or, unless `evenInSoftware`, no GPU: the canvas renderer is faster there. The canvas is
 * then of no use to another renderer.
 */
export function createWebGlRenderer(canvas: HTMLCanvasElement, evenInSoftware: boolean): WebGlRenderer | null {
  const context = isSoftware && !evenInSoftware ? null : contextFor(canvas);
  if (context === null) return null;
  isSoftware = context.isSoftware;
  if (evenInSoftware || !isSoftware) return new WebGlRenderer(canvas, createCanvas, context, text);
  if (context === direct) context.close();
  return null;
}
