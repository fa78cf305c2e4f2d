import { DateField, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../../formats/calendar";

// ECMA-262's formulas, with Flash Player's casts to 32 bits. Scripts see those in dates far out of range (avm1/date).

const LEAST_INTEGER = -(2 ** 31);
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** What does not fit becomes the least integer, as in the processor's own conversion. */
export function castToInt(value: number): number {
  return Math.abs(value) < 2 ** 31 ? value | 0 : LEAST_INTEGER;
}

function wrap(value: number, period: number): number {
  const rest = castToInt(value % period);
  return rest < 0 ? rest + period : rest;
}

function firstDayOfYear(year: number): number {
  const leapDays = Math.floor((year - 1969) / 4) - Math.floor((year - 1901) / 100) + Math.floor((year - 1601) / 400);
  return 365 * (year - 1970) + leapDays;
}

function daysBeforeMonth(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return DAYS_BEFORE_MONTH[month] + Number(isLeap && month > 1);
}

function yearOf(day: number): number {
  let low = castToInt(Math.floor(day / (day < 0 ? 365 : 366))) + 1970;
  let high = castToInt(Math.ceil(day / (day < 0 ? 366 : 365))) + 1970;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (firstDayOfYear(middle) <= day) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Every DateField of a time that is a number. */
export function splitTime(time: number): number[] {
  const day = Math.floor(time / MS_PER_DAY);
  const year = yearOf(day);
  const inYear = castToInt(day - firstDayOfYear(year));
  let month = 0;
  while (month < 11 && inYear >= daysBeforeMonth(year, month + 1)) month++;
  return [
    year,
    month,
    inYear - daysBeforeMonth(year, month) + 1,
    wrap(Math.floor((time + 0.5) / MS_PER_HOUR), 24),
    wrap(Math.floor(time / MS_PER_MINUTE), 60),
    wrap(Math.floor(time / 1000), 60),
    wrap(time, 1000),
    wrap(day + 4, 7),
  ];
}

export function dayOfFields(fields: readonly number[]): number {
  const month = Math.trunc(fields[DateField.Month]);
  const year = castToInt(Math.trunc(fields[DateField.Year]) + Math.floor(month / 12));
  return (
    firstDayOfYear(year) + daysBeforeMonth(year, ((month % 12) + 12) % 12) + Math.trunc(fields[DateField.Date]) - 1
  );
}

export function clockOfFields(fields: readonly number[]): number {
  const [hours, minutes, seconds, milliseconds] = fields.slice(DateField.Hours).map(Math.trunc);
  return hours * MS_PER_HOUR + minutes * MS_PER_MINUTE + seconds * 1000 + milliseconds;
}
