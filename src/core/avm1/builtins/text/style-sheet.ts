import { downloadWhole } from "../../../net/request";
import { decodeLoadedText } from "../../../net/text-decoding";
import { parseCss } from "../../../text/css/parse";
import { StyleTable } from "../../../text/css/style-source";
import { parseCssColor, parseCssFontFamily } from "../../../text/css/values";
import { emptyFormat } from "../../../text/format";
import {
  type Arguments,
  type Avm1,
  DONT_ENUM,
  defineClass,
  isObject,
  LOCKED,
  methods,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { FORMAT_PROPERTIES, FormatState, newTextFormat } from "./text-format";

const SIX_DIGIT_COLOR_LENGTH = 7;
const MEASURES = [
  ["leading", "leading"],
  ["letterSpacing", "letterSpacing"],
  ["marginLeft", "leftMargin"],
  ["marginRight", "rightMargin"],
  ["textIndent", "indent"],
] as const;

function copyOf(vm: Avm1, style: Value): Value {
  if (!isObject(style)) return null;
  const copy = vm.newObject();
  for (const key of style.keys()) copy.set(key, style.get(key));
  return copy;
}

/** `_css` holds the styles as given, and `_styles` their TextFormats. Both appear with the first style. */
function store(vm: Avm1, self: ScriptObject, name: "_css" | "_styles"): ScriptObject {
  const existing = self.get(name);
  if (isObject(existing)) return existing;
  const created = vm.newObject();
  self.set(name, created);
  return created;
}

function setStyle(vm: Avm1, self: ScriptObject, name: string, style: Value): void {
  const copy = copyOf(vm, style);
  store(vm, self, "_css").set(name, copy);
  const format = self.callMethod("transform", [copy]);
  store(vm, self, "_styles").set(name, format);
  self.state(StyleTable)?.set(name, vm.stateOf(format, FormatState)?.format ?? null);
}

function transform(vm: Avm1, _self: ScriptObject, [given]: Arguments): Value {
  const style = vm.toObject(given);
  if (style === null) return null;
  const state = new FormatState(emptyFormat());
  const { format } = state;
  const read = (name: string) => (vm.toBoolean(style.get(name)) ? vm.toText(style.get(name)) : "");
  const either = (name: string, yes: string, no: string) =>
    read(name) === yes ? true : read(name) === no ? false : null;
  const color = read("color");
  if (color.length === SIX_DIGIT_COLOR_LENGTH) format.color = parseCssColor(color);
  const size = Number.parseInt(read("fontSize"), 10);
  if (size > 0) format.size = size;
  format.font = parseCssFontFamily(read("fontFamily")) || null;
  format.italic = either("fontStyle", "italic", "normal");
  format.bold = either("fontWeight", "bold", "normal");
  format.underline = either("textDecoration", "underline", "none");
  format.kerning = style.get("kerning") === "true" || Boolean(Number.parseInt(read("kerning"), 10));
  FORMAT_PROPERTIES.display.set(vm, state, read("display"));
  FORMAT_PROPERTIES.align.set(vm, state, read("textAlign"));
  for (const [name, key] of MEASURES) {
    const value = Number.parseInt(read(name), 10);
    if (read(name) !== "")
      FORMAT_PROPERTIES[key].set?.(vm, state, key === "letterSpacing" ? value + 0 : value | 0, style);
  }
  return newTextFormat(vm, format);
}

function parseCSS(vm: Avm1, self: ScriptObject, [css]: Arguments): boolean {
  const sheet = parseCss(vm.toText(css));
  for (const [selector, declarations] of sheet ?? []) {
    if (selector === "") continue;
    const style = vm.newObject();
    for (const [name, value] of declarations) style.set(name, value);
    setStyle(vm, self, selector, style);
  }
  return sheet !== null;
}

function load(vm: Avm1, self: ScriptObject, args: Arguments): boolean {
  if (args.length === 0) return false;
  const request = { url: vm.toText(args[0]), method: "GET", purpose: "data" } as const;
  downloadWhole(vm.player, request, {
    done: (bytes) => vm.notify(self, "onLoad", [vm.notify(self, "parse", [decodeLoadedText(bytes)])]),
    fail: () => vm.notify(self, "onLoad", [false]),
  });
  return true;
}

export const styleSheetClass = defineClass("TextField.StyleSheet", {
  since: 7,
  flags: DONT_ENUM,
  native: [113, 0],
  construct(_vm, self) {
    self.native = new StyleTable();
  },
  prototype: [
    methods(
      { flags: LOCKED },
      {
        getStyle: (vm, self, [name]) => copyOf(vm, vm.toObject(self.get("_css"))?.get(vm.toText(name))),
        setStyle: (vm, self, [name, style]) => setStyle(vm, self, vm.toText(name), style),
        clear(vm, self) {
          self.set("_css", vm.newObject());
          self.set("_styles", vm.newObject());
          self.state(StyleTable)?.clear();
        },
        getStyleNames: (vm, self) => vm.newArray(vm.toObject(self.get("_css"))?.keys() ?? []),
        transform,
        parseCSS,
        parse: parseCSS,
        load,
      },
    ),
  ],
});
