import type { ColorTransform } from "../../../geometry/color-transform";
import type { DisplayNode } from "../../../scene/display/node";
import {
  type Avm1,
  defineClass,
  flagAll,
  isNullish,
  isObject,
  LOCKED,
  methods,
  type ScriptObject,
} from "../../runtime";

const CHANNELS = [
  ["r", "red"],
  ["g", "green"],
  ["b", "blue"],
  ["a", "alpha"],
] as const;

/** The target is looked up anew on each use. */
function targetOf(vm: Avm1, self: ScriptObject): DisplayNode | null {
  const target = self.get("target");
  return isNullish(target) || target === "" ? null : vm.resolveTarget(target);
}

function tint(node: DisplayNode, changed: Partial<ColorTransform>): void {
  node.movedByScript = true;
  node.setColorTransform({ ...node.colorTransform, ...changed });
}

function toInt16(value: number): number {
  return (value << 16) >> 16;
}

export const colorClass = defineClass("Color", {
  scripted: true,
  construct: (_vm, self, [target]) => {
    self.set("target", target);
    for (const name of self.ownKeys(0)) self.changeFlags(name, LOCKED, 0);
  },
  prototype: [
    methods(
      { native: [700, 0], flags: LOCKED },
      {
        setRGB(vm, self, args) {
          const node = targetOf(vm, self);
          if (!node || args.length === 0) return;
          const rgb = vm.toInt32(args[0]);
          const offsets = { redOffset: (rgb >> 16) & 0xff, greenOffset: (rgb >> 8) & 0xff, blueOffset: rgb & 0xff };
          tint(node, { redMultiplier: 0, greenMultiplier: 0, blueMultiplier: 0, ...offsets });
        },
        setTransform(vm, self, [source]) {
          const node = targetOf(vm, self);
          if (!node || !isObject(source)) return;
          const changed = { ...node.colorTransform };
          for (const [letter, channel] of CHANNELS) {
            if (source.hasOwn(`${letter}a`))
              changed[`${channel}Multiplier`] = toInt16(vm.toNumber(source.get(`${letter}a`)) * 2.56) / 256;
            if (source.hasOwn(`${letter}b`))
              changed[`${channel}Offset`] = toInt16(vm.toNumber(source.get(`${letter}b`)));
          }
          tint(node, changed);
        },
        getRGB(vm, self) {
          const colors = targetOf(vm, self)?.colorTransform;
          return colors && (colors.redOffset << 16) | (colors.greenOffset << 8) | colors.blueOffset;
        },
        getTransform(vm, self) {
          const colors = targetOf(vm, self)?.colorTransform;
          if (!colors) return undefined;
          const result = vm.newObject();
          for (const [letter, channel] of CHANNELS) result.define(`${letter}a`, colors[`${channel}Multiplier`] * 100);
          for (const [letter, channel] of CHANNELS) result.define(`${letter}b`, colors[`${channel}Offset`]);
          return result;
        },
      },
    ),
    flagAll(LOCKED),
  ],
});
