import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeCharset, encodeCharset } from "../../../src/core/formats/codecs/charsets";
import { decodeLzma } from "../../../src/core/formats/codecs/lzma";
import { encodeLzma } from "../../../src/core/formats/codecs/lzma-encoder";
import { decodeUtf8, encodeUtf8 } from "../../../src/core/formats/codecs/utf8";

it("takes any string through UTF-8, lone surrogates included", () => {
  const roundTrip = fc.property(fc.uint16Array({ maxLength: 60 }), (units) => {
    const text = String.fromCharCode(...units);
    expect(decodeUtf8(encodeUtf8(text))).toBe(text);
  });
  fc.assert(roundTrip, { seed: 5 });
  expect(decodeUtf8(Uint8Array.of(0xe9, 0x41))).toBe("éA");
});

it.each([
  ["shift_jis", "aあ", [0x61, 0x82, 0xa0]],
  ["windows-1252", "€é", [0x80, 0xe9]],
  ["koi8-r", "я", [0xd1]],
  ["unicodeFFFE", "A", [0, 0x41]],
])("converts %s both ways", (label, text, bytes) => {
  expect([...encodeCharset(text, label)]).toEqual(bytes);
  expect(decodeCharset(Uint8Array.from(bytes), label)).toBe(text);
});

it("compresses to LZMA that the decoder reads back", () => {
  const roundTrip = fc.property(fc.array(fc.lorem(), { maxLength: 300, size: "max" }), (words) => {
    const input = encodeUtf8(words.join(" "));
    expect(decodeUtf8(decodeLzma(encodeLzma(input)))).toBe(words.join(" "));
  });
  fc.assert(roundTrip, { seed: 6, numRuns: 30 });
  expect(encodeLzma(new Uint8Array(100_000)).length).toBeLessThan(500);
});
