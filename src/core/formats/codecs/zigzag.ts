/** The place in an 8 by 8 block of each coefficient, in the order that JPEG, H.263 and VP6 send them. */
export const ZIGZAG = Uint8Array.from({ length: 64 }, (_, place) => place).sort((p, q) => {
  const diagonal = (p >> 3) + (p & 7);
  return diagonal - (q >> 3) - (q & 7) || (diagonal & 1 ? p - q : q - p);
});
