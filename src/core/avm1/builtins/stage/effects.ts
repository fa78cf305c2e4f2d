import { InteractiveNode } from "../../../display/interactive-node";
import { DisplayNode } from "../../../display/node";
import { toTwips } from "../../../display/twips";
import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, rect } from "../../../geometry/rect";
import { BLEND_MODES } from "../../../swf/records";
import { type Avm1, accessorsOf, isNullish, isObject, type Members, type NativeId, type Value } from "../../runtime";

function toRectangle(vm: Avm1, box: Rect | null): Value {
  if (!box) return undefined;
  const sides = [box.xMin, box.yMin, box.xMax - box.xMin, box.yMax - box.yMin];
  return vm.construct(
    "flash.geom.Rectangle",
    sides.map((twips) => twips / TWIPS_PER_PIXEL),
  );
}

function fromRectangle(vm: Avm1, value: Value): Rect | null {
  if (!isObject(value)) return null;
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => toTwips(vm.toInt32(value.get(name))));
  return rect(x, y, x + width, y + height);
}

function setBlendMode(vm: Avm1, node: DisplayNode, value: Value): void {
  const named = typeof value === "string" ? BLEND_MODES.find((mode) => mode === value) : "normal";
  const blendMode = typeof value === "number" ? BLEND_MODES[vm.toInt32(value) & 0xff] : named;
  if (blendMode && (isNullish(value) || typeof value === "number" || typeof value === "string"))
    node.setEffects({ blendMode });
}

export function tabIndexMember(native: NativeId): Members {
  return accessorsOf(
    InteractiveNode,
    { native, since: 6 },
    {
      tabIndex: {
        get: (_vm, node) => node.tabIndex ?? undefined,
        set(vm, node, value) {
          const index = isNullish(value)
            ? -1
            : typeof value === "string" || isObject(value)
              ? -(2 ** 31)
              : vm.toInt32(value);
          node.tabIndex = index === -1 ? null : index;
        },
      },
    },
  );
}

/** What clips and buttons share. */
export const effectMembers: readonly Members[] = [
  accessorsOf(
    DisplayNode,
    { since: 8 },
    {
      cacheAsBitmap: {
        get: (_vm, { effects }) => effects.cacheAsBitmap || effects.filters.length > 0,
        set: (vm, node, value) => node.setEffects({ cacheAsBitmap: vm.toBoolean(value) }),
      },
      blendMode: { get: (_vm, node) => node.effects.blendMode, set: setBlendMode },
      scale9Grid: {
        get: (vm, node) => toRectangle(vm, node.effects.scale9Grid),
        set: (vm, node, value) => node.setEffects({ scale9Grid: fromRectangle(vm, value) }),
      },
    },
  ),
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
  accessorsOf(
    DisplayNode,
    { since: 8 },
    {
      opaqueBackground: {
        get: (_vm, { effects }) =>
          effects.opaqueBackground === null ? undefined : effects.opaqueBackground & 0xffffff,
        set(vm, node, value) {
          node.setEffects({ opaqueBackground: isNullish(value) ? null : (vm.toInt32(value) | 0xff000000) >>> 0 });
        },
      },
      scrollRect: {
        get: (vm, node) => toRectangle(vm, node.effects.nextScrollRect),
        set: (vm, node, value) => node.setEffects({ nextScrollRect: fromRectangle(vm, value) }),
      },
      transform: {
        get: (vm, _node, self) => vm.construct("flash.geom.Transform", [self]),
        set(vm, _node, value, self) {
          const own = vm.construct("flash.geom.Transform", [self]);
          if (!isObject(own) || !isObject(value) || value.native === null) return;
          for (const name of ["matrix", "colorTransform"]) own.set(name, value.get(name));
        },
      },
    },
  ),
];
