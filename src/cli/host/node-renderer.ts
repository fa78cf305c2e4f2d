import { SoftwareDevice } from "../../core/graphics/software-device";
import type { Frame, Renderer, Surface, Viewport } from "../../core/host/renderer";
import { CanvasRenderer } from "../../render/canvas/canvas-renderer";
import { CanvasTextRasterizer } from "../../render/canvas/text-rasterizer";
import { nativeCanvas } from "./native-canvas";
import type { Picture } from "./picture";

function createCanvas(width: number, height: number) {
  return nativeCanvas().createCanvas(width, height);
}

/** The canvas renderer, made when the stage is first drawn. */
export class NodeRenderer implements Renderer {
  readonly keepsPicture = true;
  readonly software = new SoftwareDevice(new CanvasTextRasterizer(createCanvas));
  readonly device = this.software;
  private made: CanvasRenderer | null = null;

  constructor(public viewport: Viewport) {}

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
    this.made ??= new CanvasRenderer(createCanvas(1, 1), createCanvas);
    this.made.resize(width, height, scale);
    return this.made;
  }
}
