import type { FilterRecord, SwfBlendMode } from "../../formats/swf/records";
import type { Argb } from "../../geometry/color-transform";
import type { PixelBuffer } from "../pixels/pixel-buffer";

export type BlendMode = SwfBlendMode | "shader";

export type DisplacementMode = "wrap" | "clamp" | "ignore" | "color";

export interface DisplacementFilter {
  readonly kind: "displacement";
  readonly map: PixelBuffer | null;
  readonly mapX: number;
  readonly mapY: number;
  /** BitmapDataChannel values. */
  readonly componentX: number;
  readonly componentY: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly mode: DisplacementMode;
  readonly color: Argb;
}

/** A filter that brings its own code, as a Pixel Bender shader does. */
export interface ShaderFilter {
  readonly kind: "shader";
  /** How many pixels it draws beyond each side of its source. */
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** Fills `target`, which has the size of `source`. */
  run(source: PixelBuffer, target: PixelBuffer): void;
}

/** Immutable. Distances are in the stage's pixels, and angles in radians. */
export type Filter = FilterRecord | DisplacementFilter | ShaderFilter;

/** The code behind the blend mode "shader". */
export interface PixelBlender {
  /** Fills `target`. All three have one size. */
  blend(background: PixelBuffer, foreground: PixelBuffer, target: PixelBuffer): void;
}
