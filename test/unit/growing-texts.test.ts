import fc from "fast-check";
import { expect, test } from "vitest";
import { GrowingTexts } from "../../src/core/codegen/growing-texts";

const STRINGS = 6;
const position = fc.oneof(fc.integer({ min: -3, max: 40 }), fc.nat(2200));
const step = fc.tuple(fc.nat(STRINGS - 1), fc.nat(5), fc.string({ maxLength: 9 }), position, position);

test("strings that are appended to and read in turn read as JavaScript's do", () => {
  const agrees = (steps: [number, number, string, number, number][]) => {
    const texts = new GrowingTexts();
    // Of one length, so that only their contents tell them apart.
    const strings = Array.from({ length: STRINGS }, (_, at) => `${at}abcdefg`.repeat(256));
    for (const [which, action, piece, first, second] of steps) {
      const text = strings[which];
      const [start, end] = [text.length - first, text.length - second];
      if (action < 3) strings[which] = texts.append(text, piece);
      if (action < 3) expect(strings[which]).toBe(text + piece);
      if (action === 3) expect(texts.charAt(text, start + 0.5)).toBe(text.charAt(start + 0.5));
      if (action === 4) expect(texts.charCodeAt(text, start)).toBe(text.charCodeAt(start));
      if (action === 5) expect(texts.substring(text, start, end)).toBe(text.substring(start, end));
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 150, maxLength: 300 }), agrees), { seed: 1, numRuns: 40 });
});
