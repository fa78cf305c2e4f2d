import { BLEND_MODES } from "../../../formats/swf/records";
import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, rect } from "../../../geometry/rect";
import { BitmapNode } from "../../../scene/display/bitmap-node";
import { InteractiveNode } from "../../../scene/display/interactive-node";
import { DisplayNode } from "../../../scene/display/node";
import { toTwips } from "../../../scene/display/twips";
import {
  type AccessorOf,
  type Avm1,
  accessorsOf,
  isNullish,
  isObject,
  type MemberGroup,
  type Members,
  type NativeId,
  type Value,
} from "../../runtime";

export function toRectangle(vm: Avm1, box: Rect | null): Value {
  if (!box) return undefined;
  const sides = [box.xMin, box.yMin, box.xMax - box.xMin, box.yMax - box.yMin];
  return vm.construct(
    "flash.geom.Rectangle",
    sides.map((twips) => twips / TWIPS_PER_PIXEL),
  );
}

/** An object that lacks one of the four as its own leaves `present` as it is. */
export function fromRectangle(vm: Avm1, value: Value, present: Rect | null): Rect | null {
  if (!isObject(value)) return null;
  const names = ["x", "y", "width", "height"];
  if (!names.every((name) => value.hasOwn(name))) return present;
  const [x, y, width, height] = names.map((name) => toTwips(vm.toInt32(value.get(name))));
  return rect(x, y, x + width, y + height);
}

function setBlendMode(vm: Avm1, node: DisplayNode, value: Value): void {
  const named = typeof value === "string" ? BLEND_MODES.find((mode) => mode === value) : "normal";
  const blendMode = typeof value === "number" ? BLEND_MODES[vm.toInt32(value) & 0xff] : named;
  if (blendMode && (isNullish(value) || typeof value === "number" || typeof value === "string"))
    node.setEffects({ blendMode });
}

/** The picture that a clip has loaded. */
function imagesIn(node: DisplayNode): BitmapNode[] {
  return node.children.filter((child) => child instanceof BitmapNode);
}

const everIndexed = new WeakSet<InteractiveNode>();

export function tabIndexMember(native: NativeId, flags?: number): MemberGroup {
  return accessorsOf(
    InteractiveNode,
    { native, flags, since: 6 },
    {
      tabIndex: {
        get: (_vm, node) => node.tabIndex ?? undefined,
        set(vm, node, value, self) {
          const isOdd = typeof value === "string" || isObject(value);
          // A first value that is no number becomes a plain variable (avm1/tab_ordering_properties_tab_index_edge_case).
          if (isOdd && !everIndexed.has(node)) return self.define("tabIndex", value);
          everIndexed.add(node);
          const index = isNullish(value) ? -1 : isOdd ? -(2 ** 31) : vm.toInt32(value);
          node.tabIndex = index === -1 ? null : index;
        },
      },
    },
  );
}

export const buttonTabIndex = tabIndexMember([105, 1], 0);

const EFFECTS = {
  cacheAsBitmap: {
    get: (_vm, { effects }) => effects.cacheAsBitmap || effects.filters.length > 0,
    set: (vm, node, value) => node.setEffects({ cacheAsBitmap: vm.toBoolean(value) }),
  },
  blendMode: { get: (_vm, node) => node.effects.blendMode, set: setBlendMode },
  scale9Grid: {
    get: (vm, node) => toRectangle(vm, node.effects.scale9Grid),
    set: (vm, node, value) => node.setEffects({ scale9Grid: fromRectangle(vm, value, node.effects.scale9Grid) }),
  },
  opaqueBackground: {
    get: (_vm, { effects }) => (effects.opaqueBackground === null ? undefined : effects.opaqueBackground & 0xffffff),
    set(vm, node, value) {
      node.setEffects({ opaqueBackground: isNullish(value) ? null : (vm.toInt32(value) | 0xff000000) >>> 0 });
    },
  },
  forceSmoothing: {
    get: (_vm, node) => imagesIn(node)[0]?.smoothing || undefined,
    set(vm, node, value) {
      for (const image of imagesIn(node)) image.setSmoothing(vm.toBoolean(value));
    },
  },
  scrollRect: {
    get: (vm, node) => toRectangle(vm, node.effects.nextScrollRect),
    set: (vm, node, value) =>
      node.setEffects({ nextScrollRect: fromRectangle(vm, value, node.effects.nextScrollRect ?? rect(0, 0, 0, 0)) }),
  },
  transform: {
    get: (vm, _node, self) => vm.construct("flash.geom.Transform", [self]),
    set(vm, _node, value, self) {
      const own = vm.construct("flash.geom.Transform", [self]);
      if (!isObject(own) || !isObject(value) || value.native === null) return;
      for (const name of ["matrix", "colorTransform"]) own.set(name, value.get(name));
    },
  },
} satisfies Record<string, AccessorOf<DisplayNode>>;

function effectGroup(native: NativeId, ...names: (keyof typeof EFFECTS)[]): MemberGroup {
  return accessorsOf(DisplayNode, { since: 8, native }, Object.fromEntries(names.map((name) => [name, EFFECTS[name]])));
}

export const buttonEffectMembers: readonly Members[] = [
  effectGroup([105, 4], "scale9Grid"),
  effectGroup([105, 8], "cacheAsBitmap", "blendMode"),
];

export const clipEffectMembers: readonly Members[] = [
  accessorsOf(
    DisplayNode,
    { native: [900, 300] },
    {
      _lockroot: {
        get: (vm, node) => vm.objectOf(node).lockRoot,
        set(vm, node, value) {
          vm.objectOf(node).lockRoot = vm.toBoolean(value);
        },
      },
    },
  ),
  effectGroup([900, 401], "cacheAsBitmap", "opaqueBackground", "scrollRect"),
  effectGroup([900, 419], "transform"),
  effectGroup([900, 500], "blendMode", "forceSmoothing"),
  effectGroup([901, 12], "scale9Grid"),
];
