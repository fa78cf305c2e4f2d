import type { Quality } from "../../player/options";
import type { ClipNode } from "../../scene/display/clip-node";
import { SCRIPT_DEPTH_OFFSET } from "../../scene/display/container-node";
import { isClip } from "../../scene/display/kinds";
import type { Instruction } from "../code/instruction";
import { Op } from "../code/opcodes";
import { DISPLAY_PROPERTIES } from "../runtime/display-properties";
import { ScriptHalt } from "../runtime/errors";
import { type Frame, Scope, ScopeKind } from "../runtime/frame";
import { resolveTargetPath } from "../runtime/paths";
import { StageObject } from "../runtime/stage-object";
import { isObject, type Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";
import { ActionQueue } from "../stage/action-queue";
import { duplicateClip, removeByScript } from "../stage/depths";
import { startDrag } from "../stage/dragging";
import { gotoValue, resolveFrame } from "../stage/frames";
import { levelTarget, loadOrUnload, loadVariables, requestWith } from "../stage/loading";
import { isCommand, levelInTarget, openUrl } from "../stage/urls";
import type { StackOperation } from "./stack-operations";

const GOTO_PLAYS = 1;
const URL_METHOD_MASK = 3;
const URL_TARGETS_CLIP = 0x40;
const URL_LOADS_VARIABLES = 0x80;
/** Flash Player takes a wait for any later frame as a wait for the last. */
const MAX_FRAME = 16000;
/** The method reaches higher. */
const MAX_DEPTH_FOR_REMOVE_ACTION = SCRIPT_DEPTH_OFFSET + 1048575;

/** Switches between low quality and the high one that it last left. */
class QualityToggle {
  private high: Quality = "high";

  constructor(private readonly vm: Avm1) {}

  toggle(): void {
    const { stage } = this.vm.player;
    const isHigh = stage.quality !== "low" && stage.quality !== "medium";
    if (isHigh) this.high = stage.quality;
    stage.setQuality(isHigh ? "low" : this.high);
  }
}

function targetClip({ target }: Frame): ClipNode | null {
  const node = target?.live()?.node;
  return node && isClip(node) ? node : null;
}

/** The object that GetProperty and SetProperty address. */
function propertyOwner(frame: Frame, path: Value): StageObject | null {
  if (path === "") return frame.target?.live() ?? null;
  if (path instanceof StageObject) return path.live();
  return resolveTargetPath(frame.target ?? frame.base, frame.vm.toText(path));
}

export function getProperty(frame: Frame, path: Value, index: Value): Value {
  const property = DISPLAY_PROPERTIES[Math.trunc(frame.vm.toNumber(index))];
  const owner = propertyOwner(frame, path);
  return owner ? property?.get(owner) : undefined;
}

export function setProperty(frame: Frame, path: Value, index: Value, value: Value): void {
  const property = DISPLAY_PROPERTIES[Math.trunc(frame.vm.toNumber(index))];
  const owner = propertyOwner(frame, path);
  if (owner && property?.set) property.set(owner, value);
  // The value is converted even when there is nowhere to put it.
  else if (property?.name === "_name" || property?.name === "_quality") frame.vm.toText(value);
  else if (property && !/target|url/.test(property.name)) frame.vm.toNumber(value);
}

export function isFrameLoaded(frame: Frame, instruction: Instruction): boolean {
  // The count from 0 wraps around in 32 bits.
  const wanted =
    instruction.op === Op.WaitForFrame
      ? instruction.operand + 1
      : (((resolveFrame(frame.vm, frame.targetOrRoot, frame.pop())?.frame ?? 0) - 1) | 0) + 1;
  const clip = targetClip(frame);
  if (wanted > MAX_FRAME + 1) return false;
  return !clip || clip.framesLoaded >= Math.min(wanted, clip.totalFrames);
}

function retarget(frame: Frame, target: StageObject | null): void {
  frame.target = target;
  frame.scope = frame.openScope().retargeted(frame.targetOrRoot);
}

/** The clip that code addresses when it is told of no other. Once that is gone, a `play` must not reach the root. */
function homeOf(frame: Frame): StageObject | null {
  return frame.isOrphaned() ? null : frame.base;
}

function setTarget(frame: Frame, path: string): void {
  const { vm } = frame;
  const home = homeOf(frame);
  // No path leads anywhere from a clip that is gone (avm1/removed_base_clip_tell_target).
  const found = home && resolveTargetPath(home, path);
  const target = found?.removed ? null : found;
  if (!target && path !== "") vm.player.host.log.diagnostic(`Target not found: "${path}"`);
  retarget(frame, path === "" ? home : target);
}

function setTargetByValue(frame: Frame): void {
  const value = frame.pop();
  const clip = value instanceof StageObject ? value.live() : null;
  setTarget(frame, clip ? clip.path() : frame.vm.toText(value));
}

/** Runs a frame's actions at once, with local variables of their own. */
function callFrame(frame: Frame): void {
  const { vm } = frame;
  const value = frame.pop();
  const address = resolveFrame(vm, frame.targetOrRoot, typeof value === "number" ? value | 0 : value);
  if (!address) return;
  if (++vm.callDepth >= vm.maxCallDepth) throw new ScriptHalt("Frames called each other too deeply.");
  for (const tag of address.clip.timeline.frames[address.frame - 1]?.tags ?? []) {
    if (tag.kind !== "action") continue;
    const routine = vm.services.get(ActionQueue).routineOf(tag.actions);
    const { version } = vm;
    vm.setVersion(routine.version);
    const inner = vm.frameIn(vm.objectOf(address.clip));
    inner.scope = new Scope(ScopeKind.Local, vm.newBareObject(), inner.scope, null);
    inner.bytecode = routine.source.bytes;
    vm.frame = inner;
    vm.tiers.runRoutine(routine, inner);
    vm.frame = frame;
    vm.setVersion(version);
  }
  vm.callDepth--;
}

function getUrl(frame: Frame, url: string, target: Value, flags: number): void {
  const { vm } = frame;
  const window = vm.toText(target);
  const method = ([null, "GET", "POST", null] as const)[flags & URL_METHOD_MASK];
  const sender = frame.targetOrRoot;
  const level = levelInTarget(vm, window);
  // Without the flag for a clip, variables go only to a level or to `_root`, and the rest opens in the browser.
  const fillsRoot = (flags & URL_LOADS_VARIABLES) !== 0 && target === frame.base.root();
  const isLoad = level !== null || fillsRoot || (flags & URL_TARGETS_CLIP) !== 0;
  if (isCommand(url) || !isLoad) {
    openUrl(vm, url, window, sender, method);
    return;
  }
  const node = level === null ? vm.resolveTarget(isObject(target) ? target : window) : null;
  if (flags & URL_LOADS_VARIABLES) {
    const receiver = level === null ? node && vm.reach(vm.objectOf(node)) : levelTarget(vm, level);
    if (receiver) loadVariables(vm, receiver, requestWith(sender, url, method, "data"));
    return;
  }
  const destination = level ?? (node && isClip(node) ? node : null);
  if (destination !== null) loadOrUnload(destination, sender, url, method);
}

function cloneSprite(frame: Frame): void {
  const { vm } = frame;
  const depth = vm.toInt32(frame.pop());
  const name = vm.toText(frame.pop());
  const source = vm.resolveTarget(frame.pop());
  if (source) duplicateClip(vm, source, name, depth, undefined);
}

function drag(frame: Frame): void {
  const { vm } = frame;
  const node = vm.resolveTarget(frame.pop());
  const lockCenter = vm.toInt32(frame.pop()) === 1;
  const isLimited = vm.toInt32(frame.pop()) === 1;
  const limits = isLimited ? Array.from({ length: 4 }, () => vm.toNumber(frame.pop())).reverse() : null;
  if (node) startDrag(node, lockCenter, limits);
}

export const TIMELINE_ACTIONS: Readonly<Partial<Record<Op, StackOperation>>> = {
  [Op.Play]: (frame) => targetClip(frame)?.play(),
  [Op.Stop]: (frame) => targetClip(frame)?.stop(),
  [Op.NextFrame]: (frame) => targetClip(frame)?.nextFrame(),
  [Op.PreviousFrame]: (frame) => targetClip(frame)?.previousFrame(),
  [Op.GotoFrame]: (frame, { operand }) => targetClip(frame)?.goto(operand + 1, true),
  [Op.GotoLabel](frame, { value }) {
    const clip = targetClip(frame);
    const number = clip?.timeline.frameOfLabel(String(value), false);
    if (number) clip?.goto(number, true);
  },
  [Op.GotoFrame2](frame, { operand, value }) {
    gotoValue(frame.vm, frame.targetOrRoot, frame.pop(), (operand & GOTO_PLAYS) === 0, Number(value));
  },
  [Op.Call]: callFrame,
  [Op.SetTarget]: (frame, { value }) => setTarget(frame, String(value)),
  [Op.SetTarget2]: setTargetByValue,
  [Op.GetUrl]: (frame, { strings }) => getUrl(frame, strings?.[0] ?? "", strings?.[1], 0),
  [Op.GetUrl2](frame, { operand }) {
    const target = frame.pop();
    const window = target instanceof StageObject ? target : frame.vm.toText(target);
    getUrl(frame, frame.vm.toText(frame.pop()), window, operand);
  },
  [Op.CloneSprite]: cloneSprite,
  [Op.RemoveSprite](frame) {
    const node = frame.vm.resolveTarget(frame.pop());
    if (node && node.depth <= MAX_DEPTH_FOR_REMOVE_ACTION) removeByScript(node);
    if (frame.target?.removed) retarget(frame, homeOf(frame));
  },
  [Op.StartDrag]: drag,
  [Op.EndDrag]: ({ vm }) => vm.player.mouse.stopDrag(),
  [Op.StopSounds]: ({ vm }) => vm.player.sound?.stopAll(),
  [Op.ToggleQuality]: ({ vm }) => vm.services.get(QualityToggle).toggle(),
};
