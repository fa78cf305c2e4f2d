import {
  clipTime,
  DateField,
  fieldsFromTime,
  formatClock,
  formatDate,
  formatDay,
  formatZone,
  MS_PER_MINUTE,
  timeFromFields,
} from "../../../formats/calendar";
import {
  type NativeMembers,
  nativeClass,
  type Primitive,
  ScriptObject,
  toNumber,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { parseDate } from "./parse";

export class DateObject extends ScriptObject {
  /** Milliseconds since 1970 in UTC, or NaN. */
  time = Number.NaN;

  get minutesEast(): number {
    return zoneAt(this.vm, this.time);
  }

  fields(utc: boolean): number[] {
    return fieldsFromTime(utc ? this.time : this.time + this.minutesEast * MS_PER_MINUTE);
  }

  /** Replaces fields from `first` on. Only a year makes an invalid date valid again. */
  setFields(first: DateField, values: Value[], utc: boolean): number {
    const numbers = values.slice(0, fieldCountFrom(first)).map(toNumber);
    const revives = Number.isNaN(this.time) && first === DateField.Year && numbers.length > 0;
    const fields = revives ? fieldsFromTime(0) : this.fields(utc);
    fields.splice(first, numbers.length, ...numbers);
    const time = timeFromFields(fields);
    this.time = clipTime(utc ? time : localToUtc(this.vm, time));
    return this.time;
  }

  override toPrimitive(hint: "string" | "number" | "none"): Primitive {
    return super.toPrimitive(hint === "none" ? "string" : hint);
  }
}

export function newDate(vm: Vm, time: number): DateObject {
  const date = vm.allocate(DateClass);
  date.time = clipTime(time);
  return date;
}

function fieldCountFrom(first: DateField): number {
  return (first <= DateField.Date ? DateField.Hours : DateField.Weekday) - first;
}

function zoneAt(vm: Vm, time: number): number {
  return Number.isNaN(clipTime(time)) ? Number.NaN : vm.player.host.clock.timezoneOffset(time);
}

function localToUtc(vm: Vm, local: number): number {
  const guess = local - (zoneAt(vm, local) || 0) * MS_PER_MINUTE;
  return local - (zoneAt(vm, guess) || 0) * MS_PER_MINUTE;
}

function timeFromArguments(args: Value[]): number {
  const fields = [0, 0, 1, 0, 0, 0, 0].map((fallback, at) => (at < args.length ? toNumber(args[at]) : fallback));
  if (fields[DateField.Year] < 100) fields[DateField.Year] += 1900;
  return timeFromFields(fields);
}

function parse(vm: Vm, text: string): number {
  return parseDate(text, (time) => localToUtc(vm, time));
}

function initialTime(vm: Vm, args: Value[]): number {
  if (args.length === 0) return vm.player.host.clock.wallTime();
  if (args.length > 1) return localToUtc(vm, timeFromArguments(args));
  return typeof args[0] === "string" ? parse(vm, args[0]) : toNumber(args[0]);
}

/** For each `DateField`: its property, its getter and its setter. */
const LOCAL_NAMES = [
  ["fullYear", "getFullYear", "setFullYear"],
  ["month", "getMonth", "setMonth"],
  ["date", "getDate", "setDate"],
  ["hours", "getHours", "setHours"],
  ["minutes", "getMinutes", "setMinutes"],
  ["seconds", "getSeconds", "setSeconds"],
  ["milliseconds", "getMilliseconds", "setMilliseconds"],
  ["day", "getDay"],
];
const UTC_NAMES = [
  ["fullYearUTC", "getUTCFullYear", "setUTCFullYear"],
  ["monthUTC", "getUTCMonth", "setUTCMonth"],
  ["dateUTC", "getUTCDate", "setUTCDate"],
  ["hoursUTC", "getUTCHours", "setUTCHours"],
  ["minutesUTC", "getUTCMinutes", "setUTCMinutes"],
  ["secondsUTC", "getUTCSeconds", "setUTCSeconds"],
  ["millisecondsUTC", "getUTCMilliseconds", "setUTCMilliseconds"],
  ["dayUTC", "getUTCDay"],
];

function fieldMembers(utc: boolean): NativeMembers<DateObject> {
  const members: NativeMembers<DateObject> = {};
  (utc ? UTC_NAMES : LOCAL_NAMES).forEach(([property, getter, setter], field) => {
    function read(this: DateObject): number {
      return this.fields(utc)[field];
    }
    function write(this: DateObject, ...values: Value[]): number {
      return this.setFields(field, values, utc);
    }
    members[`AS3 proto ${getter}():Number`] = read;
    members[`get ${property}:Number`] = read;
    if (field === DateField.Weekday) return;
    members[`[length ${fieldCountFrom(field)}] AS3 proto ${setter}(...values):Number`] = write;
    members[`set ${property}:Number`] = write;
  });
  return members;
}

function calendarDay(fields: number[]): string {
  return `${formatDay(fields)} ${fields[DateField.Year]}`;
}

function twelveHourClock(fields: number[]): string {
  const hours = fields[DateField.Hours];
  const shown = fields.with(DateField.Hours, hours % 12 || 12);
  return `${formatClock(shown)} ${hours < 12 ? "AM" : "PM"}`;
}

const FORMATS: Record<string, (date: DateObject) => string> = {
  toString: (date: DateObject) => formatDate(date.time, date.minutesEast),
  toDateString: (date) => calendarDay(date.fields(false)),
  toTimeString: (date) => `${formatClock(date.fields(false))} ${formatZone(date.minutesEast)}`,
  toLocaleString: (date: DateObject) => `${calendarDay(date.fields(false))} ${twelveHourClock(date.fields(false))}`,
  toLocaleDateString: (date) => calendarDay(date.fields(false)),
  toLocaleTimeString: (date) => twelveHourClock(date.fields(false)),
  toUTCString(date) {
    const fields = date.fields(true);
    return `${formatDay(fields)} ${formatClock(fields)} ${fields[DateField.Year]} UTC`;
  },
};

function formatMembers(): NativeMembers<DateObject> {
  const members: NativeMembers<DateObject> = {};
  for (const [name, format] of Object.entries(FORMATS)) {
    members[`AS3 proto ${name}():String`] = function print() {
      return Number.isNaN(this.time) ? "Invalid Date" : format(this);
    };
  }
  return members;
}

function setTime(this: DateObject, time: Value): number {
  this.time = clipTime(toNumber(time));
  return this.time;
}

function getTime(this: DateObject): number {
  return this.time;
}

function getTimezoneOffset(this: DateObject): number {
  return 0 - this.minutesEast;
}

export const DateClass = nativeClass("Date", DateObject, (vm) => ({
  dynamic: true,
  final: true,
  prototypeIsInstance: true,
  call() {
    const now = vm.player.host.clock.wallTime();
    return formatDate(now, zoneAt(vm, now));
  },
  members: {
    "new(...args)"(...args: Value[]) {
      this.time = clipTime(initialTime(vm, args));
    },
    "AS3 proto valueOf():Number": getTime,
    "AS3 proto getTime():Number": getTime,
    "get time:Number": "time",
    "AS3 proto setTime(time = undefined):Number": setTime,
    "set time:Number": setTime,
    "AS3 proto getTimezoneOffset():Number": getTimezoneOffset,
    "get timezoneOffset:Number": getTimezoneOffset,
    ...fieldMembers(false),
    ...fieldMembers(true),
    ...formatMembers(),
  },
  statics: {
    "const length:int": 7,
    "parse(text):Number": (text: Value) => parse(vm, toText(text)),
    "UTC(year, month, date = 1, hours = 0, minutes = 0, seconds = 0, milliseconds = 0, ...rest):Number": (
      ...args: Value[]
    ) => timeFromArguments(args),
  },
  prototype: {
    "[API 13] toJSON(key:String)"() {
      return vm.callProperty(this, "toString");
    },
  },
}));
