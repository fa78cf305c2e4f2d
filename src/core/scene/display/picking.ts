import { ButtonState } from "../../formats/swf/records";
import type { Point } from "../../geometry/matrix";
import { ContainerNode } from "./container-node";
import {
  hitsShape,
  hitsShapeAt,
  intoNode,
  isMask,
  type Probe,
  passesMask,
  passesTimelineMasks,
  probe,
} from "./hit-test";
import type { InteractiveNode } from "./interactive-node";
import { isAvm1Button, isClip, isInteractive, isSimpleButton } from "./kinds";
import type { DisplayNode } from "./node";
import type { Stage } from "./stage";

/** Something was hit that takes no mouse events, so they go to an ancestor, unless a node behind it takes them. */
const FOR_ANCESTOR = Symbol();
type Pick = InteractiveNode | typeof FOR_ANCESTOR | null;

/** The node that takes the mouse at a point of the stage, by the rules of each node's own VM. */
export function pickMouseTarget(stage: Stage, at: Point): InteractiveNode | null {
  const test = probe(at, true);
  const found = stage.movie.isAvm2 ? pickAmongChildren(stage, at, test) : pickAvm1AmongChildren(stage, at, test);
  return found === FOR_ANCESTOR || found === stage ? null : found;
}

/** The frontmost node whose own content covers a point of the stage. `ignored` and its descendants don't count. */
export function pickContent(stage: Stage, at: Point, ignored: DisplayNode | null): DisplayNode | null {
  const test = probe(at, true);
  const search = (node: DisplayNode, point: Point): DisplayNode | null => {
    const local = node.isShown && node !== ignored && !isMask(node) ? intoNode(node, point) : null;
    if (local === null) return null;
    const found = frontmost(node, local, test, search) ?? (node.hitsOwnShape(local.x, local.y) ? node : null);
    return found !== null && passesMask(node, test) ? found : null;
  };
  return search(stage, at);
}

/** The first answer among the children, from the front, that the timeline's masks let through. */
function frontmost<Found>(
  parent: DisplayNode,
  local: Point,
  test: Probe,
  search: (child: DisplayNode, point: Point, test: Probe) => Found | null,
): Found | null {
  for (let index = parent.children.length - 1; index >= 0; index--) {
    const child = parent.children[index];
    const found = child === undefined ? null : search(child, local, test);
    if (found !== null && parent.children[index] === child && passesTimelineMasks(parent, index, local, test))
      return found;
  }
  return null;
}

function pickAvm1AmongChildren(parent: DisplayNode, local: Point, test: Probe): InteractiveNode | null {
  return frontmost(parent, local, test, pickAvm1);
}

/** In AVM1 only what acts as a button takes the mouse, and the outermost such clip wins. */
function pickAvm1(node: DisplayNode, point: Point, test: Probe): InteractiveNode | null {
  if (!isInteractive(node) || !node.isShown || node.clipDepth > 0) return null;
  const takesMouse = isAvm1Button(node) || node.catchesMouse;
  if (!takesMouse && !node.children.some(isInteractive)) return null;
  const local = intoNode(node, point);
  if (local === null) return null;
  let found: InteractiveNode | null;
  if (isAvm1Button(node)) {
    const isHit = node.hitChildren.some((child) => hitsShapeAt(child, local, test));
    found = pickAvm1AmongChildren(node, local, test) ?? (isHit ? node : null);
  } else if (takesMouse) {
    const area = isClip(node) ? node.player.avm1.hitAreaOf(node) : null;
    const isHit = area === null ? hitsShapeAt(node, point, test) : hitsShape(area, probe(test.at, false));
    // Where its shapes are not, a button within it may still have a hit area.
    found = isHit ? node : area === null ? pickAvm1AmongChildren(node, local, test) : null;
  } else {
    found = pickAvm1AmongChildren(node, local, test);
  }
  return found !== null && passesMask(node, test) ? found : null;
}

function pickAvm2(node: DisplayNode, point: Point, test: Probe): Pick {
  if (!node.visible || node.isTooDeep || isMask(node)) return null;
  // Content with no events of its own hides nothing behind it from the mouse (avm2/mouse_sibling).
  if (!isInteractive(node) || (wasStaticText(node) && !node.catchesMouse))
    return hitsShapeAt(node, point, test) ? FOR_ANCESTOR : null;
  if (node.children[0]?.movie.isAvm2 === false) {
    return pickAvm1(node, point, test) ?? (hitsShapeAt(node, point, test) ? FOR_ANCESTOR : null);
  }
  const local = intoNode(node, point);
  const found = local === null ? null : pickWithin(node, local, test);
  return found !== null && passesMask(node, test) ? found : null;
}

/** Whether it is a field that the authoring tool made of static text, to let it be selected or hold links. */
export function wasStaticText({ character }: DisplayNode): boolean {
  return character?.is("editText") === true && character.tag.wasStatic;
}

function pickWithin(node: InteractiveNode, local: Point, test: Probe): Pick {
  const itself = node.mouseEnabled ? node : FOR_ANCESTOR;
  if (isSimpleButton(node)) {
    const area = node.states.get(ButtonState.HitTest);
    return node.mouseEnabled && area && hitsShapeAt(area, local, probe(test.at, false)) ? node : null;
  }
  const area = isClip(node) ? node.hitArea : null;
  const found = node instanceof ContainerNode ? pickAmongChildren(node, local, test) : null;
  if (area !== null && (found === null || found === node || found === FOR_ANCESTOR)) {
    return hitsShape(area, probe(test.at, false)) ? itself : null;
  }
  return found ?? (node.hitsOwnShape(local.x, local.y) ? itself : null);
}

function pickAmongChildren(parent: ContainerNode, local: Point, test: Probe): Pick {
  let passedUp = false;
  const found = frontmost(parent, local, test, (child, point) => {
    const pick = pickAvm2(child, point, test);
    if (pick !== FOR_ANCESTOR) return pick;
    passedUp ||= passesTimelineMasks(parent, parent.children.indexOf(child), local, test);
    return null;
  });
  if (found === null && !passedUp) return null;
  // The root of a movie is never the target itself.
  if (found !== null && parent.mouseChildren && (found === parent || !found.isRoot || !found.movie.isAvm2))
    return found;
  return parent.mouseEnabled ? parent : FOR_ANCESTOR;
}
