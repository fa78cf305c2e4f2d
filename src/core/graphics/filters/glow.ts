import type { BevelRecord, DropShadowRecord, GlowRecord, GradientFilterRecord } from "../../formats/swf/records";
import { Scratch } from "../../simd/block";
import { COLORS } from "../../simd/layout";
import { simd } from "../../simd/module";
import { GlowMode } from "../../simd/operations";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { clampByte, over, premultiply, scalePixel, toPixel } from "../pixels/pixel-math";
import { buildRamp } from "../raster/gradient";
import { copyRun } from "../raster/target";
import { blurBytes, blurLevels } from "./blur";

/** The filters that colour a blurred copy of an object's alpha. */
export type GlowingFilter = GlowRecord | DropShadowRecord | BevelRecord | GradientFilterRecord;

const alphaMemory = new Scratch();
const levelMemory = new Scratch();
const oppositeMemory = new Scratch();
const palettes = new WeakMap<GlowingFilter, Int32Array>();

export function isBevel(filter: GlowingFilter): boolean {
  return filter.kind === "bevel" || filter.kind === "gradientBevel";
}

/** How far the effect is moved, in whole pixels. */
export function glowOffset(filter: GlowingFilter, scale: number): { x: number; y: number } {
  if (filter.kind === "glow") return { x: 0, y: 0 };
  const along = (share: number) => Math.round(share * filter.distance * scale) | 0;
  return { x: along(Math.cos(filter.angle)), y: along(Math.sin(filter.angle)) };
}

export function applyGlow(pixels: PixelBuffer, filter: GlowingFilter, scale: number): void {
  const palette = palettes.get(filter) ?? paletteOf(filter);
  palettes.set(filter, palette);
  if (!glowWithKernels(pixels, filter, palette, scale)) glowInScript(pixels, filter, palette, scale);
}

function glowWithKernels(pixels: PixelBuffer, filter: GlowingFilter, palette: Int32Array, scale: number): boolean {
  const { width, height } = pixels;
  const plane = pixels.reach() === 0 ? 0 : alphaMemory.addressFor(Math.ceil((width * height) / 4));
  if (plane === 0) return false;
  const { kernels, words } = simd();
  kernels.takeAlpha(plane, pixels.address, width * height);
  if (!blurBytes(plane, width, height, 1, filter, scale)) return false;
  const { x, y } = glowOffset(filter, scale);
  words.set(palette, COLORS / 4);
  kernels.glow(pixels.address, plane, width, height, x, y, isBevel(filter), modeOf(filter));
  return true;
}

function glowInScript({ data, width, height }: PixelBuffer, filter: GlowingFilter, palette: Int32Array, scale: number) {
  const size = width * height;
  const alpha = alphaMemory.take(size);
  for (let i = 0; i < size; i++) alpha[i] = data[i] >>> 24;
  blurLevels(alpha, width, height, filter, scale);
  const { x, y } = glowOffset(filter, scale);
  const levels = x === 0 && y === 0 ? alpha : shifted(alpha, levelMemory.take(size), width, height, x, y);
  if (isBevel(filter)) {
    const opposite = shifted(alpha, oppositeMemory.take(size), width, height, -x, -y);
    for (let i = 0; i < size; i++) levels[i] = 255 + levels[i] - opposite[i];
  }
  const mode = modeOf(filter);
  for (let i = 0; i < size; i++) data[i] = together(mode, palette[levels[i]], data[i]);
}

function shifted(from: Int32Array, to: Int32Array, width: number, height: number, x: number, y: number): Int32Array {
  to.fill(0, 0, width * height);
  const length = width - Math.abs(x);
  for (let row = Math.max(0, y); row < height + Math.min(0, y) && length > 0; row++) {
    const at = (row * width + Math.max(0, x)) | 0;
    copyRun(to, at, from, (at - y * width - x) | 0, length | 0);
  }
  return to;
}

/** The effect's pixel for each level: a glow's blurred alpha, or 255 plus how far a bevel's edge faces away from the light. */
export function paletteOf(filter: GlowingFilter): Int32Array {
  const palette = new Int32Array(isBevel(filter) ? 511 : 256);
  const strengthened = (level: number) => clampByte(level * filter.strength + 0.5);
  if (filter.kind === "glow" || filter.kind === "dropShadow") {
    const color = toPixel(filter.color);
    return palette.map((_, level) => scalePixel(color, strengthened(filter.inner ? 255 - level : level)));
  }
  if (filter.kind === "bevel") {
    const [shadow, highlight] = [toPixel(filter.shadowColor), toPixel(filter.highlightColor)];
    return palette.map((_, level) => scalePixel(level > 255 ? shadow : highlight, strengthened(Math.abs(level - 255))));
  }
  const stops = filter.colors.map((color, index) => ({ color, ratio: filter.ratios[index] }));
  const ramp = buildRamp(stops, false).map(premultiply);
  if (filter.kind === "gradientGlow") return palette.map((_, level) => ramp[strengthened(level)]);
  return palette.map((_, level) => ramp[clampByte(128 + ((level - 255) * filter.strength) / 2)]);
}

function modeOf(filter: GlowingFilter): GlowMode {
  const hidesObject = filter.hideObject === true;
  const showsObject = !filter.knockout && !hidesObject;
  if (("onTop" in filter && filter.onTop) || (hidesObject && !filter.inner && !filter.knockout))
    return showsObject ? GlowMode.OnTop : GlowMode.Alone;
  if (filter.inner) return showsObject ? GlowMode.Inside : GlowMode.InsideAlone;
  return showsObject ? GlowMode.Behind : GlowMode.KnockedOut;
}

function together(mode: GlowMode, effect: number, object: number): number {
  switch (mode) {
    case GlowMode.Behind:
      return object === 0 ? effect : over(object, effect);
    case GlowMode.OnTop:
      return over(effect, object);
    case GlowMode.Inside:
      return (scalePixel(effect, object >>> 24) + scalePixel(object, 255 - (effect >>> 24))) | 0;
    case GlowMode.InsideAlone:
      return scalePixel(effect, object >>> 24);
    case GlowMode.KnockedOut:
      return scalePixel(effect, 255 - (object >>> 24));
    default:
      return effect;
  }
}
