import { constantsClass, plainClass } from "../../runtime";

export const BLEND_MODES =
  "add alpha darken difference erase hardlight invert layer lighten multiply normal overlay screen shader subtract".split(
    " ",
  );

function numbersClass(header: string, type: "int" | "uint", values: Record<string, number>) {
  const statics = () =>
    Object.entries(values).map(([name, value]) => [name.replace(/\w+$/, `const $&:${type}`), value]);
  return plainClass(header, () => ({ final: true, statics: Object.fromEntries(statics()) }));
}

export const displayConstants = [
  numbersClass("flash.display.ActionScriptVersion", "uint", { ACTIONSCRIPT2: 2, ACTIONSCRIPT3: 3 }),
  numbersClass("flash.display.BitmapDataChannel", "uint", { RED: 1, GREEN: 2, BLUE: 4, ALPHA: 8 }),
  numbersClass("[API 10] flash.display.GraphicsPathCommand", "int", {
    NO_OP: 0,
    MOVE_TO: 1,
    LINE_TO: 2,
    CURVE_TO: 3,
    WIDE_MOVE_TO: 4,
    WIDE_LINE_TO: 5,
    CUBIC_CURVE_TO: 6,
  }),
  numbersClass("flash.display.SWFVersion", "uint", {
    FLASH1: 1,
    FLASH2: 2,
    FLASH3: 3,
    FLASH4: 4,
    FLASH5: 5,
    FLASH6: 6,
    FLASH7: 7,
    FLASH8: 8,
    FLASH9: 9,
    FLASH10: 10,
    FLASH11: 11,
    FLASH12: 12,
  }),
  constantsClass("[API 16] flash.display.BitmapEncodingColorSpace", {
    COLORSPACE_4_2_0: "4:2:0",
    COLORSPACE_4_2_2: "4:2:2",
    COLORSPACE_4_4_4: "4:4:4",
    COLORSPACE_AUTO: "auto",
  }),
  constantsClass("flash.display.BlendMode", {
    ADD: "add",
    ALPHA: "alpha",
    DARKEN: "darken",
    DIFFERENCE: "difference",
    ERASE: "erase",
    HARDLIGHT: "hardlight",
    INVERT: "invert",
    LAYER: "layer",
    LIGHTEN: "lighten",
    MULTIPLY: "multiply",
    NORMAL: "normal",
    OVERLAY: "overlay",
    SCREEN: "screen",
    SHADER: "shader",
    SUBTRACT: "subtract",
  }),
  constantsClass("flash.display.CapsStyle", { NONE: "none", ROUND: "round", SQUARE: "square" }),
  constantsClass("[API 10] flash.display.ColorCorrection", { DEFAULT: "default", OFF: "off", ON: "on" }),
  constantsClass("[API 10] flash.display.ColorCorrectionSupport", {
    DEFAULT_OFF: "defaultOff",
    DEFAULT_ON: "defaultOn",
    UNSUPPORTED: "unsupported",
  }),
  constantsClass("flash.display.GradientType", { LINEAR: "linear", RADIAL: "radial" }),
  constantsClass("[API 10] flash.display.GraphicsPathWinding", { EVEN_ODD: "evenOdd", NON_ZERO: "nonZero" }),
  constantsClass("flash.display.InterpolationMethod", { LINEAR_RGB: "linearRGB", RGB: "rgb" }),
  constantsClass("flash.display.JointStyle", { BEVEL: "bevel", MITER: "miter", ROUND: "round" }),
  constantsClass("flash.display.LineScaleMode", {
    HORIZONTAL: "horizontal",
    NONE: "none",
    NORMAL: "normal",
    VERTICAL: "vertical",
  }),
  constantsClass("flash.display.PixelSnapping", { ALWAYS: "always", AUTO: "auto", NEVER: "never" }),
  constantsClass("flash.display.SpreadMethod", { PAD: "pad", REFLECT: "reflect", REPEAT: "repeat" }),
  constantsClass("flash.display.StageAlign", {
    BOTTOM: "B",
    BOTTOM_LEFT: "BL",
    BOTTOM_RIGHT: "BR",
    LEFT: "L",
    RIGHT: "R",
    TOP: "T",
    TOP_LEFT: "TL",
    TOP_RIGHT: "TR",
  }),
  constantsClass("flash.display.StageDisplayState", {
    FULL_SCREEN: "fullScreen",
    FULL_SCREEN_INTERACTIVE: "fullScreenInteractive",
    NORMAL: "normal",
  }),
  constantsClass("flash.display.StageQuality", {
    BEST: "best",
    HIGH: "high",
    LOW: "low",
    MEDIUM: "medium",
    HIGH_8X8: "8x8",
    HIGH_8X8_LINEAR: "8x8linear",
    HIGH_16X16: "16x16",
    HIGH_16X16_LINEAR: "16x16linear",
  }),
  constantsClass("flash.display.StageScaleMode", {
    EXACT_FIT: "exactFit",
    NO_BORDER: "noBorder",
    NO_SCALE: "noScale",
    SHOW_ALL: "showAll",
  }),
  constantsClass("[API 10] flash.display.TriangleCulling", {
    NEGATIVE: "negative",
    NONE: "none",
    POSITIVE: "positive",
  }),
];
