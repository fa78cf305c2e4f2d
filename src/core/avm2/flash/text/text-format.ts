import {
  emptyFormat,
  MAX_FONT_NAME_LENGTH,
  roundMeasure,
  type TextFormat,
  toAlign,
  toDisplay,
} from "../../../scene/text/format";
import {
  type ArrayObject,
  type NativeMembers,
  nativeClass,
  ScriptObject,
  toBoolean,
  toInt,
  toNumber,
  toText,
  type Value,
  type Vm,
} from "../../runtime";

export class TextFormatObject extends ScriptObject {
  format = emptyFormat();
}

type ScalarKey = Exclude<keyof TextFormat, "tabStops">;
type Converters = { [Key in ScalarKey]: readonly [type: string, convert: (value: Value, vm: Vm) => TextFormat[Key]] };

const measure = ["Object", (value: Value) => roundMeasure(toNumber(value))] as const;
const flag = ["Object", toBoolean] as const;
const text = ["String", toText] as const;

const PROPERTIES: Converters = {
  font: ["String", (value) => toText(value).slice(0, MAX_FONT_NAME_LENGTH)],
  size: measure,
  color: ["Object", toInt],
  bold: flag,
  italic: flag,
  underline: flag,
  url: text,
  target: text,
  align: ["String", alignOf],
  leftMargin: measure,
  rightMargin: measure,
  indent: measure,
  leading: measure,
  blockIndent: measure,
  bullet: flag,
  kerning: flag,
  letterSpacing: ["Object", toNumber],
  display: ["String", (value) => toDisplay(toText(value))],
};
const KEYS = Object.keys(PROPERTIES) as ScalarKey[];
const CONSTRUCTOR_KEYS = KEYS.slice(0, KEYS.indexOf("leading") + 1);

function alignOf(value: Value, vm: Vm): TextFormat["align"] {
  const name = toText(value).toLowerCase();
  const align = name === "start" ? "left" : name === "end" ? "right" : toAlign(name);
  if (align === null) throw vm.argumentError(2008, "align");
  return align;
}

export function setFormatValue<Key extends ScalarKey>(vm: Vm, format: TextFormat, key: Key, value: Value): void {
  format[key] = value === null || value === undefined ? (null as TextFormat[Key]) : PROPERTIES[key][1](value, vm);
}

export function newTextFormat(vm: Vm, format: TextFormat): TextFormatObject {
  const object = vm.allocate(TextFormatClass);
  object.format = format;
  return object;
}

function accessors(vm: Vm): NativeMembers<TextFormatObject> {
  const members: NativeMembers<TextFormatObject> = {};
  for (const key of KEYS) {
    const [type] = PROPERTIES[key];
    members[`get ${key}:${type}`] = function () {
      return this.format[key];
    };
    members[`set ${key}:${type}`] = function (value: Value) {
      setFormatValue(vm, this.format, key, value);
    };
  }
  return members;
}

export const TextFormatClass = nativeClass("flash.text.TextFormat", TextFormatObject, (vm) => ({
  members: {
    [`new(${CONSTRUCTOR_KEYS.map((key) => `${key}:${PROPERTIES[key][0]} = null`).join(", ")})`](...values: Value[]) {
      for (const [index, key] of CONSTRUCTOR_KEYS.entries()) setFormatValue(vm, this.format, key, values[index]);
    },
    ...accessors(vm),
    "set display:String"(display: string | null) {
      this.format.display = toDisplay(vm.required(display, "display"));
    },
    "get tabStops:Array"() {
      return this.format.tabStops && vm.newArray([...this.format.tabStops]);
    },
    "set tabStops:Array"(stops: ArrayObject | null) {
      this.format.tabStops = stops && Array.from(stops.items, (stop) => roundMeasure(toNumber(stop)));
    },
  },
}));
