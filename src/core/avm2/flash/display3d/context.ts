import { LIMITS } from "../../../graphics/stage3d/agal";
import { type NativeMembers, nativeClass, type Vm } from "../../runtime";
import type { BitmapDataObject } from "../graphics/bitmap-object";
import { type BufferObject, createIndexBuffer, createVertexBuffer, ProgramClass } from "./buffers";
import { BUFFER_USAGES, Stage3dError } from "./constants";
import { ContextObject, MAX_BACK_BUFFER_SIDE } from "./context-object";
import { inputMembers, outputMembers } from "./context-state";
import { CubeTextureClass, createTexture, RectangleTextureClass, TextureClass, type TextureObject } from "./textures";
import { VideoTextureClass } from "./video-texture";

const MIN_BACK_BUFFER_SIDE = 32;
/** Movies from this version on are told which side of the back buffer is wrong. */
const FIRST_VERSION_NAMING_SIDE = 30;

function checkSide(vm: Vm, side: number, code: Stage3dError): void {
  if (side >= MIN_BACK_BUFFER_SIDE && side <= MAX_BACK_BUFFER_SIDE) return;
  if (vm.swfVersion < FIRST_VERSION_NAMING_SIDE) throw vm.error("Error", Stage3dError.BadInputSize);
  throw vm.error("Error", code, MIN_BACK_BUFFER_SIDE, MAX_BACK_BUFFER_SIDE);
}

function creatingMembers(vm: Vm): NativeMembers<ContextObject> {
  return {
    'createVertexBuffer(numVertices:int, data32PerVertex:int, bufferUsage:String = "staticDraw"):VertexBuffer3D'(
      count: number,
      words: number,
      usage: string | null,
    ) {
      vm.oneOf(usage, BUFFER_USAGES, "bufferUsage");
      return createVertexBuffer(this, count, words);
    },
    'createIndexBuffer(numIndices:int, bufferUsage:String = "staticDraw"):IndexBuffer3D'(
      count: number,
      usage: string | null,
    ) {
      vm.oneOf(usage, BUFFER_USAGES, "bufferUsage");
      return createIndexBuffer(this, count);
    },
    "createTexture(width:int, height:int, format:String, optimizeForRenderToTexture:Boolean, streamingLevels:int = 0):Texture"(
      width: number,
      height: number,
      format: string | null,
    ) {
      return createTexture(this, TextureClass, width, height, format);
    },
    "createCubeTexture(size:int, format:String, optimizeForRenderToTexture:Boolean, streamingLevels:int = 0):CubeTexture"(
      size: number,
      format: string | null,
    ) {
      return createTexture(this, CubeTextureClass, size, size, format);
    },
    "[API 21] createRectangleTexture(width:int, height:int, format:String, optimizeForRenderToTexture:Boolean):RectangleTexture"(
      width: number,
      height: number,
      format: string | null,
    ) {
      return createTexture(this, RectangleTextureClass, width, height, format);
    },
    "[API 29] createVideoTexture():VideoTexture"() {
      return vm.allocate(VideoTextureClass).open(this);
    },
    "createProgram():Program3D": () => vm.allocate(ProgramClass),
  };
}

function drawingMembers(vm: Vm): NativeMembers<ContextObject> {
  return {
    "configureBackBuffer(width:int, height:int, antiAlias:int, enableDepthAndStencil:Boolean = true, wantsBestResolution:Boolean = false, wantsBestResolutionOnBrowserZoom:Boolean = false):void"(
      width: number,
      height: number,
      antiAlias: number,
      hasDepth: boolean,
    ) {
      // Older movies release the back buffer by asking for nothing at all.
      if (vm.swfVersion < FIRST_VERSION_NAMING_SIDE && width === 0 && height === 0 && antiAlias === 0 && !hasDepth)
        return;
      checkSide(vm, width, Stage3dError.BackBufferWidth);
      checkSide(vm, height, Stage3dError.BackBufferHeight);
      this.configure({ width, height, antiAlias: Math.max(0, antiAlias), hasDepth });
    },
    "setRenderToBackBuffer():void"() {
      this.state.drawToBackBuffer();
    },
    "setRenderToTexture(texture:TextureBase, enableDepthAndStencil:Boolean = false, antiAlias:int = 0, surfaceSelector:int = 0, colorOutputIndex:int = 0):void"(
      object: TextureObject | null,
      hasDepth: boolean,
      _antiAlias: number,
      face: number,
      output: number,
    ) {
      if (output < 0 || output >= LIMITS.colorOutputs) throw vm.argumentError(Stage3dError.ColorOutputIndex);
      const texture = output === 0 ? vm.required(object, "texture") : object;
      texture?.checkSurface(face);
      this.state.setTarget(output, texture && { texture: texture.data, face, hasDepth });
    },
    "clear(red:Number = 0, green:Number = 0, blue:Number = 0, alpha:Number = 1, depth:Number = 1, stencil:uint = 0, mask:uint = 4294967295):void"(
      red: number,
      green: number,
      blue: number,
      alpha: number,
      depth: number,
      stencil: number,
      mask: number,
    ) {
      this.gpu.clear(this.state, { color: [red, green, blue, alpha], depth, stencil, mask });
    },
    "drawTriangles(indexBuffer:IndexBuffer3D, firstIndex:int = 0, numTriangles:int = -1):void"(
      buffer: BufferObject | null,
      first: number,
      wanted: number,
    ) {
      const indices = vm.required(buffer, "indexBuffer").data;
      const triangles = wanted === -1 ? Math.floor((indices.count - first) / 3) : wanted;
      const fits = first >= 0 && triangles >= 0 && first + triangles * 3 <= indices.count;
      for (const [index, video] of this.videos) this.state.textures[index] = video.current(this);
      if (fits && this.state.program !== null) this.gpu.draw(this.state, indices, first, triangles * 3);
      else if (this.checksErrors)
        throw vm.error(
          "Error",
          fits ? Stage3dError.NoProgram : Stage3dError.NotEnoughIndices,
          triangles,
          first,
          indices.count,
        );
    },
    "present():void": ContextObject.prototype.present,
    "drawToBitmapData(destination:BitmapData):void"(destination: BitmapDataObject | null) {
      const to = vm.required(destination, "destination").pixels;
      const from = this.read(null);
      const opacity = to.transparent ? 0 : 0xff000000;
      for (let y = 0; y < Math.min(from.height, to.height); y++) {
        for (let x = 0; x < Math.min(from.width, to.width); x++)
          to.data[y * to.width + x] = from.data[y * from.width + x] | opacity;
      }
      to.changed();
    },
  };
}

export const ContextClass = nativeClass("[API 13] flash.display3D.Context3D", ContextObject, (vm) => ({
  extends: "EventDispatcher",
  final: true,
  abstract: true,
  statics: { "[API 29] get supportsVideoTexture():Boolean": () => true },
  members: {
    "get driverInfo():String"() {
      return this.device?.name ?? "Disposed";
    },
    "get set enableErrorChecking():Boolean": "checksErrors",
    "[API 23] get profile():String": "profile",
    "[API 26] get backBufferWidth():int"() {
      return this.backBuffer?.width ?? 0;
    },
    "[API 26] get backBufferHeight():int"() {
      return this.backBuffer?.height ?? 0;
    },
    "[API 26] get set maxBackBufferWidth():int": "maxWidth",
    "[API 26] get set maxBackBufferHeight():int": "maxHeight",
    "[API 32] get totalGPUMemory():Number": "memory",
    "dispose(recreate:Boolean = true):void"(recreate: boolean) {
      if (this.device !== null) this.owner?.dropContext(recreate);
    },
    ...creatingMembers(vm),
    ...inputMembers(vm),
    ...outputMembers(vm),
    ...drawingMembers(vm),
  },
}));
