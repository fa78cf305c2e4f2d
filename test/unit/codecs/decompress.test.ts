import { deflateRawSync, deflateSync } from "node:zlib";
import fc from "fast-check";
import { compress } from "lzma1";
import { describe, expect, it } from "vitest";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { Inflater, inflate } from "../../../src/core/formats/codecs/inflate";
import { decodeLzma, LzmaDecoder } from "../../../src/core/formats/codecs/lzma";
import { encodeLzma } from "../../../src/core/formats/codecs/lzma-encoder";
import { chunksOf, noise } from "../../support/media";

/** Literals, near and far matches, and a long run. */
const data = concatBytes([noise(3000), noise(9000, 2).map((byte) => byte & 3), new Uint8Array(70_000), noise(3000)]);
const same = (actual: Uint8Array, expected: Uint8Array) => expect(Buffer.compare(actual, expected)).toBe(0);

function faultOf(work: () => unknown): string | undefined {
  try {
    work();
  } catch (error) {
    return error.fault;
  }
}

describe.each([
  ["zlib", deflateSync(data)],
  ["raw", deflateRawSync(data)],
] as const)("inflate %s", (format, packed) => {
  it.each([1, 7, 1 << 20])("takes chunks of %i, and ignores what follows", (size) => {
    const chunks: Uint8Array[] = [];
    const inflater = new Inflater(format, (chunk) => chunks.push(chunk));
    for (const chunk of chunksOf(concatBytes([packed, noise(20)]), size)) inflater.push(chunk);
    same(concatBytes(chunks), data);
  });

  it.each([0, 20, 50_000, 1 << 24])("inflates a whole stream that %i other bytes follow", (count) => {
    same(inflate(concatBytes([packed, new Uint8Array(count).fill(0xa5)]), format), data);
  });

  it("refuses a stream that is cut anywhere", () => {
    const short = format === "raw" ? deflateRawSync(data.subarray(2900, 3200)) : deflateSync(data.subarray(2900, 3200));
    for (let length = 0; length < short.length; length++) {
      expect(faultOf(() => inflate(short.subarray(0, length), format))).toMatch(/truncated|checksum/);
    }
  });

  it("tells its faults apart", () => {
    const flipped = (at: number) => packed.map((byte, index) => (index === at ? byte | 0x76 : byte));
    expect(faultOf(() => inflate(packed.subarray(0, -9), format))).toBe("truncated");
    expect(faultOf(() => inflate(packed, format, { maxOutput: 100 }))).toBe("limit");
    expect(faultOf(() => inflate(flipped(0), format))).toBe(format === "raw" ? "corrupt" : "header");
    if (format !== "raw") expect(faultOf(() => inflate(flipped(packed.length - 1), format))).toBe("checksum");
  });
});

describe("LZMA", () => {
  const withSize = (stream: Uint8Array, size: bigint) => {
    const copy = Uint8Array.from(stream);
    new DataView(copy.buffer).setBigInt64(5, size, true);
    return copy;
  };
  const foreign = Uint8Array.from(compress(data, 1));
  const streams = Object.entries({
    "another encoder's stream": foreign,
    "a known size": withSize(encodeLzma(data), BigInt(data.length)),
    "an unknown size": withSize(foreign, -1n),
    "an unknown size and no end marker": withSize(encodeLzma(data), -1n),
  });

  it.each(streams)("decodes %s in any chunks", (_name, stream) => {
    const check = (size: number) => {
      const decoder = new LzmaDecoder();
      const early = concatBytes([...chunksOf(stream, size)].map((chunk) => decoder.push(chunk)));
      same(decoder.finish(), data);
      same(early, data.subarray(0, early.length));
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 9000 }), check), { seed: 1, numRuns: 12, examples: [[1]] });
  });

  it.each(streams)("gives the start of %s when cut, if that is allowed", (_name, stream) => {
    for (const length of [20, 1000, 4000, stream.length - 30]) {
      const cut = stream.subarray(0, length);
      const start = decodeLzma(cut, { allowIncomplete: true });
      expect(start.length).toBeGreaterThan(length / 2 - 18);
      same(start, data.subarray(0, start.length));
      expect(faultOf(() => decodeLzma(cut))).toBe("truncated");
    }
  });

  it("tells its faults apart", () => {
    expect(faultOf(() => decodeLzma(new Uint8Array(40).fill(0xff)))).toBe("header");
    expect(faultOf(() => decodeLzma(withSize(foreign, 1n << 40n)))).toBe("limit");
    expect(faultOf(() => decodeLzma(withSize(foreign, -1n), { maxOutput: 1000 }))).toBe("limit");
    expect(
      faultOf(() => decodeLzma(concatBytes([foreign.subarray(0, 14), noise(99).map((byte) => byte | 0xc0)]))),
    ).toBe("corrupt");
  });
});
