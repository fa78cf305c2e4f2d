import type { SoftwareDevice } from "../../core/graphics/software-device";
import type { Device, Frame, Renderer, Surface, Viewport } from "../../core/host/renderer";
import type { CanvasFactory } from "../canvas/canvas";
import { CanvasRenderer } from "../canvas/canvas-renderer";
import type { GlDevice } from "./gl-device";
import { GlSurface } from "./gl-surface";
import type { SharedContext } from "./shared-context";
import { Target } from "./targets";

/** Draws on the GPU, and copies each frame to the movie's own canvas. While the context is lost it draws in software. */
export class WebGlRenderer implements Renderer {
  readonly keepsPicture = true;
  private readonly fallback: CanvasRenderer;
  private gpu: GlDevice | null = null;
  private target: Target | null = null;
  private frame: Frame | null = null;
  private size: Viewport;
  private shown: Viewport;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    createCanvas: CanvasFactory,
    private readonly context: SharedContext,
  ) {
    this.fallback = new CanvasRenderer(canvas, createCanvas);
    this.size = this.fallback.viewport;
    this.shown = this.size;
  }

  /** Read at the start of each drawing, so this is where a new size, or a context lost or regained, takes effect. */
  get viewport(): Viewport {
    const size = this.fallback.viewport;
    const available = this.context.device;
    const gpu = available && Math.max(size.width, size.height) <= available.maxSide ? available : null;
    if (gpu !== this.gpu || size !== this.size) {
      this.dispose();
      this.gpu = gpu;
      this.size = size;
      this.shown = { ...size };
    }
    return this.shown;
  }

  get device(): Device {
    return this.gpu ?? this.fallback.device;
  }

  get software(): SoftwareDevice {
    return this.fallback.software;
  }

  /** The size is in device pixels, and `scale` is how many of them make a CSS pixel. */
  resize(deviceWidth: number, deviceHeight: number, scale: number): void {
    this.fallback.resize(deviceWidth, deviceHeight, scale);
  }

  beginFrame(frame: Frame): Surface {
    const { gpu } = this;
    if (gpu === null) return this.fallback.beginFrame(frame);
    const { width, height } = this.size;
    const samples = gpu.samplesFor(frame.sampling);
    if (this.target?.samples !== samples) this.dispose();
    this.target ??= new Target(gpu.gl, width, height, samples);
    this.frame = frame;
    return new GlSurface(gpu, this.target, width, height);
  }

  endFrame(): void {
    const { gpu, target, frame } = this;
    if (gpu === null || target === null || frame === null) {
      this.fallback.endFrame();
      return;
    }
    gpu.pipeline.flush();
    for (const { xMin, yMin, xMax, yMax } of frame.damage) target.resolve(xMin, yMin, xMax, yMax);
    this.context.show(target);
    this.copyToCanvas(target.width, target.height);
  }

  /** Frees the GPU memory that is this movie's alone. */
  dispose(): void {
    this.target?.dispose();
    this.target = null;
  }

  private copyToCanvas(width: number, height: number): void {
    const { canvas } = this;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    const pen = canvas.getContext("2d");
    pen?.clearRect(0, 0, width, height);
    pen?.drawImage(this.context.canvas, 0, 0, width, height, 0, 0, width, height);
  }
}
