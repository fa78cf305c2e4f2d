import type { GradientFill, GradientStop } from "../../core/formats/swf/records";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { buildRamp, RAMP_SIZE } from "../../core/graphics/raster/gradient";
import type { TextMask } from "../../core/host/renderer";
import type { Gl } from "./program";
import { bindForUpload, createTexture } from "./targets";

const RAMP_ROWS = 1024;
export const TEXT_ATLAS_SIDE = 2048;

/** The size is the texture's, which for a borrowed target is more than its picture's. */
export interface SizedTexture {
  readonly texture: WebGLTexture;
  readonly width: number;
  readonly height: number;
}

interface Uploaded extends SizedTexture {
  version: number;
}

/** A bitmap that is too large for the GPU loses rows or columns. */
function fitted(pixels: PixelBuffer, maxSide: number): PixelBuffer {
  if (Math.max(pixels.width, pixels.height) <= maxSide) return pixels;
  const small = new PixelBuffer(Math.min(pixels.width, maxSide), Math.min(pixels.height, maxSide), true);
  for (let y = 0, at = 0; y < small.height; y++) {
    const row = Math.floor((y * pixels.height) / small.height) * pixels.width;
    for (let x = 0; x < small.width; x++)
      small.data[at++] = pixels.data[row + Math.floor((x * pixels.width) / small.width)];
  }
  return small;
}

/** The GPU's copies of bitmaps. Each goes when its bitmap does. */
export class BitmapTextures {
  private readonly uploads = new WeakMap<PixelBuffer, Uploaded>();
  private readonly maxSide: number;

  /** `flush` draws what still needs a texture's old content. */
  constructor(
    private readonly gl: Gl,
    private readonly flush: () => void,
  ) {
    this.maxSide = gl.getParameter(gl.MAX_TEXTURE_SIZE);
  }

  of(pixels: PixelBuffer): SizedTexture {
    const { gl } = this;
    const { width, height, version } = pixels;
    let upload = this.uploads.get(pixels);
    if (upload?.version === version) return upload;
    if (upload) this.flush();
    const stored = fitted(pixels, this.maxSide);
    if (upload?.width !== width || upload.height !== height) {
      if (upload) gl.deleteTexture(upload.texture);
      upload = { texture: createTexture(gl, gl.RGBA8, stored.width, stored.height), width, height, version };
      this.uploads.set(pixels, upload);
    }
    upload.version = version;
    bindForUpload(gl, upload.texture);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, stored.width, stored.height, gl.RGBA, gl.UNSIGNED_BYTE, stored.bytes);
    return upload;
  }
}

/** Gradients' colours, one to a row of a texture. When it is full it starts anew. */
export class RampAtlas {
  readonly texture: WebGLTexture;
  private rows = new WeakMap<readonly GradientStop[], number>();
  private used = 0;

  constructor(
    private readonly gl: Gl,
    private readonly flush: () => void,
  ) {
    this.texture = createTexture(gl, gl.RGBA8, RAMP_SIZE, RAMP_ROWS);
  }

  rowOf({ stops, linearRgb }: GradientFill): number {
    const { gl } = this;
    const known = this.rows.get(stops);
    if (known !== undefined) return known;
    if (this.used === RAMP_ROWS) {
      this.flush();
      this.rows = new WeakMap();
      this.used = 0;
    }
    bindForUpload(gl, this.texture);
    const bytes = new Uint8Array(buildRamp(stops, linearRgb).buffer);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, this.used, RAMP_SIZE, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    this.rows.set(stops, this.used);
    return this.used++;
  }
}

interface Spot {
  readonly x: number;
  readonly y: number;
}

/** The masks of device text, packed in shelves. When it is full it starts anew. */
export class TextAtlas {
  readonly texture: WebGLTexture;
  private spots = new WeakMap<TextMask, Spot>();
  private next: Spot = { x: 0, y: 0 };
  private shelfHeight = 0;

  constructor(
    private readonly gl: Gl,
    private readonly flush: () => void,
  ) {
    this.texture = createTexture(gl, gl.R8, TEXT_ATLAS_SIDE, TEXT_ATLAS_SIDE);
  }

  /** The mask must fit the atlas. */
  spotOf(mask: TextMask): Spot {
    const { gl } = this;
    const known = this.spots.get(mask);
    if (known) return known;
    const spot = this.reserve(mask.width, mask.height);
    bindForUpload(gl, this.texture);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      spot.x,
      spot.y,
      mask.width,
      mask.height,
      gl.RED,
      gl.UNSIGNED_BYTE,
      mask.coverage,
    );
    this.spots.set(mask, spot);
    return spot;
  }

  private reserve(width: number, height: number): Spot {
    if (this.next.x + width > TEXT_ATLAS_SIDE) this.startShelf(this.next.y + this.shelfHeight);
    if (this.next.y + height > TEXT_ATLAS_SIDE) {
      this.flush();
      this.spots = new WeakMap();
      this.startShelf(0);
    }
    const spot = this.next;
    this.next = { x: spot.x + width, y: spot.y };
    this.shelfHeight = Math.max(this.shelfHeight, height);
    return spot;
  }

  private startShelf(y: number): void {
    this.next = { x: 0, y };
    this.shelfHeight = 0;
  }
}
