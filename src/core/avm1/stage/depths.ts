import { ClipNode } from "../../scene/display/clip-node";
import { ContainerNode, SCRIPT_DEPTH_OFFSET } from "../../scene/display/container-node";
import { isAvm1Button } from "../../scene/display/kinds";
import { DisplayNode } from "../../scene/display/node";
import { TextFieldNode } from "../../scene/text/field/text-field-node";
import { type Avm1, type FunctionObject, isObject, methodsOf, type ScriptObject, type Value } from "../runtime";
import type { StateClass } from "../runtime/object";
import type { StageObject } from "../runtime/stage-object";
import { ActionQueue } from "./action-queue";
import { finishConstruction, registeredClassOf } from "./construction";

/** In the file's depths. Scripts may use those from 0 to here. */
export const MAX_DEPTH = 2130706428;
const MAX_REMOVABLE_DEPTH = 2130706416;

/** A script's depth as the file's, or null when it is out of range. */
export function toDepth(vm: Avm1, value: Value): number | null {
  const depth = (vm.toInt32(value) + SCRIPT_DEPTH_OFFSET) | 0;
  return depth >= 0 && depth <= MAX_DEPTH ? depth : null;
}

/** Puts a node that a script has made into a clip, and gives it its script object. `depth` is the file's. */
export function placeByScript(
  vm: Avm1,
  parent: ContainerNode,
  node: DisplayNode,
  name: string,
  depth: number,
): StageObject {
  node.name = name;
  node.hasOwnName = true;
  node.placedByScript = true;
  parent.putAtDepth(node, depth);
  return vm.objectOf(node);
}

/** Does `removeMovieClip` and `removeTextField`, which leave alone what a timeline placed. */
export function removeByScript(node: DisplayNode): void {
  const { parent, depth } = node;
  const isRemovable = depth >= SCRIPT_DEPTH_OFFSET && depth < MAX_REMOVABLE_DEPTH && !node.unloaded;
  if (isRemovable && parent instanceof ContainerNode) parent.removeChild(node);
}

/** Runs a new node's first frame, copies the properties of `initial` to it, and constructs it. */
export function startAttached(vm: Avm1, object: StageObject, initial: Value): void {
  const { node } = object;
  if (node instanceof ClipNode) finishConstruction(object, startClip(object, node, initial));
  else if (isAvm1Button(node)) node.start();
  else if (node instanceof TextFieldNode) vm.builtIns.attachTextField(vm, node, object);
}

/** All but `onConstruct` and the registered class, which it gives. */
function startClip(object: StageObject, clip: ClipNode, initial: Value): FunctionObject | null {
  const { vm } = object;
  const queue = vm.services.get(ActionQueue);
  const type = registeredClassOf(vm, clip);
  if (type) object.define("__proto__", type.get("prototype"), object.findOwn("__proto__")?.flags);
  // Up to SWF 6 the values come while the clip is still empty, so a size is lost (swfdec/attachMovie-height-6).
  const isEarly = vm.version <= 6;
  if (isEarly && isObject(initial)) copyProperties(initial, object, type !== null);
  queue.addInitializeEvent(object, clip);
  clip.start();
  // Without `onClipEvent` blocks, `onLoad` follows the first frame. A clip that has no symbol has none.
  if (clip.clipActions.length === 0 && clip.character) vm.player.avm1.queueLoadMethod(clip);
  if (!isEarly && isObject(initial)) copyProperties(initial, object, type !== null);
  queue.runConstructEvent(object, clip);
  return type;
}

function copyProperties(source: ScriptObject, target: ScriptObject, oldestFirst: boolean): void {
  const names = source.keys();
  for (const name of oldestFirst ? names.reverse() : names) target.set(name, source.get(name));
}

/** The copy of a field that a script made keeps only its type, and has no size (avm1/clone_sprite_edittext_dynamic). */
function blankField(source: DisplayNode): TextFieldNode | null {
  if (!(source instanceof TextFieldNode)) return null;
  const field = new TextFieldNode(source.player, source.movie, null);
  field.resize(0, 0);
  field.configure({ isInput: source.isInput });
  return field;
}

export function duplicateClip(vm: Avm1, source: DisplayNode, name: string, depth: number, initial: Value): Value {
  const { parent, player, character } = source;
  if (!(parent instanceof ClipNode) || depth < 0 || depth > MAX_DEPTH) return undefined;
  const isEmpty = source instanceof ClipNode && !character;
  const copy = isEmpty
    ? new ClipNode(player, parent.movie)
    : character
      ? player.nodes.createUnder(parent, character)
      : blankField(source);
  if (!copy) return undefined;
  copy.setMatrix(source.matrix);
  copy.setColorTransform(source.colorTransform);
  if (source.effects.blendMode !== "normal") copy.setEffects({ blendMode: source.effects.blendMode });
  if (source instanceof ClipNode && copy instanceof ClipNode) {
    copy.clipActions = source.clipActions;
    if (source.hasDrawing) copy.drawing.copyFrom(source.drawing);
  }
  const object = placeByScript(vm, parent, copy, name, depth);
  object.lockRoot = vm.objectOf(source).lockRoot;
  // The copy of an empty clip hears no `onConstruct` (swfdec/createEmptyMovieClip-events).
  if (isEmpty && copy instanceof ClipNode) startClip(object, copy, initial);
  else startAttached(vm, object, initial);
  return object;
}

/** `getDepth`, for the display objects of one kind. */
export function getDepthMember(native: readonly [number, number], type: StateClass<DisplayNode> = DisplayNode) {
  return methodsOf(type, { since: 6, native }, { getDepth: (_vm, node) => node.depth - SCRIPT_DEPTH_OFFSET });
}
