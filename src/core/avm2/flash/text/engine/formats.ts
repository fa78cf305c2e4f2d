import { TWIPS_PER_PIXEL } from "../../../../geometry/matrix";
import { BASELINES, type Baseline, type Piece } from "../../../../scene/text/engine/paragraph";
import type { Face } from "../../../../scene/text/fonts/face";
import { type NativeMembers, nativeClass, ScriptObject, type Value, type Vm } from "../../../runtime";
import { findEmbedded, fontsOf } from "../font";
import * as names from "./constants";
import {
  assign,
  type Check,
  constructorSignature,
  copySettings,
  locking,
  nonNull,
  notNegative,
  oneOf,
  type Setting,
  settingAccessors,
} from "./settings";

export class FontDescriptionObject extends ScriptObject {
  fontName = "_serif";
  fontWeight = "normal";
  fontPosture = "normal";
  fontLookup = "device";
  renderingMode = "cff";
  cffHinting = "horizontalStem";
  locked = false;

  clone(): FontDescriptionObject {
    return copySettings<FontDescriptionObject>(this, this.vm.allocate("FontDescription"), FONT_SETTINGS);
  }

  /** An embedded font that is missing falls back to a device font. */
  get face(): Face {
    const [bold, italic] = [this.fontWeight === "bold", this.fontPosture === "italic"];
    const candidates = this.fontLookup === "embeddedCFF" ? this.fontName.split(",") : [];
    const embedded = candidates.map((name) => findEmbedded(this.vm, name.trim(), bold, italic, true)).find(Boolean);
    const library = fontsOf(this.vm);
    return embedded ? library.faceOf(embedded) : library.engineDevice.face(this.fontName, bold, italic);
  }
}

export class ElementFormatObject extends ScriptObject {
  declare fontDescription: FontDescriptionObject;
  fontSize = 12;
  color = 0;
  alpha = 1;
  textRotation = "auto";
  dominantBaseline: Baseline = "roman";
  alignmentBaseline: Baseline | "useDominantBaseline" = "useDominantBaseline";
  baselineShift = 0;
  kerning = "on";
  trackingRight = 0;
  trackingLeft = 0;
  locale = "en";
  breakOpportunity: Piece["breakOpportunity"] = "auto";
  digitCase = "default";
  digitWidth = "default";
  ligatureLevel = "common";
  typographicCase = "default";
  locked = false;

  /** All of a piece but its content. */
  get style(): Omit<Piece, "source" | "text" | "graphic"> {
    const { dominantBaseline, alignmentBaseline, breakOpportunity, typographicCase } = this;
    return {
      face: this.fontDescription.face,
      size: Math.min(this.fontSize, MAX_FONT_SIZE) * TWIPS_PER_PIXEL,
      letterSpacing: (this.trackingLeft + this.trackingRight) * TWIPS_PER_PIXEL,
      trackingLeft: this.trackingLeft * TWIPS_PER_PIXEL,
      kerning: this.kerning !== "off",
      color: ((Math.round(this.alpha * 255) << 24) | (this.color & 0xffffff)) >>> 0,
      baselineShift: this.baselineShift * TWIPS_PER_PIXEL || 0,
      dominantBaseline,
      alignmentBaseline: alignmentBaseline === "useDominantBaseline" ? dominantBaseline : alignmentBaseline,
      turns: names.turnsOf(this.textRotation),
      turnsWideText: this.textRotation === "auto",
      breakOpportunity,
      letterCase: LETTER_CASES.get(typographicCase) ?? null,
    };
  }
}

const LETTER_CASES = new Map<string, Piece["letterCase"]>([
  ["uppercase", "upper"],
  ["lowercase", "lower"],
  ["smallCaps", "allSmall"],
  ["capsAndSmallCaps", "small"],
]);
const MAX_FONT_SIZE = 720;
const FONT_DESCRIPTION_LOCKED = 2185;
const ELEMENT_FORMAT_LOCKED = 2184;
/** In ems, for underline, strikethrough and the like: the proportions of the common Latin fonts. */
const METRICS = {
  strikethrough: -0.26,
  underline: 0.11,
  thickness: 0.06,
  subscript: 0.14,
  superscript: -0.45,
  scale: 0.65,
};

const zeroForNaN: Check = (_vm, value: number) => value || 0;

const FONT_SETTINGS: Setting<FontDescriptionObject>[] = [
  ["fontName", "String", '"_serif"', nonNull],
  ["fontWeight", "String", '"normal"', oneOf(names.FONT_WEIGHTS)],
  ["fontPosture", "String", '"normal"', oneOf(names.FONT_POSTURES)],
  ["fontLookup", "String", '"device"', oneOf(names.FONT_LOOKUPS)],
  ["renderingMode", "String", '"cff"', oneOf(names.RENDERING_MODES)],
  ["cffHinting", "String", '"horizontalStem"', oneOf(names.CFF_HINTINGS)],
];

const FORMAT_SETTINGS: Setting<ElementFormatObject>[] = [
  ["fontDescription", "FontDescription", "null", (vm, font, name) => locking(vm, vm.required(font, name), name)],
  ["fontSize", "Number", "12", (vm, size: number) => notNegative(vm, size || 0)],
  ["color", "uint", "0"],
  ["alpha", "Number", "1", (_vm, alpha: number) => Math.max(0, Math.min(alpha || 0, 1))],
  ["textRotation", "String", '"auto"', oneOf(names.ROTATIONS)],
  ["dominantBaseline", "String", '"roman"', oneOf(BASELINES)],
  ["alignmentBaseline", "String", '"useDominantBaseline"', oneOf(names.ALIGNMENT_BASELINES)],
  ["baselineShift", "Number", "0"],
  ["kerning", "String", '"on"', oneOf(names.KERNINGS)],
  ["trackingRight", "Number", "0", zeroForNaN],
  ["trackingLeft", "Number", "0", zeroForNaN],
  ["locale", "String", '"en"', nonNull],
  ["breakOpportunity", "String", '"auto"', oneOf(names.BREAK_OPPORTUNITIES)],
  ["digitCase", "String", '"default"', oneOf(names.DIGIT_CASES)],
  ["digitWidth", "String", '"default"', oneOf(names.DIGIT_WIDTHS)],
  ["ligatureLevel", "String", '"common"', oneOf(names.LIGATURE_LEVELS)],
  ["typographicCase", "String", '"default"', oneOf(names.CASES)],
];

function lockable<Holder extends ScriptObject & { locked: boolean }>(
  settings: Setting<Holder>[],
  errorCode: number,
): NativeMembers<Holder> {
  const beforeSet = (holder: Holder) => {
    if (holder.locked) throw holder.vm.error("IllegalOperationError", errorCode);
  };
  return {
    ...settingAccessors(settings, { beforeSet }),
    "get locked:Boolean": "locked",
    "set locked:Boolean"(locked: boolean) {
      if (!locked) beforeSet(this);
      this.locked = locked;
    },
  };
}

function styleOf(vm: Vm, name: string | null, weight: string | null, posture: string | null) {
  return {
    family: vm.required(name, "fontName"),
    bold: vm.oneOf(weight, names.FONT_WEIGHTS, "fontWeight") === "bold",
    italic: vm.oneOf(posture, names.FONT_POSTURES, "fontPosture") === "italic",
  };
}

export const FontDescriptionClass = nativeClass("flash.text.engine.FontDescription", FontDescriptionObject, (vm) => ({
  final: true,
  members: {
    [constructorSignature(FONT_SETTINGS)](...values: Value[]) {
      assign(this, FONT_SETTINGS, values);
    },
    ...lockable(FONT_SETTINGS, FONT_DESCRIPTION_LOCKED),
    "clone():FontDescription"() {
      return this.clone();
    },
  },
  statics: {
    "isFontCompatible(fontName:String, fontWeight:String, fontPosture:String):Boolean"(
      name: string,
      weight: string,
      posture: string,
    ) {
      const { family, bold, italic } = styleOf(vm, name, weight, posture);
      return findEmbedded(vm, family, bold, italic, true) !== null;
    },
    "isDeviceFontCompatible(fontName:String, fontWeight:String, fontPosture:String):Boolean": (
      name: string,
      weight: string,
      posture: string,
    ) => fontsOf(vm).engineDevice.named(styleOf(vm, name, weight, posture)) !== null,
  },
}));

export const ElementFormatClass = nativeClass("flash.text.engine.ElementFormat", ElementFormatObject, (vm) => ({
  final: true,
  members: {
    [constructorSignature(FORMAT_SETTINGS)](font: Value, ...values: Value[]) {
      assign(this, FORMAT_SETTINGS, [font ?? vm.create(FontDescriptionClass), ...values]);
    },
    ...lockable(FORMAT_SETTINGS, ELEMENT_FORMAT_LOCKED),
    "clone():ElementFormat"() {
      const copy = copySettings(this, vm.allocate<ElementFormatObject>("ElementFormat"), FORMAT_SETTINGS);
      copy.fontDescription = this.fontDescription.clone();
      return copy;
    },
    "getFontMetrics():FontMetrics"() {
      const { face } = this.fontDescription;
      const size = this.fontSize;
      const [ascent, descent] = [face.ascent(size), face.descent(size)];
      const emBox = vm.create("flash.geom.Rectangle", 0, (-size * ascent) / (ascent + descent) || 0, size, size);
      const { strikethrough, underline, thickness, subscript, superscript, scale } = METRICS;
      const lines = [strikethrough, thickness, underline, thickness].map((ems) => ems * size);
      return vm.create("FontMetrics", emBox, ...lines, subscript, scale, superscript, scale, 0);
    },
  },
}));
