import { parseCss } from "../../../scene/text/css/parse";
import { StyleTable } from "../../../scene/text/css/style-source";
import { parseCssColor, parseCssFontFamily } from "../../../scene/text/css/values";
import { emptyFormat } from "../../../scene/text/format";
import {
  type Arguments,
  type Avm1,
  defineClass,
  flagAll,
  HIDDEN,
  isObject,
  methods,
  type ScriptObject,
  sinceFlag,
  type Value,
} from "../../runtime";
import { loadInto } from "../platform/text-loading";
import { bareRecord } from "./bare-record";
import { FormatState, newTextFormat } from "./text-format";

const SIX_DIGIT_COLOR_LENGTH = 7;
const FIRST_VERSION_WITH_BLANK_BLOCKS = 8;
const MEASURES = [
  ["textIndent", "indent"],
  ["leading", "leading"],
  ["marginLeft", "leftMargin"],
  ["marginRight", "rightMargin"],
] as const;
const SWITCHES = [
  ["fontWeight", "bold", "bold", "normal"],
  ["fontStyle", "italic", "italic", "normal"],
  ["textDecoration", "underline", "underline", "none"],
] as const;

function copyOf(vm: Avm1, style: Value): Value {
  if (!isObject(style) || style.typeName() !== "object") return null;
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

function givenStyle(vm: Avm1, self: ScriptObject, name: Value): Value {
  return vm.toObject(self.get("_css"))?.get(vm.toText(name));
}

function storeStyle(vm: Avm1, self: ScriptObject, name: Value, style: Value): void {
  store(vm, self, "_css").set(vm.toText(name), self.callMethod("_copy", [style]));
  self.callMethod("doTransform", [name]);
}

function transform(vm: Avm1, self: ScriptObject, [given]: Arguments): Value {
  const style = vm.toObject(given);
  if (style === null) return null;
  const format = newTextFormat(vm, emptyFormat());
  const has = (name: string) => vm.toBoolean(style.get(name));
  const integer = (name: string) => Number.parseInt(vm.toText(style.get(name)), 10);
  if (has("textAlign")) format.set("align", style.get("textAlign"));
  if (has("color")) format.set("color", self.callMethod("parseColor", [style.get("color")]));
  if (has("fontFamily")) format.set("font", self.callMethod("parseCSSFontFamily", [style.get("fontFamily")]));
  if (integer("fontSize") > 0) format.set("size", integer("fontSize"));
  format.set("display", style.get("display"));
  format.set("kerning", style.get("kerning") === "true" || Boolean(integer("kerning")));
  if (has("letterSpacing")) format.set("letterSpacing", integer("letterSpacing"));
  for (const [name, key] of MEASURES) if (has(name)) format.set(key, integer(name) | 0);
  for (const [name, key, on, off] of SWITCHES) {
    const value = style.get(name);
    if (value === on || value === off) format.set(key, value === on);
  }
  return format;
}

function parseCSS(vm: Avm1, self: ScriptObject, [css]: Arguments): boolean {
  const sheet = self.callMethod("parseCSSInternal", [css]);
  if (!isObject(sheet)) return false;
  store(vm, self, "_css");
  for (const selector of sheet.keys()) storeStyle(vm, self, selector, sheet.get(selector));
  self.callMethod("update");
  return true;
}

function parseCSSInternal(vm: Avm1, _self: ScriptObject, [css]: Arguments): Value {
  const parsed = parseCss(vm.toText(css), vm.version >= FIRST_VERSION_WITH_BLANK_BLOCKS);
  if (parsed === null) return null;
  parsed.delete("");
  return bareRecord(
    vm,
    Array.from(parsed, ([selector, declarations]) => [selector, bareRecord(vm, declarations)]),
  );
}

/** Hands `_styles` to the text fields. */
function update(vm: Avm1, self: ScriptObject): void {
  const table = self.state(StyleTable);
  const styles = self.get("_styles");
  table?.clear();
  if (!table || !isObject(styles)) return;
  for (const name of styles.keys().reverse())
    table.set(name, vm.stateOf(styles.get(name), FormatState)?.format ?? null);
}

function onData(_vm: Avm1, self: ScriptObject, [css]: Arguments): void {
  const isMissing = css === undefined || css === null;
  const succeeded = !isMissing && self.callMethod("parse", [css]);
  if (!isMissing) self.set("loaded", succeeded);
  self.callMethod("onLoad", [succeeded]);
}

/** Flash Player writes most of this class in ActionScript, so a movie can replace any step. */
export const styleSheetClass = defineClass("TextField.StyleSheet", {
  since: 7,
  flags: HIDDEN,
  native: [113, 0],
  construct(_vm, self) {
    self.native = new StyleTable();
  },
  prototype: [
    methods(
      { scripted: true },
      {
        _copy: (vm, _self, [style]) => copyOf(vm, style),
        getStyle: (vm, self, [name]) => self.callMethod("_copy", [givenStyle(vm, self, name)]),
        setStyle(vm, self, [name, style]) {
          storeStyle(vm, self, name, style);
          self.callMethod("update");
        },
        clear(vm, self) {
          self.set("_css", vm.newObject());
          self.set("_styles", vm.newObject());
          self.callMethod("update");
        },
        getStyleNames: (vm, self) => vm.newArray(vm.toObject(self.get("_css"))?.keys() ?? []),
        doTransform: (vm, self, [name]) =>
          store(vm, self, "_styles").set(vm.toText(name), self.callMethod("transform", [givenStyle(vm, self, name)])),
        transform,
        parseCSS,
        parse: parseCSS,
        onLoad() {},
        onData,
      },
    ),
    methods(
      {},
      {
        load: (vm, self, args) =>
          args.length > 0 && loadInto(vm, self, { url: vm.toText(args[0]), method: "GET", purpose: "data" }),
      },
    ),
    methods(
      { native: [113, 100] },
      {
        update,
        parseCSSInternal,
        parseCSSFontFamily: (vm, _self, [names]) => parseCssFontFamily(vm.toText(names)),
        parseColor(vm, _self, [given]) {
          const color = vm.toText(given);
          return color.length === SIX_DIGIT_COLOR_LENGTH ? parseCssColor(color) : null;
        },
      },
    ),
    flagAll(HIDDEN | sinceFlag(7)),
  ],
});
