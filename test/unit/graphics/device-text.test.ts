import { describe, expect, it } from "vitest";
import { scaling } from "../../../src/core/geometry/matrix";
import { DeviceTextCache } from "../../../src/core/graphics/raster/device-text";
import type { SystemFont } from "../../../src/core/host/fonts";

/** At 10 pixels, an `i` is 2.5 wide and all else 6. */
const FONT = { advance: (code: number) => (code === 105 ? 0.25 : 0.6) } as SystemFont;

function letterPositions(text: string, zoom: number): number[] {
  const dot = { left: 0, top: 0, width: 1, height: 1, coverage: Uint8Array.of(255) };
  const run = {
    text,
    font: FONT,
    size: 200,
    x: 0,
    y: 0,
    color: 0,
    letterSpacing: 0,
    kerning: false,
    wholePixels: true,
  };
  const lefts: number[] = [];
  new DeviceTextCache({ rasterize: () => dot }).place(run, scaling(zoom / 20, zoom / 20), (_mask, left) =>
    lefts.push(left),
  );
  return lefts;
}

describe("a text field's device text", () => {
  it("advances by whole pixels", () => {
    expect(letterPositions("in n", 1)).toEqual([0, 3, 9, 15]);
  });

  it("evens out each word when magnified, and keeps where the next starts", () => {
    expect(letterPositions("in n", 4)).toEqual([0, 11, 36, 60]);
  });
});
