/** Rough costs of drawing, in nanoseconds of the kernels' time. Only their ratios matter. */
export const COST = {
  shape: 300,
  fill: 300,
  point: 8,
  /** For each pixel along an outline. */
  edge: 14,
  solidPixel: 0.08,
  shadedPixel: 0.7,
  compositedPixel: 0.2,
  /** Of a mask or a layer. */
  planePixel: 0.3,
  letter: 300,
} as const;
