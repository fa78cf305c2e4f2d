import { DateField, firstDayOfMonth, formatZone } from "../../../formats/calendar";
import { nativeClass } from "../../runtime";
import type { DateObject } from "../date/date";
import { Localized, localizedMembers, localizedStatics } from "./locale";

type Width = "long" | "short" | "narrow";
const STYLES = ["long", "medium", "short", "none"] as const;
const WIDTHS = { full: "long", longAbbreviation: "short", shortAbbreviation: "narrow" } as const;
const SUNDAY_FIRST_REGIONS = ["US", "CA", "MX", "BR", "JP", "KR", "TW", "IL", "IN", "SA", "TH"];
/** A day whose fields all have one digit, which shows whether a locale pads them. */
const SAMPLE_TIME = Date.UTC(2001, 1, 3, 4, 5, 6);

/** The pattern letters for one part of the sample date. */
function lettersFor({ type, value }: Intl.DateTimeFormatPart, longNames: boolean, twelveHours: boolean): string {
  const numeric = { year: "y", day: "d", hour: twelveHours ? "h" : "H", minute: "m", second: "s" };
  if (type in numeric) return numeric[type as keyof typeof numeric].repeat(value.length);
  if (type === "month") return "M".repeat(/^\d/.test(value) ? value.length : 3 + Number(longNames));
  if (type === "weekday") return "EEEE";
  if (type === "dayPeriod") return "a";
  return value.replace(/\s/g, " ").replace(/[A-Za-z]+/g, "'$&'");
}

class DateFormat extends Localized {
  dateStyle = "long";
  timeStyle = "long";
  pattern = "";

  setStyles(givenDate: string | null, givenTime: string | null): void {
    const date = this.vm.oneOf(givenDate, STYLES, "dateStyle");
    const time = this.vm.oneOf(givenTime, STYLES, "timeStyle");
    this.dateStyle = date;
    this.timeStyle = time;
    const halves = [
      date !== "none" && this.patternOf({ dateStyle: date === "long" ? "full" : date }),
      time !== "none" && this.patternOf({ timeStyle: time === "long" ? "medium" : time }),
    ];
    this.pattern = halves.filter(Boolean).join(" ");
  }

  names(field: "month" | "weekday", width: Width): string[] {
    const { format } = new Intl.DateTimeFormat(this.locale, { [field]: width, timeZone: "UTC", calendar: "gregory" });
    if (field === "month") return Array.from({ length: 12 }, (_, month) => format(Date.UTC(2001, month)));
    return Array.from({ length: 7 }, (_, day) => format(Date.UTC(2001, 0, 7 + day)));
  }

  print(date: DateObject, utc: boolean): string {
    const fields = date.fields(utc);
    if (Number.isNaN(date.time)) return "";
    const text = this.pattern.replace(/'((?:[^']|'')*)'|([A-Za-z])\2*/g, (run, quoted?: string) => {
      if (quoted === undefined) return this.printField(run, fields, utc ? 0 : date.minutesEast);
      return quoted === "" ? "'" : quoted.replaceAll("''", "'");
    });
    return this.succeed(text);
  }

  private patternOf(options: Intl.DateTimeFormatOptions): string {
    const fixed = { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn" };
    const parts = new Intl.DateTimeFormat(this.locale, { ...options, ...fixed }).formatToParts(SAMPLE_TIME);
    const twelveHours = parts.some(({ type }) => type === "dayPeriod");
    return parts.map((part) => lettersFor(part, options.dateStyle === "full", twelveHours)).join("");
  }

  /** `run` is a letter of Unicode's date patterns, repeated. */
  private printField(run: string, fields: number[], minutesEast: number): string {
    const [year, month, date, hours, minutes, seconds, milliseconds] = fields;
    const width: Width = (["long", "narrow"] as const)[run.length - 4] ?? "short";
    const letter = run[0];
    if (letter === "M" && run.length > 2) return this.names("month", width)[month];
    if (letter === "E") return this.names("weekday", width)[fields[DateField.Weekday]];
    if (letter === "a") return hours < 12 ? "AM" : "PM";
    if (letter === "G") return year > 0 ? "AD" : "BC";
    if (letter === "S") return `${milliseconds}`.padStart(3, "0").padEnd(run.length, "0").slice(0, run.length);
    if ("zZv".includes(letter)) return formatZone(minutesEast).slice(letter === "Z" ? "GMT".length : 0);
    const dayOfYear = firstDayOfMonth(year, month) - firstDayOfMonth(year, 0) + date;
    const numbers: Record<string, number> = {
      y: run.length === 2 ? year % 100 : year,
      M: month + 1,
      Q: Math.floor(month / 3) + 1,
      d: date,
      D: dayOfYear,
      F: Math.ceil(date / 7),
      h: hours % 12 || 12,
      H: hours,
      k: hours || 24,
      K: hours % 12,
      m: minutes,
      s: seconds,
    };
    return numbers[letter]?.toString().padStart(run.length, "0") ?? "";
  }
}

function namesMethod(field: "month" | "weekday") {
  return function names(this: DateFormat, style: string | null, context: string | null) {
    const { vm } = this;
    const width = WIDTHS[vm.oneOf(style, ["full", "longAbbreviation", "shortAbbreviation"], "nameStyle")];
    vm.oneOf(context, ["format", "standalone"], "context");
    return this.succeed(vm.newVector("String", this.names(field, width)));
  };
}

export const DateTimeFormatterClass = nativeClass(
  "[API 10] flash.globalization.DateTimeFormatter",
  DateFormat,
  (vm) => ({
    final: true,
    statics: localizedStatics(vm),
    members: {
      ...localizedMembers,
      'new(requestedLocaleIDName:String, dateStyle:String = "long", timeStyle:String = "long")'(
        ...args: (string | null)[]
      ) {
        this.chooseLocale(args[0]);
        this.setStyles(args[1], args[2]);
      },
      "setDateTimeStyles(dateStyle:String, timeStyle:String):void"(date: string | null, time: string | null) {
        this.succeed(this.setStyles(date, time));
      },
      "setDateTimePattern(pattern:String):void"(pattern: string | null) {
        this.pattern = this.succeed(vm.required(pattern, "pattern"));
        this.dateStyle = this.timeStyle = "custom";
      },
      "getDateTimePattern():String"() {
        return this.pattern;
      },
      "getDateStyle():String"() {
        return this.dateStyle;
      },
      "getTimeStyle():String"() {
        return this.timeStyle;
      },
      "getFirstWeekday():int"() {
        return SUNDAY_FIRST_REGIONS.includes(this.locale.split("-")[1]) ? 0 : 1;
      },
      'getMonthNames(nameStyle:String = "full", context:String = "standalone"):Vector.<String>': namesMethod("month"),
      'getWeekdayNames(nameStyle:String = "full", context:String = "standalone"):Vector.<String>':
        namesMethod("weekday"),
      "format(dateTime:Date):String"(date: DateObject | null) {
        return this.print(vm.required(date, "dateTime"), false);
      },
      "formatUTC(dateTime:Date):String"(date: DateObject | null) {
        return this.print(vm.required(date, "dateTime"), true);
      },
    },
  }),
);
