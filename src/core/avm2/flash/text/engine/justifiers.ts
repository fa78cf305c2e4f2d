import type { LineRequest, TabStop } from "../../../../scene/text/engine/compose-line";
import { nativeClass, plainClass, ScriptObject, type Value, type Vm } from "../../../runtime";
import { JUSTIFICATION_STYLES, LINE_JUSTIFICATIONS, TAB_ALIGNMENTS } from "./constants";
import { assign, constructorSignature, nonNull, notNegative, oneOf, type Setting, settingAccessors } from "./settings";

const MIN_LOCALE_LENGTH = 2;

/** Holds the state of both kinds of justifier. */
export class JustifierObject extends ScriptObject {
  locale = "en";
  lineJustification: LineRequest["justification"] = "unjustified";
  letterSpacing = false;
  minimumSpacing = 0.5;
  optimumSpacing = 1;
  maximumSpacing = 1.5;
  justificationStyle = "pushInKinsoku";
  composeTrailingIdeographicSpaces = false;

  begin(locale: string | null, lineJustification: Value): void {
    this.locale = checkLocale(this.vm, locale);
    this.vm.set(this, "lineJustification", lineJustification);
  }

  copy(className: string): JustifierObject {
    const { locale, lineJustification, letterSpacing, minimumSpacing, optimumSpacing, maximumSpacing } = this;
    const { justificationStyle, composeTrailingIdeographicSpaces } = this;
    return Object.assign(
      this.vm.allocate<JustifierObject>(className),
      { locale, lineJustification, letterSpacing, minimumSpacing, optimumSpacing, maximumSpacing },
      { justificationStyle, composeTrailingIdeographicSpaces },
    );
  }
}

function checkLocale(vm: Vm, locale: string | null): string {
  if (locale === null || locale.length < MIN_LOCALE_LENGTH) throw vm.argumentError(2004);
  return locale;
}

const TextJustifier = nativeClass("flash.text.engine.TextJustifier", JustifierObject, (vm) => ({
  members: {
    "new(locale:String, lineJustification:String)"(locale: string | null, justification: Value) {
      if (this.cls === vm.classOf("TextJustifier")) throw vm.argumentError(2012, "TextJustifier");
      this.begin(locale, justification);
    },
    "get locale:String": "locale",
    ...settingAccessors<JustifierObject>([["lineJustification", "String", "", oneOf(LINE_JUSTIFICATIONS)]]),
    "clone():TextJustifier": () => null,
  },
  statics: {
    "getJustifierForLocale(locale:String):TextJustifier": (locale: string | null) =>
      vm.create(/^(ja|zh|ko)/.test(checkLocale(vm, locale)) ? "EastAsianJustifier" : "SpaceJustifier", locale),
  },
}));

const SpaceJustifier = plainClass<JustifierObject>("flash.text.engine.SpaceJustifier", () => ({
  extends: "TextJustifier",
  final: true,
  members: {
    'new(locale:String = "en", lineJustification:String = "unjustified", letterSpacing:Boolean = false)'(
      locale: string | null,
      justification: Value,
      letterSpacing: boolean,
    ) {
      this.begin(locale, justification);
      this.letterSpacing = letterSpacing;
    },
    ...settingAccessors<JustifierObject>([
      ["letterSpacing", "Boolean", ""],
      ["minimumSpacing", "Number", "", notNegative],
      ["optimumSpacing", "Number", "", notNegative],
      ["maximumSpacing", "Number", "", notNegative],
    ]),
    "clone():TextJustifier"() {
      return this.copy("SpaceJustifier");
    },
  },
}));

const EastAsianJustifier = plainClass<JustifierObject>("flash.text.engine.EastAsianJustifier", (vm) => ({
  extends: "TextJustifier",
  final: true,
  members: {
    'new(locale:String = "ja", lineJustification:String = "allButLast", justificationStyle:String = "pushInKinsoku")'(
      locale: string | null,
      justification: Value,
      style: Value,
    ) {
      this.begin(locale, justification);
      this.letterSpacing = true;
      vm.set(this, "justificationStyle", style);
    },
    ...settingAccessors<JustifierObject>([
      ["justificationStyle", "String", "", oneOf(JUSTIFICATION_STYLES)],
      ["composeTrailingIdeographicSpaces", "Boolean", ""],
    ]),
    "clone():TextJustifier"() {
      return this.copy("EastAsianJustifier");
    },
  },
}));

export class TabStopObject extends ScriptObject {
  alignment: TabStop["alignment"] = "start";
  position = 0;
  decimalAlignmentToken = "";
}

const TAB_SETTINGS: Setting<TabStopObject>[] = [
  ["alignment", "String", '"start"', oneOf(TAB_ALIGNMENTS)],
  ["position", "Number", "0", notNegative],
  ["decimalAlignmentToken", "String", '""', nonNull],
];

const TabStopClass = nativeClass("flash.text.engine.TabStop", TabStopObject, () => ({
  final: true,
  members: {
    [constructorSignature(TAB_SETTINGS)](...values: Value[]) {
      assign(this, TAB_SETTINGS, values);
    },
    ...settingAccessors(TAB_SETTINGS),
  },
}));

export const justifierClasses = [TextJustifier, SpaceJustifier, EastAsianJustifier, TabStopClass];
