import { describe, expect, it } from "vitest";
import { decodeImage } from "../../../src/core/formats/codecs/image";
import { Transfer, wholeArea } from "../../../src/core/graphics/bitmap/area";
import {
  createBitmap,
  fillArea,
  floodFill,
  readColors,
  scroll,
  setPixel32,
} from "../../../src/core/graphics/bitmap/basics";
import { copyPixels } from "../../../src/core/graphics/bitmap/copy";
import { encodeJpeg } from "../../../src/core/graphics/bitmap/encode-jpeg";
import { encodePng } from "../../../src/core/graphics/bitmap/encode-png";
import { colorBounds } from "../../../src/core/graphics/bitmap/inspect";
import { NoiseRandom, noise, pixelDissolve } from "../../../src/core/graphics/bitmap/noise";
import { applyFilter } from "../../../src/core/graphics/filters/apply";
import { filterFromSettings } from "../../../src/core/graphics/filters/convert";
import { type FilterKind, FilterSettings } from "../../../src/core/graphics/filters/settings";
import { scriptMovie } from "../../support/actionscript1";
import { colorAt, openStage } from "../../support/drawing";

function noisy(width: number, height: number) {
  const pixels = createBitmap(width, height, false, 0);
  noise(pixels, 5, 0, 255, 7, false);
  return pixels;
}

describe("bitmap methods", () => {
  it("fills backwards from the corner when a side is negative", () => {
    const pixels = createBitmap(4, 1, false, 0);
    fillArea(pixels, { x: 3, y: 1, width: -2, height: -1 }, 0xff);
    expect([...readColors(pixels, wholeArea(pixels))].map((color) => color & 0xff)).toEqual([0, 255, 255, 0]);
  });

  it("copies within one bitmap as if from a copy", () => {
    const [pixels, scrolled] = [noisy(9, 7), noisy(9, 7)];
    copyPixels(new Transfer(pixels, pixels, wholeArea(pixels), 2, 1), false);
    scroll(scrolled, 2, 1);
    expect(pixels.data).toEqual(scrolled.data);
    expect(colorAt(pixels, 8, 6)).toBe(colorAt(noisy(9, 7), 6, 5));
  });

  it("floods around a wall, and not through it", () => {
    const pixels = createBitmap(9, 9, false, 0);
    fillArea(pixels, { x: 4, y: 0, width: 1, height: 9 }, 0xffffff);
    fillArea(pixels, { x: 1, y: 3, width: 3, height: 1 }, 0xffffff);
    floodFill(pixels, 3, 0, 0x00ff00);
    expect(colorBounds(pixels, 0xffffff, 0x00ff00, true)).toEqual({ x: 0, y: 0, width: 4, height: 9 });
  });

  it("dissolves every pixel once when each call goes on from the last seed", () => {
    const pixels = createBitmap(13, 6, false, 0);
    const transfer = new Transfer(pixels, pixels, wholeArea(pixels), 0, 0);
    for (let call = 0, seed = 1234; call < 7; call++) seed = pixelDissolve(transfer, seed, 11, 0xffffff);
    expect(new Set(pixels.data)).toEqual(new Set([-1]));
  });

  it("draws noise from the minimal standard generator", () => {
    const random = new NoiseRandom(1);
    expect(Array.from({ length: 10000 }, () => random.next()).at(-1)).toBe(1043618065);
  });

  it("encodes files that decode to the same picture", () => {
    const pixels = noisy(19, 11);
    const image = { width: 19, height: 11, colors: readColors(pixels, wholeArea(pixels)) };
    expect([...decodeImage(encodePng(image, true, false)).pixels]).toEqual([...pixels.bytes]);
    const errors = [...decodeImage(encodeJpeg(image, 100)).pixels].map((byte, at) => Math.abs(byte - pixels.bytes[at]));
    expect(Math.max(...errors)).toBeLessThan(6);
  });
});

describe("filters", () => {
  function filtered(kind: FilterKind, settings: Partial<FilterSettings>, size = 1) {
    const pixels = createBitmap(21, 21, true, 0);
    fillArea(pixels, { x: 8, y: 8, width: size, height: size }, 0xffffffff);
    applyFilter(pixels, filterFromSettings(Object.assign(new FilterSettings(kind), settings)), 1);
    return pixels;
  }

  it("blurs with a box whose ends may be fractions", () => {
    const alphas = (blurX: number) =>
      [...filtered("blur", { blurX, blurY: 1 }).data.subarray(8 * 21 + 6, 8 * 21 + 11)].map((pixel) => pixel >>> 24);
    expect(alphas(3)).toEqual([0, 85, 85, 85, 0]);
    expect(alphas(4)).toEqual([31, 63, 63, 63, 31]);
  });

  it("drops a shadow behind the object, or alone", () => {
    const sharp = { blurX: 0, blurY: 0, angle: 90, distance: 3 };
    const column = (settings: object) =>
      [8, 11, 14].map((y) => colorAt(filtered("dropShadow", { ...sharp, ...settings }, 5), 9, y));
    expect(column({})).toEqual(["ffffffff", "ffffffff", "ff000000"]);
    expect(column({ knockout: true })).toEqual(["00000000", "00000000", "ff000000"]);
    expect(column({ hideObject: true })).toEqual(["00000000", "ff000000", "ff000000"]);
    expect(column({ inner: true })).toEqual(["ff000000", "ffffffff", "00000000"]);
  });

  it("lights a bevel from its angle", () => {
    const pixels = filtered("bevel", { blurX: 0, blurY: 0, angle: 0, distance: 1, highlightColor: 0xff0000 }, 5);
    expect([8, 10, 12].map((x) => colorAt(pixels, x, 10))).toEqual(["ffff0000", "ffffffff", "ff000000"]);
  });

  it("convolves and displaces towards the side that Flash Player does", () => {
    expect(
      colorAt(filtered("convolution", { matrixX: 3, matrixY: 1, matrix: [0, 0, 1], preserveAlpha: false }), 7, 8),
    ).toBe("ffffffff");
    const map = createBitmap(21, 21, false, 0x800000);
    setPixel32(map, 6, 8, 0xc00000);
    expect(colorAt(filtered("displacement", { map, componentX: 1, scaleX: 8 }), 6, 8)).toBe("ffffffff");
  });
});

it("lets ActionScript 2 draw a clip on a bitmap and read it back", async () => {
  const source = `
    var clip = _root.createEmptyMovieClip("clip", 1);
    clip.beginFill(0x00ff00);
    clip.lineTo(10, 0);
    clip.lineTo(10, 10);
    clip.lineTo(0, 10);
    var bitmap = new flash.display.BitmapData(20, 20, false, 255);
    bitmap.draw(clip);
    trace(bitmap.getPixel(5, 5) + " " + bitmap.getPixel(15, 15));
    bitmap.dispose();
    trace(bitmap.width);`;
  expect((await openStage(scriptMovie(source, { version: 8 }))).lines).toEqual(["65280 255", "-1"]);
});
