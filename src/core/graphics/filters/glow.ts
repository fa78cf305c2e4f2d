import type { BevelRecord, DropShadowRecord, GlowRecord, GradientFilterRecord } from "../../formats/swf/records";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { clampByte, over, premultiply, scalePixel, toPixel } from "../pixels/pixel-math";
import { buildRamp } from "../raster/gradient";
import { Scratch } from "../raster/scratch";
import { copyRun } from "../raster/target";
import { blurLevels } from "./blur";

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

export function applyGlow({ data, width, height }: PixelBuffer, filter: GlowingFilter, scale: number): void {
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
  const palette = palettes.get(filter) ?? paletteOf(filter);
  palettes.set(filter, palette);
  combine(data, levels, size, palette, filter);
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

function combine(data: Int32Array, levels: Int32Array, size: number, palette: Int32Array, filter: GlowingFilter): void {
  const hidesObject = filter.hideObject === true;
  const showsObject = !filter.knockout && !hidesObject;
  const onTop = "onTop" in filter && filter.onTop;
  if (onTop || (hidesObject && !filter.inner && !filter.knockout)) {
    for (let i = 0; i < size; i++) data[i] = showsObject ? over(palette[levels[i]], data[i]) : palette[levels[i]];
  } else if (filter.inner) {
    for (let i = 0; i < size; i++) {
      if (data[i] !== 0) data[i] = inside(palette[levels[i]], data[i], showsObject);
    }
  } else {
    for (let i = 0; i < size; i++) {
      const object = data[i];
      const effect = palette[levels[i]];
      if (object === 0) data[i] = effect;
      else data[i] = showsObject ? over(object, effect) : scalePixel(effect, 255 - (object >>> 24));
    }
  }
}

function inside(effect: number, object: number, showsObject: boolean): number {
  const clipped = scalePixel(effect, object >>> 24);
  return showsObject ? (clipped + scalePixel(object, 255 - (effect >>> 24))) | 0 : clipped;
}
