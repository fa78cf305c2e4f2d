import type { ClipNode } from "../../scene/display/clip-node";
import { isClip } from "../../scene/display/kinds";
import type { Avm1, Value } from "../runtime";
import { resolvePath, splitVariablePath } from "../runtime/paths";
import { StageObject } from "../runtime/stage-object";

export interface FrameAddress {
  readonly clip: ClipNode;
  /** Counts from 1. */
  readonly frame: number;
}

/** Reads a frame's number or label, which may have a path before it: `/clip:label`. */
export function resolveFrame(vm: Avm1, start: StageObject, value: Value): FrameAddress | null {
  if (typeof value === "number" && Number.isInteger(value)) {
    return isClip(start.node) ? { clip: start.node, frame: value | 0 } : null;
  }
  const text = vm.toText(value);
  const split = splitVariablePath(vm, text);
  const found = split ? resolvePath(start, start, split.path, vm.frame.self) : null;
  const clip = found instanceof StageObject ? found.live()?.node : start.node;
  if (!clip || !isClip(clip)) return null;
  const name = split && found ? split.name : text;
  const frame = /^[+-]?\d+$/.test(name) ? Number(name) | 0 : clip.timeline.frameOfLabel(name, false);
  return frame === null ? null : { clip, frame };
}

export function gotoValue(vm: Avm1, start: StageObject, value: Value, stop: boolean, sceneOffset = 0): void {
  const address = resolveFrame(vm, start, value);
  const frame = address ? ((address.frame - 1 + sceneOffset) | 0) + 1 : 0;
  if (frame > 0) address?.clip.goto(frame, stop);
}
