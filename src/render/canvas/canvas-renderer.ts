import { type Rect, rectHeight, rectWidth } from "../../core/geometry/rect";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { unpremultiply } from "../../core/graphics/pixels/pixel-math";
import { combineBoxes, wholeTarget } from "../../core/graphics/raster/target";
import { SoftwareDevice } from "../../core/graphics/software-device";
import type { Frame, Renderer, Surface, Viewport } from "../../core/host/renderer";
import { Operation } from "../../core/simd/operations";
import { type Canvas, type CanvasContext, type CanvasFactory, contextOf, type ImageBytes, imageOver } from "./canvas";
import { CanvasTextRasterizer } from "./text-rasterizer";

const MAX_SIDE = 8191;

/** The memory for one size of viewport. */
interface Screen {
  readonly context: CanvasContext;
  /** What a canvas is given, which it takes as not premultiplied. An opaque stage is drawn straight on it. */
  readonly shown: PixelBuffer;
  /** What a transparent stage is drawn on. */
  premultiplied: PixelBuffer | null;
  /** The memory of `shown` as an image. It is made anew when those pixels move. */
  image: ImageBytes | null;
}

/** Draws with the core's rasterizer, and hands what changed to a 2D canvas. */
export class CanvasRenderer implements Renderer {
  viewport: Viewport;
  readonly keepsPicture = true;
  readonly software: SoftwareDevice;
  readonly device: SoftwareDevice;
  private screen: Screen | null = null;
  private frame: Frame | null = null;

  constructor(
    private readonly canvas: Canvas,
    createCanvas: CanvasFactory,
  ) {
    this.viewport = { width: canvas.width, height: canvas.height, scale: 1 };
    this.software = new SoftwareDevice(new CanvasTextRasterizer(createCanvas));
    this.device = this.software;
    this.resize(canvas.width, canvas.height, 1);
  }

  /** The size is in device pixels, and `scale` is how many of them make a CSS pixel. */
  resize(deviceWidth: number, deviceHeight: number, scale: number): void {
    const [width, height] = [deviceWidth, deviceHeight].map((side) => Math.min(MAX_SIDE, Math.round(side) || 1));
    if (width === this.viewport.width && height === this.viewport.height && scale === this.viewport.scale) return;
    this.viewport = { width, height, scale };
    this.screen?.shown.dispose();
    this.screen?.premultiplied?.dispose();
    this.screen = null;
  }

  beginFrame(frame: Frame): Surface {
    const screen = this.screen ?? this.createScreen(frame.transparent);
    this.frame = frame;
    if (frame.transparent) screen.premultiplied ??= screen.shown.clone();
    return this.software.surfaceOn(screen.premultiplied ?? screen.shown, frame.sampling);
  }

  endFrame(): void {
    const { screen, frame } = this;
    if (!screen || !frame) return;
    for (const box of frame.damage) {
      if (screen.premultiplied) unpremultiplyBox(screen.premultiplied, screen.shown, box);
      screen.context.putImageData(imageOf(screen), 0, 0, box.xMin, box.yMin, rectWidth(box), rectHeight(box));
    }
  }

  /** The last frame as RGBA, not premultiplied. */
  readPixels(): Uint8ClampedArray {
    return new Uint8ClampedArray((this.screen ?? this.createScreen(true)).shown.bytes);
  }

  /** Resizing clears a canvas, so it waits for the frame that fills it again. */
  private createScreen(transparent: boolean): Screen {
    const { width, height } = this.viewport;
    if (this.canvas.width !== width) this.canvas.width = width;
    if (this.canvas.height !== height) this.canvas.height = height;
    const context = contextOf(this.canvas, { alpha: transparent });
    this.screen = { context, shown: PixelBuffer.blank(width, height, true), premultiplied: null, image: null };
    return this.screen;
  }
}

function imageOf(screen: Screen): ImageBytes {
  const { context, shown, image } = screen;
  const { buffer, byteOffset, byteLength } = shown.data;
  if (image?.data.buffer === buffer && image.data.byteOffset === byteOffset) return image;
  screen.image = imageOver(context, new Uint8ClampedArray(buffer, byteOffset, byteLength), shown.width, shown.height);
  return screen.image;
}

function unpremultiplyBox(from: PixelBuffer, to: PixelBuffer, box: Rect): void {
  const [source, target] = [wholeTarget(from), wholeTarget(to)];
  if (source.address !== 0 && target.address !== 0) {
    combineBoxes(Operation.Unpremultiply, target, source, box);
    return;
  }
  for (let y = box.yMin; y < box.yMax; y++) {
    const end = y * from.width + box.xMax;
    for (let at = y * from.width + box.xMin; at < end; at++) to.data[at] = unpremultiply(from.data[at]);
  }
}
