import { DAY_NAMES, MONTH_NAMES, MS_PER_MINUTE, timeFromFields } from "../../../formats/calendar";

const UNSET = -1;

/** Reads a date's words and numbers in any order, telling them apart by size and by the punctuation around them. */
class DateReader {
  year = UNSET;
  month = UNSET;
  date = UNSET;
  hours = UNSET;
  minutes = UNSET;
  seconds = UNSET;
  minutesEast: number | null = null;

  readWord(word: string): boolean {
    if (MONTH_NAMES.includes(word)) this.month = MONTH_NAMES.indexOf(word);
    else if (word === "UTC") this.minutesEast = 0;
    else if (word === "AM" || word === "PM") {
      if (this.hours < 0 || this.hours > 12) return false;
      this.hours = (this.hours % 12) + (word === "PM" ? 12 : 0);
    } else return word === "GMT" || DAY_NAMES.includes(word);
    return true;
  }

  readNumber(value: number, before: string, after: string): boolean {
    if (before === "+" || before === "-") return this.readZone(value, before === "+" ? 1 : -1);
    const endsField = after <= " " || after === ",";
    if (value >= 70 || (before === "/" && this.month >= 0 && this.date >= 0 && this.year < 0)) {
      return (endsField || after === "/") && this.fill("year", value < 100 ? value + 1900 : value);
    }
    if (after === ":") return this.fill("hours", value) || this.fill("minutes", value);
    if (after === "/") return this.fill("month", value - 1) || this.fill("date", value);
    if (!endsField && after !== "-") return false;
    if (this.hours >= 0 && this.fill("minutes", value)) return true;
    return (this.minutes >= 0 && this.fill("seconds", value)) || this.fill("date", value);
  }

  private readZone(value: number, sign: number): boolean {
    if (this.minutesEast) return false;
    this.minutesEast = sign * (value < 24 ? value * 60 : (value % 100) + Math.floor(value / 100) * 60);
    return true;
  }

  private fill(field: "year" | "month" | "date" | "hours" | "minutes" | "seconds", value: number): boolean {
    if (this[field] !== UNSET) return false;
    this[field] = value;
    return true;
  }
}

/** `Date.parse`. A text without "UTC" or an offset is local time, even one that ends in "GMT". */
export function parseDate(text: string, localToUtc: (time: number) => number): number {
  const reader = new DateReader();
  let before = "";
  for (const { 0: token, index } of text.matchAll(/\d+|[A-Za-z]+|./gs)) {
    const after = text.charAt(index + token.length);
    if ("/:+".includes(token) || (token === "-" && /\d/.test(after))) before = token;
    else if (token > " " && token !== "," && token !== "-") {
      const understood = /^\d/.test(token) ? reader.readNumber(Number(token), before, after) : reader.readWord(token);
      if (!understood) return Number.NaN;
      before = "";
    }
  }
  const { year, month, date, hours, minutes, seconds, minutesEast } = reader;
  if (year < 0 || month < 0 || date < 0) return Number.NaN;
  const time = timeFromFields([year, month, date, hours, minutes, seconds, 0].map((field) => Math.max(field, 0)));
  return minutesEast === null ? localToUtc(time) : time - minutesEast * MS_PER_MINUTE;
}
