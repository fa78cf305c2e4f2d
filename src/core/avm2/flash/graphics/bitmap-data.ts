import { ifRoom } from "../../../allowance";
import { BLEND_MODES } from "../../../formats/swf/records";
import { NO_COLOR_TRANSFORM } from "../../../geometry/color-transform";
import { IDENTITY, matrix } from "../../../geometry/matrix";
import { wholeArea } from "../../../graphics/bitmap/area";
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
import { filteredArea } from "../../../graphics/bitmap/filter-area";
import { colorBounds, compare, histogram, hitsArea, hitsBitmap } from "../../../graphics/bitmap/inspect";
import { noise } from "../../../graphics/bitmap/noise";
import { MAX_OCTAVES, perlinNoise } from "../../../graphics/bitmap/perlin";
import { transformArea } from "../../../graphics/bitmap/recolor";
import type { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { Quality } from "../../../player/options";
import { BitmapNode } from "../../../scene/display/bitmap-node";
import { drawOnBitmap } from "../../../scene/display/paint/snapshot";
import { type ArrayObject, type NativeMembers, nativeClass, type Value, type Vm } from "../../runtime";
import { DisplayObject } from "../display-base/display-object";
import type { ColorTransformObject } from "../geom/color-transform";
import type { MatrixObject } from "../geom/matrix";
import { PointObject } from "../geom/point";
import { RectangleObject } from "../geom/rectangle";
import { PlayerError } from "../player-error";
import { requireAccessToAll } from "../rights";
import { byteMembers } from "./bitmap-bytes";
import { areaOf, BitmapDataObject, bitmapDataFor, INVALID_BITMAP, rectangleOf } from "./bitmap-object";
import { transferMembers } from "./bitmap-transfers";
import { type FilterObject, filterOf } from "./filter-object";

const WRONG_TYPE = 2005;
const QUALITIES: readonly Quality[] = ["low", "medium", "high", "best", "8x8", "8x8linear", "16x16", "16x16linear"];
const DRAW_PARAMETERS =
  "source:IBitmapDrawable, matrix:Matrix = null, colorTransform:ColorTransform = null, " +
  "blendMode:String = null, clipRect:Rectangle = null, smoothing:Boolean = false";
const PERLIN_NOISE_PARAMETERS =
  "baseX:Number, baseY:Number, numOctaves:uint, randomSeed:int, stitch:Boolean, " +
  "fractalNoise:Boolean, channelOptions:uint = 7, grayScale:Boolean = false, offsets:Array = null";

function draw(
  this: BitmapDataObject,
  what: Value,
  m: MatrixObject | null,
  c: ColorTransformObject | null,
  mode: string | null,
  clip: RectangleObject | null,
  smooth: boolean,
  qualityName: string | null = null,
): void {
  const { vm, pixels } = this;
  const source = vm.required(what, "source");
  const drawn =
    source instanceof BitmapDataObject ? source.pixels : source instanceof DisplayObject ? source.node : null;
  if (!drawn) throw vm.argumentError(WRONG_TYPE, 0, "IBitmapDrawable");
  if (source instanceof DisplayObject) requireAccessToAll(vm, source.node, "BitmapData.draw");
  const quality =
    qualityName === null ? vm.player.stage.quality : QUALITIES.find((name) => name === qualityName.toLowerCase());
  if (!quality) throw vm.argumentError(PlayerError.InvalidParameter);
  drawOnBitmap(vm.player, pixels, drawn, {
    matrix: m ? matrix(m.a, m.b, m.c, m.d, m.tx, m.ty) : IDENTITY,
    colors: c?.toCore() ?? NO_COLOR_TRANSFORM,
    blend: mode === null || mode === "shader" ? "normal" : vm.oneOf(mode, BLEND_MODES, "blendMode"),
    clip: clip && areaOf(vm, clip, "clipRect"),
    smooth,
    quality,
  });
}

function pixelsBehind(vm: Vm, other: Value): PixelBuffer {
  if (other instanceof BitmapDataObject) return other.pixels;
  if (!(other instanceof DisplayObject && other.node instanceof BitmapNode))
    throw vm.argumentError(WRONG_TYPE, 0, "BitmapData");
  if (!other.node.pixels || other.node.pixels.disposed) throw vm.argumentError(INVALID_BITMAP);
  return other.node.pixels;
}

function hitTest(
  this: BitmapDataObject,
  first: PointObject | null,
  threshold: number,
  other: Value,
  second: PointObject | null,
  otherThreshold: number,
): boolean {
  const { vm, pixels } = this;
  const [alpha, otherAlpha] = [Math.min(threshold, 0xff), Math.min(otherThreshold, 0xff)];
  const corner = vm.required(first, "firstPoint");
  const from = ({ x, y }: PointObject | RectangleObject) => ({
    x: (x | 0) - (corner.x | 0),
    y: (y | 0) - (corner.y | 0),
  });
  if (other instanceof PointObject)
    return hitsArea(pixels, Math.max(1, alpha), { ...from(other), width: 1, height: 1 });
  if (other instanceof RectangleObject)
    return hitsArea(pixels, alpha, { ...from(other), width: other.width | 0, height: other.height | 0 });
  const otherPixels = pixelsBehind(vm, other);
  const { x, y } = from(vm.required(second, "secondBitmapDataPoint"));
  return hitsBitmap(pixels, alpha, otherPixels, otherAlpha, x, y);
}

function wholeBitmapMembers(vm: Vm): NativeMembers<BitmapDataObject> {
  return {
    "fillRect(rect:Rectangle, color:uint):void"(rect: RectangleObject | null, color: number) {
      fillArea(this.pixels, areaOf(vm, rect, "rect"), color | 0);
    },
    "floodFill(x:int, y:int, color:uint):void"(x: number, y: number, color: number) {
      floodFill(this.pixels, x, y, color | 0);
    },
    "scroll(x:int, y:int):void"(x: number, y: number) {
      scroll(this.pixels, x, y);
    },
    "colorTransform(rect:Rectangle, colorTransform:ColorTransform):void"(
      rect: RectangleObject | null,
      colors: ColorTransformObject | null,
    ) {
      transformArea(this.pixels, areaOf(vm, rect, "rect"), vm.required(colors, "colorTransform"));
    },
    "noise(randomSeed:int, low:uint = 0, high:uint = 255, channelOptions:uint = 7, grayScale:Boolean = false):void"(
      seed: number,
      low: number,
      high: number,
      channels: number,
      gray: boolean,
    ) {
      noise(this.pixels, seed, low | 0, high | 0, channels, gray);
    },
    [`perlinNoise(${PERLIN_NOISE_PARAMETERS}):void`](
      baseX: number,
      baseY: number,
      octaves: number,
      seed: number,
      stitch: boolean,
      fractal: boolean,
      channels: number,
      gray: boolean,
      list: ArrayObject | null,
    ) {
      const offsets = Array.from(list?.items.slice(0, MAX_OCTAVES) ?? [], (item) =>
        item instanceof PointObject ? item : { x: 0, y: 0 },
      );
      perlinNoise(this.pixels, { baseX, baseY, octaves: octaves | 0, seed, stitch, fractal, channels, gray, offsets });
    },
    [`draw(${DRAW_PARAMETERS}):void`]: draw,
    [`[API 16] drawWithQuality(${DRAW_PARAMETERS}, quality:String = null):void`]: draw,
  };
}

function inspectingMembers(vm: Vm): NativeMembers<BitmapDataObject> {
  return {
    "compare(otherBitmapData:BitmapData):Object"(other: BitmapDataObject | null) {
      const result = compare(this.pixels, vm.required(other, "otherBitmapData").pixels);
      return typeof result === "number" ? result : bitmapDataFor(vm, result);
    },
    "getColorBoundsRect(mask:uint, color:uint, findColor:Boolean = true):Rectangle"(
      mask: number,
      color: number,
      find: boolean,
    ) {
      return rectangleOf(vm, colorBounds(this.pixels, mask | 0, color | 0, find));
    },
    "generateFilterRect(sourceRect:Rectangle, filter:BitmapFilter):Rectangle"(
      rect: RectangleObject | null,
      filter: FilterObject | null,
    ) {
      if (this.buffer.disposed) throw vm.argumentError(INVALID_BITMAP);
      const area = areaOf(vm, rect, "sourceRect");
      const settings = filterOf(vm, vm.required(filter, "filter"));
      return rectangleOf(vm, settings.kind === "shader" ? wholeArea(this.pixels) : filteredArea(area, settings));
    },
    "[API 10] histogram(hRect:Rectangle = null):Vector.<Vector.<Number>>"(rect: RectangleObject | null) {
      const counts = histogram(this.pixels, rect ? areaOf(vm, rect, "hRect") : wholeArea(this.pixels));
      return vm.newVector(
        "Vector.<Number>",
        counts.map((channel) => vm.newVector("Number", channel)),
      );
    },
    "hitTest(firstPoint:Point, firstAlphaThreshold:uint, secondObject:Object, secondBitmapDataPoint:Point = null, secondAlphaThreshold:uint = 1):Boolean":
      hitTest,
  };
}

export const BitmapDataClass = nativeClass("flash.display.BitmapData", BitmapDataObject, (vm) => ({
  implements: ["IBitmapDrawable"],
  members: {
    "new(width:int, height:int, transparent:Boolean = true, fillColor:uint = 4294967295)"(
      width: number,
      height: number,
      transparent: boolean,
      color: number,
    ) {
      if (this.ownSymbol()) return;
      const isValid = isValidSize(width, height, Math.max(10, vm.swfVersion));
      const pixels = isValid && ifRoom(() => createBitmap(width, height, transparent, color | 0));
      if (!pixels) throw vm.argumentError(INVALID_BITMAP);
      this.own(pixels);
    },
    "get width:int"() {
      return this.pixels.width;
    },
    "get height:int"() {
      return this.pixels.height;
    },
    "get transparent:Boolean"() {
      return this.pixels.transparent;
    },
    "get rect:Rectangle"() {
      return rectangleOf(vm, wholeArea(this.pixels));
    },
    "clone():BitmapData"() {
      return bitmapDataFor(vm, writableCopy(this.pixels));
    },
    "dispose():void"() {
      this.isEmptyImage = false;
      if (!this.buffer.disposed) this.buffer.dispose();
    },
    // The stage is drawn between scripts, never during one, so there is nothing for a lock to hold back.
    "lock():void"() {},
    "unlock(changeRect:Rectangle = null):void"() {},
    "getPixel(x:int, y:int):uint"(x: number, y: number) {
      return getPixel32(this.pixels, x, y) & 0xffffff;
    },
    "getPixel32(x:int, y:int):uint"(x: number, y: number) {
      return getPixel32(this.pixels, x, y) >>> 0;
    },
    "setPixel(x:int, y:int, color:uint):void"(x: number, y: number, color: number) {
      setPixel(this.pixels, x, y, color | 0);
    },
    "setPixel32(x:int, y:int, color:uint):void"(x: number, y: number, color: number) {
      setPixel32(this.pixels, x, y, color | 0);
    },
    ...wholeBitmapMembers(vm),
    ...transferMembers(vm),
    ...inspectingMembers(vm),
    ...byteMembers(vm),
  },
}));
