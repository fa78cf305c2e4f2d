import { SoftwareDevice } from "../core/graphics/software-device";
import type { Frame, Renderer, Surface, Viewport } from "../core/host/renderer";
import type { CanvasFactory } from "../render/canvas/canvas";
import { CanvasRenderer } from "../render/canvas/canvas-renderer";
import { CanvasTextRasterizer } from "../render/canvas/text-rasterizer";
import type { Picture } from "./pictures";

/** The canvas renderer, made when the stage is first drawn. */
export class OffscreenRenderer implements Renderer {
  readonly keepsPicture = true;
  readonly software: SoftwareDevice;
  readonly device: SoftwareDevice;
  private made: CanvasRenderer | null = null;

  constructor(
    public viewport: Viewport,
    private readonly createCanvas: CanvasFactory,
  ) {
    this.software = new SoftwareDevice(new CanvasTextRasterizer(createCanvas));
    this.device = this.software;
  }

  beginFrame(frame: Frame): Surface {
    return this.renderer.beginFrame(frame);
  }

  endFrame(): void {
    this.renderer.endFrame();
  }

  picture(): Picture {
    const { width, height } = this.renderer.viewport;
    return { width, height, data: this.renderer.readPixels() };
  }

  private get renderer(): CanvasRenderer {
    const { width, height, scale } = this.viewport;
    this.made ??= new CanvasRenderer(this.createCanvas(1, 1), this.createCanvas);
    this.made.resize(width, height, scale);
    return this.made;
  }
}
