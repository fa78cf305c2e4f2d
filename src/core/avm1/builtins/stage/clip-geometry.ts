import {
  IDENTITY,
  invert,
  type Matrix,
  matricesEqual,
  multiply,
  type Point,
  TWIPS_PER_PIXEL,
  transformPoint,
} from "../../../geometry/matrix";
import { containsPoint, intersects, isEmpty, type Rect, rect } from "../../../geometry/rect";
import {
  concatenate,
  globalToLocal,
  inverseWorldMatrix,
  localBounds,
  localToGlobal,
  mapRect,
  worldBounds,
  worldMatrix,
} from "../../../scene/display/bounds";
import { hitsShape, probe } from "../../../scene/display/hit-test";
import { isClip, isInteractive } from "../../../scene/display/kinds";
import type { DisplayNode } from "../../../scene/display/node";
import { toTwips, wrapTwips } from "../../../scene/display/twips";
import { type Arguments, type Avm1, isObject, type Value } from "../../runtime";

/** What Flash Player gives, in twips, for each edge of a clip with nothing in it. */
const EMPTY_EDGE = 0x7ffffff;

/** Once a SWF 8 movie has had to do with bounds, empty ones in another clip's space are a twip larger, for good. */
class EmptyBounds {
  isRoundedUp = false;
}

/**
 * Flash Player lays out a drawing's edges on the stage once in a frame, and again only if the clip itself changes. So a
 * second test misses that an ancestor has moved since the first (from_gnash/actionscript.all/HitTest-v8).
 */
class DrawnPlaces {
  private readonly places = new WeakMap<DisplayNode, { frame: number; own: Matrix; box: Rect; above: Matrix }>();

  /** The point that now lies on the drawing where `point` lay when it was laid out. */
  allowFor(clip: DisplayNode, point: Point): Point {
    const { parent, matrix: own } = clip;
    if (!isClip(clip) || !clip.hasDrawing || clip.children.length > 0 || parent === null) return point;
    const now = { frame: clip.player.lifecycle.frameNumber, own, box: clip.ownBounds(), above: worldMatrix(parent) };
    const then = this.places.get(clip);
    if (then?.frame !== now.frame || then.own !== own || then.box !== now.box) {
      this.places.set(clip, now);
      return point;
    }
    const back = matricesEqual(then.above, now.above) ? null : invert(then.above);
    if (back === null) return point;
    // From SWF 8 those edges lie on whole pixels.
    const step = clip.movie.version < 8 ? 1 : TWIPS_PER_PIXEL;
    const [x, y] = [point.x, point.y].map((twips) => twips - (twips % step));
    return transformPoint(multiply(now.above, back), x, y);
  }
}

/** A timeline's shapes stay out of reach for the frame in which they stop being a mask (from_gnash/misc-ming.all/masks_test). */
export class FormerMasks {
  private readonly frames = new WeakMap<DisplayNode, number>();

  add(clip: DisplayNode): void {
    if (isClip(clip) && !clip.hasDrawing) this.frames.set(clip, clip.player.lifecycle.frameNumber);
  }

  has(clip: DisplayNode): boolean {
    return this.frames.get(clip) === clip.player.lifecycle.frameNumber;
  }
}

function otherNode(vm: Avm1, clip: DisplayNode, value: Value): DisplayNode | null {
  const target = value === undefined ? vm.toText(value) : value;
  return target === "" ? null : vm.resolveTarget(target, vm.objectOf(clip));
}

export function getBounds(vm: Avm1, clip: DisplayNode, args: Arguments, strokes: boolean): Value {
  const space = args.length === 0 ? clip : otherNode(vm, clip, args[0]);
  if (!space) return undefined;
  const state = vm.services.get(EmptyBounds);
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
  const object = vm.newBareObject();
  for (const edge of ["xMin", "xMax", "yMin", "yMax"] as const) object.define(edge, box[edge] / TWIPS_PER_PIXEL);
  return object;
}

export function hitTest(vm: Avm1, clip: DisplayNode, args: Arguments): Value {
  if (args.length === 0) return undefined;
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
  const isMask = clip.maskOf !== null || vm.services.get(FormerMasks).has(clip);
  if (isMask && !(isInteractive(clip) && clip.catchesMouse)) return false;
  return hitsShape(clip, probe(vm.services.get(DrawnPlaces).allowFor(clip, point), false));
}

/** Changes the point in place. Only numbers that it holds itself count, and no getter runs. */
export function convertPoint(clip: DisplayNode, point: Value, direction: "toGlobal" | "toLocal"): void {
  if (!isObject(point)) return;
  const x = point.storedValue("x");
  const y = point.storedValue("y");
  if (typeof x !== "number" || typeof y !== "number") return;
  const converted = (direction === "toGlobal" ? localToGlobal : globalToLocal)(clip, wrapTwips(x), wrapTwips(y));
  point.set("x", converted.x / TWIPS_PER_PIXEL);
  point.set("y", converted.y / TWIPS_PER_PIXEL);
}
