import { constantsClass } from "../../runtime";

export const FONT_STYLES = ["regular", "bold", "italic", "boldItalic"] as const;

export const textConstants = [
  constantsClass("flash.text.AntiAliasType", { NORMAL: "normal", ADVANCED: "advanced" }),
  constantsClass("flash.text.FontStyle", {
    REGULAR: "regular",
    BOLD: "bold",
    ITALIC: "italic",
    BOLD_ITALIC: "boldItalic",
  }),
  constantsClass("flash.text.FontType", { EMBEDDED: "embedded", EMBEDDED_CFF: "embeddedCFF", DEVICE: "device" }),
  constantsClass("flash.text.GridFitType", { NONE: "none", PIXEL: "pixel", SUBPIXEL: "subpixel" }),
  constantsClass("flash.text.TextColorType", { DARK_COLOR: "dark", LIGHT_COLOR: "light" }),
  constantsClass("flash.text.TextDisplayMode", { LCD: "lcd", CRT: "crt", DEFAULT: "default" }),
  constantsClass("flash.text.TextFieldAutoSize", { NONE: "none", LEFT: "left", CENTER: "center", RIGHT: "right" }),
  constantsClass("flash.text.TextFieldType", { INPUT: "input", DYNAMIC: "dynamic" }),
  constantsClass("flash.text.TextFormatAlign", {
    LEFT: "left",
    CENTER: "center",
    RIGHT: "right",
    JUSTIFY: "justify",
    START: "start",
    END: "end",
  }),
  constantsClass("flash.text.TextFormatDisplay", { INLINE: "inline", BLOCK: "block" }),
  constantsClass("flash.text.TextInteractionMode", { NORMAL: "normal", SELECTION: "selection" }),
];
