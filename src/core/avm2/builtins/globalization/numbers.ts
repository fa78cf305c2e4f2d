import { ErrorCode, type NativeMembers, nativeClass, ScriptObject } from "../../runtime";
import { toFixed } from "../../runtime/number/format";
import { Localized, localizedMembers, localizedStatics } from "./locale";

const ZERO = 0x30;
/** By the number of the format: `n` stands for the digits, `-` for the sign and `¤` for the currency. */
const NEGATIVE_NUMBERS = ["(n)", "-n", "- n", "n-", "n -"];
const POSITIVE_AMOUNTS = ["¤n", "n¤", "¤ n", "n ¤"];
const NEGATIVE_AMOUNTS = "(¤n)|-¤n|¤-n|¤n-|(n¤)|-n¤|n-¤|n¤-|-n ¤|-¤ n|n ¤-|¤ n-|¤ -n|n- ¤|(¤ n)|(n ¤)".split("|");
const CURRENCY_REGIONS =
  "EUR AT BE DE EE ES FI FR GR HR IE IT LT LV NL PT SI SK,GBP GB,JPY JP,CNY CN,TWD TW,KRW KR,CAD CA,AUD AU,CHF CH," +
  "BRL BR,MXN MX,RUB RU,PLN PL,SEK SE,NOK NO,DKK DK,CZK CZ,HUF HU,TRY TR,INR IN,ILS IL,UAH UA,THB TH,SAR SA,RON RO";

interface Parsed {
  value: number;
  start: number;
  end: number;
}

class NumberFormat extends Localized {
  decimalSeparator = ".";
  groupingSeparator = ",";
  groupingPattern = "3;*";
  negativeSymbol = "-";
  digitsType = ZERO;
  fractionalDigits = 2;
  leadingZero = true;
  trailingZeros = true;
  useGrouping = true;
  negativeFormat = 1;
  positiveFormat = 0;
  currencyCode = "USD";
  currencySymbol = "$";

  learnSymbols(options: Intl.NumberFormatOptions): Intl.NumberFormatPart[] {
    const parts = new Intl.NumberFormat(this.locale, options).formatToParts(1234567.5);
    const symbol = (type: string) => parts.find((part) => part.type === type)?.value;
    this.decimalSeparator = symbol("decimal") ?? this.decimalSeparator;
    this.groupingSeparator = symbol("group") ?? this.groupingSeparator;
    this.currencySymbol = symbol("currency") ?? this.currencySymbol;
    if (parts[0].value.length === 2 && parts[0].type === "integer") this.groupingPattern = "3;2;*";
    return parts;
  }

  print(value: number, patterns: [positive: string, negative: string], currency = ""): string {
    const pieces = { n: this.digits(Math.abs(value)), "-": this.negativeSymbol, "¤": currency };
    return this.succeed(patterns[value < 0 ? 1 : 0].replace(/[n¤-]/g, (key) => pieces[key as keyof typeof pieces]));
  }

  /** The first number in a text, with a sign or brackets on either side. */
  read(text: string): Parsed | null {
    const quote = (symbol: string) => symbol.replace(/[^\w\s]/g, "\\$&").replace(/\s/g, "\\s");
    const [point, group, minus] = [this.decimalSeparator, this.groupingSeparator, this.negativeSymbol].map(quote);
    const digits = `(?=(?:${point})?\\d)((?:\\d|(?<=\\d)${group}(?=\\d))*)(?:${point}(\\d+))?`;
    const match = new RegExp(`(\\(|${minus} ?)?${digits}(\\)| ?${minus})?`).exec(text);
    this.status = match ? "noError" : "parseError";
    if (!match) return null;
    const [whole, before, integer, fraction = "0", after] = match;
    const size = Number(`${integer.replace(/\D/g, "")}.${fraction}`);
    const negative = before === "(" || after === ")" ? before === "(" && after === ")" : Boolean(before ?? after);
    return { value: negative ? -size : size, start: match.index, end: match.index + whole.length };
  }

  private digits(size: number): string {
    if (!Number.isFinite(size)) return `${size}`;
    const [whole, padded = ""] = toFixed(size, Math.min(Math.max(this.fractionalDigits, 0), 20)).split(".");
    const fraction = this.trailingZeros ? padded : padded.replace(/0+$/, "");
    const integer = whole === "0" && !this.leadingZero && fraction !== "" ? "" : this.group(whole);
    const text = fraction === "" ? integer : integer + this.decimalSeparator + fraction;
    return text.replace(/\d/g, (digit) => String.fromCharCode(this.digitsType + Number(digit)));
  }

  /** A pattern lists the sizes of groups from the right, and `*` repeats the last. */
  private group(digits: string): string {
    const sizes = this.useGrouping ? this.groupingPattern.split(";") : [];
    const groups: string[] = [];
    let rest = digits;
    for (let at = 0, size = 0; at < sizes.length; ) {
      if (sizes[at] !== "*") size = Number(sizes[at++]);
      if (!(size >= 1 && rest.length > size)) break;
      groups.unshift(rest.slice(-size));
      rest = rest.slice(0, -size);
    }
    return [rest, ...groups].join(this.groupingSeparator);
  }
}

function textSetting(name: "decimalSeparator" | "groupingSeparator" | "groupingPattern" | "negativeSymbol") {
  return {
    [`get ${name}:String`]: name,
    [`set ${name}:String`](this: NumberFormat, value: string | null) {
      this[name] = this.succeed(this.vm.required(value, "value"));
    },
  };
}

function formatSetting(name: string, field: "negativeFormat" | "positiveFormat", patterns: string[]) {
  return {
    [`get ${name}:uint`]: field,
    [`set ${name}:uint`](this: NumberFormat, value: number) {
      if (value >= patterns.length) throw this.vm.argumentError(ErrorCode.InvalidEnumeration, name);
      this[field] = this.succeed(value);
    },
  };
}

function sharedMembers(): NativeMembers<NumberFormat> {
  return {
    ...localizedMembers,
    ...textSetting("decimalSeparator"),
    ...textSetting("groupingSeparator"),
    ...textSetting("groupingPattern"),
    ...textSetting("negativeSymbol"),
    "get set digitsType:uint": "digitsType",
    "get set fractionalDigits:int": "fractionalDigits",
    "get set leadingZero:Boolean": "leadingZero",
    "get set trailingZeros:Boolean": "trailingZeros",
    "get set useGrouping:Boolean": "useGrouping",
  };
}

function formatNumber(this: NumberFormat, value: number): string {
  return this.print(value, ["n", NEGATIVE_NUMBERS[this.negativeFormat]]);
}

const NumberFormatterClass = nativeClass("[API 10] flash.globalization.NumberFormatter", NumberFormat, (vm) => ({
  final: true,
  statics: localizedStatics(vm),
  members: {
    ...sharedMembers(),
    ...formatSetting("negativeNumberFormat", "negativeFormat", NEGATIVE_NUMBERS),
    "new(requestedLocaleIDName:String)"(locale: string | null) {
      this.chooseLocale(locale);
      this.learnSymbols({});
    },
    "formatNumber(value:Number):String": formatNumber,
    "formatInt(value:int):String": formatNumber,
    "formatUint(value:uint):String": formatNumber,
    "parse(parseString:String):NumberParseResult"(text: string | null) {
      const parsed = this.read(vm.required(text, "parseString"));
      return vm.create("NumberParseResult", ...(parsed ? [parsed.value, parsed.start, parsed.end] : []));
    },
    "parseNumber(parseString:String):Number"(given: string | null) {
      const text = vm.required(given, "parseString").trim();
      const parsed = this.read(text);
      if (parsed?.start === 0 && parsed.end === text.length) return parsed.value;
      this.status = "parseError";
      return Number.NaN;
    },
  },
}));

const CurrencyFormatterClass = nativeClass("[API 10] flash.globalization.CurrencyFormatter", NumberFormat, (vm) => ({
  final: true,
  statics: localizedStatics(vm),
  members: {
    ...sharedMembers(),
    ...formatSetting("negativeCurrencyFormat", "negativeFormat", NEGATIVE_AMOUNTS),
    ...formatSetting("positiveCurrencyFormat", "positiveFormat", POSITIVE_AMOUNTS),
    "new(requestedLocaleIDName:String)"(locale: string | null) {
      this.chooseLocale(locale);
      const region = ` ${this.locale.split("-")[1]}`;
      this.currencyCode =
        CURRENCY_REGIONS.split(",")
          .find((entry) => entry.includes(region))
          ?.slice(0, 3) ?? "USD";
      const parts = this.learnSymbols({ style: "currency", currency: this.currencyCode });
      this.fractionalDigits = parts.find(({ type }) => type === "fraction")?.value.length ?? 0;
      this.positiveFormat =
        Number(parts[0].type !== "currency") + 2 * Number(parts.some(({ type }) => type === "literal"));
      this.negativeFormat = NEGATIVE_AMOUNTS.indexOf(`-${POSITIVE_AMOUNTS[this.positiveFormat]}`);
    },
    "get currencyISOCode:String": "currencyCode",
    "get currencySymbol:String": "currencySymbol",
    "setCurrency(currencyISOCode:String, currencySymbol:String):void"(code: string | null, symbol: string | null) {
      this.currencyCode = vm.required(code, "currencyISOCode");
      this.currencySymbol = this.succeed(vm.required(symbol, "currencySymbol"));
    },
    "formattingWithCurrencySymbolIsSafe(requestedISOCode:String):Boolean"(code: string | null) {
      return this.succeed(vm.required(code, "requestedISOCode") === this.currencyCode);
    },
    "format(value:Number, withCurrencySymbol:Boolean = false):String"(value: number, withSymbol: boolean) {
      const currency = withSymbol ? this.currencySymbol : this.currencyCode;
      return this.print(
        value,
        [POSITIVE_AMOUNTS[this.positiveFormat], NEGATIVE_AMOUNTS[this.negativeFormat]],
        currency,
      );
    },
    "parse(inputString:String):CurrencyParseResult"(given: string | null) {
      const text = vm.required(given, "inputString");
      const currency = /[^\d\s().,-]+/.exec(text)?.[0] ?? "";
      const parsed = this.read(text.replace(currency, "").replace(/\s+(?!\d{3})/g, ""));
      return vm.create("CurrencyParseResult", ...(parsed ? [parsed.value, currency] : []));
    },
  },
}));

class ParseResult extends ScriptObject {
  value = Number.NaN;
  start = 0;
  end = 0;
  currency: string | null = "";
}

const NumberParseResultClass = nativeClass("[API 10] flash.globalization.NumberParseResult", ParseResult, () => ({
  final: true,
  members: {
    "new(value:Number = NaN, startIndex:int = 0x7fffffff, endIndex:int = 0x7fffffff)"(...args: number[]) {
      [this.value, this.start, this.end] = args;
    },
    "get value:Number": "value",
    "get startIndex:int": "start",
    "get endIndex:int": "end",
  },
}));

const CurrencyParseResultClass = nativeClass("[API 10] flash.globalization.CurrencyParseResult", ParseResult, () => ({
  final: true,
  members: {
    'new(value:Number = NaN, symbol:String = "")'(value: number, symbol: string | null) {
      this.value = value;
      this.currency = symbol;
    },
    "get value:Number": "value",
    "get currencyString:String": "currency",
  },
}));

export const numberFormatClasses = [
  NumberFormatterClass,
  CurrencyFormatterClass,
  NumberParseResultClass,
  CurrencyParseResultClass,
];
