import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NO_COLOR_TRANSFORM } from "../../../src/core/geometry/color-transform";
import { IDENTITY, type Matrix, matrix, scaling } from "../../../src/core/geometry/matrix";
import { createBitmap, setPixel32 } from "../../../src/core/graphics/bitmap/basics";
import { toPixel } from "../../../src/core/graphics/pixels/pixel-math";
import { ROW_BLENDERS } from "../../../src/core/graphics/raster/blend";
import { buildRamp } from "../../../src/core/graphics/raster/gradient";
import { Drawing } from "../../../src/core/graphics/shapes/drawing";
import { drawRect } from "../../../src/core/graphics/shapes/figures";
import { pathContains } from "../../../src/core/graphics/shapes/hit-test";
import { Path } from "../../../src/core/graphics/shapes/path";
import { bitmapPaint, scriptPen, solidPaint } from "../../../src/core/graphics/shapes/styles";
import { colorAt, rasterize, surfaceOn, TWIPS_TO_PIXELS, trace, WHITE } from "../../support/drawing";

const BLACK = solidPaint(0, 1);
const SEEDED = { seed: 7, numRuns: 60 };

describe("a smoothed stroke", () => {
  const column = (width: number, m: Matrix) => {
    const pixels = createBitmap(8, 8, true, 0);
    const drawing = new Drawing(() => {});
    drawing.setLine(scriptPen(width, false, "normal", "round", "round", 3), BLACK);
    trace(drawing, m.a === 0 ? [4, -20, 4, 20] : [-20, 4, 20, 4]);
    surfaceOn(pixels).drawShape(drawing, m, NO_COLOR_TRANSFORM);
    return [2, 3, 4, 5].map((y) => Math.round(Number.parseInt(colorAt(pixels, 4, y).slice(0, 2), 16) / 64));
  };

  it("has a radius of whole quarter pixels", () => {
    expect(column(1.8, TWIPS_TO_PIXELS)).toEqual([0, 3, 3, 0]);
    expect(column(2.3, TWIPS_TO_PIXELS)).toEqual([0, 4, 4, 0]);
  });

  it("snaps to the pixels after a quarter turn too", () => {
    expect(column(1, matrix(0, 0.05, -0.05, 0, 0, 0))).toEqual([0, 0, 4, 0]);
  });
});

describe("fills", () => {
  it("shows the closing line of a fill that is not ended, until the outline goes on", () => {
    const open = (drawing: Drawing) => {
      drawing.setFill(solidPaint(0xff0000, 1));
      drawing.setLine(scriptPen(4, false, "normal", "round", "round", 3), BLACK);
      trace(drawing, [4, 4, 28, 4, 28, 28]);
    };
    const continued = rasterize((drawing) => {
      open(drawing);
      expect(drawing.contains(300, 320)).toBe(true);
      drawing.lineTo(80, 560);
    });
    expect([colorAt(rasterize(open), 16, 16), colorAt(continued, 16, 16)]).toEqual(["ff000000", "ffff0000"]);
  });

  it("covers as many of a pixel's 16 samples as a hit test finds inside", () => {
    const polygons = fc.array(fc.tuple(fc.integer({ min: -8, max: 40 }), fc.integer({ min: -8, max: 40 })), {
      minLength: 3,
      maxLength: 9,
    });
    const agrees = (corners: [number, number][], nonZero: boolean) => {
      // The odd offsets keep every edge off the samples.
      const points = corners.flatMap(([x, y]) => [x + 0.0625, y + 1 / 1024]);
      const pixels = rasterize((drawing) => {
        drawing.setFill(BLACK);
        drawing.setWinding(nonZero);
        trace(drawing, points);
      });
      const path = new Path().moveTo(points[0], points[1]);
      for (let at = 2; at < points.length; at += 2) path.lineTo(points[at], points[at + 1]);
      let wrong = 0;
      for (let at = 0; at < 32 * 32; at++) {
        let inside = 0;
        for (let sample = 0; sample < 16; sample++) {
          const [x, y] = [(at % 32) + ((sample & 3) + 0.5) / 4, (at >> 5) + ((sample >> 2) + 0.5) / 4];
          if (pathContains(path, x, y, nonZero)) inside++;
        }
        wrong += Math.abs(Math.round((pixels.data[at] >>> 24) / 15.94) - inside);
      }
      expect(wrong).toBeLessThan(8);
    };
    fc.assert(fc.property(polygons, fc.boolean(), agrees), { ...SEEDED, numRuns: 25 });
  });

  it("lets no background through between fills that share an edge", () => {
    const pixels = rasterize((drawing) => {
      for (const corner of [
        [32, 0],
        [0, 32],
      ]) {
        drawing.setFill(BLACK);
        trace(drawing, [0, 0, ...corner, 32, 32]);
      }
    }, WHITE);
    expect(new Set(pixels.data)).toEqual(new Set([toPixel(0xff000000)]));
  });

  it("has hard edges at low quality", () => {
    const draw = (sampling: 1 | 4) =>
      rasterize(
        (drawing) => {
          drawing.setFill(BLACK);
          trace(drawing, [0, 0, 30, 7, 9, 29]);
        },
        0,
        sampling,
      );
    expect(new Set(draw(1).data).size).toBe(2);
    expect(new Set(draw(4).data).size).toBeGreaterThan(8);
  });

  it("survives coordinates that are huge or not numbers", () => {
    const pixels = rasterize((drawing) => {
      drawing.setFill(BLACK);
      trace(drawing, [-1e8, -1e8, 1e8, -1e8, 0, 1e8]);
    });
    const broken = matrix(NaN, 0, Infinity, 1, 0, 0);
    surfaceOn(pixels).fillQuad(broken, WHITE);
    surfaceOn(pixels).drawImage(createBitmap(2, 2, false, WHITE), broken, NO_COLOR_TRANSFORM, true, "normal");
    expect(colorAt(pixels, 16, 16)).toBe("ff000000");
  });

  it.each([
    [true, ["ffff0000", "ff0000ff", "ffff0000", "ff0000ff"]],
    [false, ["ffff0000", "ff0000ff", "ff0000ff", "ff0000ff"]],
  ])("repeats a bitmap (%s) or draws out its edge", (repeat, expected) => {
    const tile = createBitmap(2, 1, false, 0xff0000);
    setPixel32(tile, 1, 0, 0x0000ff);
    for (const size of [1, 4]) {
      const pixels = rasterize((drawing) => {
        drawing.setFill(bitmapPaint(tile, size === 1 ? IDENTITY : scaling(size, size), repeat, false));
        drawRect(drawing, 0, 0, 32, 32);
      });
      expect([0, 1, 2, 3].map((x) => colorAt(pixels, x * size, 9))).toEqual(expected);
    }
  });

  it("gives each of several stops at one ratio an entry of the ramp", () => {
    const ramp = buildRamp(
      [1, 2, 3].map((level) => ({ ratio: 10, color: level << 8 })),
      false,
    );
    expect([...ramp.subarray(9, 14)].map((color) => color >> 8)).toEqual([1, 1, 2, 3, 3]);
  });
});

describe("strokes", () => {
  const stroke = (width: number, caps: string, joints: string, points: number[]) =>
    rasterize((drawing) => {
      drawing.setLine(scriptPen(width, false, "normal", caps, joints, 3), BLACK);
      trace(drawing, points);
    });

  it("puts a thin frame on whole pixels, with each corner once", () => {
    const pixels = stroke(1, "round", "round", [4, 4, 14, 4, 14, 14, 4, 14, 4, 4]);
    expect(pixels.data.filter((pixel) => pixel !== 0)).toEqual(new Int32Array(40).fill(toPixel(0xff000000)));
  });

  it.each([
    ["miter", "ff000000"],
    ["round", "00000000"],
    ["bevel", "00000000"],
  ])("makes a %s join", (joints, corner) => {
    expect(colorAt(stroke(10, "none", joints, [5, 16, 16, 16, 16, 28]), 20, 11)).toBe(corner);
  });

  it.each([
    ["none", 0],
    ["square", 40],
    ["round", 22],
  ])("gives a %s cap its area", (caps, least) => {
    const beyond = stroke(10, caps, "round", [16, 8, 16, 24]).data.subarray(24 * 32, 28 * 32);
    const covered = beyond.filter((pixel) => pixel >>> 24 === 255).length;
    expect(covered).toBeGreaterThanOrEqual(least);
    expect(covered).toBeLessThanOrEqual(least * 1.5);
  });
});

describe("blend modes", () => {
  const formulas = {
    multiply: (top: number, bottom: number) => (top * bottom) / 255,
    screen: (top: number, bottom: number) => top + bottom - (top * bottom) / 255,
    lighten: Math.max,
    darken: Math.min,
    difference: (top: number, bottom: number) => Math.abs(top - bottom),
    invert: (_top: number, bottom: number) => 255 - bottom,
    hardlight: (top: number, bottom: number) =>
      top < 128 ? (2 * top * bottom) / 255 : 255 - (2 * (255 - top) * (255 - bottom)) / 255,
  };

  it.each(Object.entries(formulas))("%s follows its formula at any opacity", (mode, formula) => {
    const byte = fc.integer({ min: 0, max: 255 });
    const follows = (top: number, bottom: number, alpha: number) => {
      const row = Int32Array.of(toPixel(0xff000000 + bottom * 0x010101));
      ROW_BLENDERS[mode as keyof typeof formulas](
        row,
        0,
        Int32Array.of(toPixel(alpha * 0x1000000 + top * 0x010101)),
        0,
        1,
      );
      const expected = bottom + ((formula(top, bottom) - bottom) * alpha) / 255;
      for (const shift of [0, 8, 16]) expect(Math.abs(((row[0] >> shift) & 0xff) - expected)).toBeLessThan(3);
      expect(row[0] >>> 24).toBe(255);
    };
    fc.assert(fc.property(byte, byte, byte, follows), SEEDED);
  });
});
