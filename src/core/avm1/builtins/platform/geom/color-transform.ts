import { type ColorTransform, combineColors, NO_COLOR_TRANSFORM } from "../../../../geometry/color-transform";
import {
  type AccessorOf,
  type Avm1,
  accessorsOf,
  defineClass,
  methods,
  methodsOf,
  type ScriptObject,
  type Value,
} from "../../../runtime";
import { describe } from "./loose";

type Field = keyof ColorTransform;

/** In the order of the constructor's arguments. */
const FIELDS = Object.keys(NO_COLOR_TRANSFORM) as Field[];

/** The state of a script's ColorTransform. */
export class ColorTransformValue {
  colors: ColorTransform = NO_COLOR_TRANSFORM;
}

export function newColorTransform(vm: Avm1, colors: ColorTransform): Value {
  return vm.construct(
    "flash.geom.ColorTransform",
    FIELDS.map((name) => colors[name]),
  );
}

function field(name: Field): AccessorOf<ColorTransformValue> {
  return {
    get: (_vm, state) => state.colors[name],
    set(vm, state, value) {
      state.colors = { ...state.colors, [name]: vm.toNumber(value) };
    },
  };
}

export const colorTransformClass = defineClass("flash.geom.ColorTransform", {
  native: [1105, 0],
  call: () => undefined,
  construct(vm, self, args) {
    const state = new ColorTransformValue();
    if (args.length >= FIELDS.length) {
      for (const [index, name] of FIELDS.entries()) field(name).set?.(vm, state, args[index], self);
    }
    self.native = state;
  },
  prototype: [
    accessorsOf(
      ColorTransformValue,
      { flags: 0, since: 8, native: [1105, 101] },
      {
        alphaMultiplier: field("alphaMultiplier"),
        redMultiplier: field("redMultiplier"),
        greenMultiplier: field("greenMultiplier"),
        blueMultiplier: field("blueMultiplier"),
        alphaOffset: field("alphaOffset"),
        redOffset: field("redOffset"),
        greenOffset: field("greenOffset"),
        blueOffset: field("blueOffset"),
        rgb: {
          get: (_vm, { colors }) => (colors.redOffset << 16) | (colors.greenOffset << 8) | colors.blueOffset,
          set(vm, state, value) {
            const rgb = vm.toInt32(value);
            const offsets = { redOffset: (rgb >> 16) & 0xff, greenOffset: (rgb >> 8) & 0xff, blueOffset: rgb & 0xff };
            state.colors = { ...state.colors, ...offsets, redMultiplier: 0, greenMultiplier: 0, blueMultiplier: 0 };
          },
        },
      },
    ),
    methodsOf(
      ColorTransformValue,
      { flags: 0, since: 8, native: [1105, 1] },
      {
        concat(vm, state, [other]) {
          const second = vm.stateOf(other, ColorTransformValue);
          if (second) state.colors = combineColors(state.colors, second.colors);
        },
      },
    ),
    methods(
      { flags: 0, scripted: true },
      {
        toString: (vm: Avm1, self: ScriptObject) =>
          describe(vm, self, Object.fromEntries(FIELDS.map((name) => [name, name]))),
      },
    ),
  ],
});
