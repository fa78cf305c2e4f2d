import { union } from "../../core/geometry/rect";
import type { DeviceTextCache } from "../../core/graphics/raster/device-text";
import type { SoftwareDevice } from "../../core/graphics/software-device";
import type { Device, Frame, Renderer, Surface, Viewport } from "../../core/host/renderer";
import type { CanvasFactory } from "../canvas/canvas";
import { CanvasRenderer } from "../canvas/canvas-renderer";
import type { GlContext } from "./gl-context";
import { GlDevice } from "./gl-device";
import { GlSurface } from "./gl-surface";
import { Target } from "./targets";

/**
 * Draws on the GPU. A context that is the canvas's own shows each frame itself, and a shared one is copied to the canvas.
 * While the context is lost it draws in software.
 */
export class WebGlRenderer implements Renderer {
  readonly keepsPicture = true;
  /** A canvas that has had a WebGL context can have no other kind, so then a second one lies over it. */
  private readonly softwareCanvas: HTMLCanvasElement;
  private readonly fallback: CanvasRenderer;
  private gpu: GlDevice | null = null;
  private target: Target | null = null;
  private frame: Frame | null = null;
  private size: Viewport;
  private shown: Viewport;

  constructor(
    readonly canvas: HTMLCanvasElement,
    createCanvas: CanvasFactory,
    readonly context: GlContext,
    private readonly text: DeviceTextCache,
  ) {
    this.softwareCanvas = this.ownsContext ? (canvas.cloneNode() as HTMLCanvasElement) : canvas;
    if (this.ownsContext) this.softwareCanvas.style.pointerEvents = "none";
    this.fallback = new CanvasRenderer(this.softwareCanvas, createCanvas);
    this.size = this.fallback.viewport;
    this.shown = this.size;
  }

  /** Read at the start of each drawing, so this is where a new size, or a context lost or regained, takes effect. */
  get viewport(): Viewport {
    const size = this.fallback.viewport;
    const available = this.context.kit;
    const kit = available && Math.max(size.width, size.height) <= available.maxSide ? available : null;
    const isNewKit = kit !== (this.gpu?.kit ?? null);
    if (!isNewKit && size === this.size) return this.shown;
    this.dropTarget();
    if (isNewKit) {
      this.gpu?.dispose();
      this.gpu = kit && new GlDevice(kit, this.text);
    }
    this.size = size;
    this.shown = { ...size };
    return this.shown;
  }

  get device(): Device {
    return this.gpu ?? this.fallback.device;
  }

  get isAccelerated(): boolean {
    return this.gpu !== null;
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
    const samples = gpu.kit.samplesFor(frame.sampling);
    if (this.target?.samples !== samples) this.dropTarget();
    const isNew = this.target === null;
    this.target ??= new Target(gpu.kit.bindings, width, height, samples);
    this.frame = frame;
    const surface = new GlSurface(gpu, this.target, width, height);
    // For its depth and stencil, since a stage that is covered is never cleared.
    if (isNew) surface.clear(0);
    return surface;
  }

  endFrame(): void {
    const { gpu, target, frame } = this;
    if (this.ownsContext) this.showSoftwareCanvas(gpu === null);
    if (gpu === null || target === null || frame === null) {
      this.fallback.endFrame();
      return;
    }
    gpu.kit.pipeline.flush();
    const { xMin, yMin, xMax, yMax } = frame.damage.reduce(union);
    target.resolve(xMin, yMin, xMax, yMax);
    if (this.ownsContext) this.show(target);
    else this.copyToCanvas(target);
    gpu.endFrame();
  }

  /** A canvas that holds the last frame. Use it at once: the browser empties a WebGL canvas when it has shown it. */
  lastFrame(): HTMLCanvasElement {
    if (this.gpu === null) return this.softwareCanvas;
    if (!this.ownsContext || this.target === null) return this.canvas;
    // Chromium empties it at the next drawing or reading, and does not count a blit as either.
    const { gl } = this.context;
    this.gpu.kit.bindings.drawOn(null);
    gl.clear(gl.COLOR_BUFFER_BIT);
    this.show(this.target);
    return this.canvas;
  }

  /** Frees the GPU memory that is this movie's alone. */
  dispose(): void {
    this.dropTarget();
    this.gpu?.dispose();
    if (!this.ownsContext) return;
    this.softwareCanvas.remove();
    this.context.close();
  }

  private get ownsContext(): boolean {
    return this.context.gl.canvas === this.canvas;
  }

  private dropTarget(): void {
    this.target?.dispose();
    this.target = null;
  }

  private showSoftwareCanvas(isShown: boolean): void {
    const { canvas, softwareCanvas } = this;
    if (isShown === (softwareCanvas.parentNode !== null)) return;
    if (isShown) {
      canvas.width = 1;
      canvas.after(softwareCanvas);
    } else {
      softwareCanvas.remove();
    }
  }

  private fitCanvas({ width, height }: Target): void {
    const { canvas } = this;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
  }

  private show(target: Target): void {
    const { gl } = this.context;
    this.fitCanvas(target);
    // A browser that is short of memory gives a smaller buffer than the canvas asks for.
    target.show(gl.drawingBufferWidth, gl.drawingBufferHeight);
  }

  private copyToCanvas(target: Target): void {
    const { width, height } = target;
    const source = this.context.gl.canvas;
    if (source.width < width) source.width = width;
    if (source.height < height) source.height = height;
    target.show(width, height);
    this.fitCanvas(target);
    const pen = this.canvas.getContext("2d");
    pen?.clearRect(0, 0, width, height);
    pen?.drawImage(source, 0, 0, width, height, 0, 0, width, height);
  }
}
