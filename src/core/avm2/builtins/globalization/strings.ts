import { nativeClass } from "../../runtime";
import { Localized, localizedMembers, localizedStatics } from "./locale";

class Collation extends Localized {
  ignoreCase = false;
  ignoreDiacritics = false;
  ignoreCharacterWidth = false;
  ignoreKanaType = false;
  ignoreSymbols = false;
  numericComparison = false;
  private cached: { key: string; collator: Intl.Collator } | null = null;

  compare(first: string | null, second: string | null): number {
    const texts = [this.vm.required(first, "string1"), this.vm.required(second, "string2")];
    const [left, right] = texts.map((text) => this.fold(text));
    return this.succeed(Math.sign(this.collator.compare(left, right)));
  }

  private get collator(): Intl.Collator {
    const strict = this.ignoreCase ? "accent" : "variant";
    const loose = this.ignoreCase ? "base" : "case";
    const sensitivity = this.ignoreDiacritics ? loose : strict;
    const key = `${sensitivity}${this.numericComparison}`;
    if (this.cached?.key !== key) {
      this.cached = { key, collator: new Intl.Collator(this.locale, { sensitivity, numeric: this.numericComparison }) };
    }
    return this.cached.collator;
  }

  /** What `Intl.Collator` has no option for. Katakana stand 0x60 above their hiragana. */
  private fold(given: string): string {
    const text = this.ignoreCharacterWidth ? given.normalize("NFKC") : given;
    const bare = this.ignoreSymbols ? text.replace(/[\p{P}\p{S}\p{Z}]/gu, "") : text;
    if (!this.ignoreKanaType) return bare;
    return bare.replace(/[\u30a1-\u30f6]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));
  }
}

export const CollatorClass = nativeClass("[API 10] flash.globalization.Collator", Collation, (vm) => ({
  final: true,
  statics: localizedStatics(vm),
  members: {
    ...localizedMembers,
    'new(requestedLocaleIDName:String, initialMode:String = "sorting")'(locale: string | null, mode: string | null) {
      this.chooseLocale(locale);
      const matching = vm.oneOf(mode, ["sorting", "matching"], "initialMode") === "matching";
      this.ignoreCase = this.ignoreDiacritics = this.ignoreCharacterWidth = this.ignoreKanaType = matching;
    },
    "get set ignoreCase:Boolean": "ignoreCase",
    "get set ignoreDiacritics:Boolean": "ignoreDiacritics",
    "get set ignoreCharacterWidth:Boolean": "ignoreCharacterWidth",
    "get set ignoreKanaType:Boolean": "ignoreKanaType",
    "get set ignoreSymbols:Boolean": "ignoreSymbols",
    "get set numericComparison:Boolean": "numericComparison",
    "compare(string1:String, string2:String):int"(first: string | null, second: string | null) {
      return this.compare(first, second);
    },
    "equals(string1:String, string2:String):Boolean"(first: string | null, second: string | null) {
      return this.compare(first, second) === 0;
    },
  },
}));

export const StringToolsClass = nativeClass("[API 10] flash.globalization.StringTools", Localized, (vm) => ({
  final: true,
  statics: localizedStatics(vm),
  members: {
    ...localizedMembers,
    "new(requestedLocaleIDName:String)"(locale: string | null) {
      this.chooseLocale(locale);
    },
    "toLowerCase(text:String):String"(text: string | null) {
      return this.succeed(vm.required(text, "s").toLocaleLowerCase(this.locale));
    },
    "toUpperCase(text:String):String"(text: string | null) {
      return this.succeed(vm.required(text, "s").toLocaleUpperCase(this.locale));
    },
  },
}));
