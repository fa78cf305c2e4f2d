import type { PixelBuffer } from "../pixels/pixel-buffer";
import { clampByte } from "../pixels/pixel-math";
import { MAX_PASSES } from "./blur";
import type { DisplacementMode, Filter } from "./filter";

export type FilterKind = Exclude<Filter["kind"], "shader">;

export const FILTER_CLASSES: Readonly<Record<FilterKind, string>> = {
  dropShadow: "DropShadowFilter",
  blur: "BlurFilter",
  glow: "GlowFilter",
  bevel: "BevelFilter",
  gradientGlow: "GradientGlowFilter",
  gradientBevel: "GradientBevelFilter",
  convolution: "ConvolutionFilter",
  colorMatrix: "ColorMatrixFilter",
  displacement: "DisplacementMapFilter",
};

export const FILTER_KINDS = Object.keys(FILTER_CLASSES) as FilterKind[];
export const DISPLACEMENT_MODES: readonly DisplacementMode[] = ["wrap", "clamp", "ignore", "color"];
export const MAX_FILTERS = 255;
const COLOR_MATRIX_LENGTH = 20;
export const MAX_GRADIENT_STOPS = 16;
const MAX_KERNEL_SIDE = 15;
export const MAX_KERNEL_LENGTH = MAX_KERNEL_SIDE * MAX_KERNEL_SIDE;
const IDENTITY_COLOR_MATRIX = Array.from({ length: COLOR_MATRIX_LENGTH }, (_, index) => (index % 6 === 0 ? 1 : 0));

const clamp = (least: number, most: number) => (value: number) => Math.max(least, Math.min(most, value)) || 0;
const wholeUpTo = (most: number) => (value: number) => clamp(0, most)(value | 0);
const toBlur = (value: number) => Math.max(0, Math.min(255, value));
const toColor = (value: number) => value & 0xffffff;
const toAlpha = (value: number) => clampByte(value * 255) / 255;
const toScale = (value: number) => Math.fround(clamp(-65535, 65535)(value));

/** What Flash Player keeps of each number that a script sets. */
const NUMBER_RULES = {
  distance: (value: number) => value,
  angle: (degrees: number) => degrees % 360,
  color: toColor,
  highlightColor: toColor,
  shadowColor: toColor,
  alpha: toAlpha,
  highlightAlpha: toAlpha,
  shadowAlpha: toAlpha,
  blurX: toBlur,
  blurY: toBlur,
  strength: (value: number) => Math.floor(clamp(0, 255)(value) * 256) / 256,
  quality: wholeUpTo(MAX_PASSES),
  matrixX: wholeUpTo(MAX_KERNEL_SIDE),
  matrixY: wholeUpTo(MAX_KERNEL_SIDE),
  divisor: Math.fround,
  bias: Math.fround,
  componentX: (value: number) => value | 0,
  componentY: (value: number) => value | 0,
  scaleX: toScale,
  scaleY: toScale,
};

export type NumberSetting = keyof typeof NUMBER_RULES;
export type FlagSetting = "inner" | "knockout" | "hideObject" | "preserveAlpha" | "clamp";

export function isNumberSetting(name: string): name is NumberSetting {
  return Object.hasOwn(NUMBER_RULES, name);
}

/** A filter as both VMs' scripts see it. Each kind uses some of the fields. */
export class FilterSettings {
  distance = 4;
  /** In degrees. */
  angle = 45;
  color = 0;
  alpha = 1;
  highlightColor = 0xffffff;
  highlightAlpha = 1;
  shadowColor = 0;
  shadowAlpha = 1;
  blurX = 4;
  blurY = 4;
  strength = 1;
  quality = 1;
  inner = false;
  knockout = false;
  hideObject = false;
  type: "inner" | "outer" | "full" = "inner";
  /** A gradient keeps its entries when it is shortened, and shows them again when it grows. */
  private stopCount = 0;
  private stopColors: readonly number[] = [];
  private stopAlphas: readonly number[] = [];
  private stopRatios: readonly number[] = [];
  matrix: readonly number[] = [];
  matrixX = 0;
  matrixY = 0;
  divisor = 1;
  bias = 0;
  preserveAlpha = true;
  clamp = true;
  map: PixelBuffer | null = null;
  mapX = 0;
  mapY = 0;
  componentX = 0;
  componentY = 0;
  scaleX = 0;
  scaleY = 0;
  mode: DisplacementMode = "wrap";

  constructor(readonly kind: FilterKind) {
    if (kind === "glow") Object.assign(this, { color: 0xff0000, blurX: 6, blurY: 6, strength: 2 });
    if (kind === "convolution" || kind === "displacement") this.alpha = 0;
    if (kind === "colorMatrix") this.matrix = IDENTITY_COLOR_MATRIX;
  }

  clone(): FilterSettings {
    return Object.assign(new FilterSettings(this.kind), this);
  }

  setNumber(name: NumberSetting, value: number): void {
    this[name] = NUMBER_RULES[name](value);
    if (name === "matrixX" || name === "matrixY") this.setMatrix(this.matrix, 0);
  }

  setType(type: string): void {
    this.type = type === "inner" || type === "outer" ? type : "full";
  }

  /** `missing` fills a colour matrix that is too short. */
  setMatrix(values: readonly number[], missing: number): void {
    const isKernel = this.kind === "convolution";
    const length = isKernel ? Math.max(values.length, this.matrixX * this.matrixY) : COLOR_MATRIX_LENGTH;
    this.matrix = Array.from({ length }, (_, index) => Math.fround(values[index] ?? (isKernel ? 0 : missing)));
  }

  get colors(): number[] {
    return this.stops(this.stopColors);
  }

  set colors(values: readonly number[]) {
    this.stopCount = Math.min(values.length, MAX_GRADIENT_STOPS);
    this.stopColors = values.map(toColor);
  }

  get alphas(): number[] {
    return this.stops(this.stopAlphas).map((alpha) => alpha / 255);
  }

  set alphas(values: readonly number[]) {
    const alphas = this.colors.map((_, index) => clampByte((values[index] ?? 1) * 256));
    this.stopAlphas = [...alphas, ...this.stopAlphas.slice(alphas.length)];
  }

  get ratios(): number[] {
    return this.stops(this.stopRatios);
  }

  set ratios(values: readonly number[]) {
    this.stopCount = Math.min(values.length, this.stopCount);
    this.stopRatios = [...this.stops(values).map(clampByte), ...this.stopRatios.slice(this.stopCount)];
  }

  private stops(values: readonly number[]): number[] {
    return Array.from({ length: this.stopCount }, (_, index) => values[index] ?? 0);
  }
}
