export const MS_PER_MINUTE = 60_000;
export const MS_PER_HOUR = 3_600_000;
export const MS_PER_DAY = 86_400_000;
const LARGEST_TIME = 8.64e15;
const DAYS_PER_ERA = 146_097;
/** From 1 March of the year 0 to 1 January 1970. */
const EPOCH_DAY = 719_468;

export const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
export const DAY_NAMES = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

/** Indexes into the fields of a date. */
export enum DateField {
  Year,
  Month,
  Date,
  Hours,
  Minutes,
  Seconds,
  Milliseconds,
  Weekday,
}

/** Days since 1970 of the first of a month. Months outside 0 to 11 carry into the year. */
export function firstDayOfMonth(year: number, month: number): number {
  // Years that start in March have their leap day last.
  const months = year * 12 + month - 2;
  const marchYear = Math.floor(months / 12);
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  return marchYear * 365 + leapDays + Math.floor((153 * (months - marchYear * 12) + 2) / 5) - EPOCH_DAY;
}

/** Milliseconds since 1970 of the fields from Year to Milliseconds; NaN unless all are finite. */
export function timeFromFields(fields: readonly number[]): number {
  const [year, month, date, hours, minutes, seconds, milliseconds] = fields.map(Math.trunc);
  const day = firstDayOfMonth(year, month) + date - 1;
  const time = day * MS_PER_DAY + (hours * MS_PER_HOUR + minutes * MS_PER_MINUTE + seconds * 1000 + milliseconds);
  return Number.isFinite(time) ? time : Number.NaN;
}

/** Every DateField of a time. They are NaN when it is. */
export function fieldsFromTime(time: number): number[] {
  const day = Math.floor(time / MS_PER_DAY);
  const inDay = Math.floor(time - day * MS_PER_DAY);
  const era = Math.floor((day + EPOCH_DAY) / DAYS_PER_ERA);
  const inEra = day + EPOCH_DAY - era * DAYS_PER_ERA;
  const leapDays = Math.floor(inEra / 1460) - Math.floor(inEra / 36_524) + Math.floor(inEra / 146_096);
  const marchYear = era * 400 + Math.floor((inEra - leapDays) / 365);
  const marchMonth = Math.floor((5 * (day - firstDayOfMonth(marchYear, 2)) + 2) / 153);
  return [
    marchMonth < 10 ? marchYear : marchYear + 1,
    (marchMonth + 2) % 12,
    day - firstDayOfMonth(marchYear, marchMonth + 2) + 1,
    Math.floor(inDay / MS_PER_HOUR),
    Math.floor(inDay / MS_PER_MINUTE) % 60,
    Math.floor(inDay / 1000) % 60,
    inDay % 1000,
    (((day + 4) % 7) + 7) % 7,
  ];
}

export function clipTime(time: number): number {
  return Math.abs(time) <= LARGEST_TIME ? Math.trunc(time) + 0 : Number.NaN;
}

function twoDigits(value: number): string {
  return `${value}`.padStart(2, "0");
}

/** `GMT+0545`, for a zone that many minutes east of Greenwich. */
export function formatZone(minutesEast: number): string {
  const size = Math.trunc(Math.abs(minutesEast));
  return `GMT${minutesEast < 0 ? "-" : "+"}${twoDigits(Math.floor(size / 60))}${twoDigits(size % 60)}`;
}

/** `Thu Jan 1` */
export function formatDay(fields: readonly number[]): string {
  return `${DAY_NAMES[fields[DateField.Weekday]]} ${MONTH_NAMES[fields[DateField.Month]]} ${fields[DateField.Date]}`;
}

/** `05:45:00` */
export function formatClock(fields: readonly number[]): string {
  return fields.slice(DateField.Hours, DateField.Milliseconds).map(twoDigits).join(":");
}

/** `Thu Jan 1 05:45:00 GMT+0545 1970`: a date's string in both languages. */
export function formatDate(time: number, minutesEast: number): string {
  if (!Number.isFinite(time)) return "Invalid Date";
  const fields = fieldsFromTime(time + minutesEast * MS_PER_MINUTE);
  return `${formatDay(fields)} ${formatClock(fields)} ${formatZone(minutesEast)} ${fields[DateField.Year]}`;
}
