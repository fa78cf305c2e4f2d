import type { Argb, ColorTransform } from "../geometry/color-transform";
import type { Matrix } from "../geometry/matrix";
import type { Rect } from "../geometry/rect";
import type { BlendMode, Filter, PixelBlender } from "../graphics/filters/filter";
import type { PixelBuffer } from "../graphics/pixels/pixel-buffer";
import type { Path } from "../graphics/shapes/path";
import type { ShapeGeometry } from "../graphics/shapes/shape-geometry";
import type { SoftwareDevice } from "../graphics/software-device";
import type { SystemFont } from "./fonts";

/** The size of what a renderer draws on, in device pixels. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  /** Device pixels for each CSS pixel. */
  readonly scale: number;
}

/** How finely edges are smoothed: samples along each side of a pixel. */
export type Sampling = 1 | 2 | 4;

/** Glyphs on one baseline. Positions are in twips; `scale` takes a path's units to twips. */
export interface GlyphRun {
  readonly glyphs: readonly (Path | null)[];
  readonly xs: ArrayLike<number>;
  readonly y: number;
  readonly scale: number;
  readonly color: Argb;
  readonly nonZeroWinding: boolean;
  /** Whether each glyph starts on a whole pixel, as device text does. */
  readonly snaps?: boolean;
}

/** Text that the host shapes and draws with a font of the machine. Measures are in twips; `y` is the baseline. */
export interface DeviceText {
  readonly text: string;
  readonly font: SystemFont;
  readonly size: number;
  readonly x: number;
  readonly y: number;
  readonly color: Argb;
  readonly letterSpacing: number;
  readonly kerning: boolean;
  /** Whether each character advances by whole pixels of the text's own space, as in a text field. */
  readonly wholePixels: boolean;
}

/** Maps (x, y, 1) by three rows of three; the third result divides the other two. */
export type Projection = readonly [number, number, number, number, number, number, number, number, number];

/** A blend mode, or "mask", which keeps what is beneath only as far as the new pixels are opaque. */
export type Blend = BlendMode | "mask";

/**
 * The drawing commands. Every matrix ends in the surface's pixels, and every box is in whole pixels with its far edges
 * left out. Clips, masks and layers nest.
 */
export interface Surface {
  /** An estimate of what the commands so far have cost, where the processor draws. */
  readonly work?: number;
  /** Replaces all inside the clip, without blending. */
  clear(color: Argb): void;
  /** The matrix starts from twips, as for glyphs and device text. */
  drawShape(shape: ShapeGeometry, matrix: Matrix, colors: ColorTransform): void;
  drawGlyphs(run: GlyphRun, matrix: Matrix, colors: ColorTransform): void;
  drawDeviceText(text: DeviceText, matrix: Matrix, colors: ColorTransform): void;
  /** The matrix starts from the image's pixels. */
  drawImage(image: Image, matrix: Matrix, colors: ColorTransform, smooth: boolean, blend: Blend): void;
  drawProjected(image: Image, projection: Projection, colors: ColorTransform): void;
  /** Fills the square from (0, 0) to (1, 1). */
  fillQuad(matrix: Matrix, color: Argb): void;
  pushClip(box: Rect): void;
  popClip(): void;
  /** What is drawn next is a mask: only the area of its fills counts. It lies within `box`, and covers all of `open`. */
  beginMask(box: Rect, open?: Rect): void;
  /** What is drawn next shows through the mask. */
  useMask(): void;
  endMask(): void;
  /** What is drawn next goes on a clear layer. */
  beginLayer(box: Rect): void;
  endLayer(blend: Blend | PixelBlender, colors: ColorTransform): void;
}

/** A picture that a renderer keeps for the display list: a cached or filtered node. */
export interface Offscreen {
  /** Sizes and clears it, and returns the surface that draws on it. */
  begin(width: number, height: number, sampling: Sampling): Surface;
  /** Ends drawing, then runs the filters in place, with their distances multiplied by `scale`. */
  end(filters: readonly Filter[], scale: number): void;
  /** Frees its pixels. `begin` may still follow. */
  dispose(): void;
}

/** Where offscreen pictures come from. One can be drawn only on the surfaces of its own device. */
export interface Device {
  createOffscreen(): Offscreen;
}

/** What Stage3D presented, where that is on the renderer's own GPU. */
export interface GpuImage {
  readonly isOnGpu: true;
}

export type Image = PixelBuffer | Offscreen | GpuImage;

/** The coverage of some device text, one byte a pixel. The text's origin is at (-left, -top) in it. */
export interface TextMask {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly coverage: Uint8Array;
}

/** The one thing that the core cannot draw alone. */
export interface TextRasterizer {
  /** `matrix` maps the text's pixels, which `size` is in, to the mask's. Null when nothing shows. */
  rasterize(text: string, font: SystemFont, size: number, matrix: Matrix): TextMask | null;
}

export interface Frame {
  readonly sampling: Sampling;
  /** The boxes that will be drawn anew. They do not overlap. */
  readonly damage: readonly Rect[];
  /** Whether anything behind the stage may show through. */
  readonly transparent: boolean;
}

export interface Renderer {
  /** A new object after each change of size or scale, and whenever the last picture was lost. */
  readonly viewport: Viewport;
  /** Whether the last frame's pixels stay, so that a frame may draw only what changed. */
  readonly keepsPicture: boolean;
  readonly device: Device;
  /** Draws where scripts read the pixels, so that nothing is ever read back from a GPU. It may be `device` too. */
  readonly software: SoftwareDevice;
  beginFrame(frame: Frame): Surface;
  endFrame(): void;
}
