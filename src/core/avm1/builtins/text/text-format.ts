import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { exportedFont, FontLibrary } from "../../../scene/text/fonts/font-library";
import {
  applyFormat,
  DEFAULT_FORMAT,
  emptyFormat,
  MAX_FONT_NAME_LENGTH,
  roundMeasure,
  type TextFormat,
  toAlign,
  toDisplay,
} from "../../../scene/text/format";
import { layOut } from "../../../scene/text/layout/lay-out";
import { GUTTER } from "../../../scene/text/layout/layout";
import { RichText } from "../../../scene/text/rich-text";
import {
  type AccessorOf,
  type Arguments,
  type Avm1,
  accessorsOf,
  addMembers,
  defineClass,
  defineUnnamed,
  isObject,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { bareRecord } from "./bare-record";

export class FormatState {
  constructor(readonly format: TextFormat = emptyFormat()) {}
}

type Convert<Key extends keyof TextFormat> = (vm: Avm1, value: Value) => TextFormat[Key];
type Wanted = "number" | "text" | "value";
type ScalarKey = Exclude<keyof TextFormat, "tabStops">;

const FIRST_VERSION_THAT_ROUNDS = 8;
const FIRST_VERSION_WITH_SPACING = 8;
const FIRST_VERSION_WITH_EXACT_EXTENTS = 8;

/** Flash Player 9 makes a number of each value twice, and then a string, whichever the property wants. */
function coerce(vm: Avm1, value: Value, wanted: Wanted): Value {
  if (!isObject(value) || !vm.isPlayerBefore(10)) return value;
  vm.toNumber(value);
  return { number: vm.toNumber(value), text: vm.toText(value), value }[wanted];
}

function property<Key extends ScalarKey>(key: Key, wanted: Wanted, convert: Convert<Key>): AccessorOf<FormatState> {
  return {
    get: (_vm, { format }) => format[key],
    set(vm, { format }, value) {
      format[key] =
        value === undefined || value === null ? (null as TextFormat[Key]) : convert(vm, coerce(vm, value, wanted));
    },
  };
}

const text = (vm: Avm1, value: Value) => vm.toText(value);
const flag = (vm: Avm1, value: Value) => vm.toBoolean(value);
const fontName = (vm: Avm1, value: Value) => vm.toText(value).slice(0, MAX_FONT_NAME_LENGTH);
const measure = (vm: Avm1, value: Value) =>
  vm.version < FIRST_VERSION_THAT_ROUNDS ? vm.toInt32(value) : roundMeasure(vm.toNumber(value));
const margin = (vm: Avm1, value: Value) => {
  if (vm.version < FIRST_VERSION_THAT_ROUNDS) return Math.max(0, vm.toInt32(value));
  const pixels = vm.toNumber(value);
  return pixels > 0 ? roundMeasure(pixels) : 0;
};
const offset = (vm: Avm1, value: Value) => (vm.version < FIRST_VERSION_THAT_ROUNDS ? margin : measure)(vm, value);

/** A string counts as a list of blanks, and an empty list does not replace null. */
function tabStops(vm: Avm1, value: Value, old: TextFormat["tabStops"]): TextFormat["tabStops"] {
  if (value === undefined || value === null || value === "") return null;
  const stops =
    typeof value === "string" ? Array.from(value, () => Number.NaN) : isObject(value) ? value.toArray() : [];
  return stops.length === 0 ? old && [] : stops.map((stop) => measure(vm, coerce(vm, stop, "number")));
}

const FORMAT_PROPERTIES = {
  font: property("font", "text", fontName),
  size: property("size", "number", measure),
  color: property("color", "number", (vm, value) => vm.toUint32(value)),
  url: property("url", "text", text),
  target: property("target", "text", text),
  bold: property("bold", "value", flag),
  italic: property("italic", "value", flag),
  underline: property("underline", "value", flag),
  align: {
    get: (_vm, { format }) => format.align,
    set(vm, { format }, value) {
      format.align = toAlign(vm.toText(coerce(vm, value, "text")).toLowerCase()) ?? format.align;
    },
  },
  leftMargin: property("leftMargin", "number", margin),
  rightMargin: property("rightMargin", "number", margin),
  indent: property("indent", "number", offset),
  leading: property("leading", "number", offset),
  blockIndent: property("blockIndent", "number", offset),
  tabStops: {
    get: (vm, { format }) => format.tabStops && vm.newArray([...format.tabStops]),
    set(vm, { format }, value) {
      format.tabStops = tabStops(vm, coerce(vm, value, "value"), format.tabStops);
    },
  },
  bullet: property("bullet", "value", flag),
  display: {
    get: (_vm, { format }) => format.display,
    set(vm, { format }, value) {
      format.display = toDisplay(vm.toText(coerce(vm, value, "value"))) ?? "block";
    },
  },
  kerning: property("kerning", "value", flag),
  letterSpacing: property("letterSpacing", "number", (vm, value) => vm.toNumber(value)),
} satisfies Record<string, AccessorOf<FormatState>>;

const { kerning, letterSpacing, ...oldProperties } = FORMAT_PROPERTIES;
const properties = accessorsOf(FormatState, { flags: 0 }, oldProperties);
const spacingProperties = accessorsOf(FormatState, { flags: 0 }, { kerning, letterSpacing });

/** The function that each instance gets as its `getTextExtent`. It has no properties, not even a prototype. */
class ExtentMethod {
  readonly method: ScriptObject;

  constructor(vm: Avm1) {
    this.method = vm.newFunction((_vm, self, args) => {
      const state = self.state(FormatState);
      return state && args.length > 0 ? getTextExtent(vm, state, args) : undefined;
    });
    for (const name of this.method.ownKeys(0)) this.method.discard(name);
  }
}

/** Whole before SWF 8. Player 9 multiplies, which shows in the last bit (from_gnash/actionscript.all/TextFormat-v8). */
function extentInPixels(vm: Avm1, twips: number): number {
  if (vm.version < FIRST_VERSION_WITH_EXACT_EXTENTS) return Math.trunc(twips / TWIPS_PER_PIXEL);
  return vm.isPlayerBefore(10) ? twips * (1 / TWIPS_PER_PIXEL) : twips / TWIPS_PER_PIXEL;
}

function getTextExtent(vm: Avm1, state: FormatState, [given, wrapWidth]: Arguments): Value {
  const format = applyFormat(DEFAULT_FORMAT, state.format);
  const content = RichText.plain(vm.toText(given), format);
  const fieldWidth = wrapWidth === undefined ? null : vm.toNumber(wrapWidth);
  const fonts = vm.player.services.get(FontLibrary);
  const symbol = exportedFont(vm.target.movie, format.font);
  const face = symbol ? fonts.faceOf(symbol) : fonts.device.face(format.font, format.bold, format.italic);
  // From SWF 8 a line that reaches the very edge does not fit here (from_gnash/actionscript.all/TextFormat-v8).
  const clearance = vm.version < FIRST_VERSION_WITH_EXACT_EXTENTS ? 0 : 1;
  const { lines, width, height } = layOut(content, {
    width: (fieldWidth ?? 0) * TWIPS_PER_PIXEL - 2 * GUTTER - clearance,
    wordWrap: fieldWidth !== null,
    fitsWidth: false,
    countsEmptyLastLine: true,
    password: false,
    swfVersion: vm.version,
    stretch: 1,
    emptyFormat: format,
    floats: [],
    faceFor: () => face,
  });
  const margins = (2 * GUTTER) / TWIPS_PER_PIXEL;
  const extent = {
    ascent: extentInPixels(vm, lines[0].ascent),
    descent: extentInPixels(vm, lines[0].descent),
    width: extentInPixels(vm, width),
    height: extentInPixels(vm, height),
    textFieldHeight: extentInPixels(vm, height) + margins,
    textFieldWidth: fieldWidth ?? extentInPixels(vm, width) + margins,
  };
  return bareRecord(vm, Object.entries(extent));
}

/** Flash Player gives the prototype its properties only when the first instance is made. */
function initialize(vm: Avm1, self: ScriptObject, format: TextFormat): void {
  const prototype = vm.realm.builtIn("TextFormat").get("prototype");
  self.native = new FormatState(format);
  if (isObject(prototype)) {
    if (!prototype.hasOwn("font")) addMembers(vm, prototype, [properties]);
    if (vm.version >= FIRST_VERSION_WITH_SPACING && !prototype.hasOwn("kerning"))
      addMembers(vm, prototype, [spacingProperties]);
  }
  self.define("getTextExtent", vm.services.get(ExtentMethod).method);
}

export function newTextFormat(vm: Avm1, format: TextFormat): ScriptObject {
  const object = vm.wrap("TextFormat", null);
  initialize(vm, object, format);
  return object;
}

/** The constructor cuts fractions off where the setters round, and keeps negative margins. */
function formatFromArguments(vm: Avm1, args: Arguments): TextFormat {
  const at = <Result>(index: number, convert: (vm: Avm1, value: Value) => Result) =>
    args[index] === undefined || args[index] === null ? null : convert(vm, args[index]);
  const integer = (_vm: Avm1, value: Value) => vm.toInt32(value);
  return Object.assign(emptyFormat(), {
    font: at(0, fontName),
    size: at(1, integer),
    color: at(2, (_vm, value) => vm.toUint32(value)),
    bold: at(3, flag),
    italic: at(4, flag),
    underline: at(5, flag),
    url: at(6, text),
    target: at(7, text),
    align: at(8, (_vm, value) => toAlign(vm.toText(value).toLowerCase())),
    leftMargin: at(9, integer),
    rightMargin: at(10, integer),
    indent: at(11, integer),
    leading: at(12, integer),
  });
}

export const textFormatDeclarations = [
  defineClass("TextFormat", {
    native: [110, 0],
    construct: (vm, self, args) => initialize(vm, self, formatFromArguments(vm, args)),
  }),
  defineUnnamed({ ...properties, native: [110, 1] }),
];
