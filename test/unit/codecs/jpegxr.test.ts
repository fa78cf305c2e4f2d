import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeImage, ImageError } from "../../../src/core/formats/codecs/image";
import { decodeJpegXr, decodeJpegXrAsStored } from "../../../src/core/formats/codecs/image/jpegxr/decoder";
import { encodeLzma } from "../../../src/core/formats/codecs/lzma-encoder";
import { uploadAtf } from "../../../src/core/graphics/stage3d/atf";
import { TextureData } from "../../../src/core/graphics/stage3d/resources";
import { JPEG_XR_FILES, RED_OVER_BLUE, samplePixel } from "../../support/jpegxr-samples";

describe("JPEG XR", () => {
  it("gives a lossless picture back exactly", () => {
    const source = Array.from({ length: 35 * 18 }, (_, at) => samplePixel(at % 35, Math.floor(at / 35)));
    expect([...decodeJpegXrAsStored(JPEG_XR_FILES.lossless).pixels]).toEqual(source.flat());
  });

  it.each([
    ["tiledWithSeparateAlpha", "849fed3b03615f71"],
    ["reducedChroma", "34a3586e5fc38d49"],
  ])("gives the pixels that JxrDecApp does for %s", (name, digest) => {
    const { pixels } = decodeJpegXrAsStored(JPEG_XR_FILES[name]);
    expect(createHash("sha256").update(pixels).digest("hex").slice(0, 16)).toBe(digest);
  });

  it("premultiplies an image that is loaded", () => {
    const { width, height, hasAlpha, pixels } = decodeImage(JPEG_XR_FILES.lossless, decodeJpegXr);
    expect([width, height, hasAlpha, ...pixels.subarray(34 * 4, 35 * 4)]).toEqual([35, 18, true, 143, 0, 24, 153]);
  });

  it("fills a texture from an ATF file, if its size fits", () => {
    const image = JPEG_XR_FILES.topLeftCorner;
    const atf = (logSide: number) =>
      Uint8Array.of(65, 84, 70, 0, 0, 0, 0, logSide, logSide, 1, 0, image.length >> 8, image.length, ...image);
    const texture = new TextureData(4, 4, false, false);
    expect(uploadAtf(texture, atf(2))).toBe("done");
    expect([...new Uint8Array(texture.faces[0][0].data.buffer, 60)]).toEqual([21, 42, 40, 255]);
    expect(uploadAtf(new TextureData(8, 8, false, false), atf(3))).toBe("damaged");
  });

  it("puts a DXT block together from its indices and its end points", () => {
    const packed = encodeLzma(Uint8Array.of(0b00000100, 0, 0, 0));
    const parts = [[...packed.subarray(0, 5), ...packed.subarray(13)], RED_OVER_BLUE, [], [], [], [], [], []];
    const levels = parts.flatMap((part) => [0, part.length >> 8, part.length & 0xff, ...part]);
    const texture = new TextureData(4, 4, false, false);
    expect(uploadAtf(texture, Uint8Array.of(65, 84, 70, 0, 0, 0, 2, 2, 2, 1, ...levels))).toBe("done");
    expect([...texture.faces[0][0].bytes.subarray(0, 8)]).toEqual([255, 0, 0, 255, 0, 0, 255, 255]);
  });

  it("gives a picture or an ImageError for any damage", () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const survives = (file: Uint8Array, changes: [number, number][]) => {
      const bytes = file.slice();
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      try {
        const { width, height, pixels } = decodeImage(bytes, decodeJpegXr);
        return pixels.length === width * height * 4;
      } catch (error) {
        return error instanceof ImageError;
      }
    };
    fc.assert(fc.property(fc.constantFrom(...Object.values(JPEG_XR_FILES)), damage, survives), {
      seed: 5,
      numRuns: Number(process.env.FUZZ_RUNS ?? 300),
    });
  });
});
