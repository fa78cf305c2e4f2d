import type { Frame, Offscreen, Renderer, Surface, TextRasterizer, Viewport } from "../../core/host/renderer";
import type { Picture } from "./picture";

/** The Canvas 2D renderer, made when something is first drawn. */
export class NodeRenderer implements Renderer {
  readonly keepsPicture = true;

  constructor(public viewport: Viewport) {}

  get textRasterizer(): TextRasterizer {
    return { rasterize: (...request) => this.renderer.textRasterizer.rasterize(...request) };
  }

  createOffscreen(width: number, height: number): Offscreen {
    return this.renderer.createOffscreen(width, height);
  }

  beginFrame(frame: Frame): Surface {
    return this.renderer.beginFrame(frame);
  }

  endFrame(): void {
    this.renderer.endFrame();
  }

  picture(): Picture {
    const { buffer, byteOffset, length } = this.renderer.readPixels();
    const { width, height } = this.viewport;
    return { width, height, data: new Uint8ClampedArray(buffer, byteOffset, length).slice() };
  }

  private get renderer(): Renderer & { readPixels(): Uint8Array } {
    throw new Error("The canvas renderer is not wired in.");
  }
}
