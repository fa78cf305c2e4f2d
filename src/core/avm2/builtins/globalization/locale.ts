import {
  type NativeMembers,
  type NativeStatics,
  nativeClass,
  ScriptObject,
  toText,
  type VectorObject,
  type Vm,
} from "../../runtime";

const DEFAULT_LOCALE = "i-default";
const RIGHT_TO_LEFT_SCRIPTS = ["Arab", "Hebr", "Syrc", "Thaa", "Nkoo"];
/** Browsers do not list their locales, so these are the ones that are asked about. */
const COMMON_LOCALES =
  "ar-SA bg-BG ca-ES cs-CZ da-DK de-AT de-CH de-DE el-GR en-AU en-CA en-GB en-US es-ES es-MX et-EE fi-FI fr-CA fr-FR " +
  "he-IL hi-IN hr-HR hu-HU id-ID it-IT ja-JP ko-KR lt-LT lv-LV nb-NO nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sk-SK sl-SI " +
  "sr-RS sv-SE th-TH tr-TR uk-UA vi-VN zh-CN zh-TW";

function parseLocale(name: string): Intl.Locale | null {
  try {
    return new Intl.Locale(name.split("@")[0].replaceAll("_", "-"));
  } catch {
    return null;
  }
}

/** What the classes of `flash.globalization` share. The browser's `Intl` stands in for the operating system. */
export class Localized extends ScriptObject {
  requestedLocale = DEFAULT_LOCALE;
  locale = "en-US";
  status = "noError";

  chooseLocale(given: string | null): void {
    this.requestedLocale = this.vm.required(given, "requestedLocaleIDName");
    const isDefault = given === DEFAULT_LOCALE;
    const wanted = isDefault ? null : parseLocale(this.requestedLocale);
    const [supported] = wanted ? Intl.NumberFormat.supportedLocalesOf(wanted.baseName) : [];
    const { language, region } = new Intl.Locale(
      supported ?? new Intl.NumberFormat().resolvedOptions().locale,
    ).maximize();
    this.locale = region ? `${language}-${region}` : language;
    if (!supported && !isDefault) this.status = "usingDefaultWarning";
    else if (supported && supported !== this.locale) this.status = "usingFallbackWarning";
  }

  /** Records that an operation went well, and passes its result on. */
  succeed<T>(result: T): T {
    this.status = "noError";
    return result;
  }
}

export const localizedMembers: NativeMembers<Localized> = {
  "get actualLocaleIDName:String": "locale",
  "get requestedLocaleIDName:String": "requestedLocale",
  "get lastOperationStatus:String": "status",
};

export function localizedStatics(vm: Vm): NativeStatics {
  return {
    "getAvailableLocaleIDNames():Vector.<String>": () =>
      vm.newVector("String", Intl.NumberFormat.supportedLocalesOf(COMMON_LOCALES.split(" "))),
  };
}

class LocaleId extends ScriptObject {
  name = "";
  parsed: Intl.Locale | null = null;
  status = "noError";
}

/** For each wanted locale in turn, those at hand in its language, the closest first. */
function preferredLocales(wanted: string[], available: string[]): string[] {
  const ranked = wanted.flatMap((name) => {
    const goal = parseLocale(name)?.maximize();
    const closeness = (candidate: string) => {
      const other = parseLocale(candidate)?.maximize();
      if (!goal || other?.language !== goal.language || other.script !== goal.script) return 0;
      return candidate === name ? 3 : 1 + Number(other.region === goal.region);
    };
    return available.filter(closeness).sort((first, second) => closeness(second) - closeness(first));
  });
  return [...new Set(ranked)];
}

export const LocaleIdClass = nativeClass("[API 10] flash.globalization.LocaleID", LocaleId, (vm) => ({
  final: true,
  constants: { DEFAULT: DEFAULT_LOCALE },
  members: {
    "new(name:String)"(given: string | null) {
      const name = vm.required(given, "name");
      const [tag, ...keywords] = name.split("@");
      this.parsed = parseLocale(tag);
      this.name = [this.parsed?.baseName ?? tag, ...keywords].join("@");
    },
    "get name:String": "name",
    "get lastOperationStatus:String": "status",
    "getLanguage():String"() {
      return this.parsed?.language ?? this.name;
    },
    "getRegion():String"() {
      return this.parsed?.maximize().region ?? "";
    },
    "getScript():String"() {
      return this.parsed?.maximize().script ?? "";
    },
    "getVariant():String"() {
      return /-([a-z\d]{5,8})$/i.exec(this.parsed?.baseName ?? "")?.[1].toUpperCase() ?? "";
    },
    "getKeysAndValues():Object"() {
      const keywords = vm.newObject();
      for (const [, key, value] of this.name.matchAll(/[@;]([^=;]+)=([^;]*)/g)) keywords.setDynamic(key, value);
      return keywords;
    },
    "isRightToLeft():Boolean"() {
      return RIGHT_TO_LEFT_SCRIPTS.includes(this.parsed?.maximize().script ?? "");
    },
  },
  statics: {
    'determinePreferredLocales(want:Vector.<String>, have:Vector.<String>, keyword:String = "userinterface"):Vector.<String>'(
      want: VectorObject | null,
      have: VectorObject | null,
    ) {
      const [wanted, available] = [vm.required(want, "want"), vm.required(have, "have")].map((names) =>
        names.toArray().map(toText),
      );
      return vm.newVector("String", preferredLocales(wanted, available));
    },
  },
}));
