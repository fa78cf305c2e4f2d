/** A colour as unsigned 0xAARRGGBB, not premultiplied. */
export type Argb = number;

/** Immutable. A multiplier of 1 and an offset of 0 change nothing; offsets count in 255ths. */
export interface ColorTransform {
  readonly redMultiplier: number;
  readonly greenMultiplier: number;
  readonly blueMultiplier: number;
  readonly alphaMultiplier: number;
  readonly redOffset: number;
  readonly greenOffset: number;
  readonly blueOffset: number;
  readonly alphaOffset: number;
}

/** The one place that makes a colour transform, so that all have the same shape in the JIT. */
export function colorTransform(
  redMultiplier: number,
  greenMultiplier: number,
  blueMultiplier: number,
  alphaMultiplier: number,
  redOffset: number,
  greenOffset: number,
  blueOffset: number,
  alphaOffset: number,
): ColorTransform {
  return {
    redMultiplier,
    greenMultiplier,
    blueMultiplier,
    alphaMultiplier,
    redOffset,
    greenOffset,
    blueOffset,
    alphaOffset,
  };
}

export const NO_COLOR_TRANSFORM = colorTransform(1, 1, 1, 1, 0, 0, 0, 0);

export function withAlpha(colors: ColorTransform, alphaMultiplier: number): ColorTransform {
  const { redMultiplier, greenMultiplier, blueMultiplier, redOffset, greenOffset, blueOffset, alphaOffset } = colors;
  return colorTransform(
    redMultiplier,
    greenMultiplier,
    blueMultiplier,
    alphaMultiplier,
    redOffset,
    greenOffset,
    blueOffset,
    alphaOffset,
  );
}

/** The transform that applies `inner` first, then `outer`. */
export function combineColors(outer: ColorTransform, inner: ColorTransform): ColorTransform {
  if (outer === NO_COLOR_TRANSFORM) return inner;
  if (inner === NO_COLOR_TRANSFORM) return outer;
  return colorTransform(
    outer.redMultiplier * inner.redMultiplier,
    outer.greenMultiplier * inner.greenMultiplier,
    outer.blueMultiplier * inner.blueMultiplier,
    outer.alphaMultiplier * inner.alphaMultiplier,
    outer.redOffset + outer.redMultiplier * inner.redOffset,
    outer.greenOffset + outer.greenMultiplier * inner.greenOffset,
    outer.blueOffset + outer.blueMultiplier * inner.blueOffset,
    outer.alphaOffset + outer.alphaMultiplier * inner.alphaOffset,
  );
}

/** As a display object keeps it: multipliers in 256ths, and every number in 16 bits. */
export function quantizeColors(colors: ColorTransform, overflowsToZero = false, round = Math.trunc): ColorTransform {
  const whole = (value: number) => (overflowsToZero && Math.abs(value) >= 2 ** 31 ? 0 : (round(value) << 16) >> 16);
  const fraction = (value: number) => whole(value * 256) / 256;
  return colorTransform(
    fraction(colors.redMultiplier),
    fraction(colors.greenMultiplier),
    fraction(colors.blueMultiplier),
    fraction(colors.alphaMultiplier),
    whole(colors.redOffset),
    whole(colors.greenOffset),
    whole(colors.blueOffset),
    whole(colors.alphaOffset),
  );
}
