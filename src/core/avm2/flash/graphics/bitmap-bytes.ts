import type { ByteBuffer } from "../../../formats/codecs/byte-buffer";
import { clipArea } from "../../../graphics/bitmap/area";
import { readColors, writeColors } from "../../../graphics/bitmap/basics";
import { encodeJpeg } from "../../../graphics/bitmap/encode-jpeg";
import { encodePng } from "../../../graphics/bitmap/encode-png";
import { stub } from "../../../stubs";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { type NativeMembers, nativeClass, ScriptObject, type Value, type VectorObject, type Vm } from "../../runtime";
import type { RectangleObject } from "../geom/rectangle";
import { PlayerError } from "../player-error";
import { areaOf, type BitmapDataObject } from "./bitmap-object";

const END_OF_FILE = 2030;
const reportJpegXr = stub("flash.display.JPEGXREncoderOptions");

type Box = RectangleObject | null;

class PngOptions extends ScriptObject {
  fastCompression = false;
}

class JpegOptions extends ScriptObject {
  quality = 80;
}

class JpegXrOptions extends ScriptObject {
  quantization = 20;
  colorSpace: string | null = "auto";
  trimFlexBits = 0;
}

export const encoderOptionClasses = [
  nativeClass("[API 16] flash.display.PNGEncoderOptions", PngOptions, () => ({
    final: true,
    members: {
      "new(fastCompression:Boolean = false)"(fast: boolean) {
        this.fastCompression = fast;
      },
      "var fastCompression:Boolean": "fastCompression",
    },
  })),
  nativeClass("[API 16] flash.display.JPEGEncoderOptions", JpegOptions, () => ({
    final: true,
    members: {
      "new(quality:uint = 80)"(quality: number) {
        this.quality = quality;
      },
      "var quality:uint": "quality",
    },
  })),
  nativeClass("[API 16] flash.display.JPEGXREncoderOptions", JpegXrOptions, () => ({
    final: true,
    members: {
      'new(quantization:uint = 20, colorSpace:String = "auto", trimFlexBits:uint = 0)'(
        quantization: number,
        colorSpace: string | null,
        trimFlexBits: number,
      ) {
        Object.assign(this, { quantization, colorSpace, trimFlexBits });
      },
      "var quantization:uint": "quantization",
      "var colorSpace:String": "colorSpace",
      "var trimFlexBits:uint": "trimFlexBits",
    },
  })),
];

function writeAll(buffer: ByteBuffer, colors: Uint32Array): void {
  const start = buffer.reserve(colors.length * 4);
  const { view, littleEndian } = buffer;
  for (let i = 0; i < colors.length; i++) view.setUint32(start + i * 4, colors[i], littleEndian);
}

function encode(this: BitmapDataObject, rect: Box, compressor: Value, given: ByteArrayObject | null): ByteArrayObject {
  const { vm, pixels } = this;
  const area = clipArea(pixels, areaOf(vm, rect, "rect"));
  const options = vm.required(compressor, "compressor");
  const bytes = given ?? vm.create<ByteArrayObject>("ByteArray");
  const image = { width: area.width, height: area.height, colors: readColors(pixels, area) };
  if (area.width === 0) throw vm.argumentError(PlayerError.InvalidParameter);
  if (options instanceof PngOptions)
    bytes.buffer.writeBytes(encodePng(image, pixels.transparent, options.fastCompression));
  else if (options instanceof JpegOptions) bytes.buffer.writeBytes(encodeJpeg(image, options.quality));
  else if (options instanceof JpegXrOptions) reportJpegXr(vm.player);
  else throw vm.argumentError(PlayerError.InvalidParameter);
  return bytes;
}

/** The methods that move pixels to and from a ByteArray or a Vector. */
export function byteMembers(vm: Vm): NativeMembers<BitmapDataObject> {
  return {
    "getPixels(rect:Rectangle):ByteArray"(rect: Box) {
      const bytes = vm.create<ByteArrayObject>("ByteArray");
      writeAll(bytes.buffer, readColors(this.pixels, areaOf(vm, rect, "rect")));
      return bytes;
    },
    "[API 17] copyPixelsToByteArray(rect:Rectangle, data:ByteArray):void"(rect: Box, bytes: ByteArrayObject | null) {
      const colors = readColors(this.pixels, areaOf(vm, rect, "rect"));
      writeAll(vm.required(bytes, "data").buffer, colors);
    },
    "setPixels(rect:Rectangle, inputByteArray:ByteArray):void"(rect: Box, bytes: ByteArrayObject | null) {
      const area = clipArea(this.pixels, areaOf(vm, rect, "rect"));
      const { buffer } = vm.required(bytes, "inputByteArray");
      const colors = new Uint32Array(Math.min(area.width * area.height, buffer.available >> 2));
      const start = buffer.take(colors.length * 4);
      const { view, littleEndian } = buffer;
      for (let i = 0; i < colors.length; i++) colors[i] = view.getUint32(start + i * 4, littleEndian);
      writeColors(this.pixels, area, colors);
      if (colors.length < area.width * area.height) throw vm.error("EOFError", END_OF_FILE);
    },
    "[API 10] getVector(rect:Rectangle):Vector.<uint>"(rect: Box) {
      return vm.newVector("uint", readColors(this.pixels, areaOf(vm, rect, "rect")));
    },
    "[API 10] setVector(rect:Rectangle, inputVector:Vector.<uint>):void"(rect: Box, given: VectorObject | null) {
      const area = clipArea(this.pixels, areaOf(vm, rect, "rect"));
      // The misspelling is Flash Player's.
      const vector = vm.required(given, "imputVector");
      if (vector.length < area.width * area.height) throw vm.rangeError(PlayerError.IndexOutOfBounds);
      writeColors(this.pixels, area, vector.data as Uint32Array);
    },
    "[API 16] encode(rect:Rectangle, compressor:Object, byteArray:ByteArray = null):ByteArray": encode,
  };
}
