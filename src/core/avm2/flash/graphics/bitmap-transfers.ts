import { Transfer } from "../../../graphics/bitmap/area";
import { copyPixels, copyPixelsThrough } from "../../../graphics/bitmap/copy";
import { filterArea } from "../../../graphics/bitmap/filter-area";
import { pixelDissolve } from "../../../graphics/bitmap/noise";
import { copyChannel, merge, paletteMap, THRESHOLD_OPERATIONS, threshold } from "../../../graphics/bitmap/recolor";
import { type ArrayObject, type NativeMembers, toInt, type Vm } from "../../runtime";
import type { PointObject } from "../geom/point";
import type { RectangleObject } from "../geom/rectangle";
import { areaOf, type BitmapDataObject } from "./bitmap-object";
import { type FilterObject, filterOf } from "./filter-object";

const WRONG_TYPE = 2005;
const NEGATIVE_PARAMETER = 2027;
const SOURCE = "sourceBitmapData:BitmapData, sourceRect:Rectangle, destPoint:Point";

type Source = BitmapDataObject | null;
type Box = RectangleObject | null;
type Place = PointObject | null;
type Palette = ArrayObject | null;

function transferOf({ vm, pixels }: BitmapDataObject, source: Source, rect: Box, place: Place): Transfer {
  const from = vm.required(source, "sourceBitmapData").pixels;
  const area = areaOf(vm, rect, "sourceRect");
  const { x, y } = vm.required(place, "destPoint");
  return new Transfer(pixels, from, area, x | 0, y | 0);
}

function tableOf(palette: Palette): Int32Array | null {
  return palette && new Int32Array(256).map((_, index) => toInt(palette.items[index]));
}

/** The methods that take an area of another bitmap to a point on this one. */
export function transferMembers(vm: Vm): NativeMembers<BitmapDataObject> {
  return {
    [`copyPixels(${SOURCE}, alphaBitmapData:BitmapData = null, alphaPoint:Point = null, mergeAlpha:Boolean = false):void`](
      source: Source,
      rect: Box,
      place: Place,
      alpha: Source,
      alphaPlace: Place,
      mergeAlpha: boolean,
    ) {
      const transfer = transferOf(this, source, rect, place);
      if (alpha === null) {
        copyPixels(transfer, mergeAlpha);
        return;
      }
      const fades = { pixels: alpha.pixels, x: (alphaPlace?.x ?? 0) | 0, y: (alphaPlace?.y ?? 0) | 0 };
      copyPixelsThrough(transfer, areaOf(vm, rect, "sourceRect"), fades, mergeAlpha);
    },
    [`copyChannel(${SOURCE}, sourceChannel:uint, destChannel:uint):void`](
      source: Source,
      rect: Box,
      place: Place,
      from: number,
      to: number,
    ) {
      copyChannel(transferOf(this, source, rect, place), from, to);
    },
    [`applyFilter(${SOURCE}, filter:BitmapFilter):void`](
      source: Source,
      rect: Box,
      place: Place,
      filter: FilterObject | null,
    ) {
      const transfer = transferOf(this, source, rect, place);
      const { x, y } = vm.required(place, "destPoint");
      const given = areaOf(vm, rect, "sourceRect");
      const settings = filterOf(vm, vm.required(filter, "filter"));
      // A shader runs over the whole source, whatever the rectangle (avm2/pixelbender_effect_glassDisplace_shaderfilter).
      const area =
        settings.kind === "shader"
          ? { x: 0, y: 0, width: transfer.source.width, height: transfer.source.height }
          : given;
      filterArea(transfer.target, transfer.source, area, x | 0, y | 0, settings);
    },
    [`merge(${SOURCE}, redMultiplier:uint, greenMultiplier:uint, blueMultiplier:uint, alphaMultiplier:uint):void`](
      source: Source,
      rect: Box,
      place: Place,
      ...weights: number[]
    ) {
      merge(transferOf(this, source, rect, place), weights);
    },
    [`paletteMap(${SOURCE}, redArray:Array = null, greenArray:Array = null, blueArray:Array = null, alphaArray:Array = null):void`](
      source: Source,
      rect: Box,
      place: Place,
      ...palettes: Palette[]
    ) {
      paletteMap(transferOf(this, source, rect, place), palettes.map(tableOf));
    },
    [`pixelDissolve(${SOURCE}, randomSeed:int = 0, numPixels:int = 0, fillColor:uint = 0):int`](
      source: Source,
      rect: Box,
      place: Place,
      seed: number,
      count: number,
      color: number,
    ) {
      const transfer = transferOf(this, source, rect, place);
      if (count < 0) throw vm.rangeError(NEGATIVE_PARAMETER, "numPixels", count);
      return pixelDissolve(transfer, seed, count, color | 0);
    },
    [`threshold(${SOURCE}, operation:String, threshold:uint, color:uint = 0, mask:uint = 4294967295, copySource:Boolean = false):uint`](
      source: Source,
      rect: Box,
      place: Place,
      name: string | null,
      limit: number,
      color: number,
      mask: number,
      copySource: boolean,
    ) {
      const transfer = transferOf(this, source, rect, place);
      const operation = THRESHOLD_OPERATIONS.find((known) => known === vm.required(name, "operationStr"));
      if (!operation) throw vm.argumentError(WRONG_TYPE, 0, "Operation");
      return threshold(transfer, { operation, threshold: limit | 0, color: color | 0, mask: mask | 0, copySource });
    },
  };
}
