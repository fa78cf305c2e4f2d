import { ClearMask } from "../../../graphics/stage3d/draw-state";
import { constantsClass, type NativeDefinition, plainClass } from "../../runtime";

/** From the least capable to the most. */
export const PROFILES = [
  "baselineConstrained",
  "baseline",
  "baselineExtended",
  "standardConstrained",
  "standard",
  "standardExtended",
] as const;
export const TEXTURE_FORMATS = [
  "bgra",
  "compressed",
  "compressedAlpha",
  "bgraPacked4444",
  "bgrPacked565",
  "rgbaHalfFloat",
] as const;
export const TEXTURE_FILTERS = [
  "nearest",
  "linear",
  "anisotropic2x",
  "anisotropic4x",
  "anisotropic8x",
  "anisotropic16x",
] as const;
export const MIP_FILTERS = ["mipnone", "mipnearest", "miplinear"] as const;
export const WRAP_MODES = ["clamp", "repeat", "clamp_u_repeat_v", "repeat_u_clamp_v"] as const;
export const PROGRAM_TYPES = ["vertex", "fragment"] as const;
export const BUFFER_USAGES = ["staticDraw", "dynamicDraw"] as const;
export const RENDER_MODES = ["auto", "software"] as const;

export const constantClasses: NativeDefinition[] = [
  constantsClass("[API 9] flash.display3D.Context3DBlendFactor", {
    ZERO: "zero",
    ONE: "one",
    SOURCE_COLOR: "sourceColor",
    ONE_MINUS_SOURCE_COLOR: "oneMinusSourceColor",
    SOURCE_ALPHA: "sourceAlpha",
    ONE_MINUS_SOURCE_ALPHA: "oneMinusSourceAlpha",
    DESTINATION_ALPHA: "destinationAlpha",
    ONE_MINUS_DESTINATION_ALPHA: "oneMinusDestinationAlpha",
    DESTINATION_COLOR: "destinationColor",
    ONE_MINUS_DESTINATION_COLOR: "oneMinusDestinationColor",
  }),
  constantsClass("[API 23] flash.display3D.Context3DBufferUsage", {
    STATIC_DRAW: "staticDraw",
    DYNAMIC_DRAW: "dynamicDraw",
  }),
  constantsClass("[API 9] flash.display3D.Context3DCompareMode", {
    NEVER: "never",
    LESS: "less",
    EQUAL: "equal",
    LESS_EQUAL: "lessEqual",
    GREATER: "greater",
    NOT_EQUAL: "notEqual",
    GREATER_EQUAL: "greaterEqual",
    ALWAYS: "always",
  }),
  constantsClass("[API 19] flash.display3D.Context3DMipFilter", {
    MIPNONE: "mipnone",
    MIPNEAREST: "mipnearest",
    MIPLINEAR: "miplinear",
  }),
  constantsClass("[API 17] flash.display3D.Context3DProfile", {
    BASELINE: "baseline",
    BASELINE_CONSTRAINED: "baselineConstrained",
    "[API 21] BASELINE_EXTENDED": "baselineExtended",
    "[API 25] STANDARD": "standard",
    "[API 27] STANDARD_CONSTRAINED": "standardConstrained",
    "[API 28] STANDARD_EXTENDED": "standardExtended",
  }),
  constantsClass("[API 13] flash.display3D.Context3DProgramType", { VERTEX: "vertex", FRAGMENT: "fragment" }),
  constantsClass("[API 13] flash.display3D.Context3DRenderMode", { AUTO: "auto", SOFTWARE: "software" }),
  constantsClass("[API 13] flash.display3D.Context3DStencilAction", {
    KEEP: "keep",
    ZERO: "zero",
    SET: "set",
    INCREMENT_SATURATE: "incrementSaturate",
    DECREMENT_SATURATE: "decrementSaturate",
    INVERT: "invert",
    INCREMENT_WRAP: "incrementWrap",
    DECREMENT_WRAP: "decrementWrap",
  }),
  constantsClass("[API 19] flash.display3D.Context3DTextureFilter", {
    LINEAR: "linear",
    NEAREST: "nearest",
    "[API 25] ANISOTROPIC2X": "anisotropic2x",
    "[API 25] ANISOTROPIC4X": "anisotropic4x",
    "[API 25] ANISOTROPIC8X": "anisotropic8x",
    "[API 25] ANISOTROPIC16X": "anisotropic16x",
  }),
  constantsClass("[API 13] flash.display3D.Context3DTriangleFace", {
    NONE: "none",
    FRONT: "front",
    BACK: "back",
    FRONT_AND_BACK: "frontAndBack",
  }),
  constantsClass("[API 19] flash.display3D.Context3DWrapMode", {
    CLAMP: "clamp",
    REPEAT: "repeat",
    CLAMP_U_REPEAT_V: "clamp_u_repeat_v",
    REPEAT_U_CLAMP_V: "repeat_u_clamp_v",
  }),
  constantsClass("[API 13] flash.display3D.Context3DTextureFormat", {
    BGRA: "bgra",
    COMPRESSED: "compressed",
    "[API 17] COMPRESSED_ALPHA": "compressedAlpha",
    "[API 25] RGBA_HALF_FLOAT": "rgbaHalfFloat",
    "[API 20] BGRA_PACKED": "bgraPacked4444",
    "[API 20] BGR_PACKED": "bgrPacked565",
  }),
  constantsClass("[API 13] flash.display3D.Context3DVertexBufferFormat", {
    BYTES_4: "bytes4",
    FLOAT_1: "float1",
    FLOAT_2: "float2",
    FLOAT_3: "float3",
    FLOAT_4: "float4",
  }),
  plainClass("flash.display3D.Context3DClearMask", () => ({
    final: true,
    statics: {
      "const COLOR:int": ClearMask.Color,
      "const DEPTH:int": ClearMask.Depth,
      "const STENCIL:int": ClearMask.Stencil,
      "const ALL:int": ClearMask.Color | ClearMask.Depth | ClearMask.Stencil,
    },
  })),
];

export enum Stage3dError {
  NoProgram = 3600,
  NotEnoughIndices = 3603,
  NotLittleEndian = 3612,
  ProgramTooShort = 3615,
  BadInputSize = 3669,
  BufferTooBig = 3670,
  BufferEmpty = 3671,
  BadCubeSide = 3673,
  MipLevelTooLarge = 3674,
  TextureFormatMismatch = 3675,
  TextureDecoding = 3677,
  TextureSizeMismatch = 3679,
  TextureEmpty = 3681,
  NotPowerOfTwo = 3682,
  TextureTooBig = 3683,
  ResourceLimit = 3691,
  Disposed = 3694,
  NoBackBuffer = 3698,
  NotAvailable = 3702,
  ColorOutputIndex = 3770,
  FlatSurface = 3771,
  CubeSurface = 3772,
  RectangleSurface = 3773,
  BackBufferWidth = 3780,
  BackBufferHeight = 3781,
}
