import { constants, deflateRawSync, deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { inverseDct } from "../../../src/core/formats/codecs/idct";
import { decodeImage } from "../../../src/core/formats/codecs/image";
import { inflateToSize } from "../../../src/core/formats/codecs/image/inflate-to-size";
import { createPlanes, paintPlanes, useKernels } from "../../../src/core/formats/codecs/video/planes";
import { inverseTransform } from "../../../src/core/formats/codecs/video/vp6/transform";
import { PixelBuffer } from "../../../src/core/graphics/pixels/pixel-buffer";
import { KERNEL_ACCESS, withRoom } from "../../../src/core/simd/block";
import { ffmpeg, hasFfmpeg } from "../../support/ffmpeg";
import { bothWays, Dice } from "../../support/simd";

/** Bytes that repeat at all distances, and whose values are uneven enough to need long codes. */
function compressible(dice: Dice, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length; ) {
    const distance = Math.min(at, dice.pick([1, 2, 3, 4, 9, 1 + dice.below(32000)]));
    if (distance === 0 || dice.chance(0.9)) bytes[at++] = dice.between(0, 1) ** 9 * 256;
    else for (let left = dice.below(dice.pick([9, 400])); left > 0; left--, at++) bytes[at] = bytes[at - distance];
  }
  return bytes;
}

describe("the kernels", () => {
  it.each([
    ["stored", { level: 0 }],
    ["fixed", { strategy: constants.Z_FIXED }],
    ["dynamic", { level: 9, memLevel: 4 }],
  ])("inflate %s blocks", (_, options) => {
    const bytes = compressible(new Dice(1), 150_000);
    const deflated = deflateRawSync(bytes, options);
    const inflated = withRoom(400_000, (to, { bytes: memory, kernels }) => {
      memory.set(deflated, to + 200_000);
      return kernels.inflate(to, bytes.length, to + 200_000, deflated.length) && memory.slice(to, to + bytes.length);
    });
    expect(bytes.equals(inflated)).toBe(true);
  });

  it("give what JavaScript does for deflate data that is damaged, too short or too long", () => {
    for (let seed = 1; seed <= 300; seed++) {
      const dice = new Dice(seed);
      const zlib = deflateSync(compressible(dice, 900), { level: dice.pick([0, 9, 9]) });
      if (dice.chance(0.7)) zlib[dice.below(zlib.length)] ^= 1 << dice.below(8);
      const given = dice.chance(0.2) ? zlib.subarray(0, dice.below(zlib.length)) : zlib;
      const size = dice.pick([900, 900, 500, 1000]);
      const [simd, script] = bothWays(() => inflateToSize(given, size, 0xff).join());
      expect(simd === script, `seed ${seed}`).toBe(true);
    }
  });

  it.skipIf(!hasFfmpeg).each(["420", "422", "444"])("give JavaScript's pixels for a %s JPEG", (layout) => {
    const file = ffmpeg(`-f lavfi -i testsrc=s=45x27 -frames:v 1 -c:v mjpeg -pix_fmt yuvj${layout}p -f image2`);
    const [simd, script] = bothWays(() => decodeImage(file).pixels.join());
    expect(simd).toBe(script);
  });

  it.skipIf(!hasFfmpeg).each([1, 3])("give JavaScript's pixels for a JPEG of %i slices, whole or damaged", (slices) => {
    const encoder = `-c:v mjpeg -q:v 2 -threads ${slices} -thread_type slice -pix_fmt yuvj420p`;
    const file = Buffer.from(ffmpeg(`-f lavfi -i testsrc=s=45x48 -frames:v 1 ${encoder} -f image2`));
    expect(file.includes("ffd0", 0, "hex")).toBe(slices > 1);
    const scanStart = file.indexOf("ffda", 0, "hex") + 14;
    for (let seed = 0; seed <= 100; seed++) {
      const dice = new Dice(seed);
      const given = Uint8Array.from(file.subarray(0, seed % 5 === 1 ? scanStart + dice.below(900) : file.length));
      for (let flaws = seed % 4; flaws > 0; flaws--)
        given[scanStart + dice.below(given.length - scanStart)] = dice.pick([0xff, 0xfe, dice.word()]);
      const [simd, script] = bothWays(() => decodeImage(given).pixels.join());
      expect(simd === script, `seed ${seed}`).toBe(true);
    }
  });

  it("give JavaScript's video pictures, with either transform", () => {
    useKernels(KERNEL_ACCESS);
    for (let seed = 1; seed <= 40; seed++) {
      const [simd, script] = bothWays(() => {
        const dice = new Dice(seed);
        const planes = createPlanes(2, 1);
        for (const plane of planes) {
          plane.samples.set(dice.list(plane.samples.length, () => dice.word()));
          const size = dice.pick([9, 300, 4000]);
          const block = Int32Array.from(dice.list(64, () => (dice.chance(0.3) ? dice.between(-size, size) : 0)));
          plane.addTransformed(8, block, dice.pick([inverseDct, inverseTransform]));
          expect(block.every((coefficient) => coefficient === 0)).toBe(true);
        }
        const pixels = PixelBuffer.blank(17 + dice.below(16), 1 + dice.below(16), false);
        paintPlanes(planes, pixels.data, pixels);
        return { isReached: planes[0].address !== 0, picture: pixels.data.join() };
      });
      expect([simd.isReached, script.isReached]).toEqual([true, false]);
      expect(simd.picture === script.picture, `seed ${seed}`).toBe(true);
    }
  });
});
