import { describe, expect, test } from "vitest";
import { colorTransform, NO_COLOR_TRANSFORM } from "../../../src/core/geometry/color-transform";
import { matrix, multiply } from "../../../src/core/geometry/matrix";
import { rect } from "../../../src/core/geometry/rect";
import { Transfer } from "../../../src/core/graphics/bitmap/area";
import { fillArea, readColors, writeColors } from "../../../src/core/graphics/bitmap/basics";
import { copyPixels, copyPixelsThrough } from "../../../src/core/graphics/bitmap/copy";
import { filterArea } from "../../../src/core/graphics/bitmap/filter-area";
import * as recolor from "../../../src/core/graphics/bitmap/recolor";
import { applyFilter } from "../../../src/core/graphics/filters/apply";
import { PixelBuffer } from "../../../src/core/graphics/pixels/pixel-buffer";
import { premultiply } from "../../../src/core/graphics/pixels/pixel-math";
import { ROW_BLENDERS } from "../../../src/core/graphics/raster/blend";
import { Path } from "../../../src/core/graphics/shapes/path";
import { fillLayer, strokeLayer } from "../../../src/core/graphics/shapes/shape-geometry";
import { SoftwareDevice } from "../../../src/core/graphics/software-device";
import { surfaceOn, TWIPS_TO_PIXELS } from "../../support/drawing";
import { bothWays, Dice } from "../../support/simd";

const ROUNDS = 250;

function pixelsFrom(dice: Dice, transparent = dice.chance(0.7), maxSide = 40) {
  const pixels = new PixelBuffer(1 + dice.below(maxSide), 1 + dice.below(maxSide), transparent);
  // Runs of clear and of opaque pixels take the kernels' short cuts.
  for (let at = 0, kind = 0; at < pixels.data.length; at++) {
    if (dice.chance(0.1)) kind = transparent ? dice.below(3) : 0;
    pixels.data[at] = [dice.word() | 0xff000000, 0, premultiply(dice.word())][kind];
  }
  return pixels;
}

function colorsFrom(dice: Dice) {
  if (dice.chance(0.4)) return NO_COLOR_TRANSFORM;
  if (dice.chance(0.4)) return colorTransform(1, 1, 1, dice.between(0, 1), 0, 0, 0, 0);
  return colorTransform(...dice.list(4, () => dice.between(-1, 2)), ...dice.list(4, () => dice.below(300) - 150));
}

function matrixFrom(dice: Dice, scale = 1) {
  const [tx, ty] = dice.list(2, () => dice.pick([dice.below(30) - 10, dice.between(-20, 30)]) * scale);
  const size = () => dice.pick([1, 1, -1, dice.between(-4, 4), dice.between(0.1, 1), 0.001]) * scale;
  const slant = () => dice.between(-2, 2) * scale;
  return dice.chance(0.6) ? matrix(size(), 0, 0, size(), tx, ty) : matrix(size(), slant(), slant(), size(), tx, ty);
}

function pathFrom(dice: Dice) {
  const place = () => dice.pick([dice.below(5) * 300, dice.below(2400) - 600, dice.below(900)]);
  const path = new Path().moveTo(place(), place());
  for (let edges = 2 + dice.below(8); edges > 0; edges--) {
    if (dice.chance(0.3)) path.quadraticTo(place(), place(), place(), place());
    else path.lineTo(place(), place());
  }
  return path;
}

function paintFrom(dice: Dice) {
  const color = () => (dice.chance(0.5) ? dice.word() | 0xff000000 : dice.word()) >>> 0;
  const kind = dice.pick(["solid", "solid", "linear", "radial", "bitmap", "bitmap"]);
  if (kind === "solid") return { kind, color: color() };
  if (kind === "bitmap") {
    const projection = dice.chance(0.1) ? [20, 1, 0, 2, 20, 0, 0.001, 0.002, 1] : null;
    const [repeat, smooth] = [dice.chance(0.5), dice.chance(0.5)];
    return { kind, pixels: pixelsFrom(dice), matrix: matrixFrom(dice, 20), projection, repeat, smooth };
  }
  const { a, b, c, d, tx, ty } = matrixFrom(dice, 20);
  return {
    kind,
    matrix: matrix(a / 900, b / 900, c / 900, d / 900, tx, ty),
    spread: dice.pick(["pad", "repeat", "reflect"]),
    linearRgb: false,
    focalPoint: dice.pick([0, dice.between(-1, 1)]),
    stops: [0, 90, 255].map((ratio) => ({ ratio, color: color() })),
  };
}

function drawShapeFrom(dice: Dice, surface) {
  const pen = () => ({
    width: dice.pick([1, 20, 27, 90]),
    ...{ startCap: "round", endCap: dice.pick(["round", "none"]), join: "round", miterLimit: 3 },
    ...{ scaleX: true, scaleY: true, pixelHinting: false, noClose: false },
  });
  const layers = dice.list(1 + dice.below(4), () =>
    dice.chance(0.3)
      ? strokeLayer(pathFrom(dice), paintFrom(dice), pen())
      : fillLayer(pathFrom(dice), paintFrom(dice), dice.chance(0.5)),
  );
  // The rest of the plane shares every edge with the first fill.
  const { verbs, coordinates } = layers[0].path;
  const rest = Path.of(verbs, coordinates).moveTo(-900, -900).lineTo(4000, -900).lineTo(-900, 4000);
  if (dice.chance(0.3)) layers.splice(1, 0, fillLayer(rest, paintFrom(dice), false));
  const m = dice.chance(0.6) ? TWIPS_TO_PIXELS : multiply(matrixFrom(dice), TWIPS_TO_PIXELS);
  surface.drawShape({ layers }, m, colorsFrom(dice));
}

function filterFrom(dice: Dice) {
  const size = () => dice.pick([0, 1, 2, dice.between(1, 12), dice.between(1, 90)]);
  const [matrixX, matrixY] = [1 + dice.below(5), 1 + dice.below(5)];
  const kind = dice.pick("blur glow dropShadow bevel gradientGlow gradientBevel convolution colorMatrix".split(" "));
  const flags = ["inner", "knockout", "hideObject", "onTop", "clamp", "preserveAlpha"];
  return {
    ...{ kind, blurX: size(), blurY: size(), quality: dice.below(4), strength: dice.between(0, 4) },
    ...{ angle: dice.between(0, 7), distance: size(), matrixX, matrixY, divisor: dice.below(9), bias: dice.below(40) },
    ...{ color: dice.word(), shadowColor: dice.word(), highlightColor: dice.word() },
    ...{ colors: dice.list(3, () => dice.word()), ratios: [0, 128, 255] },
    ...Object.fromEntries(flags.map((flag) => [flag, dice.chance(0.3)])),
    matrix: dice.list(kind === "colorMatrix" ? 20 : matrixX * matrixY, () => dice.pick([0, 1, dice.between(-2, 2)])),
  };
}

function filled(path: Path, nonZero: boolean) {
  const target = new PixelBuffer(60, 60, true);
  const layers = [fillLayer(path, { kind: "solid", color: 0xffffffff }, nonZero)];
  surfaceOn(target).drawShape({ layers }, TWIPS_TO_PIXELS, NO_COLOR_TRANSFORM);
  return target;
}

const areaFrom = (dice: Dice) => ({
  ...{ x: dice.below(12) - 3, y: dice.below(12) - 3 },
  ...{ width: dice.below(45), height: dice.below(45) },
});

function transferFrom(dice: Dice, target: PixelBuffer, area = areaFrom(dice)) {
  return new Transfer(target, dice.chance(0.2) ? target : pixelsFrom(dice), area, dice.below(9) - 3, dice.below(9) - 3);
}

const sampled = (dice: Dice, target: PixelBuffer) => surfaceOn(target, dice.pick([1, 2, 4, 4]));
const blendFrom = (dice: Dice) => dice.pick(Object.keys(ROW_BLENDERS));

/** Each changes `target`, and may return something more to compare. */
const WORK: Record<string, (dice: Dice, target: PixelBuffer) => unknown> = {
  shapes: (dice, target) => drawShapeFrom(dice, sampled(dice, target)),
  "placed bitmaps": (dice, target) =>
    sampled(dice, target).drawImage(pixelsFrom(dice), matrixFrom(dice), colorsFrom(dice), dice.chance(0.5), "normal"),
  "blend modes": (dice, target) => {
    const shift = matrix(1, 0, 0, 1, dice.below(9) - 4, dice.below(9) - 4);
    surfaceOn(target).drawImage(pixelsFrom(dice), shift, colorsFrom(dice), false, blendFrom(dice));
  },
  "masks and layers": (dice, target) => {
    const surface = sampled(dice, target);
    surface.beginMask(rect(dice.below(5), dice.below(5), 33, 35));
    drawShapeFrom(dice, surface);
    surface.useMask();
    surface.beginLayer(rect(dice.below(5), dice.below(5), 38, 29));
    drawShapeFrom(dice, surface);
    surface.endLayer(blendFrom(dice), colorsFrom(dice));
    surface.endMask();
  },
  "device text": (dice, target) => {
    const [width, height] = [1 + dice.below(14), 1 + dice.below(14)];
    const mask = {
      left: -3,
      top: -9,
      width,
      height,
      coverage: Uint8Array.from(dice.list(width * height, () => dice.word())),
    };
    const run = {
      text: "abc",
      font: { advance: () => 0.5 },
      size: 240,
      x: 0,
      y: 100,
      color: dice.word() >>> 0,
      letterSpacing: 0,
    };
    new SoftwareDevice({ rasterize: () => mask })
      .surfaceOn(target, 4)
      .drawDeviceText(run, TWIPS_TO_PIXELS, colorsFrom(dice));
  },
  filters: (dice, target) => applyFilter(target, filterFrom(dice), dice.pick([1, 1.7])),
  displacement: (dice, target) => {
    const [componentX, componentY] = dice.list(2, () => dice.pick([1, 2, 4, 8, 3]));
    const [scaleX, scaleY, mapX, mapY] = dice.list(4, () => dice.between(-9, dice.pick([9, 9, 300])));
    const mode = dice.pick(["wrap", "clamp", "ignore", "color"]);
    const filter = { map: pixelsFrom(dice), mapX, mapY, componentX, componentY, scaleX, scaleY, mode };
    applyFilter(target, { kind: "displacement", ...filter, color: dice.word() }, dice.pick([1, 1.7]), 2, 1);
  },
  "bitmaps in perspective": (dice, target) => {
    const { a, b, c, d, tx, ty } = matrixFrom(dice);
    const projection = [a, c, tx, b, d, ty, dice.between(-0.03, 0.03), dice.between(-0.03, 0.03), 1];
    sampled(dice, target).drawProjected(pixelsFrom(dice), projection, colorsFrom(dice));
  },
  applyFilter: (dice, target) => filterArea(target, pixelsFrom(dice), areaFrom(dice), 2, -1, filterFrom(dice)),
  fillRect: (dice, target) => fillArea(target, areaFrom(dice), dice.word()),
  copyPixels: (dice, target) => copyPixels(transferFrom(dice, target), dice.chance(0.5)),
  "copyPixels through alpha": (dice, target) => {
    const area = areaFrom(dice);
    const alpha = { pixels: dice.chance(0.2) ? target : pixelsFrom(dice), x: dice.below(5), y: dice.below(5) };
    copyPixelsThrough(transferFrom(dice, target, area), area, alpha, dice.chance(0.5));
  },
  colorTransform: (dice, target) => recolor.transformArea(target, areaFrom(dice), colorsFrom(dice)),
  copyChannel: (dice, target) => recolor.copyChannel(transferFrom(dice, target), 1 + dice.below(8), 1 << dice.below(4)),
  merge: (dice, target) =>
    recolor.merge(
      transferFrom(dice, target),
      dice.list(4, () => dice.below(300)),
    ),
  paletteMap: (dice, target) => {
    const table = () => (dice.chance(0.3) ? null : Int32Array.from(dice.list(256, () => dice.word())));
    recolor.paletteMap(transferFrom(dice, target), dice.list(4, table));
  },
  threshold: (dice, target) =>
    recolor.threshold(transferFrom(dice, target), {
      ...{ operation: dice.pick(recolor.THRESHOLD_OPERATIONS), threshold: dice.word(), color: dice.word() },
      ...{ mask: dice.pick([-1, 0xc0000000, 0x300]), copySource: dice.chance(0.5) },
    }),
  "getPixels and setPixels": (dice, target) => {
    writeColors(target, areaFrom(dice), Uint32Array.from(dice.list(dice.below(900), () => dice.word())));
    return readColors(target, areaFrom(dice)).join();
  },
};

describe("WebAssembly and JavaScript agree bit for bit", () => {
  test.each(Object.keys(WORK))("on %s", (name) => {
    let reached = 0;
    for (let seed = 1; seed <= ROUNDS; seed++) {
      const [simd, script] = bothWays(() => {
        const dice = new Dice(seed);
        const target = pixelsFrom(dice);
        const more = WORK[name](dice, target);
        if (target.address !== 0) reached++;
        const pixels = target.data.join();
        target.dispose();
        return `${more} ${pixels}`;
      });
      expect(simd === script, `seed ${seed}`).toBe(true);
    }
    expect(reached).toBeGreaterThan(ROUNDS / 4);
    expect(reached).toBeLessThanOrEqual(ROUNDS);
  });

  test("on a fill that follows one which an error cut short", () => {
    const draw = (paint) => {
      const target = new PixelBuffer(60, 60, true);
      const layers = [fillLayer(pathFrom(new Dice(5)), paint, true)];
      surfaceOn(target).drawShape({ layers }, TWIPS_TO_PIXELS, NO_COLOR_TRANSFORM);
      return target.data.join();
    };
    const red = { kind: "solid", color: 0xffff0000 };
    const expected = draw(red);
    const failing = { kind: "shader", matrix: matrix(1, 0, 0, 1, 0, 0), shade: () => JSON.parse("") };
    const results = bothWays(() => {
      expect(() => draw(failing)).toThrow(SyntaxError);
      return draw(red);
    });
    expect(results).toEqual([expected, expected]);
  });

  test("on a box that is wound a hundred times either way", () => {
    for (const turn of [1, -1]) {
      const path = new Path().moveTo(0, 0);
      const [x, y] = turn > 0 ? [200, 0] : [0, 200];
      for (let i = 0; i < 100; i++) path.lineTo(x, y).lineTo(200, 200).lineTo(y, x).lineTo(0, 0);
      const middles = (nonZero) => bothWays(() => filled(path, nonZero).data[5 * 60 + 5]);
      expect([middles(true), middles(false)]).toEqual([
        [-1, -1],
        [0, 0],
      ]);
    }
  });

  test("on an outline that has made way for a larger one in the kernels' memory", () => {
    const small = pathFrom(new Dice(5));
    const large = new Path();
    for (let i = 0; i < 140_000; i++) large.lineTo((i * 7) % 1200, i >> 7);
    const [simd, script] = bothWays(() => [small, large, small].map((path) => filled(path, false).data.join()));
    expect(simd[2] === simd[0]).toBe(true);
    expect(simd.join() === script.join()).toBe(true);
  });

  test("on shapes that are scanned in several bands, with rows of thousands of pixels", () => {
    for (let seed = 1; seed <= 6; seed++) {
      const [simd, script] = bothWays(() => {
        const dice = new Dice(seed);
        const target = new PixelBuffer(4500, 130, true);
        const layers = dice.list(3, () => fillLayer(pathFrom(dice), paintFrom(dice), false));
        surfaceOn(target).drawShape({ layers }, matrix(4, 0, 0, 0.12, 0, 0), colorsFrom(dice));
        return Buffer.from(target.bytes);
      });
      expect(simd.equals(script), `seed ${seed}`).toBe(true);
    }
  });
});
