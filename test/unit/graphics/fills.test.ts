import { describe, expect, it } from "vitest";
import { parseSwf } from "../../../src/core/formats/swf/parser";
import { NO_COLOR_TRANSFORM } from "../../../src/core/geometry/color-transform";
import { IDENTITY, matrix } from "../../../src/core/geometry/matrix";
import { rect } from "../../../src/core/geometry/rect";
import { createBitmap } from "../../../src/core/graphics/bitmap/basics";
import { layersFromBody } from "../../../src/core/graphics/shapes/from-records";
import { colorAt, surfaceOn, TWIPS_TO_PIXELS } from "../../support/drawing";
import { buildSwf, corners, outline, TagCode, tag, Writer } from "../../support/swf-builder";

const BLUE = { kind: "solid", color: 0xff0000ff };
const SQUARE = [2, 2, 30, 2, 30, 30, 2, 30, 2, 2];

/** The records of edges through `points`, in pixels, after a change of style. */
function edges(change, points: number[]) {
  const [start, ...rest] = points.flatMap((x, at) => (at % 2 === 0 ? [{ x: x * 20, y: points[at + 1] * 20 }] : []));
  const style = { kind: "style", move: true, fill0: null, fill1: null, line: null, newStyles: null };
  return [{ ...style, ...start, ...change }, ...rest.map((point) => ({ kind: "line", ...point }))];
}

/** The colours near the four corners of `SQUARE`. */
function cornersOf(fills, records): string[] {
  const pixels = createBitmap(32, 32, true, 0);
  const layers = layersFromBody({ fills, lines: [], records }, false, () => null);
  surfaceOn(pixels).drawShape({ layers }, TWIPS_TO_PIXELS, NO_COLOR_TRANSFORM);
  return [colorAt(pixels, 4, 6), colorAt(pixels, 27, 6), colorAt(pixels, 27, 25), colorAt(pixels, 4, 25)];
}

const ALL_BLUE = Array(4).fill("ff0000ff");

describe("the fills of odd shapes", () => {
  it("reads more than 254 styles in a DefineShape", () => {
    const box = rect(0, 0, 100, 100);
    const body = new Writer().u16(1).rect(box).u8(0xff).u16(300);
    for (let index = 0; index < 300; index++) body.bytes([0, 1, 2, 3]);
    const [shape] = parseSwf(buildSwf([tag(TagCode.DefineShape, body.u8(0).bytes(outline(corners(box))))])).tags.filter(
      ({ kind }) => kind === "shape",
    );
    const { fills, records } = shape.readBody();
    expect([fills.length, records.length]).toEqual([300, 5]);
  });

  it.each([
    ["linear", [0, 0, 0, 0], ["ffff0000", "ff0000ff"]],
    ["linear", [0, 0, 0, 1], ["ffff0000", "ff0000ff"]],
    ["linear", [0.001, 0, 0, 0], ["ffff0000", "ff0000ff"]],
    ["radial", [0, 0, 0, 0], ["ff0000ff", "ff0000ff"]],
  ])("shows the ends of a %s gradient under the flat matrix %j", (kind, scales, expected) => {
    const stops = [
      { ratio: 0, color: 0xffff0000 },
      { ratio: 255, color: 0xff0000ff },
    ];
    const fill = { kind, matrix: matrix(...scales, 320, 320), spread: "pad", linearRgb: false, focalPoint: 0, stops };
    expect(cornersOf([fill], edges({ fill1: 1 }, SQUARE)).slice(0, 2)).toEqual(expected);
  });

  it("bridges the gaps in an outline", () => {
    const records = [
      ...edges({ fill1: 1 }, [30, 30, 2.05, 30]),
      ...edges({}, [2, 2, 30, 2]),
      ...edges({}, [2, 30, 2, 2]),
      ...edges({}, [30, 2.05, 30, 30]),
    ];
    expect(cornersOf([BLUE], records)).toEqual(ALL_BLUE);
  });

  it("fills between edges that name the wrong side", () => {
    const records = [
      ...edges({ fill1: 1 }, [2, 2, 30, 2]),
      ...edges({}, [2, 2, 2, 30]),
      ...edges({}, [30, 2, 30, 30]),
      ...edges({}, [2, 30, 30, 30]),
    ];
    expect(cornersOf([BLUE], records)).toEqual(ALL_BLUE);
  });

  it("carries a style's number over to new styles", () => {
    const records = [...edges({ fill1: 1 }, [0, 0]), ...edges({ newStyles: { fills: [BLUE], lines: [] } }, SQUARE)];
    expect(cornersOf([], records)).toEqual(ALL_BLUE);
  });

  it("fills with red where the bitmap is missing", () => {
    const fill = { kind: "bitmap", bitmapId: 7, matrix: IDENTITY, repeat: true, smooth: false };
    expect(cornersOf([fill], edges({ fill1: 1 }, SQUARE))[0]).toBe("ffff0000");
  });
});
