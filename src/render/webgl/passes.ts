import type { Argb } from "../../core/geometry/color-transform";
import type { Blend } from "../../core/host/renderer";
import type { Tenant } from "./bindings";
import { Flag, SHADER_BLENDS } from "./paint-shader";
import type { Gl } from "./program";

/**
 * What a draw call does. The stencil's low seven bits hold windings, and its top bit marks the mask that is being drawn.
 * The depth buffer holds how many masks each sample is inside.
 *
 * In `Color`, a triangle that faces the front colours, or, if it fails the depth test, flips the stencil. One that faces
 * back clears the stencil where that is set, and colours there unless it fails the depth test. Outside a mask every
 * triangle fails, and leaves the stencil in a mess, which is cleared before a further mask and at the mask's end.
 */
export enum Pass {
  Color,
  /** As `Color`, setting the mark in place of a colour. */
  Mark,
  Count,
  /** Takes the marked samples one mask deeper. */
  EnterMask,
  LeaveMask,
}

/** More masks than this within each other act as the innermost of these. */
const MAX_MASKS = 500;

/** Drawing takes the even levels and the depth buffer holds the odd ones above them, so that no rounding decides. */
export function levelOf(masks: number): number {
  return 2 * Math.min(masks, MAX_MASKS);
}

const WINDING_BITS = 0x7f;
const MARK_BIT = 0x80;
const ALL_BITS = 0xff;

/** The stencil test, and what happens to a sample that passes it and then fails or passes the depth test. */
type Face = readonly [test: number, onDepthFail: number, onPass: number];

interface Rules {
  readonly front: Face;
  readonly back: Face;
  readonly tested: number;
  readonly written: number;
  readonly depthTest: number;
  readonly writesDepth: boolean;
}

function rulesOfPasses({
  ALWAYS,
  EQUAL,
  NOTEQUAL,
  LESS,
  KEEP,
  ZERO,
  REPLACE,
  INVERT,
  INCR_WRAP,
  DECR_WRAP,
}: Gl): Rules[] {
  const plain = { tested: WINDING_BITS, written: WINDING_BITS, depthTest: LESS, writesDepth: false };
  const back = [NOTEQUAL, ZERO, ZERO] as const;
  const moving = { ...plain, back, written: ALL_BITS, writesDepth: true };
  return [
    { ...plain, front: [ALWAYS, INVERT, KEEP], back },
    { ...plain, front: [ALWAYS, INVERT, KEEP], back: [NOTEQUAL, ZERO, REPLACE], written: ALL_BITS },
    { ...plain, front: [ALWAYS, INCR_WRAP, KEEP], back: [ALWAYS, DECR_WRAP, KEEP] },
    { ...moving, front: [EQUAL, ZERO, ZERO], tested: MARK_BIT, depthTest: ALWAYS },
    { ...moving, front: [ALWAYS, ZERO, ZERO] },
  ];
}

/** Sets the fixed parts of the GPU for a pass and a blend mode, changing only what differs. */
export class PassState implements Tenant {
  private readonly rules: Rules[];
  private current: Rules | null = null;
  private clearColor: Argb | null = null;
  private blend: Blend | "none" | null = null;

  constructor(private readonly gl: Gl) {
    this.rules = rulesOfPasses(gl);
  }

  moveIn(): void {
    const { gl } = this;
    this.current = this.blend = this.clearColor = null;
    gl.clearStencil(0);
    for (const capability of [gl.SCISSOR_TEST, gl.BLEND, gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(capability);
    gl.clearDepth((levelOf(0) + 1.5) / Flag.Unit);
  }

  setPass(pass: Pass): void {
    const { gl, current: old } = this;
    const rules = this.rules[pass];
    if (rules === old) return;
    this.current = rules;
    const colors = pass === Pass.Color;
    if (colors || old === null || old === this.rules[Pass.Color]) gl.colorMask(colors, colors, colors, colors);
    this.setFace(gl.FRONT, rules.front, old?.front, rules.tested, old?.tested);
    this.setFace(gl.BACK, rules.back, old?.back, rules.tested, old?.tested);
    if (rules.written !== old?.written) gl.stencilMask(rules.written);
    if (rules.depthTest !== old?.depthTest) gl.depthFunc(rules.depthTest);
    if (rules.writesDepth !== old?.writesDepth) gl.depthMask(rules.writesDepth);
  }

  /** For a target that has neither depth nor stencil. */
  setPlain(): void {
    this.setPass(Pass.Color);
    this.setBlend("none");
  }

  /** With "none", and with a mode that a shader does, the new colour replaces the old. */
  setBlend(blend: Blend | "none"): void {
    const { gl } = this;
    if (blend === this.blend) return;
    this.blend = blend;
    if (blend === "none" || SHADER_BLENDS.includes(blend)) gl.blendFunc(gl.ONE, gl.ZERO);
    else if (blend === "add") gl.blendFunc(gl.ONE, gl.ONE);
    else if (blend === "screen") gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_COLOR);
    else if (blend === "erase") gl.blendFunc(gl.ZERO, gl.ONE_MINUS_SRC_ALPHA);
    else if (blend === "mask") gl.blendFunc(gl.ZERO, gl.SRC_ALPHA);
    else gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /** Clears colour, depth and stencil within the scissor. */
  clear(color: Argb): void {
    const { gl } = this;
    const alpha = (color >>> 24) / 255;
    const channel = (shift: number) => (((color >> shift) & 0xff) / 255) * alpha;
    if (color !== this.clearColor) gl.clearColor(channel(16), channel(8), channel(0), alpha);
    this.clearColor = color;
    this.setPass(Pass.Color);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    gl.depthMask(false);
  }

  private setFace(side: number, face: Face, old: Face | undefined, tested: number, oldTested?: number): void {
    const { gl } = this;
    if (face[0] !== old?.[0] || tested !== oldTested) gl.stencilFuncSeparate(side, face[0], MARK_BIT, tested);
    if (face[1] !== old?.[1] || face[2] !== old[2]) gl.stencilOpSeparate(side, gl.KEEP, face[1], face[2]);
  }
}
