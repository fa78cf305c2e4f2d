import {
  concatenate,
  globalToLocal,
  inverseWorldMatrix,
  localBounds,
  localToGlobal,
  mapRect,
  worldBounds,
  worldMatrix,
} from "../../../display/bounds";
import { hitsShape, probe } from "../../../display/hit-test";
import { isInteractive } from "../../../display/kinds";
import type { DisplayNode } from "../../../display/node";
import { toTwips } from "../../../display/twips";
import { IDENTITY, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { containsPoint, intersects, isEmpty, type Rect, rect } from "../../../geometry/rect";
import { type Arguments, type Avm1, isObject, type Value } from "../../runtime";

/** What Flash Player gives, in twips, for each edge of a clip with nothing in it. */
const EMPTY_EDGE = 0x7ffffff;

/** Once a SWF 8 movie has had to do with bounds, empty ones in another clip's space are a twip larger, for good. */
class EmptyBounds {
  isRoundedUp = false;
}

function otherNode(vm: Avm1, clip: DisplayNode, value: Value): DisplayNode | null {
  const target = value === undefined ? vm.toText(value) : value;
  return target === "" ? null : vm.resolveTarget(target, vm.objectOf(clip));
}

export function getBounds(vm: Avm1, clip: DisplayNode, args: Arguments, strokes: boolean): Value {
  const space = args.length === 0 ? clip : otherNode(vm, clip, args[0]);
  if (!space) return undefined;
  const state = vm.singleton(EmptyBounds);
  state.isRoundedUp ||= vm.version >= 8 || vm.player.stage.movie.version >= 8;
  let box = localBounds(clip, strokes);
  if (isEmpty(box)) {
    const edge = EMPTY_EDGE + Number(state.isRoundedUp && space !== clip);
    box = rect(edge, edge, edge, edge);
  } else if (space !== clip) {
    box = mapRect(concatenate(inverseWorldMatrix(space) ?? IDENTITY, worldMatrix(clip)), box);
  }
  return boundsObject(vm, box);
}

function boundsObject(vm: Avm1, box: Rect): Value {
  const object = vm.newObject();
  for (const edge of ["xMin", "xMax", "yMin", "yMax"] as const) object.define(edge, box[edge] / TWIPS_PER_PIXEL);
  return object;
}

export function hitTest(vm: Avm1, clip: DisplayNode, args: Arguments): Value {
  if (args.length === 0) return false;
  if (args.length === 1) {
    const other = otherNode(vm, clip, args[0]);
    return other !== null && intersects(worldBounds(clip), worldBounds(other));
  }
  const x = vm.toNumber(args[0]);
  const y = vm.toNumber(args[1]);
  if (!Number.isFinite(x + y)) return false;
  // The point is in the space of the root, not of the stage.
  const point = localToGlobal(vm.objectOf(clip).topmost().node, toTwips(x), toTwips(y));
  if (!containsPoint(worldBounds(clip), point.x, point.y)) return false;
  if (!vm.toBoolean(args[2])) return true;
  // A mask has a shape to hit only if it acts as a button too.
  return (clip.maskOf === null || (isInteractive(clip) && clip.catchesMouse)) && hitsShape(clip, probe(point, false));
}

/** Changes the point in place. Only numbers that it owns count. */
export function convertPoint(clip: DisplayNode, point: Value, direction: "toGlobal" | "toLocal"): void {
  if (!isObject(point)) return;
  const x = point.getOwn("x");
  const y = point.getOwn("y");
  if (typeof x !== "number" || typeof y !== "number") return;
  const converted = (direction === "toGlobal" ? localToGlobal : globalToLocal)(clip, toTwips(x), toTwips(y));
  point.set("x", converted.x / TWIPS_PER_PIXEL);
  point.set("y", converted.y / TWIPS_PER_PIXEL);
}
