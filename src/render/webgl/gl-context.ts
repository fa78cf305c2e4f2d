import { isSoftwareGpu } from "../../common/software-gpu";
import { polygon } from "../../core/graphics/raster/outlines";
import type { Sampling } from "../../core/host/renderer";
import { Bindings } from "./bindings";
import { buildFill } from "./fill-mesh";
import { FilterRunner } from "./filter-runner";
import { BLANK } from "./mesh-drawer";
import type { Mesh } from "./mesh-store";
import { Pipeline } from "./pipeline";
import { Pool } from "./pool";
import type { Gl } from "./program";
import { TextAtlas } from "./text-atlas";

/** Samples for each pixel at a sampling of 2 and of 4. More than 8 costs much memory and shows little. */
const SAMPLES = { 1: 0, 2: 4, 4: 8 };
const SQUARE = polygon([0, 0, 1, 0, 1, 1, 0, 1]);

/** All that the movies on one WebGL context share. A lost context takes it along, and the next gets a new one. */
export class GlKit {
  readonly bindings: Bindings;
  readonly pipeline: Pipeline;
  readonly pool: Pool;
  readonly filters: FilterRunner;
  readonly text: TextAtlas;
  readonly maxSide: number;
  readonly maxSamples: number;
  private squareMesh: Mesh | null = null;

  constructor(gl: Gl) {
    this.maxSide = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
    this.maxSamples = gl.getParameter(gl.MAX_SAMPLES);
    this.bindings = new Bindings(gl);
    this.pipeline = new Pipeline(this.bindings, this.maxSide);
    this.pool = new Pool(this.bindings, this.maxSide);
    this.filters = new FilterRunner(this.bindings, this.pipeline, this.pool);
    this.text = new TextAtlas(this.bindings, () => this.pipeline.flush());
  }

  /** The square from (0, 0) to (1, 1), which images and boxes are drawn with. */
  get square(): Mesh {
    const { store } = this.pipeline;
    if (this.squareMesh === null || !store.keeps(this.squareMesh)) {
      this.squareMesh = buildFill(store, SQUARE, SQUARE, BLANK);
    }
    return this.squareMesh;
  }

  samplesFor(sampling: Sampling): number {
    return Math.min(SAMPLES[sampling], this.maxSamples);
  }
}

/** A WebGL2 context, on a movie's own canvas or on one that is never shown. */
export class GlContext {
  isClosed = false;
  private current: GlKit | null = null;

  private constructor(readonly gl: Gl) {
    gl.canvas.addEventListener("webglcontextlost", (event) => {
      // Without this the browser never gives the context back.
      if (!this.isClosed) event.preventDefault();
      this.current = null;
    });
  }

  /** Null where there is no WebGL2. */
  static create(canvas: HTMLCanvasElement | OffscreenCanvas): GlContext | null {
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false, premultipliedAlpha: true }) as Gl | null;
    return gl && new GlContext(gl);
  }

  get isSoftware(): boolean {
    return isSoftwareGpu(this.gl);
  }

  /** Null while the context is lost. */
  get kit(): GlKit | null {
    if (this.gl.isContextLost()) return null;
    this.current ??= new GlKit(this.gl);
    return this.current;
  }

  /** Frees all of it, since a browser allows a page only a few contexts. */
  close(): void {
    this.isClosed = true;
    this.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }
}
