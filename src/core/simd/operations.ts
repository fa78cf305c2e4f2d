// Both the kernels and their callers are compiled with this file.

/** What `combine` makes of a source's pixel and the target's. Some take numbers from PARAMETERS, as named here. */
export enum Operation {
  Copy,
  Over,
  /** A factor, in 256ths. */
  FadedOver,
  Add,
  Alpha,
  Erase,
  Inside,
  Multiply,
  Screen,
  Lighten,
  Darken,
  Difference,
  Subtract,
  Invert,
  Overlay,
  HardLight,
  Opaque,
  Unpremultiply,
  /** Four multipliers and four offsets, as floats. */
  Recolor,
  /** Twenty floats. */
  ColorMatrix,
  /** Four multipliers in 256ths, and four offsets. */
  RecolorFixed,
  /** The source channel's shift or -1, and the target channel's. */
  CopyChannel,
  /** Four shares in 256ths, and the bits to set. */
  Merge,
  /** The bits to set. Its tables are in COLORS. */
  PaletteMap,
  /** The mask, the limit, the pixel, -1 or 0 for each of less, equal, greater and copying, and the count that it raises. */
  Threshold,
  ToArgb,
  /** The bits to set. */
  FromArgb,
}

export enum Spread {
  Pad,
  Repeat,
  Reflect,
}

/** How a glow, a shadow or a bevel is put together with its object. */
export enum GlowMode {
  OnTop,
  Alone,
  Inside,
  InsideAlone,
  Behind,
  KnockedOut,
}

/** Where a fill's colours come from. `Script` calls back to JavaScript. */
export enum Source {
  Script,
  Linear,
  Radial,
  Texture,
  Projected,
}

/** Positions in a bitmap are stepped in 16.16 fixed point while they stay this near its corner. */
export const MAX_TEXEL = 32000;

/** Dividing is slow, so perspective is worked out once for so many pixels, with even steps between. */
export const PERSPECTIVE_STEP = 8;
