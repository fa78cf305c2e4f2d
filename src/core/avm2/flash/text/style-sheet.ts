import { parseCss } from "../../../scene/text/css/parse";
import { StyleTable } from "../../../scene/text/css/style-source";
import { parseCssColor, parseCssFontFamily } from "../../../scene/text/css/values";
import { emptyFormat, type TextFormat } from "../../../scene/text/format";
import { isObject, nativeClass, type ScriptObject, toBoolean, toText, type Value, type Vm } from "../../runtime";
import { EventDispatcherObject } from "../events/event-dispatcher";
import { newTextFormat, setFormatValue, TextFormatObject } from "./text-format";

export class StyleSheetObject extends EventDispatcherObject {
  readonly table = new StyleTable();
  readonly styles = new Map<string, ScriptObject>();
}

const MEASURES = [
  ["leading", "leading", Number.parseInt],
  ["letterSpacing", "letterSpacing", Number.parseFloat],
  ["marginLeft", "leftMargin", Number.parseFloat],
  ["marginRight", "rightMargin", Number.parseFloat],
  ["textIndent", "indent", Number.parseInt],
] as const;

function copyOf(vm: Vm, style: Value): ScriptObject {
  const copy = vm.newObject();
  if (!isObject(style)) return copy;
  for (let cursor = style.nextCursor(0); cursor !== 0; cursor = style.nextCursor(cursor)) {
    vm.set(copy, toText(style.nameAt(cursor)), style.valueAt(cursor));
  }
  return copy;
}

function formatOf(vm: Vm, style: Value): TextFormat {
  const format = emptyFormat();
  const read = (name: string) => (toBoolean(vm.get(style, name)) ? toText(vm.get(style, name)) : "");
  const either = (name: string, yes: string, no: string) =>
    read(name) === yes ? true : read(name) === no ? false : null;
  if (read("color") !== "") format.color = parseCssColor(read("color")) ?? 0;
  if (read("display") !== "") setFormatValue(vm, format, "display", read("display"));
  if (read("textAlign") !== "") setFormatValue(vm, format, "align", read("textAlign"));
  const size = Number.parseInt(read("fontSize"), 10);
  if (size > 0) format.size = size;
  format.font = parseCssFontFamily(read("fontFamily")) || null;
  format.italic = either("fontStyle", "italic", "normal");
  format.bold = either("fontWeight", "bold", "normal");
  format.underline = either("textDecoration", "underline", "none");
  format.kerning = read("kerning") === "true" || Boolean(Number.parseInt(read("kerning"), 10));
  for (const [name, key, parse] of MEASURES) {
    if (read(name) !== "") setFormatValue(vm, format, key, parse(read(name)));
  }
  return format;
}

function setStyle(sheet: StyleSheetObject, name: string, style: Value): void {
  const { vm } = sheet;
  const copy = copyOf(vm, style);
  sheet.styles.set(name.toLowerCase(), copy);
  const transformed = vm.callProperty(sheet, "transform", [copy]);
  sheet.table.set(name, transformed instanceof TextFormatObject ? transformed.format : null);
}

export const StyleSheetClass = nativeClass("flash.text.StyleSheet", StyleSheetObject, (vm) => ({
  extends: "EventDispatcher",
  dynamic: true,
  members: {
    "get styleNames:Array"() {
      return vm.newArray([...this.styles.keys()]);
    },
    "getStyle(styleName:String):Object"(name: string | null) {
      return copyOf(vm, this.styles.get(toText(name).toLowerCase()));
    },
    "setStyle(styleName:String, styleObject:Object):void"(name: string | null, style: Value) {
      setStyle(this, toText(name), style);
    },
    "clear():void"() {
      this.styles.clear();
      this.table.clear();
    },
    "transform(formatObject:Object):TextFormat": (style: Value) =>
      toBoolean(style) ? newTextFormat(vm, formatOf(vm, style)) : null,
    "parseCSS(CSSText:String):void"(css: string | null) {
      for (const [selector, declarations] of parseCss(css ?? "") ?? []) {
        const style = vm.newObject();
        for (const [name, value] of declarations) vm.set(style, name, value);
        setStyle(this, selector, style);
      }
    },
  },
}));
