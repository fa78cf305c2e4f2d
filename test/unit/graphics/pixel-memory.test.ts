import { describe, expect, test } from "vitest";
import { rect } from "../../../src/core/geometry/rect";
import { createBitmap, fillArea, setPixel32 } from "../../../src/core/graphics/bitmap/basics";
import { PixelBuffer } from "../../../src/core/graphics/pixels/pixel-buffer";
import { heapBytes, tidyBlocks } from "../../../src/core/simd/block";
import { Heap } from "../../../src/core/simd/heap";
import { colorAt } from "../../support/drawing";

describe("the heap", () => {
  test("hands out the lowest room, joins what is given back, and says when it is full", () => {
    const heap = new Heap(100, 500);
    expect([100, 100, 100, 101].map((size) => heap.take(size))).toEqual([100, 200, 300, 0]);
    heap.give(100, 100);
    heap.give(300, 100);
    expect(heap.take(201)).toBe(0);
    heap.give(200, 100);
    expect(heap.take(400)).toBe(100);
  });
});

describe("pixels in the module's memory", () => {
  test("take up no more of it when a bitmap is dropped on every frame, and those that are kept stay whole", () => {
    const kept = createBitmap(500, 500, true, 0xff123456);
    const before = heapBytes();
    for (let frame = 0; frame < 200; frame++) {
      tidyBlocks();
      expect(createBitmap(500, 500, true, 0xff000000 + frame).address).not.toBe(0);
    }
    expect(heapBytes() - before).toBeLessThan(32 << 20);
    fillArea(kept, { x: 0, y: 0, width: 1, height: 1 }, 0xffffffff);
    expect([colorAt(kept, 0, 0), colorAt(kept, 499, 499)]).toEqual(["ffffffff", "ff123456"]);
  });

  test("start as zeros in room that others have used", () => {
    createBitmap(64, 64, true, 0xffffffff).dispose();
    expect(PixelBuffer.blank(64, 64, true).data.every((pixel) => pixel === 0)).toBe(true);
  });

  test("are drawn in JavaScript when they do not fit", () => {
    const huge = createBitmap(8191, 8191, true, 0);
    fillArea(huge, { x: 8000, y: 8000, width: 9, height: 9 }, 0xff00ff00);
    expect([huge.address, colorAt(huge, 8008, 8008)]).toEqual([0, "ff00ff00"]);
  });
});

test("a bitmap tells what changed since a version", () => {
  const pixels = createBitmap(50, 40, true, 0);
  setPixel32(pixels, 3, 4, 1);
  fillArea(pixels, { x: 10, y: 10, width: 5, height: 90 }, 1);
  expect(pixels.changedSince(0)).toEqual(rect(3, 4, 15, 40));
  const { version } = pixels;
  setPixel32(pixels, 20, 1, 1);
  expect(pixels.changedSince(version)).toEqual(rect(20, 1, 21, 2));
  expect(pixels.changedSince(0)).toEqual(rect(0, 0, 50, 40));
});
