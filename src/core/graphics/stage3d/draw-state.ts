import type { Rect } from "../../geometry/rect";
import { type AgalProgram, LIMITS, type Sampler } from "./agal";
import type { BufferData, TextureData } from "./resources";

// The lists hold ActionScript's own names.

export const COMPARE_MODES = [
  "never",
  "less",
  "equal",
  "lessEqual",
  "greater",
  "notEqual",
  "greaterEqual",
  "always",
] as const;
export const TRIANGLE_FACES = ["none", "front", "back", "frontAndBack"] as const;
export const VERTEX_FORMATS = ["bytes4", "float1", "float2", "float3", "float4"] as const;
export const STENCIL_ACTIONS = [
  "keep",
  "zero",
  "set",
  "incrementSaturate",
  "decrementSaturate",
  "invert",
  "incrementWrap",
  "decrementWrap",
] as const;
export const BLEND_FACTORS = [
  "zero",
  "one",
  "sourceColor",
  "oneMinusSourceColor",
  "sourceAlpha",
  "oneMinusSourceAlpha",
  "destinationAlpha",
  "oneMinusDestinationAlpha",
  "destinationColor",
  "oneMinusDestinationColor",
] as const;

export type CompareMode = (typeof COMPARE_MODES)[number];
export type StencilAction = (typeof STENCIL_ACTIONS)[number];
export type BlendFactor = (typeof BLEND_FACTORS)[number];

export enum ClearMask {
  Color = 1,
  Depth = 2,
  Stencil = 4,
}

export interface VertexStream {
  readonly buffer: BufferData;
  /** In 32-bit words. */
  readonly offset: number;
  /** How many floats; 0 for four bytes. */
  readonly floats: number;
}

export interface StencilRule {
  readonly compare: CompareMode;
  readonly onPass: StencilAction;
  readonly onDepthFail: StencilAction;
  readonly onStencilFail: StencilAction;
}

export interface TextureTarget {
  readonly texture: TextureData;
  readonly face: number;
  readonly hasDepth: boolean;
}

const NO_TARGETS: ReadonlyMap<number, TextureTarget> = new Map();
const NO_STENCIL: StencilRule = { compare: "always", onPass: "keep", onDepthFail: "keep", onStencilFail: "keep" };
const PLAIN_SAMPLER: Sampler = { smooth: false, mip: "mipnone", repeatsU: false, repeatsV: false };

/** All that a Context3D's setters have said. A triangle faces the front when its corners run clockwise. */
export class DrawState {
  program: AgalProgram | null = null;
  readonly streams: (VertexStream | null)[] = Array(LIMITS.attributes).fill(null);
  readonly textures: (TextureData | null)[] = Array(LIMITS.samplers).fill(null);
  readonly samplers: Sampler[] = Array(LIMITS.samplers).fill(PLAIN_SAMPLER);
  readonly vertexConstants = new Float32Array(LIMITS.vertexConstants * 4);
  readonly fragmentConstants = new Float32Array(LIMITS.fragmentConstants * 4);
  /** Null for the back buffer. */
  target: TextureTarget | null = null;
  /** Where a fragment's further colours go, by the number of their output. A change replaces the map. */
  extraTargets = NO_TARGETS;
  sourceFactor: BlendFactor = "one";
  destinationFactor: BlendFactor = "zero";
  colorMask: readonly [boolean, boolean, boolean, boolean] = [true, true, true, true];
  culling: (typeof TRIANGLE_FACES)[number] = "none";
  writesDepth = true;
  depthCompare: CompareMode = "less";
  frontStencil = NO_STENCIL;
  backStencil = NO_STENCIL;
  stencilReference = 0;
  stencilReadMask = 0xff;
  stencilWriteMask = 0xff;
  scissor: Rect | null = null;
  private readonly targets: (TextureTarget | null)[] = [];

  /** A further target counts only beside a first one of its size. */
  setTarget(output: number, target: TextureTarget | null): void {
    this.targets[output] = target;
    const first = this.targets[0] ?? null;
    const extras = new Map<number, TextureTarget>();
    this.targets.forEach((extra, index) => {
      if (index === 0 || !extra || extra.texture.width !== first?.texture.width) return;
      if (extra.texture.height === first.texture.height) extras.set(index, extra);
    });
    this.target = first;
    this.extraTargets = extras;
  }

  drawToBackBuffer(): void {
    this.targets.length = 0;
    this.target = null;
    this.extraTargets = NO_TARGETS;
  }
}
