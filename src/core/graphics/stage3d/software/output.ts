import type { PixelBuffer } from "../../pixels/pixel-buffer";
import { BLEND_FACTORS, COMPARE_MODES, type DrawState, type StencilAction, type StencilRule } from "../draw-state";
import { colorStart } from "./compile";

/** What triangles are drawn on. */
export interface Canvas3d {
  readonly pixels: PixelBuffer;
  /** Both empty without a depth buffer. */
  readonly depth: Float32Array;
  readonly stencil: Uint8Array;
}

export function createCanvas3d(pixels: PixelBuffer, hasDepth: boolean): Canvas3d {
  const size = hasDepth ? pixels.width * pixels.height : 0;
  return { pixels, depth: new Float32Array(size).fill(1), stencil: new Uint8Array(size) };
}

/** A compare mode's place in its list has a bit each for less, equal and greater. */
function passes(mode: number, value: number, stored: number): boolean {
  return (mode & (value < stored ? 1 : value === stored ? 2 : 4)) !== 0;
}

const STENCIL_RESULTS: Record<StencilAction, (stored: number, reference: number) => number> = {
  keep: (stored) => stored,
  zero: () => 0,
  set: (_, reference) => reference,
  incrementSaturate: (stored) => Math.min(255, stored + 1),
  decrementSaturate: (stored) => Math.max(0, stored - 1),
  invert: (stored) => ~stored,
  incrementWrap: (stored) => stored + 1,
  decrementWrap: (stored) => stored - 1,
};

/** `factor` is a place in `BLEND_FACTORS`, where each odd one is 1 minus the one before. */
function weight(factor: number, source: number, sourceAlpha: number, stored: number, storedAlpha: number): number {
  const pair = factor >> 1;
  const value = pair === 0 ? 0 : pair === 1 ? source : pair === 2 ? sourceAlpha : pair === 3 ? storedAlpha : stored;
  return factor & 1 ? 1 - value : value;
}

function saturate(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

/** The last steps for a fragment: the depth and stencil tests, and blending. */
export class OutputStage {
  private readonly surfaces: readonly { bytes: Uint8Array; start: number }[];
  private readonly depthMode: number;
  private readonly sourceFactor: number;
  private readonly destinationFactor: number;
  private readonly usesStencil: boolean;

  /** `outputs` has the pixels that each of the shader's colours goes to. */
  constructor(
    private readonly state: DrawState,
    private readonly canvas: Canvas3d,
    outputs: ReadonlyMap<number, PixelBuffer>,
  ) {
    this.surfaces = [...outputs].map(([output, { bytes }]) => ({ bytes, start: colorStart(output) }));
    this.depthMode = COMPARE_MODES.indexOf(state.depthCompare);
    this.sourceFactor = BLEND_FACTORS.indexOf(state.sourceFactor);
    this.destinationFactor = BLEND_FACTORS.indexOf(state.destinationFactor);
    this.usesStencil = [state.frontStencil, state.backStencil].some((rule) =>
      Object.values(rule).some((name) => name !== "always" && name !== "keep"),
    );
  }

  /** Whether a fragment can be dropped before it is shaded. */
  isHidden(at: number, depth: number): boolean {
    return !this.usesStencil && this.canvas.depth.length > 0 && !passes(this.depthMode, depth, this.canvas.depth[at]);
  }

  write(at: number, depth: number, colors: Float32Array, rule: StencilRule): void {
    if (this.canvas.depth.length > 0 && !this.test(at, depth, rule)) return;
    for (const { bytes, start } of this.surfaces) this.blend(bytes, at, colors, start);
  }

  private blend(bytes: Uint8Array, at: number, colors: Float32Array, start: number): void {
    const sourceAlpha = saturate(colors[start + 3]);
    const storedAlpha = bytes[at * 4 + 3] / 255;
    for (let channel = 0; channel < 4; channel++) {
      if (!this.state.colorMask[channel]) continue;
      const source = saturate(colors[start + channel]);
      const stored = bytes[at * 4 + channel] / 255;
      const blended =
        source * weight(this.sourceFactor, source, sourceAlpha, stored, storedAlpha) +
        stored * weight(this.destinationFactor, source, sourceAlpha, stored, storedAlpha);
      bytes[at * 4 + channel] = saturate(blended) * 255 + 0.5;
    }
  }

  private test(at: number, depth: number, rule: StencilRule): boolean {
    const { state, canvas } = this;
    let isShown = passes(this.depthMode, depth, canvas.depth[at]);
    if (this.usesStencil) {
      const { stencilReference: reference, stencilReadMask: read, stencilWriteMask: written } = state;
      const stored = canvas.stencil[at];
      const isAllowed = passes(COMPARE_MODES.indexOf(rule.compare), reference & read, stored & read);
      const action = isAllowed ? (isShown ? rule.onPass : rule.onDepthFail) : rule.onStencilFail;
      canvas.stencil[at] = (STENCIL_RESULTS[action](stored, reference) & written) | (stored & ~written);
      isShown &&= isAllowed;
    }
    if (isShown && state.writesDepth) canvas.depth[at] = depth;
    return isShown;
  }
}
