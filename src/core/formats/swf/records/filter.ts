import type { Argb } from "../../../geometry/color-transform";

/** Filters as the file holds them: blurs and distances in pixels, angles in radians. */
export type FilterRecord =
  | DropShadowRecord
  | BlurRecord
  | GlowRecord
  | BevelRecord
  | GradientFilterRecord
  | ConvolutionRecord
  | ColorMatrixRecord;

interface Blurred {
  readonly blurX: number;
  readonly blurY: number;
  /** The number of passes. */
  readonly quality: number;
}

interface Glowing extends Blurred {
  readonly strength: number;
  readonly inner: boolean;
  readonly knockout: boolean;
  /** Scripts can set this only for a shadow, but a tag can for all. */
  readonly hideObject?: boolean;
}

interface Offset {
  readonly angle: number;
  readonly distance: number;
}

export interface DropShadowRecord extends Glowing, Offset {
  readonly kind: "dropShadow";
  readonly color: Argb;
}

interface BlurRecord extends Blurred {
  readonly kind: "blur";
}

export interface GlowRecord extends Glowing {
  readonly kind: "glow";
  readonly color: Argb;
}

export interface BevelRecord extends Glowing, Offset {
  readonly kind: "bevel";
  readonly highlightColor: Argb;
  readonly shadowColor: Argb;
  /** The "full" type. */
  readonly onTop: boolean;
}

export interface GradientFilterRecord extends Glowing, Offset {
  readonly kind: "gradientGlow" | "gradientBevel";
  readonly colors: readonly Argb[];
  readonly ratios: readonly number[];
  readonly onTop: boolean;
}

export interface ConvolutionRecord {
  readonly kind: "convolution";
  readonly matrixX: number;
  readonly matrixY: number;
  readonly divisor: number;
  readonly bias: number;
  readonly matrix: readonly number[];
  readonly color: Argb;
  readonly clamp: boolean;
  readonly preserveAlpha: boolean;
}

interface ColorMatrixRecord {
  readonly kind: "colorMatrix";
  /** Four rows of five. */
  readonly matrix: readonly number[];
}
