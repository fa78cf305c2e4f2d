import createBidi from "bidi-js";

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Its tables take time to unpack, and most movies never need them. */
let bidi: ReturnType<typeof createBidi> | null = null;

/** Each character's level by Unicode's bidirectional algorithm: odd runs right to left. Null when all are 0. */
export function bidiLevels(text: string, paragraphLevel: number): Uint8Array | null {
  if (paragraphLevel % 2 === 0 && !RIGHT_TO_LEFT.test(text)) return null;
  bidi ??= createBidi();
  return bidi.getEmbeddingLevels(text, paragraphLevel % 2 === 0 ? "ltr" : "rtl").levels;
}

/** From reading order to the order on the screen: from the highest level down, each run at or above it is reversed. */
export function inVisualOrder<Item extends { readonly level: number }>(items: readonly Item[]): Item[] {
  const ordered = [...items];
  for (let level = items.reduce((most, item) => Math.max(most, item.level), 0); level > 0; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while (end < ordered.length && ordered[end].level >= level) end++;
      for (const [offset, item] of ordered.slice(start, end).reverse().entries()) ordered[start + offset] = item;
      start = end;
    }
  }
  return ordered;
}
