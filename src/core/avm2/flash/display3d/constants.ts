import { BLEND_FACTORS, ClearMask, COMPARE_MODES, STENCIL_ACTIONS, TRIANGLE_FACES } from "../../../stage3d/draw-state";
import { constantsClass, type NativeDefinition, plainClass } from "../../runtime";
import { named } from "../constants";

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

function listClass(since: number, name: string, values: readonly string[]): NativeDefinition {
  return constantsClass(`[API ${since}] flash.display3D.Context3D${name}`, named(values.join(" ")));
}

export const constantClasses: NativeDefinition[] = [
  listClass(9, "BlendFactor", BLEND_FACTORS),
  listClass(23, "BufferUsage", BUFFER_USAGES),
  listClass(9, "CompareMode", COMPARE_MODES),
  listClass(19, "MipFilter", MIP_FILTERS),
  constantsClass("[API 17] flash.display3D.Context3DProfile", {
    ...named("baseline baselineConstrained"),
    ...named("baselineExtended", 21),
    ...named("standard", 25),
    ...named("standardConstrained", 27),
    ...named("standardExtended", 28),
  }),
  listClass(13, "ProgramType", PROGRAM_TYPES),
  listClass(13, "RenderMode", RENDER_MODES),
  listClass(13, "StencilAction", STENCIL_ACTIONS),
  constantsClass("[API 19] flash.display3D.Context3DTextureFilter", {
    ...named("linear nearest"),
    ...named("anisotropic2x anisotropic4x anisotropic8x anisotropic16x", 25),
  }),
  listClass(13, "TriangleFace", TRIANGLE_FACES),
  listClass(19, "WrapMode", WRAP_MODES),
  constantsClass("[API 13] flash.display3D.Context3DTextureFormat", {
    ...named("bgra compressed"),
    ...named("compressedAlpha", 17),
    ...named("rgbaHalfFloat", 25),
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
