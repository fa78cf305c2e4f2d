import { BASELINES } from "../../../../scene/text/engine/paragraph";
import { constantsClass } from "../../../runtime";
import { numbers, recordClass } from "../records";

export const BREAK_OPPORTUNITIES = ["auto", "any", "none", "all"] as const;
export const CFF_HINTINGS = ["none", "horizontalStem"] as const;
export const DIGIT_CASES = ["default", "lining", "oldStyle"] as const;
export const DIGIT_WIDTHS = ["default", "proportional", "tabular"] as const;
export const FONT_LOOKUPS = ["device", "embeddedCFF"] as const;
export const FONT_POSTURES = ["normal", "italic"] as const;
export const FONT_WEIGHTS = ["normal", "bold"] as const;
export const JUSTIFICATION_STYLES = ["pushInKinsoku", "pushOutOnly", "prioritizeLeastAdjustment"] as const;
export const KERNINGS = ["on", "off", "auto"] as const;
export const LIGATURE_LEVELS = ["none", "minimum", "common", "uncommon", "exotic"] as const;
export const LINE_JUSTIFICATIONS = ["unjustified", "allButLast", "allIncludingLast", "allButMandatoryBreak"] as const;
export const RENDERING_MODES = ["normal", "cff"] as const;
export const TAB_ALIGNMENTS = ["start", "center", "end", "decimal"] as const;
export const ALIGNMENT_BASELINES = [...BASELINES, "useDominantBaseline"] as const;
export const FIXED_ROTATIONS = ["rotate0", "rotate90", "rotate180", "rotate270"] as const;
/** Quarter turns. "auto" has none of its own. */
export const turnsOf = (rotation: string): number =>
  Math.max(0, (FIXED_ROTATIONS as readonly string[]).indexOf(rotation));
export const ROTATIONS = [...FIXED_ROTATIONS, "auto"] as const;
export const CASES = ["default", "title", "caps", "smallCaps", "uppercase", "lowercase", "capsAndSmallCaps"] as const;

export const engineConstants = [
  constantsClass("flash.text.engine.BreakOpportunity", { AUTO: "auto", ANY: "any", NONE: "none", ALL: "all" }),
  constantsClass("flash.text.engine.CFFHinting", { NONE: "none", HORIZONTAL_STEM: "horizontalStem" }),
  constantsClass("flash.text.engine.DigitCase", { DEFAULT: "default", LINING: "lining", OLD_STYLE: "oldStyle" }),
  constantsClass("flash.text.engine.DigitWidth", {
    DEFAULT: "default",
    PROPORTIONAL: "proportional",
    TABULAR: "tabular",
  }),
  constantsClass("flash.text.engine.FontLookup", { DEVICE: "device", EMBEDDED_CFF: "embeddedCFF" }),
  constantsClass("flash.text.engine.FontPosture", { NORMAL: "normal", ITALIC: "italic" }),
  constantsClass("flash.text.engine.FontWeight", { NORMAL: "normal", BOLD: "bold" }),
  constantsClass("flash.text.engine.JustificationStyle", {
    PUSH_IN_KINSOKU: "pushInKinsoku",
    PUSH_OUT_ONLY: "pushOutOnly",
    PRIORITIZE_LEAST_ADJUSTMENT: "prioritizeLeastAdjustment",
  }),
  constantsClass("flash.text.engine.Kerning", { ON: "on", OFF: "off", AUTO: "auto" }),
  constantsClass("flash.text.engine.LigatureLevel", {
    NONE: "none",
    MINIMUM: "minimum",
    COMMON: "common",
    UNCOMMON: "uncommon",
    EXOTIC: "exotic",
  }),
  constantsClass("flash.text.engine.LineJustification", {
    UNJUSTIFIED: "unjustified",
    ALL_BUT_LAST: "allButLast",
    ALL_INCLUDING_LAST: "allIncludingLast",
    ALL_BUT_MANDATORY_BREAK: "allButMandatoryBreak",
  }),
  constantsClass("flash.text.engine.RenderingMode", { NORMAL: "normal", CFF: "cff" }),
  constantsClass("flash.text.engine.TabAlignment", {
    START: "start",
    CENTER: "center",
    END: "end",
    DECIMAL: "decimal",
  }),
  constantsClass("flash.text.engine.TextBaseline", {
    ROMAN: "roman",
    ASCENT: "ascent",
    DESCENT: "descent",
    IDEOGRAPHIC_TOP: "ideographicTop",
    IDEOGRAPHIC_CENTER: "ideographicCenter",
    IDEOGRAPHIC_BOTTOM: "ideographicBottom",
    USE_DOMINANT_BASELINE: "useDominantBaseline",
  }),
  constantsClass("flash.text.engine.TextLineCreationResult", {
    SUCCESS: "success",
    EMERGENCY: "emergency",
    COMPLETE: "complete",
    INSUFFICIENT_WIDTH: "insufficientWidth",
  }),
  constantsClass("flash.text.engine.TextLineValidity", {
    VALID: "valid",
    POSSIBLY_INVALID: "possiblyInvalid",
    INVALID: "invalid",
    STATIC: "static",
  }),
  constantsClass("flash.text.engine.TextRotation", {
    ROTATE_0: "rotate0",
    ROTATE_90: "rotate90",
    ROTATE_180: "rotate180",
    ROTATE_270: "rotate270",
    AUTO: "auto",
  }),
  constantsClass("flash.text.engine.TypographicCase", {
    DEFAULT: "default",
    TITLE: "title",
    CAPS: "caps",
    SMALL_CAPS: "smallCaps",
    UPPERCASE: "uppercase",
    LOWERCASE: "lowercase",
    CAPS_AND_SMALL_CAPS: "capsAndSmallCaps",
  }),
  recordClass("flash.text.engine.FontMetrics", [
    "emBox:Rectangle",
    ...numbers("strikethroughOffset strikethroughThickness underlineOffset underlineThickness"),
    ...numbers("subscriptOffset subscriptScale superscriptOffset superscriptScale"),
    "lineGap:Number = 0",
  ]),
];
