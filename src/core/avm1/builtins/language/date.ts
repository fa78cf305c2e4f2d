import {
  clipTime,
  DateField,
  formatClock,
  formatDay,
  formatZone,
  MS_PER_DAY,
  MS_PER_MINUTE,
} from "../../../formats/calendar";
import {
  type Arguments,
  type Avm1,
  alias,
  defineClass,
  flagAll,
  LOCKED,
  type MethodOf,
  methods,
  methodsOf,
} from "../../runtime";
import { DateValue } from "../../runtime/operators";
import { castToInt, clockOfFields, dayOfFields, splitTime } from "./date-math";

type Zone = "local" | "utc";

function offsetAt(vm: Avm1, time: number, zone: Zone): number {
  return zone === "utc" ? 0 : vm.player.host.clock.timezoneOffset(Number.isFinite(time) ? time : 0) * MS_PER_MINUTE;
}

function fromZone(vm: Avm1, time: number, zone: Zone): number {
  return time - offsetAt(vm, time - offsetAt(vm, time, zone), zone);
}

function fullYear(year: number): number {
  return year < 100 ? year + 1900 : year;
}

/** Date reads its arguments up to the first that is undefined. */
function numbersOf(vm: Avm1, args: Arguments): number[] {
  const end = args.indexOf(undefined);
  return args.slice(0, Math.min(end < 0 ? args.length : end, 7)).map((value) => vm.toNumber(value));
}

function timeOfFields(vm: Avm1, given: readonly number[]): number {
  const fields = [0, 0, 1, 0, 0, 0, 0].map((fallback, index) => given[index] ?? fallback);
  fields[DateField.Year] = fullYear(fields[DateField.Year]);
  const settled = vm.isPlayerBefore(10) ? fieldsInOldPlayer(fields) : fields;
  return dayOfFields(settled) * MS_PER_DAY + clockOfFields(settled);
}

/** Fields have 32 bits, and a year or month that is not finite means the year 0. */
function fieldsInOldPlayer(given: readonly number[]): number[] {
  const fields = given.map((field, index) => (index < DateField.Date || Number.isFinite(field) ? field | 0 : field));
  if (!Number.isFinite(given[DateField.Year] + given[DateField.Month])) fields[DateField.Year] = 0;
  return fields;
}

/** An old player gives an infinite date the fields of a time that was never filled in. */
function fieldsAt(vm: Avm1, time: number, zone: Zone): number[] {
  const isBlank = !Number.isFinite(time) && vm.isPlayerBefore(10);
  return isBlank ? [1970, 0, 1, 0, 0, 0, 0, 0] : splitTime(time + offsetAt(vm, time, zone));
}

function describe(vm: Avm1, time: number): string {
  if (vm.isPlayerBefore(10) ? Number.isNaN(time) : !Number.isFinite(time)) return "Invalid Date";
  const offset = Number.isFinite(time) ? offsetAt(vm, time, "local") : 0;
  const fields = fieldsAt(vm, time, "local");
  return `${formatDay(fields)} ${formatClock(fields)} ${formatZone(offset / MS_PER_MINUTE)} ${fields[DateField.Year]}`;
}

function getter(field: DateField, zone: Zone, base = 0): MethodOf<DateValue> {
  return (vm, { time }) => (Number.isNaN(time) ? time : fieldsAt(vm, time, zone)[field] - base);
}

/** Sets up to `count` fields from `first` on. */
function setter(first: DateField, count: number, zone: Zone, adjust = (value: number) => value): MethodOf<DateValue> {
  return (vm, date, args) => {
    const values = numbersOf(vm, args).slice(0, count);
    values[0] = adjust(values[0] ?? Number.NaN);
    if (Number.isNaN(date.time)) return date.time;
    const start = date.time + offsetAt(vm, date.time, zone);
    const fields = splitTime(start);
    fields.splice(first, values.length, ...(first === DateField.Minutes ? values.map(castToInt) : values));
    const startDay = Math.floor(start / MS_PER_DAY);
    const settled = vm.isPlayerBefore(10) ? fieldsInOldPlayer(fields) : fields;
    const day = first < DateField.Hours ? dayOfFields(settled) : startDay;
    const clock = first < DateField.Hours ? start - startDay * MS_PER_DAY : clockOfFields(settled);
    date.time = clipTime(fromZone(vm, day * MS_PER_DAY + clock, zone));
    return date.time;
  };
}

function nameIn(zone: Zone, local: string, utc: string): string {
  return zone === "utc" ? utc : local;
}

function getters(zone: Zone): Record<string, MethodOf<DateValue>> {
  return {
    [nameIn(zone, "getFullYear", "getUTCFullYear")]: getter(DateField.Year, zone),
    [nameIn(zone, "getYear", "getUTCYear")]: getter(DateField.Year, zone, 1900),
    [nameIn(zone, "getMonth", "getUTCMonth")]: getter(DateField.Month, zone),
    [nameIn(zone, "getDate", "getUTCDate")]: getter(DateField.Date, zone),
    [nameIn(zone, "getDay", "getUTCDay")]: getter(DateField.Weekday, zone),
    [nameIn(zone, "getHours", "getUTCHours")]: getter(DateField.Hours, zone),
    [nameIn(zone, "getMinutes", "getUTCMinutes")]: getter(DateField.Minutes, zone),
    [nameIn(zone, "getSeconds", "getUTCSeconds")]: getter(DateField.Seconds, zone),
    [nameIn(zone, "getMilliseconds", "getUTCMilliseconds")]: getter(DateField.Milliseconds, zone),
  };
}

function setters(zone: Zone): Record<string, MethodOf<DateValue>> {
  return {
    [nameIn(zone, "setFullYear", "setUTCFullYear")]: setter(DateField.Year, 3, zone),
    [nameIn(zone, "setMonth", "setUTCMonth")]: setter(DateField.Month, 2, zone, (month) => month || 0),
    [nameIn(zone, "setDate", "setUTCDate")]: setter(DateField.Date, 1, zone),
    [nameIn(zone, "setHours", "setUTCHours")]: setter(DateField.Hours, 4, zone),
    [nameIn(zone, "setMinutes", "setUTCMinutes")]: setter(DateField.Minutes, 3, zone),
    [nameIn(zone, "setSeconds", "setUTCSeconds")]: setter(DateField.Seconds, 2, zone),
    [nameIn(zone, "setMilliseconds", "setUTCMilliseconds")]: setter(DateField.Milliseconds, 1, zone),
  };
}

const getTime: MethodOf<DateValue> = (_vm, date) => date.time;

function initialTime(vm: Avm1, args: Arguments): number {
  const fields = numbersOf(vm, args);
  if (fields.length === 0) return vm.player.host.clock.wallTime();
  return fields.length === 1 ? fields[0] : fromZone(vm, timeOfFields(vm, fields), "local");
}

function utc(vm: Avm1, args: Arguments): number | undefined {
  const fields = numbersOf(vm, args);
  return fields.length < 2 ? undefined : timeOfFields(vm, fields);
}

export const dateClass = defineClass("Date", {
  native: [103, 256],
  construct(vm, self, args) {
    self.native = new DateValue(initialTime(vm, args));
  },
  call: (vm) => describe(vm, vm.player.host.clock.wallTime()),
  prototype: [
    methodsOf(
      DateValue,
      { native: [103, 0] },
      {
        ...getters("local"),
        ...setters("local"),
        getTime,
        setTime(vm, date, args) {
          date.time = clipTime(numbersOf(vm, args)[0] ?? Number.NaN);
          return date.time;
        },
        getTimezoneOffset: (vm, { time }) => (time - (time + offsetAt(vm, time, "local"))) / MS_PER_MINUTE,
        toString: (vm: Avm1, { time }: DateValue) => describe(vm, time),
        setYear: setter(DateField.Year, 3, "local", (year) => (year >= 0 ? fullYear(year) : year)),
      },
    ),
    methodsOf(DateValue, { native: [103, 128] }, { ...getters("utc"), ...setters("utc") }),
    alias("valueOf", "getTime"),
  ],
  statics: [
    methods({ native: [103, 257], flags: LOCKED }, { UTC: (vm, _self, args) => utc(vm, args) }),
    flagAll(LOCKED),
  ],
});
