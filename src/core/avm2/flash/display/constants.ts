import { constantsClass, plainClass } from "../../runtime";
import { named } from "../constants";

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
  numbersClass(
    "flash.display.SWFVersion",
    "uint",
    Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`FLASH${index + 1}`, index + 1])),
  ),
  constantsClass("[API 16] flash.display.BitmapEncodingColorSpace", {
    COLORSPACE_4_2_0: "4:2:0",
    COLORSPACE_4_2_2: "4:2:2",
    COLORSPACE_4_4_4: "4:4:4",
    COLORSPACE_AUTO: "auto",
  }),
  constantsClass("flash.display.BlendMode", named(BLEND_MODES.join(" "))),
  constantsClass("flash.display.CapsStyle", named("none round square")),
  constantsClass("[API 10] flash.display.ColorCorrection", named("default off on")),
  constantsClass("[API 10] flash.display.ColorCorrectionSupport", named("defaultOff defaultOn unsupported")),
  constantsClass("flash.display.GradientType", named("linear radial")),
  constantsClass("[API 10] flash.display.GraphicsPathWinding", named("evenOdd nonZero")),
  constantsClass("flash.display.InterpolationMethod", named("linearRGB rgb")),
  constantsClass("flash.display.JointStyle", named("bevel miter round")),
  constantsClass("flash.display.LineScaleMode", named("horizontal none normal vertical")),
  constantsClass("flash.display.PixelSnapping", named("always auto never")),
  constantsClass("flash.display.SpreadMethod", named("pad reflect repeat")),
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
  constantsClass("flash.display.StageDisplayState", named("fullScreen fullScreenInteractive normal")),
  constantsClass("flash.display.StageQuality", {
    ...named("best high low medium"),
    HIGH_8X8: "8x8",
    HIGH_8X8_LINEAR: "8x8linear",
    HIGH_16X16: "16x16",
    HIGH_16X16_LINEAR: "16x16linear",
  }),
  constantsClass("flash.display.StageScaleMode", named("exactFit noBorder noScale showAll")),
  constantsClass("[API 10] flash.display.TriangleCulling", named("negative none positive")),
];
