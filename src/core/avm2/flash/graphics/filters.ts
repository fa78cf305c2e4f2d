import {
  DISPLACEMENT_MODES,
  FILTER_CLASSES,
  FILTER_KINDS,
  type FilterKind,
  FilterSettings,
  type FlagSetting,
  isNumberSetting,
  MAX_KERNEL_LENGTH,
} from "../../../graphics/filters/settings";
import {
  type ArrayObject,
  constantsClass,
  type NativeMembers,
  nativeClass,
  plainClass,
  toNumber,
  type Value,
  type Vm,
} from "../../runtime";
import { newPoint, type PointObject } from "../geom/point";
import { type BitmapDataObject, bitmapDataFor } from "./bitmap-object";
import { BuiltInFilterObject, FilterObject } from "./filter-object";

const OFFSET = "distance:Number = 4, angle:Number = 45";
const BLUR = "blurX:Number = 4, blurY:Number = 4";
const SIDED = `${BLUR}, strength:Number = 1, quality:int = 1, type:String = "inner", knockout:Boolean = false`;
const GRADIENT = `${OFFSET}, colors:Array = null, alphas:Array = null, ratios:Array = null, ${SIDED}`;

/** Each parameter of a filter's constructor is also one of its properties. */
const PARAMETERS: Record<FilterKind, string> = {
  blur: `${BLUR}, quality:int = 1`,
  glow:
    "color:uint = 16711680, alpha:Number = 1, blurX:Number = 6, blurY:Number = 6, " +
    "strength:Number = 2, quality:int = 1, inner:Boolean = false, knockout:Boolean = false",
  dropShadow:
    `${OFFSET}, color:uint = 0, alpha:Number = 1, ${BLUR}, ` +
    "strength:Number = 1, quality:int = 1, inner:Boolean = false, knockout:Boolean = false, hideObject:Boolean = false",
  bevel: `${OFFSET}, highlightColor:uint = 16777215, highlightAlpha:Number = 1, shadowColor:uint = 0, shadowAlpha:Number = 1, ${SIDED}`,
  gradientGlow: GRADIENT,
  gradientBevel: GRADIENT,
  colorMatrix: "matrix:Array = null",
  convolution:
    "matrixX:Number = 0, matrixY:Number = 0, matrix:Array = null, divisor:Number = 1, bias:Number = 0, " +
    "preserveAlpha:Boolean = true, clamp:Boolean = true, color:uint = 0, alpha:Number = 0",
  displacement:
    "mapBitmap:BitmapData = null, mapPoint:Point = null, componentX:uint = 0, componentY:uint = 0, " +
    'scaleX:Number = 0, scaleY:Number = 0, mode:String = "wrap", color:uint = 0, alpha:Number = 0',
};

/** The value has the type that the property's signature gives it. */
interface Property {
  get(vm: Vm, settings: FilterSettings): Value;
  set(vm: Vm, settings: FilterSettings, value: Value): void;
}

function numbersIn(vm: Vm, list: Value, name: string): number[] {
  return Array.from(vm.required(list as ArrayObject | null, name).items.slice(0, MAX_KERNEL_LENGTH), (item) =>
    toNumber(item ?? 0),
  );
}

function stopsProperty(name: "colors" | "alphas" | "ratios"): Property {
  return {
    get: (vm, settings) => vm.newArray(settings[name]),
    set(vm, settings, list) {
      settings[name] = numbersIn(vm, list, name);
    },
  };
}

const SPECIAL_PROPERTIES: Record<string, Property> = {
  colors: stopsProperty("colors"),
  alphas: stopsProperty("alphas"),
  ratios: stopsProperty("ratios"),
  type: {
    get: (_vm, { type }) => type,
    set: (vm, settings, type) => settings.setType(vm.required(type as string | null, "type")),
  },
  matrix: {
    get: (vm, { matrix }) => vm.newArray([...matrix]),
    set: (vm, settings, list) => settings.setMatrix(numbersIn(vm, list, "matrix"), 0),
  },
  mode: {
    get: (_vm, { mode }) => mode,
    set(vm, settings, mode) {
      settings.mode = vm.oneOf(mode as string | null, DISPLACEMENT_MODES, "mode");
    },
  },
  mapBitmap: {
    get: (vm, { map }) => map && bitmapDataFor(vm, map),
    set(_vm, settings, bitmap) {
      settings.map = (bitmap as BitmapDataObject | null)?.buffer ?? null;
    },
  },
  mapPoint: {
    get: (vm, { mapX, mapY }) => newPoint(vm, mapX, mapY),
    set(_vm, settings, value) {
      const point = value as PointObject | null;
      settings.mapX = (point?.x ?? 0) | 0;
      settings.mapY = (point?.y ?? 0) | 0;
    },
  },
};

function propertyFor(name: string, type: string): Property {
  if (isNumberSetting(name)) {
    return {
      get: (_vm, settings) => (type === "uint" ? settings[name] >>> 0 : settings[name]),
      set: (_vm, settings, value) => settings.setNumber(name, value as number),
    };
  }
  const flag = name as FlagSetting;
  return (
    SPECIAL_PROPERTIES[name] ?? {
      get: (_vm, settings) => settings[flag],
      set(_vm, settings, value) {
        settings[flag] = value as boolean;
      },
    }
  );
}

function filterMembers(vm: Vm, kind: FilterKind): NativeMembers<BuiltInFilterObject> {
  const declarations = PARAMETERS[kind].split(", ").map((parameter) => parameter.split(" = ")[0].split(":"));
  const properties = declarations.map(([name, type]) => propertyFor(name, type));
  const members: NativeMembers<BuiltInFilterObject> = {
    [`new(${PARAMETERS[kind]})`](...values: Value[]) {
      for (const [index, { set }] of properties.entries())
        if (values[index] !== null) set(vm, this.settings, values[index]);
    },
    "clone():BitmapFilter": BuiltInFilterObject.prototype.copy,
  };
  declarations.forEach(([name, type], index) => {
    const { get, set } = properties[index];
    members[`get ${name}:${type}`] = function () {
      return get(vm, this.settings);
    };
    members[`set ${name}:${type}`] = function (value: Value) {
      set(vm, this.settings, value);
    };
  });
  return members;
}

function filterClass(kind: FilterKind) {
  class OfKind extends BuiltInFilterObject {
    override settings = new FilterSettings(kind);
  }
  return nativeClass<BuiltInFilterObject>(`flash.filters.${FILTER_CLASSES[kind]}`, OfKind, (vm) => ({
    extends: "BitmapFilter",
    final: kind !== "convolution",
    members: filterMembers(vm, kind),
  }));
}

export const filterClasses = [
  nativeClass("flash.filters.BitmapFilter", FilterObject, () => ({ members: { "clone():BitmapFilter": () => null } })),
  ...FILTER_KINDS.map(filterClass),
  plainClass("flash.filters.BitmapFilterQuality", () => ({
    final: true,
    statics: { "const LOW:int": 1, "const MEDIUM:int": 2, "const HIGH:int": 3 },
  })),
  constantsClass("flash.filters.BitmapFilterType", { INNER: "inner", OUTER: "outer", FULL: "full" }),
  constantsClass("flash.filters.DisplacementMapFilterMode", {
    WRAP: "wrap",
    CLAMP: "clamp",
    IGNORE: "ignore",
    COLOR: "color",
  }),
];
