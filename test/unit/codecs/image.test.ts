import { deflateSync } from "node:zlib";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { describe, expect, it } from "vitest";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { decodeImage, decodeImageTag, imageTagSize } from "../../../src/core/formats/codecs/image";
import { ffmpeg, hasFfmpeg, largestDifference } from "../../support/ffmpeg";

const encode = (options: string) => ffmpeg(`-f lavfi -i testsrc=s=37x29 -frames:v 1 ${options} -f image2`);
const imageTag = (data: Uint8Array, rest = {}) => ({
  kind: "encodedImage",
  id: 1,
  data,
  tables: null,
  alpha: null,
  ...rest,
});

async function skiaPixels(file: Uint8Array): Promise<Uint8ClampedArray> {
  const image = await loadImage(Buffer.from(file));
  const pen = createCanvas(image.width, image.height).getContext("2d");
  pen.drawImage(image, 0, 0);
  return pen.getImageData(0, 0, image.width, image.height).data;
}

describe.skipIf(!hasFfmpeg)("against Skia", () => {
  it.each([
    ...["yuvj420p", "yuvj422p", "yuvj444p"].map((format) => [`-c:v mjpeg -pix_fmt ${format}`, 3]),
    ["-c:v mjpeg -pix_fmt yuvj420p -slices 2", 3],
    ...["rgb24", "rgba", "pal8", "gray", "monob", "ya8"].map((format) => [
      `-c:v png -pred mixed -pix_fmt ${format}`,
      0,
    ]),
    ["-c:v png -pred paeth -pix_fmt rgb48be", 1],
    ["-c:v png -pred avg -flags +ildct", 0],
    ["-c:v gif", 0],
    ["-vf scale=300:200,noise=alls=60 -c:v gif", 0],
  ])("%s is within %i", async (options, tolerance) => {
    const file = encode(options);
    expect(largestDifference(decodeImage(file).pixels, await skiaPixels(file))).toBeLessThanOrEqual(tolerance);
  });

  it("joins JPEG tables, skips stray markers and applies alpha", () => {
    const file = encode("-c:v mjpeg");
    const frame = Buffer.from(file).indexOf(Buffer.of(0xff, 0xc0));
    const tables = concatBytes([file.subarray(0, frame), Uint8Array.of(0xff, 0xd9)]);
    const data = concatBytes([Uint8Array.of(0xff, 0xd9, 0xff, 0xd8), file.subarray(frame)]);
    const alpha = deflateSync(new Uint8Array(37 * 29).fill(100));
    const expected = decodeImage(file).pixels.map((value) => Math.min(value, 100));
    expect(decodeImageTag(imageTag(data, { tables, alpha })).pixels).toEqual(expected);
    expect(decodeImageTag(imageTag(data, { tables, alpha: Uint8Array.of(0x78, 0x9c, 0xff) })).pixels[3]).toBe(255);
    expect(imageTagSize(imageTag(data))).toEqual({ width: 37, height: 29 });
  });
});

it("decodes a progressive JPEG as the baseline one with the same coefficients", () => {
  const segment = (marker: number, ...body: number[]) => [0xff, marker, 0, body.length + 2, ...body];
  // Each table has codes of three bits, numbered as its symbols are listed.
  const table = (id: number, ...symbols: number[]) =>
    segment(0xc4, id, 0, 0, symbols.length, ...new Array(13).fill(0), ...symbols);
  const scan = (first: number, last: number, bits: number, code: string) => [
    ...segment(0xda, 1, 1, 0, first, last, bits),
    ...(code.replaceAll(" ", "").match(/.{1,8}/g) ?? [])
      .map((byte) => Number.parseInt(byte.padEnd(8, "1"), 2))
      .flatMap((byte) => (byte === 0xff ? [byte, 0] : byte)),
  ];
  const image = (type: number, ...scans: number[][]) => {
    const head = [segment(0xdb, 0, ...new Array(64).fill(16)), segment(type, 8, 0, 8, 0, 8, 1, 1, 0x11, 0)];
    return decodeImage(
      Uint8Array.from([0xff, 0xd8, head, table(0, 2, 3), table(0x10, 0, 1, 2, 0x11), scans, 0xff, 0xd9].flat(2)),
    );
  };
  // The coefficients are 5, 3, 0 and -1.
  const baseline = image(0xc0, scan(0, 63, 0, "001 101 010 11 011 0 000"));
  const passes = [
    scan(0, 0, 0x01, "000 10"),
    scan(1, 63, 0x01, "001 1 000"),
    scan(0, 0, 0x10, "1"),
    scan(1, 63, 0x10, "011 0 1 000"),
  ];
  expect(image(0xc2, ...passes)).toEqual(baseline);
  expect(new Set(baseline.pixels).size).toBeGreaterThan(8);
});

it.each([
  [3, true, [1, 2, 3, 4, 9, 9, 9, 9, 1, 0, 0, 0], [9, 9, 9, 9, 1, 2, 3, 4]],
  [4, false, [0x7c, 0, 0, 0x1f], [255, 0, 0, 255, 0, 0, 255, 255]],
  [5, false, [0, 1, 2, 3, 0, 4, 5, 6], [1, 2, 3, 255, 4, 5, 6, 255]],
])("decodes lossless format %i", (format, hasAlpha, bytes, expected) => {
  const tag = {
    kind: "losslessImage",
    format,
    hasAlpha,
    width: 2,
    height: 1,
    paletteSize: 2,
    data: deflateSync(Uint8Array.from(bytes)),
  };
  expect([...decodeImageTag(tag).pixels]).toEqual(expected);
});

it("refuses a picture that would not fit in memory", () => {
  expect(() => decodeImage(Buffer.from("GIF89a\xff\xff\xff\xff", "latin1"))).toThrow("too large: 65535 by 65535");
});
