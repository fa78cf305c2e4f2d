import { constantsClass } from "../../runtime";

/** A class of string constants, each named after its value: `boldItalic` is `BOLD_ITALIC`. */
export function enumeration(header: string, values: readonly string[], others: Record<string, string> = {}) {
  const nameOf = (value: string) => value.replace(/([a-z])([A-Z0-9])/g, "$1_$2").toUpperCase();
  return constantsClass(header, { ...Object.fromEntries(values.map((value) => [nameOf(value), value])), ...others });
}

export const FONT_STYLES = ["regular", "bold", "italic", "boldItalic"] as const;

export const textConstants = [
  enumeration("flash.text.AntiAliasType", ["normal", "advanced"]),
  enumeration("flash.text.FontStyle", FONT_STYLES),
  enumeration("flash.text.FontType", ["embedded", "embeddedCFF", "device"]),
  enumeration("flash.text.GridFitType", ["none", "pixel", "subpixel"]),
  enumeration("flash.text.TextColorType", [], { DARK_COLOR: "dark", LIGHT_COLOR: "light" }),
  enumeration("flash.text.TextDisplayMode", ["lcd", "crt", "default"]),
  enumeration("flash.text.TextFieldAutoSize", ["none", "left", "center", "right"]),
  enumeration("flash.text.TextFieldType", ["input", "dynamic"]),
  enumeration("flash.text.TextFormatAlign", ["left", "center", "right", "justify", "start", "end"]),
  enumeration("flash.text.TextFormatDisplay", ["inline", "block"]),
  enumeration("flash.text.TextInteractionMode", ["normal", "selection"]),
];
