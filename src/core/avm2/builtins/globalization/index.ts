import { constantsClass, plainClass } from "../../runtime";
import { DateTimeFormatterClass } from "./dates";
import { LocaleIdClass } from "./locale";
import { numberFormatClasses } from "./numbers";
import { CollatorClass, StringToolsClass } from "./strings";

/** The code of each script's digit zero. */
const NATIONAL_DIGITS = {
  EUROPEAN: 0x30,
  ARABIC_INDIC: 0x660,
  EXTENDED_ARABIC_INDIC: 0x6f0,
  NKO: 0x7c0,
  DEVANAGARI: 0x966,
  BENGALI: 0x9e6,
  GURMUKHI: 0xa66,
  GUJARATI: 0xae6,
  ORIYA: 0xb66,
  TAMIL: 0xbe6,
  TELUGU: 0xc66,
  KANNADA: 0xce6,
  MALAYALAM: 0xd66,
  THAI: 0xe50,
  LAO: 0xed0,
  TIBETAN: 0xf20,
  MYANMAR: 0x1040,
  MYANMAR_SHAN: 0x1090,
  KHMER: 0x17e0,
  MONGOLIAN: 0x1810,
  LIMBU: 0x1946,
  NEW_TAI_LUE: 0x19d0,
  BALINESE: 0x1b50,
  SUNDANESE: 0x1bb0,
  LEPCHA: 0x1c40,
  OL_CHIKI: 0x1c50,
  VAI: 0xa620,
  SAURASHTRA: 0xa8d0,
  KAYAH_LI: 0xa900,
  CHAM: 0xaa50,
  FULL_WIDTH: 0xff10,
  OSMANYA: 0x104a0,
};
const STATUSES =
  "bufferOverflowError errorCodeUnknown illegalArgumentError indexOutOfBoundsError invalidAttrValue invalidCharFound " +
  "memoryAllocationError noError numberOverflowError parseError patternSyntaxError platformAPIFailed " +
  "truncatedCharFound unexpectedToken unsupportedError usingDefaultWarning usingFallbackWarning";

/** Constants that are named as their values: NO_ERROR for `noError`. */
function enumeration(name: string, values: string) {
  const constantName = (value: string) => value.replace(/(?<=[a-z])[A-Z]|[A-Z](?=[a-z])/g, "_$&").toUpperCase();
  const constants = Object.fromEntries(values.split(" ").map((value) => [constantName(value), value]));
  return constantsClass(`[API 10] flash.globalization.${name}`, constants);
}

export const globalizationClasses = [
  LocaleIdClass,
  CollatorClass,
  StringToolsClass,
  DateTimeFormatterClass,
  ...numberFormatClasses,
  enumeration("CollatorMode", "matching sorting"),
  enumeration("DateTimeNameContext", "format standalone"),
  enumeration("DateTimeNameStyle", "full longAbbreviation shortAbbreviation"),
  enumeration("DateTimeStyle", "custom long medium none short"),
  enumeration("LastOperationStatus", STATUSES),
  plainClass("[API 10] flash.globalization.NationalDigitsType", () => ({
    final: true,
    statics: Object.fromEntries(Object.entries(NATIONAL_DIGITS).map(([name, code]) => [`const ${name}:uint`, code])),
  })),
];
