import type { Area } from "../../../graphics/bitmap/area";
import { writableCopy } from "../../../graphics/bitmap/basics";
import { pixelsOfCharacter } from "../../../graphics/bitmap/library-image";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { ScriptObject, type Vm } from "../../runtime";
import { symbolOf } from "../../runtime/symbols";
import { newRectangle, type RectangleObject } from "../geom/rectangle";

export const INVALID_BITMAP = 2015;
const MAX_EDGE = 0x3fffffff;
const NO_BITMAP = new PixelBuffer(0, 0, false);
const owners = new WeakMap<PixelBuffer, BitmapDataObject>();

export class BitmapDataObject extends ScriptObject {
  /** It may be disposed of. */
  buffer = NO_BITMAP;

  /** A library image may have no size, and is valid all the same (avm2/bitmapdata_zero_size). */
  isEmptyImage = false;

  /** Throws error 2015 once the bitmap is disposed of. */
  get pixels(): PixelBuffer {
    if (this.buffer.width === 0 && !this.isEmptyImage) throw this.vm.argumentError(INVALID_BITMAP);
    return this.buffer;
  }

  own(pixels: PixelBuffer): this {
    this.buffer = pixels;
    owners.set(pixels, this);
    return this;
  }

  /** Takes a copy of its class's library image, if that has one. */
  ownSymbol(): boolean {
    const symbol = symbolOf(this.cls);
    const image = pixelsOfCharacter(symbol);
    if (image) this.own(writableCopy(image));
    else this.isEmptyImage = symbol?.tag.kind === "losslessImage" && symbol.tag.width * symbol.tag.height === 0;
    return image !== null || this.isEmptyImage;
  }
}

/** The script's object for some pixels. Pixels that scripts cannot write to are copied for it. */
export function bitmapDataFor(vm: Vm, pixels: PixelBuffer): BitmapDataObject {
  const known = owners.get(pixels);
  return known ?? vm.allocate<BitmapDataObject>("BitmapData").own(pixels.writable ? pixels : writableCopy(pixels));
}

/** Flash Player rounds a rectangle's edges, and a half to the even side. */
function roundEdge(value: number): number {
  if ((value | 0) === value) return value | 0;
  const rounded = Math.round(Math.max(-MAX_EDGE, Math.min(MAX_EDGE, value)));
  return (rounded - value === 0.5 ? rounded & ~1 : rounded) | 0;
}

export function areaOf(vm: Vm, given: RectangleObject | null, parameter: string): Area {
  const box = vm.required(given, parameter);
  const x = roundEdge(box.x);
  const y = roundEdge(box.y);
  return { x, y, width: roundEdge(box.x + box.width) - x, height: roundEdge(box.y + box.height) - y };
}

export function rectangleOf(vm: Vm, { x, y, width, height }: Area): RectangleObject {
  return newRectangle(vm, x, y, width, height);
}
