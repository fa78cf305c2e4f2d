import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { swapRedBlue } from "../../../graphics/pixels/pixel-math";
import { textureFormatOfAtf, uploadAtf } from "../../../graphics/stage3d/atf";
import { CUBE_FACES, TextureData } from "../../../graphics/stage3d/resources";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { type ClassDefinition, nativeClass } from "../../runtime";
import type { BitmapDataObject } from "../graphics/bitmap-object";
import { Stage3dError, TEXTURE_FORMATS } from "./constants";
import { type ContextObject, ResourceObject } from "./context-object";

const MAX_TEXTURE_SIDE = 8192;

export class TextureObject extends ResourceObject<TextureData> {
  format = "bgra";
  isRectangle = false;

  /** For drawing on it. */
  checkSurface(face: number): void {
    const flatError = this.isRectangle ? Stage3dError.RectangleSurface : Stage3dError.FlatSurface;
    const { isCube } = this.data;
    if (face < 0 || face >= (isCube ? CUBE_FACES : 1))
      throw this.vm.argumentError(isCube ? Stage3dError.CubeSurface : flatError);
  }

  /** A bitmap of another size is cut or padded. */
  uploadBitmap(source: BitmapDataObject | null, face: number, level: number): void {
    const from = this.vm.required(source, "source").pixels;
    const to = this.blankLevel(face, level);
    const width = Math.min(from.width, to.width);
    for (let y = 0; y < Math.min(from.height, to.height); y++) {
      to.data.set(from.data.subarray(y * from.width, y * from.width + width), y * to.width);
    }
    this.data.setLevel(face, level, to);
  }

  uploadBytes(source: ByteArrayObject | null, offset: number, face: number, level: number): void {
    const { buffer } = this.vm.required(source, "data");
    const to = this.blankLevel(face, level);
    if (offset + to.data.length * 4 > buffer.length) throw this.vm.rangeError(Stage3dError.BadInputSize);
    for (let at = 0; at < to.data.length; at++) to.data[at] = swapRedBlue(buffer.view.getInt32(offset + at * 4, true));
    this.data.setLevel(face, level, to);
  }

  uploadCompressed(source: ByteArrayObject | null, offset: number, later: boolean): void {
    const { vm } = this;
    const bytes = vm.required(source, "data").buffer.contents().subarray(offset);
    const needed = textureFormatOfAtf(bytes);
    const fits =
      needed === null || (needed === "bgra" ? !this.format.startsWith("compressed") : needed === this.format);
    if (!fits) throw vm.argumentError(Stage3dError.TextureFormatMismatch);
    const result = uploadAtf(this.data, bytes);
    if (result === "damaged") throw vm.argumentError(Stage3dError.TextureDecoding);
    if (result === "wrongSize") throw vm.argumentError(Stage3dError.TextureSizeMismatch);
    if (later) this.announceReady();
  }

  announceReady(): void {
    this.vm.player.defer(() => this.emit("textureReady"));
  }

  private blankLevel(face: number, level: number): PixelBuffer {
    if (face >= CUBE_FACES) throw this.vm.argumentError(Stage3dError.BadCubeSide);
    if (level >= this.data.levelCount) throw this.vm.argumentError(Stage3dError.MipLevelTooLarge);
    return new PixelBuffer(...this.data.sizeOf(level), true);
  }
}

const PACKAGE = "flash.display3D.textures";
const UPLOAD_COMPRESSED = {
  "uploadCompressedTextureFromByteArray(data:ByteArray, byteArrayOffset:uint, async:Boolean = false):void":
    TextureObject.prototype.uploadCompressed,
};

export const TextureBaseClass = nativeClass(`[API 13] ${PACKAGE}.TextureBase`, TextureObject, () => ({
  extends: "EventDispatcher",
  abstract: true,
  members: {
    "dispose():void"() {
      this.dispose();
    },
  },
}));

export const TextureClass = nativeClass(`[API 13] ${PACKAGE}.Texture`, TextureObject, () => ({
  extends: "TextureBase",
  final: true,
  abstract: true,
  members: {
    "uploadFromBitmapData(source:BitmapData, miplevel:uint = 0):void"(source: BitmapDataObject | null, level: number) {
      this.uploadBitmap(source, 0, level);
    },
    "uploadFromByteArray(data:ByteArray, byteArrayOffset:uint, miplevel:uint = 0):void"(
      data: ByteArrayObject | null,
      offset: number,
      level: number,
    ) {
      this.uploadBytes(data, offset, 0, level);
    },
    ...UPLOAD_COMPRESSED,
  },
}));

export const CubeTextureClass = nativeClass(`[API 13] ${PACKAGE}.CubeTexture`, TextureObject, () => ({
  extends: "TextureBase",
  final: true,
  abstract: true,
  members: {
    "uploadFromBitmapData(source:BitmapData, side:uint, miplevel:uint = 0):void": TextureObject.prototype.uploadBitmap,
    "uploadFromByteArray(data:ByteArray, byteArrayOffset:uint, side:uint, miplevel:uint = 0):void":
      TextureObject.prototype.uploadBytes,
    ...UPLOAD_COMPRESSED,
  },
}));

export const RectangleTextureClass = nativeClass(`[API 21] ${PACKAGE}.RectangleTexture`, TextureObject, () => ({
  extends: "TextureBase",
  final: true,
  abstract: true,
  members: {
    "uploadFromBitmapData(source:BitmapData):void"(source: BitmapDataObject | null) {
      this.uploadBitmap(source, 0, 0);
    },
    "uploadFromByteArray(data:ByteArray, byteArrayOffset:uint):void"(data: ByteArrayObject | null, offset: number) {
      this.uploadBytes(data, offset, 0, 0);
    },
  },
}));

export function createTexture(
  context: ContextObject,
  type: ClassDefinition<TextureObject>,
  width: number,
  height: number,
  format: string | null,
): TextureObject {
  const { vm } = context;
  const texture = vm.allocate(type);
  texture.format = vm.oneOf(format, TEXTURE_FORMATS, "textureFormat");
  texture.isRectangle = type === RectangleTextureClass;
  const isFloat = texture.format === "rgbaHalfFloat";
  const isCube = type === CubeTextureClass;
  for (const side of [width, height]) {
    if (side <= 0) throw vm.argumentError(Stage3dError.TextureEmpty);
    if (side > MAX_TEXTURE_SIDE) throw vm.argumentError(Stage3dError.TextureTooBig, MAX_TEXTURE_SIDE);
    if (!texture.isRectangle && (side & (side - 1)) !== 0) throw vm.argumentError(Stage3dError.NotPowerOfTwo);
  }
  const bytes = width * height * 4 * (isCube ? CUBE_FACES : 1);
  return texture.hold(context, bytes, () => new TextureData(width, height, isCube, isFloat));
}
