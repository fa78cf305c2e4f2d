import {
  BLEND_FACTORS,
  COMPARE_MODES,
  type DrawState,
  STENCIL_ACTIONS,
  type StencilRule,
} from "../../core/graphics/stage3d/draw-state";
import type { Bindings } from "../webgl/bindings";
import type { Gl } from "../webgl/program";

function toggle(gl: Gl, capability: number, on: boolean): void {
  if (on) gl.enable(capability);
  else gl.disable(capability);
}

// The lists of compare modes and blend factors are in the order of WebGL's numbers for them.
function compareOf(gl: Gl, mode: DrawState["depthCompare"]): number {
  return gl.NEVER + COMPARE_MODES.indexOf(mode);
}

function factorOf(gl: Gl, factor: DrawState["sourceFactor"]): number {
  const index = BLEND_FACTORS.indexOf(factor);
  return index < 2 ? index : gl.SRC_COLOR + index - 2;
}

function applyStencil(gl: Gl, face: number, rule: StencilRule, state: DrawState): void {
  const actions = [gl.KEEP, gl.ZERO, gl.REPLACE, gl.INCR, gl.DECR, gl.INVERT, gl.INCR_WRAP, gl.DECR_WRAP];
  const [fail, depthFail, pass] = [rule.onStencilFail, rule.onDepthFail, rule.onPass].map(
    (action) => actions[STENCIL_ACTIONS.indexOf(action)],
  );
  gl.stencilFuncSeparate(face, compareOf(gl, rule.compare), state.stencilReference, state.stencilReadMask);
  gl.stencilOpSeparate(face, fail, depthFail, pass);
}

/** The fixed parts of the GPU as they were last set, so that a draw call sets only what differs. */
export class FixedState {
  private last: Partial<DrawState> = {};
  private hasDepth: boolean | null = null;

  constructor(
    private readonly gl: Gl,
    private readonly bindings: Bindings,
  ) {}

  forget(): void {
    this.last = {};
    this.hasDepth = null;
  }

  /** The test stays on, as the display list's renderer wants it. */
  applyScissor({ scissor }: DrawState, width: number, height: number): void {
    if (scissor === null) this.bindings.scissor(0, 0, width, height);
    else this.bindings.scissor(scissor.xMin, scissor.yMin, scissor.xMax - scissor.xMin, scissor.yMax - scissor.yMin);
  }

  /** Lets a clear reach everything. */
  unmask(): void {
    const { gl, last } = this;
    gl.colorMask(true, true, true, true);
    gl.depthMask(true);
    gl.stencilMask(0xff);
    last.colorMask = undefined;
    last.writesDepth = true;
    last.stencilWriteMask = 0xff;
  }

  /** Everything is drawn upside down, which turns Stage3D's clockwise front into WebGL's anticlockwise one. */
  apply(state: DrawState, hasDepth: boolean): void {
    const { gl, last } = this;
    const { sourceFactor, destinationFactor, colorMask, culling } = state;
    if (sourceFactor !== last.sourceFactor || destinationFactor !== last.destinationFactor) {
      toggle(gl, gl.BLEND, sourceFactor !== "one" || destinationFactor !== "zero");
      gl.blendFunc(factorOf(gl, sourceFactor), factorOf(gl, destinationFactor));
      last.sourceFactor = sourceFactor;
      last.destinationFactor = destinationFactor;
    }
    if (colorMask !== last.colorMask) gl.colorMask(...colorMask);
    last.colorMask = colorMask;
    if (culling !== last.culling) {
      toggle(gl, gl.CULL_FACE, culling !== "none");
      if (culling !== "none") gl.cullFace({ front: gl.FRONT, back: gl.BACK, frontAndBack: gl.FRONT_AND_BACK }[culling]);
      last.culling = culling;
    }
    if (hasDepth !== this.hasDepth) {
      toggle(gl, gl.DEPTH_TEST, hasDepth);
      toggle(gl, gl.STENCIL_TEST, hasDepth);
      this.hasDepth = hasDepth;
    }
    if (hasDepth) this.applyTests(state);
  }

  private applyTests(state: DrawState): void {
    const { gl, last } = this;
    const { writesDepth, depthCompare, stencilWriteMask, stencilReference, stencilReadMask } = state;
    if (writesDepth !== last.writesDepth) gl.depthMask(writesDepth);
    if (depthCompare !== last.depthCompare) gl.depthFunc(compareOf(gl, depthCompare));
    if (stencilWriteMask !== last.stencilWriteMask) gl.stencilMask(stencilWriteMask);
    const isNewTest = stencilReference !== last.stencilReference || stencilReadMask !== last.stencilReadMask;
    if (isNewTest || state.frontStencil !== last.frontStencil) applyStencil(gl, gl.FRONT, state.frontStencil, state);
    if (isNewTest || state.backStencil !== last.backStencil) applyStencil(gl, gl.BACK, state.backStencil, state);
    last.writesDepth = writesDepth;
    last.depthCompare = depthCompare;
    last.stencilWriteMask = stencilWriteMask;
    last.stencilReference = stencilReference;
    last.stencilReadMask = stencilReadMask;
    last.frontStencil = state.frontStencil;
    last.backStencil = state.backStencil;
  }
}
