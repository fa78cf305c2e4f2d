import type { Preferences } from "../common/preferences";
import type { Gpu } from "../core/host/gpu";
import type { Renderer } from "../core/host/renderer";
import { CanvasRenderer } from "../render/canvas/canvas-renderer";
import type { WebGlRenderer } from "../render/webgl";
import type { PlayerGroup } from "./player-group";
import { pageWindow } from "./realm";
import { element } from "./view/dom";
import type { View } from "./view/view";

const MAX_SIDE = 8191;
const MAX_PIXELS = 4096 * 4096;
/** A movie this near the viewport draws, so that it is not stale as it scrolls in. */
const SIGHT_MARGIN = "200px";

/** A movie's canvas, kept at the resolution of the device. */
export class Screen {
  readonly canvas: HTMLCanvasElement;
  readonly renderer: Renderer & Pick<CanvasRenderer, "resize">;
  private readonly accelerated: WebGlRenderer | null;
  isInSight = true;
  private readonly observers: { disconnect(): void }[];

  constructor(
    private readonly view: View,
    private readonly group: PlayerGroup,
    choice: Preferences["renderer"],
    onChange: () => void,
  ) {
    const webGl = choice === "canvas" || view.isTiny ? null : group.webGl;
    const accelerated = webGl?.createWebGlRenderer(element("canvas"), choice === "webgl") ?? null;
    this.accelerated = accelerated;
    this.canvas = accelerated?.canvas ?? element("canvas");
    this.renderer =
      accelerated ?? new CanvasRenderer(this.canvas, (width, height) => new OffscreenCanvas(width, height));
    view.stage.prepend(this.canvas);
    this.fit();
    const refit = () => this.fit() && onChange();
    const sizes = new (pageWindow().ResizeObserver)(refit);
    view.onMagnify.add(refit);
    const sight = new (pageWindow().IntersectionObserver)(
      (entries) => {
        this.isInSight = entries[entries.length - 1].isIntersecting;
      },
      { rootMargin: SIGHT_MARGIN },
    );
    // Device pixels change with the zoom too. A browser that can't observe them throws at their name.
    const hasDevicePixels = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
    sizes.observe(view.stage, { box: hasDevicePixels ? "device-pixel-content-box" : "content-box" });
    sight.observe(view.stage);
    this.observers = [sizes, sight, { disconnect: () => view.onMagnify.delete(refit) }];
  }

  /** The device pixel under a point of the canvas that is given in CSS pixels. */
  toDevice(x: number, y: number): { x: number; y: number } {
    const { scale } = this.renderer.viewport;
    return { x: x * scale, y: y * scale };
  }

  /** The device pixel under the pointer. An event's offset has transforms undone, but not CSS `zoom`. */
  pointOf({ offsetX, offsetY }: MouseEvent): { x: number; y: number } {
    const zoom = this.canvas.currentCSSZoom;
    return this.toDevice(offsetX / zoom, offsetY / zoom);
  }

  /** What was last drawn. A WebGL canvas itself may be blank once the browser has shown it. */
  get lastFrame(): HTMLCanvasElement | OffscreenCanvas {
    return this.accelerated?.lastFrame() ?? this.canvas;
  }

  async picture(): Promise<Blob> {
    const { width, height } = this.renderer.viewport;
    const copy = new OffscreenCanvas(width, height);
    copy.getContext("2d")?.drawImage(this.lastFrame, 0, 0);
    return copy.convertToBlob();
  }

  createGpu(): Gpu | null {
    return this.group.webGl?.WebGlGpu.create(this.accelerated) ?? null;
  }

  dispose(): void {
    for (const observer of this.observers) observer.disconnect();
    this.accelerated?.dispose();
    this.canvas.remove();
    // Frees the pixels now, and not when the collector gets to them.
    this.canvas.width = 0;
  }

  /** False if the size is right already. */
  fit(): boolean {
    const { width, height } = this.view.size;
    const limit = Math.min(MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
    const enlarged = this.canvas.currentCSSZoom * (this.view.isOverPage ? 1 : this.view.magnification);
    const scale = Math.min(pageWindow().devicePixelRatio * enlarged, limit);
    const [deviceWidth, deviceHeight] = [width, height].map((side) => Math.max(1, Math.round(side * scale)));
    const now = this.renderer.viewport;
    if (now.width === deviceWidth && now.height === deviceHeight && now.scale === scale) return false;
    this.renderer.resize(deviceWidth, deviceHeight, scale);
    return true;
  }
}
