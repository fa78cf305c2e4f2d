import {
  BLEND_FACTORS,
  COMPARE_MODES,
  type DrawState,
  STENCIL_ACTIONS,
  type StencilRule,
} from "../../core/graphics/stage3d/draw-state";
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

export function applyScissor(gl: Gl, { scissor }: DrawState): void {
  toggle(gl, gl.SCISSOR_TEST, scissor !== null);
  if (scissor) gl.scissor(scissor.xMin, scissor.yMin, scissor.xMax - scissor.xMin, scissor.yMax - scissor.yMin);
}

/** Everything is drawn upside down, which turns Stage3D's clockwise front into WebGL's anticlockwise one. */
export function applyDrawState(gl: Gl, state: DrawState, hasDepth: boolean): void {
  applyScissor(gl, state);
  toggle(gl, gl.BLEND, state.sourceFactor !== "one" || state.destinationFactor !== "zero");
  gl.blendFunc(factorOf(gl, state.sourceFactor), factorOf(gl, state.destinationFactor));
  gl.colorMask(...state.colorMask);
  toggle(gl, gl.CULL_FACE, state.culling !== "none");
  gl.cullFace(state.culling === "front" ? gl.FRONT : state.culling === "back" ? gl.BACK : gl.FRONT_AND_BACK);
  toggle(gl, gl.DEPTH_TEST, hasDepth);
  toggle(gl, gl.STENCIL_TEST, hasDepth);
  if (!hasDepth) return;
  gl.depthMask(state.writesDepth);
  gl.depthFunc(compareOf(gl, state.depthCompare));
  gl.stencilMask(state.stencilWriteMask);
  applyStencil(gl, gl.FRONT, state.frontStencil, state);
  applyStencil(gl, gl.BACK, state.backStencil, state);
}
