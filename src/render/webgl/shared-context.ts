import { isSoftwareGpu } from "../../common/software-gpu";
import type { DeviceTextCache } from "../../core/graphics/raster/device-text";
import { GlDevice } from "./gl-device";
import type { Gl } from "./program";
import type { Picture } from "./targets";

/** One WebGL context for all of a frame's movies, since a browser allows a page only a few. */
export class SharedContext {
  private current: GlDevice | null = null;

  private constructor(
    readonly canvas: HTMLCanvasElement | OffscreenCanvas,
    private readonly gl: Gl,
    private readonly text: DeviceTextCache,
  ) {
    canvas.addEventListener("webglcontextlost", (event) => {
      // Without this the browser never gives the context back.
      event.preventDefault();
      this.current = null;
    });
  }

  /** Null where there is no WebGL2. The canvas is never shown: each movie copies its picture from it. */
  static create(canvas: HTMLCanvasElement | OffscreenCanvas, text: DeviceTextCache): SharedContext | null {
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false, premultipliedAlpha: true }) as Gl | null;
    return gl && new SharedContext(canvas, gl, text);
  }

  get isSoftware(): boolean {
    return isSoftwareGpu(this.gl);
  }

  /** Null while the context is lost. */
  get device(): GlDevice | null {
    if (this.gl.isContextLost()) return null;
    this.current ??= new GlDevice(this.gl, this.text);
    return this.current;
  }

  /** Puts a picture in the top left corner of the canvas. */
  show({ framebuffer, width, height }: Picture): void {
    const { canvas, gl } = this;
    if (canvas.width < width) canvas.width = width;
    if (canvas.height < height) canvas.height = height;
    const top = gl.drawingBufferHeight;
    gl.scissor(0, top - height, width, height);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(0, 0, width, height, 0, top, width, top - height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }
}
