import { ifRoom } from "../../../allowance";
import { BLEND_MODES } from "../../../formats/swf/records";
import { NO_COLOR_TRANSFORM } from "../../../geometry/color-transform";
import { type Area, Transfer, wholeArea } from "../../../graphics/bitmap/area";
import {
  createBitmap,
  fillArea,
  floodFill,
  getPixel32,
  isValidSize,
  scroll,
  setPixel,
  setPixel32,
  writableCopy,
} from "../../../graphics/bitmap/basics";
import { copyPixels, copyPixelsThrough } from "../../../graphics/bitmap/copy";
import { filterArea, filteredArea } from "../../../graphics/bitmap/filter-area";
import { colorBounds, compare, hitsArea, hitsBitmap } from "../../../graphics/bitmap/inspect";
import { pixelsOfCharacter } from "../../../graphics/bitmap/library-image";
import { noise, pixelDissolve } from "../../../graphics/bitmap/noise";
import { MAX_OCTAVES, perlinNoise } from "../../../graphics/bitmap/perlin";
import {
  copyChannel,
  merge,
  paletteMap,
  THRESHOLD_OPERATIONS,
  threshold,
  transformArea,
} from "../../../graphics/bitmap/recolor";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { DisplayNode } from "../../../scene/display/node";
import { closedPartOf } from "../../../scene/display/ownership";
import { drawOnBitmap } from "../../../scene/display/paint/snapshot";
import {
  type Arguments,
  type Avm1,
  accessors,
  constants,
  defineClass,
  methods,
  type NativeCode,
  type NativeResult,
  READ_ONLY,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { readFilter } from "./filters";
import { newRectangle, objectOrNull, readArea, readColors, readMatrix, readPlace, readPoint } from "./geometry";

const CLASS_NAME = "flash.display.BitmapData";
const RGB_CHANNELS = 7;
const ORIGIN = { x: 0, y: 0 };

// A method that cannot run says why with a negative number: this for the bitmap itself or too few arguments.
const FAILED = -1;
// These count the bad argument, though not alike in all methods.
const BAD_FIRST = -2;
const BAD_SECOND = -3;
const BAD_THIRD = -4;

type Method = (vm: Avm1, pixels: PixelBuffer, args: Arguments, self: ScriptObject) => NativeResult;

function method(leastArguments: number, code: Method): NativeCode {
  return (vm, self, args) => {
    const { native } = self;
    const usable = native instanceof PixelBuffer && !native.disposed && args.length >= leastArguments;
    return usable ? code(vm, native, args, self) : FAILED;
  };
}

/** A method that starts with a source bitmap, an area of it and a point on this one. */
function transferMethod(
  leastArguments: number,
  code: (vm: Avm1, transfer: Transfer, args: Arguments, area: Area) => number,
): NativeCode {
  return method(leastArguments, (vm, pixels, args) => {
    const source = vm.stateOf(args[0], PixelBuffer);
    if (!source) return BAD_FIRST;
    if (source.disposed) return BAD_SECOND;
    const area = readArea(vm, args[1]);
    if (!area) return BAD_THIRD;
    const { x, y } = readPlace(vm, args[2]);
    return code(vm, new Transfer(pixels, source, area, x, y), args, area);
  });
}

function whole(vm: Avm1, args: Arguments, index: number, absent: number): number {
  return index < args.length ? vm.toInt32(args[index]) : absent;
}

function hitTest(vm: Avm1, pixels: PixelBuffer, args: Arguments): Value {
  const corner = readPoint(vm, args[0]);
  // Here alone an inherited coordinate does not count.
  if (!corner || !objectOrNull(args[0])?.hasOwn("x")) return BAD_FIRST;
  const alpha = vm.toInt32(args[1]);
  const other = vm.stateOf(args[2], PixelBuffer);
  if (other) {
    if (other.disposed) return BAD_SECOND;
    const place = args.length > 3 ? readPoint(vm, args[3]) : ORIGIN;
    if (!place) return BAD_THIRD;
    return hitsBitmap(pixels, alpha, other, whole(vm, args, 4, 1), place.x - corner.x, place.y - corner.y);
  }
  const point = readPoint(vm, args[2]);
  if (!point) return BAD_SECOND;
  const area = readArea(vm, args[2]);
  const size = area ?? { width: 1, height: 1 };
  return hitsArea(pixels, area ? alpha : Math.max(1, alpha), { ...size, x: point.x - corner.x, y: point.y - corner.y });
}

/** What `draw` gives when the sandbox refuses. */
const CLOSED_SOURCE = -3;

function draw(vm: Avm1, pixels: PixelBuffer, [what, placement, colors, mode, clip, smooth]: Arguments): Value {
  const source =
    vm.stateOf(what, PixelBuffer) ??
    vm.stateOf(what, DisplayNode) ??
    (typeof what === "string" ? vm.resolveTarget(what) : null);
  if (!source) return BAD_FIRST;
  if (source instanceof PixelBuffer && source.disposed) return BAD_SECOND;
  if (source instanceof DisplayNode && closedPartOf(source, vm.principal)) return CLOSED_SOURCE;
  drawOnBitmap(vm.player, pixels, source, {
    matrix: readMatrix(vm, placement),
    colors: readColors(vm, colors) ?? NO_COLOR_TRANSFORM,
    blend: BLEND_MODES.find((name, index) => name === mode || index === mode) ?? "normal",
    clip: readArea(vm, clip),
    smooth: vm.toBoolean(smooth),
    quality: vm.player.stage.quality,
  });
  return 0;
}

function perlin(vm: Avm1, pixels: PixelBuffer, args: Arguments): Value {
  const list = objectOrNull(args[8]);
  const octaves = Math.min(vm.toInt32(args[2]), MAX_OCTAVES);
  const offsets = Array.from({ length: list ? Math.max(0, octaves) : 0 }, (_, index) => {
    const point = objectOrNull(list?.getIndex(index));
    return { x: vm.toNumber(point?.get("x")), y: vm.toNumber(point?.get("y")) };
  });
  perlinNoise(pixels, {
    baseX: vm.toNumber(args[0]),
    baseY: vm.toNumber(args[1]),
    octaves,
    seed: vm.toInt32(args[3]),
    stitch: vm.toBoolean(args[4]),
    fractal: vm.toBoolean(args[5]),
    channels: whole(vm, args, 6, RGB_CHANNELS),
    gray: vm.toBoolean(args[7]),
    offsets,
  });
  return 0;
}

function readPalette(vm: Avm1, value: Value): Int32Array | null {
  const list = objectOrNull(value);
  return list && new Int32Array(256).map((_, index) => vm.toInt32(list.getIndex(index)));
}

const bitmapMethods: Record<string, NativeCode> = {
  getPixel: method(2, (vm, pixels, [x, y]) => getPixel32(pixels, vm.toInt32(x), vm.toInt32(y)) & 0xffffff),
  setPixel: method(3, (vm, pixels, [x, y, color]) => {
    setPixel(pixels, vm.toInt32(x), vm.toInt32(y), vm.toInt32(color));
    return 0;
  }),
  fillRect: method(2, (vm, pixels, [rectangle, color]) => {
    const area = readArea(vm, rectangle);
    if (area) fillArea(pixels, area, vm.toInt32(color));
    return area ? 0 : FAILED;
  }),
  copyPixels: transferMethod(3, (vm, transfer, args, area) => {
    const alpha = args.length > 4 ? vm.stateOf(args[3], PixelBuffer) : null;
    const merges = vm.toBoolean(args[5]);
    if (alpha && !alpha.disposed)
      copyPixelsThrough(transfer, area, { pixels: alpha, ...readPlace(vm, args[4]) }, merges);
    else copyPixels(transfer, merges);
    return 0;
  }),
  applyFilter: transferMethod(4, (vm, { target, source }, args, area) => {
    const filter = readFilter(vm, args[3]);
    const { x, y } = readPlace(vm, args[2]);
    if (filter) filterArea(target, source, area, x, y, filter);
    return filter ? 0 : FAILED;
  }),
  scroll: method(2, (vm, pixels, [x, y]) => {
    scroll(pixels, vm.toInt32(x), vm.toInt32(y));
    return 0;
  }),
  threshold: transferMethod(5, (vm, transfer, args) => {
    const name = vm.toText(args[3]);
    return threshold(transfer, {
      operation: THRESHOLD_OPERATIONS.find((operation) => operation === name) ?? "<",
      threshold: vm.toInt32(args[4]),
      color: whole(vm, args, 5, 0),
      mask: whole(vm, args, 6, -1),
      copySource: vm.toBoolean(args[7]),
    });
  }),
  draw: method(1, draw),
  pixelDissolve: transferMethod(5, (vm, transfer, args) =>
    pixelDissolve(transfer, vm.toInt32(args[3]), vm.toInt32(args[4]), vm.toInt32(args[5])),
  ),
  getPixel32: method(2, (vm, pixels, [x, y]) => getPixel32(pixels, vm.toInt32(x), vm.toInt32(y))),
  setPixel32: method(3, (vm, pixels, [x, y, color]) => {
    setPixel32(pixels, vm.toInt32(x), vm.toInt32(y), vm.toInt32(color));
    return 0;
  }),
  floodFill: method(3, (vm, pixels, [x, y, color]) =>
    Number(floodFill(pixels, vm.toInt32(x), vm.toInt32(y), vm.toInt32(color))),
  ),
  getColorBoundsRect: method(2, (vm, pixels, args) => {
    const find = args.length < 3 || vm.toBoolean(args[2]);
    return newRectangle(vm, colorBounds(pixels, vm.toInt32(args[0]), vm.toInt32(args[1]), find));
  }),
  perlinNoise: method(6, perlin),
  colorTransform: method(2, (vm, pixels, args) => {
    const area = readArea(vm, args[0]);
    if (!area) return BAD_FIRST;
    const colors = readColors(vm, args[1]);
    if (colors) transformArea(pixels, area, colors);
    return colors ? FAILED : BAD_SECOND;
  }),
  hitTest: method(3, hitTest),
  // These three give -1 when they succeed, too.
  paletteMap: transferMethod(4, (vm, transfer, args) => {
    paletteMap(
      transfer,
      [3, 4, 5, 6].map((index) => readPalette(vm, args[index])),
    );
    return FAILED;
  }),
  merge: transferMethod(6, (vm, transfer, args) => {
    merge(
      transfer,
      [3, 4, 5, 6].map((index) => whole(vm, args, index, 256)),
    );
    return FAILED;
  }),
  noise: method(1, (vm, pixels, args) => {
    noise(
      pixels,
      vm.toInt32(args[0]),
      whole(vm, args, 1, 0),
      whole(vm, args, 2, 255),
      whole(vm, args, 3, RGB_CHANNELS),
      vm.toBoolean(args[4]),
    );
    return 0;
  }),
  copyChannel: transferMethod(5, (vm, transfer, args) => {
    copyChannel(transfer, vm.toInt32(args[3]), vm.toInt32(args[4]));
    return FAILED;
  }),
  clone(vm, self) {
    const pixels = self.state(PixelBuffer);
    return pixels && !pixels.disposed ? sibling(vm, self.get("__proto__"), writableCopy(pixels)) : FAILED;
  },
  dispose: method(0, (_vm, pixels) => pixels.dispose()),
  generateFilterRect: method(2, (vm, _pixels, args) => {
    const area = readArea(vm, args[0]);
    const filter = readFilter(vm, args[1]);
    return area && filter ? newRectangle(vm, filteredArea(area, filter)) : FAILED;
  }),
  compare: method(1, (vm, pixels, args, self) => {
    const other = vm.stateOf(args[0], PixelBuffer);
    const result = other && !other.disposed ? compare(pixels, other) : BAD_FIRST;
    return typeof result === "number" ? result : sibling(vm, self.get("__proto__"), result);
  }),
};

/** A bitmap that is made from another, or by a class, takes its prototype. */
function sibling(vm: Avm1, prototype: Value, pixels: PixelBuffer): Value {
  const object = vm.wrap(CLASS_NAME, pixels);
  object.set("__proto__", prototype);
  return object;
}

function getter(code: (vm: Avm1, pixels: PixelBuffer) => Value) {
  const get = method(0, code);
  return { get: (vm: Avm1, self: ScriptObject) => get(vm, self, []) };
}

export const bitmapDataClass = defineClass(CLASS_NAME, {
  native: [1100, 0],
  construct(vm, self, args) {
    if (args.length < 2) return null;
    const [width, height] = [vm.toInt32(args[0]), vm.toInt32(args[1])];
    if (!isValidSize(width, height, vm.version)) return null;
    const transparent = args.length < 3 || vm.toBoolean(args[2]);
    const color = whole(vm, args, 3, -1);
    const pixels = ifRoom(() => createBitmap(width, height, transparent, color));
    if (!pixels) return null;
    self.native = pixels;
    return undefined;
  },
  prototype: [
    accessors(
      { flags: READ_ONLY, since: 8, native: [1100, 100] },
      {
        width: getter((_vm, pixels) => pixels.width),
        height: getter((_vm, pixels) => pixels.height),
        rectangle: getter((vm, pixels) => newRectangle(vm, wholeArea(pixels)) ?? FAILED),
        transparent: getter((_vm, pixels) => pixels.transparent),
      },
    ),
    methods({ flags: 0, since: 8, native: [1100, 1] }, bitmapMethods),
  ],
  statics: [
    constants({ flags: 0 }, { RED_CHANNEL: 1, GREEN_CHANNEL: 2, BLUE_CHANNEL: 4, ALPHA_CHANNEL: 8 }),
    methods(
      { flags: 0, since: 8, native: [1100, 40] },
      {
        loadBitmap(vm, self, [name]) {
          const pixels = pixelsOfCharacter(vm.target?.movie.library.exported(vm.toText(name)));
          return pixels ? sibling(vm, self.get("prototype"), writableCopy(pixels)) : undefined;
        },
      },
    ),
  ],
});
