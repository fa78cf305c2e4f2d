import { type Rect, rect } from "../../core/geometry/rect";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import type { Bindings } from "./bindings";
import type { SizedTexture } from "./targets";

/** A texture that so many drawn frames have not used is freed, although its bitmap lives. */
const MAX_IDLE_FRAMES = 1800;
/** The same for a bitmap that a script made, which is often shown once and dropped. */
const MAX_IDLE_SCRIPT_FRAMES = 120;

interface Uploaded extends SizedTexture {
  readonly owner: WeakRef<PixelBuffer>;
  version: number;
  lastFrame: number;
}

/** A bitmap that is too large for the GPU loses rows or columns. */
function shrunk(pixels: PixelBuffer, width: number, height: number): PixelBuffer {
  const small = new PixelBuffer(width, height, true);
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor((y * pixels.height) / height) * pixels.width;
    for (let x = 0; x < width; x++) small.data[at++] = pixels.data[row + Math.floor((x * pixels.width) / width)];
  }
  return small;
}

/** The GPU's copies of a movie's bitmaps. No script runs while a frame is drawn, so none changes within one. */
export class BitmapTextures {
  private readonly uploads = new WeakMap<PixelBuffer, Uploaded>();
  private readonly all = new Set<Uploaded>();
  private frame = 0;

  constructor(
    private readonly bindings: Bindings,
    private readonly maxSide: number,
  ) {}

  of(pixels: PixelBuffer): SizedTexture {
    let upload = this.uploads.get(pixels);
    if (upload === undefined) upload = this.create(pixels);
    else if (upload.version !== pixels.version) this.refresh(upload, pixels, pixels.changedSince(upload.version));
    upload.lastFrame = this.frame;
    return upload;
  }

  /** Frees the textures whose bitmaps are gone or long unseen, when no step waits. `frame` counts the drawn frames. */
  sweep(frame: number): void {
    this.frame = frame;
    for (const upload of this.all) {
      const pixels = upload.owner.deref();
      const patience = pixels?.writable ? MAX_IDLE_SCRIPT_FRAMES : MAX_IDLE_FRAMES;
      if (!pixels || pixels.disposed || frame - upload.lastFrame > patience) this.free(upload);
    }
  }

  dispose(): void {
    for (const upload of this.all) this.free(upload);
  }

  private create(pixels: PixelBuffer): Uploaded {
    const width = Math.min(pixels.width, this.maxSide);
    const height = Math.min(pixels.height, this.maxSide);
    const texture = this.bindings.createTexture(this.bindings.gl.RGBA8, width, height);
    const upload = { texture, width, height, owner: new WeakRef(pixels), version: 0, lastFrame: 0 };
    this.uploads.set(pixels, upload);
    this.all.add(upload);
    this.refresh(upload, pixels, rect(0, 0, width, height));
    return upload;
  }

  private refresh(upload: Uploaded, pixels: PixelBuffer, changed: Rect): void {
    const { gl } = this.bindings;
    const { width, height } = upload;
    const fits = width === pixels.width && height === pixels.height;
    const { xMin, yMin, xMax, yMax } = fits ? changed : rect(0, 0, width, height);
    upload.version = pixels.version;
    if (xMin >= xMax || yMin >= yMax) return;
    const { bytes } = fits ? pixels : shrunk(pixels, width, height);
    const start = 4 * (yMin * width + xMin);
    const isNarrow = xMax - xMin < width;
    this.bindings.forUpload(upload.texture);
    if (isNarrow) gl.pixelStorei(gl.UNPACK_ROW_LENGTH, width);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, xMin, yMin, xMax - xMin, yMax - yMin, gl.RGBA, gl.UNSIGNED_BYTE, bytes, start);
    if (isNarrow) gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
  }

  private free(upload: Uploaded): void {
    const pixels = upload.owner.deref();
    if (pixels) this.uploads.delete(pixels);
    this.all.delete(upload);
    this.bindings.gl.deleteTexture(upload.texture);
  }
}
