import type { Argb } from "../../geometry/color-transform";
import type { Filter, ShaderFilter } from "./filter";
import { FilterSettings } from "./settings";

function argb(color: number, alpha: number): Argb {
  return ((Math.round(alpha * 255) << 24) | color) >>> 0;
}

const rgbOf = (color: Argb) => color & 0xffffff;
const alphaOf = (color: Argb) => (color >>> 24) / 255;

export function filterFromSettings(settings: FilterSettings): Filter {
  const { kind, quality, strength, inner, knockout, distance, matrix } = settings;
  const [blurX, blurY] = [settings.blurX || 0, settings.blurY || 0];
  const color = argb(settings.color, settings.alpha);
  const glow = { blurX, blurY, quality, strength, inner, knockout };
  const offset = { distance, angle: (settings.angle * Math.PI) / 180 };
  const sided = { inner: settings.type === "inner", onTop: settings.type === "full" };
  switch (kind) {
    case "blur":
      return { kind, blurX, blurY, quality };
    case "glow":
      return { kind, ...glow, color };
    case "dropShadow":
      return { kind, ...glow, ...offset, color, hideObject: settings.hideObject };
    case "bevel": {
      const highlightColor = argb(settings.highlightColor, settings.highlightAlpha);
      return {
        kind,
        ...glow,
        ...offset,
        ...sided,
        highlightColor,
        shadowColor: argb(settings.shadowColor, settings.shadowAlpha),
      };
    }
    case "colorMatrix":
      return { kind, matrix };
    case "convolution": {
      const { matrixX, matrixY, divisor, bias, clamp, preserveAlpha } = settings;
      return { kind, matrixX, matrixY, matrix, divisor, bias, clamp, preserveAlpha, color };
    }
    case "displacement": {
      const { map, mapX, mapY, componentX, componentY, scaleX, scaleY, mode } = settings;
      return { kind, map, mapX, mapY, componentX, componentY, scaleX, scaleY, mode, color };
    }
    default: {
      const { alphas, ratios } = settings;
      return {
        kind,
        ...glow,
        ...offset,
        ...sided,
        ratios,
        colors: settings.colors.map((rgb, index) => argb(rgb, alphas[index])),
      };
    }
  }
}

/** Most fields have the same name on both sides. */
export function settingsFromFilter(filter: Exclude<Filter, ShaderFilter>): FilterSettings {
  const settings: FilterSettings = Object.assign(new FilterSettings(filter.kind), filter);
  if ("angle" in filter) settings.angle = (filter.angle * 180) / Math.PI;
  if ("onTop" in filter) settings.type = filter.onTop ? "full" : filter.inner ? "inner" : "outer";
  if ("color" in filter) Object.assign(settings, { color: rgbOf(filter.color), alpha: alphaOf(filter.color) });
  if ("colors" in filter)
    Object.assign(settings, { colors: filter.colors, alphas: filter.colors.map(alphaOf), ratios: filter.ratios });
  if (filter.kind === "bevel") {
    settings.highlightColor = rgbOf(filter.highlightColor);
    settings.highlightAlpha = alphaOf(filter.highlightColor);
    settings.shadowColor = rgbOf(filter.shadowColor);
    settings.shadowAlpha = alphaOf(filter.shadowColor);
  }
  return settings;
}
