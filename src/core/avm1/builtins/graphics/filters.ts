import { filterFromSettings, settingsFromFilter } from "../../../graphics/filters/convert";
import type { Filter } from "../../../graphics/filters/filter";
import {
  DISPLACEMENT_MODES,
  FILTER_CLASSES,
  type FilterKind,
  FilterSettings,
  type FlagSetting,
  isNumberSetting,
  MAX_FILTERS,
  MAX_GRADIENT_STOPS,
  MAX_KERNEL_LENGTH,
} from "../../../graphics/filters/settings";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { DisplayNode } from "../../../scene/display/node";
import {
  type AccessorOf,
  type Avm1,
  accessorsOf,
  type Declaration,
  defineClass,
  LOCKED,
  type Members,
  methodsOf,
  READ_ONLY,
  ScriptThrow,
  type Value,
} from "../../runtime";
import { objectOrNull, readNumbers } from "./geometry";

const BASE_CLASS = "flash.filters.BitmapFilter";
/** Flash Player's default angle is 0.785398163 radians. */
const DEFAULT_ANGLE = (0.785398163 * 180) / Math.PI;
const GRADIENT = "distance angle colors alphas ratios blurX blurY";

/** For each kind: its ASnative table, its properties in their order, and the constructor's parameters. */
const LAYOUTS: Record<FilterKind, readonly [number, string, string?]> = {
  dropShadow: [
    1101,
    "distance angle color alpha quality inner knockout blurX blurY strength hideObject",
    "distance angle color alpha blurX blurY strength quality inner knockout hideObject",
  ],
  blur: [1102, "blurX blurY quality"],
  glow: [
    1103,
    "color alpha quality inner knockout blurX blurY strength",
    "color alpha blurX blurY strength quality inner knockout",
  ],
  bevel: [
    1107,
    "distance angle highlightColor highlightAlpha shadowColor shadowAlpha quality strength knockout blurX blurY type",
    "distance angle highlightColor highlightAlpha shadowColor shadowAlpha blurX blurY strength quality type knockout",
  ],
  gradientGlow: [1108, `${GRADIENT} quality strength knockout type`, `${GRADIENT} strength quality type knockout`],
  gradientBevel: [1108, `${GRADIENT} quality strength knockout type`, `${GRADIENT} strength quality type knockout`],
  convolution: [1109, "matrixX matrixY matrix divisor bias preserveAlpha clamp color alpha"],
  colorMatrix: [1110, "matrix"],
  displacement: [1111, "mapBitmap mapPoint componentX componentY scaleX scaleY mode color alpha"],
};

type Accessor = Required<AccessorOf<FilterSettings>>;

function stopsAccessor(name: "colors" | "alphas" | "ratios"): Accessor {
  return {
    get: (vm, settings) => vm.newArray(settings[name]),
    set(vm, settings, value) {
      if (value !== null && value !== undefined) settings[name] = readNumbers(vm, value, MAX_GRADIENT_STOPS);
    },
  };
}

const SPECIAL_ACCESSORS: Record<string, Accessor> = {
  colors: stopsAccessor("colors"),
  alphas: stopsAccessor("alphas"),
  ratios: stopsAccessor("ratios"),
  type: { get: (_vm, settings) => settings.type, set: (vm, settings, value) => settings.setType(vm.toText(value)) },
  matrix: {
    get: (vm, settings) => vm.newArray([...settings.matrix]),
    set(vm, settings, value) {
      if (value !== null && value !== undefined) settings.setMatrix(readNumbers(vm, value, MAX_KERNEL_LENGTH), NaN);
    },
  },
  mode: {
    get: (_vm, settings) => settings.mode,
    set(vm, settings, value) {
      const name = vm.toText(value);
      settings.mode = DISPLACEMENT_MODES.find((mode) => mode === name) ?? "wrap";
    },
  },
  mapBitmap: {
    get: (vm, { map }) => (map ? vm.wrap("flash.display.BitmapData", map) : undefined),
    set(vm, settings, value) {
      settings.map = vm.stateOf(value, PixelBuffer) ?? settings.map;
    },
  },
  mapPoint: {
    get: (vm, { mapX, mapY }) => vm.construct("flash.geom.Point", [mapX, mapY]),
    set(vm, settings, value) {
      const point = objectOrNull(value);
      const isWhole = point?.has("x") && point.has("y");
      // Flash Player converts both, whatever either throws, and throws the first error afterwards.
      const errors: ScriptThrow[] = [];
      const [x, y] = ["x", "y"].map((name) => {
        const outcome = vm.attempt(() => vm.toInt32(point?.get(name)));
        if (!(outcome instanceof ScriptThrow)) return outcome;
        errors.push(outcome);
        return -(2 ** 31);
      });
      settings.mapX = isWhole ? x : 0;
      settings.mapY = isWhole ? y : 0;
      if (errors.length > 0) throw errors[0];
    },
  },
};

function accessorFor(name: string): Accessor {
  if (isNumberSetting(name)) {
    return {
      get: (_vm, settings) => settings[name],
      set: (vm, settings, value) => settings.setNumber(name, vm.toNumber(value)),
    };
  }
  const flag = name as FlagSetting;
  return (
    SPECIAL_ACCESSORS[name] ?? {
      get: (_vm, settings) => settings[flag],
      set(vm, settings, value) {
        settings[flag] = vm.toBoolean(value);
      },
    }
  );
}

function wrapSettings(vm: Avm1, settings: FilterSettings): Value {
  return vm.wrap(`flash.filters.${FILTER_CLASSES[settings.kind]}`, settings);
}

const cloneMember = methodsOf(
  FilterSettings,
  { flags: 0, since: 8, native: [1112, 1] },
  { clone: (vm, settings) => wrapSettings(vm, settings.clone()) },
);

function filterClass(kind: FilterKind): Declaration {
  const [table, properties, parameters = properties] = LAYOUTS[kind];
  const setters = parameters.split(" ").map((name) => accessorFor(name).set);
  const members = Object.fromEntries(properties.split(" ").map((name) => [name, accessorFor(name)]));
  return defineClass(`flash.filters.${FILTER_CLASSES[kind]}`, {
    extends: BASE_CLASS,
    native: [table, kind === "gradientBevel" ? 1000 : 0],
    call: () => undefined,
    construct(vm, self, args) {
      const settings = new FilterSettings(kind);
      settings.angle = DEFAULT_ANGLE;
      self.native = settings;
      // A colour without an alpha is opaque (visual/filters/avm1_convolution_initialization).
      if (kind === "convolution" && args.length === setters.length - 1) settings.alpha = 1;
      for (const [index, set] of setters.slice(0, args.length).entries()) set(vm, settings, args[index], self);
    },
    prototype: [
      // The prototype was made by a later version's `new`, which leaves no `constructor`.
      (_vm, prototype) => prototype.delete("constructor"),
      accessorsOf(FilterSettings, { flags: READ_ONLY, since: 8, native: [table, 1] }, members),
    ],
  });
}

export const filterClasses: readonly Declaration[] = [
  defineClass(BASE_CLASS, { native: [1112, 0], prototype: [cloneMember] }),
  ...(Object.keys(LAYOUTS) as FilterKind[]).map(filterClass),
];

export function readFilter(vm: Avm1, value: Value): Filter | null {
  const settings = vm.stateOf(value, FilterSettings);
  return settings && filterFromSettings(settings);
}

/** The members that clips, buttons and text fields share. A node keeps copies of its filters, and gives copies back. */
export const filterMembers: readonly Members[] = [
  accessorsOf(
    DisplayNode,
    { flags: LOCKED, since: 8, native: [900, 417] },
    {
      filters: {
        get(vm, { effects }) {
          const known = effects.filters.filter((filter) => filter.kind !== "shader");
          return vm.newArray(known.map((filter) => wrapSettings(vm, settingsFromFilter(filter))));
        },
        set(vm, node, value) {
          const list = objectOrNull(value);
          const length = Math.max(0, Math.min(MAX_FILTERS, list?.length() ?? 0));
          const filters = Array.from({ length }, (_, index) => readFilter(vm, list?.getIndex(index)));
          node.setEffects({ filters: filters.filter((filter) => filter !== null) });
        },
      },
    },
  ),
];
