import { BASELINES } from "../../../../text/engine/paragraph";
import { enumeration } from "../constants";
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

const ENUMERATIONS = {
  BreakOpportunity: BREAK_OPPORTUNITIES,
  CFFHinting: CFF_HINTINGS,
  DigitCase: DIGIT_CASES,
  DigitWidth: DIGIT_WIDTHS,
  FontLookup: FONT_LOOKUPS,
  FontPosture: FONT_POSTURES,
  FontWeight: FONT_WEIGHTS,
  JustificationStyle: JUSTIFICATION_STYLES,
  Kerning: KERNINGS,
  LigatureLevel: LIGATURE_LEVELS,
  LineJustification: LINE_JUSTIFICATIONS,
  RenderingMode: RENDERING_MODES,
  TabAlignment: TAB_ALIGNMENTS,
  TextBaseline: ALIGNMENT_BASELINES,
  TextLineCreationResult: ["success", "emergency", "complete", "insufficientWidth"],
  TextLineValidity: ["valid", "possiblyInvalid", "invalid", "static"],
  TextRotation: ROTATIONS,
  TypographicCase: CASES,
};

export const engineConstants = [
  ...Object.entries(ENUMERATIONS).map(([name, values]) => enumeration(`flash.text.engine.${name}`, values)),
  recordClass("flash.text.engine.FontMetrics", [
    "emBox:Rectangle",
    ...numbers("strikethroughOffset strikethroughThickness underlineOffset underlineThickness"),
    ...numbers("subscriptOffset subscriptScale superscriptOffset superscriptScale"),
    "lineGap:Number = 0",
  ]),
];
