/** Rough costs of drawing, in nanoseconds of the kernels' time. Only their ratios matter. */
export const COST = {
  shape: 600,
  fill: 600,
  point: 15,
  /** For each pixel along an outline. */
  edge: 35,
  solidPixel: 0.12,
  shadedPixel: 1.2,
  compositedPixel: 0.3,
  /** Of a mask or a layer. */
  planePixel: 0.5,
  letter: 300,
} as const;
