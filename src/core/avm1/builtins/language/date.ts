import {
  clipTime,
  DateField,
  fieldsFromTime,
  formatDate,
  MS_PER_MINUTE,
  timeFromFields,
} from "../../../dates/calendar";
import {
  type Arguments,
  type Avm1,
  defineClass,
  flagAll,
  LOCKED,
  type MethodOf,
  methods,
  methodsOf,
} from "../../runtime";
import { DateValue } from "../../runtime/operators";

type Zone = "local" | "utc";

const FIELD_COUNT = 7;

function offsetAt(vm: Avm1, time: number, zone: Zone): number {
  return zone === "utc" ? 0 : vm.player.host.clock.timezoneOffset(Number.isFinite(time) ? time : 0) * MS_PER_MINUTE;
}

function fromZone(vm: Avm1, time: number, zone: Zone): number {
  return time - offsetAt(vm, time - offsetAt(vm, time, zone), zone);
}

function fullYear(year: number): number {
  return year < 100 ? year + 1900 : year;
}

function timeFromArguments(vm: Avm1, args: Arguments): number {
  const fields = [0, 0, 1, 0, 0, 0, 0].map((fallback, index) =>
    index < args.length ? vm.toNumber(args[index]) : fallback,
  );
  fields[DateField.Year] = fullYear(fields[DateField.Year]);
  // An infinite field gives an infinite time, and opposite ones give NaN.
  return fields.every(Number.isFinite) ? timeFromFields(fields) : fields.reduce((sum, field) => sum + field);
}

function describe(vm: Avm1, time: number): string {
  return formatDate(time, offsetAt(vm, time, "local") / MS_PER_MINUTE);
}

function getter(field: DateField, zone: Zone, base = 0): MethodOf<DateValue> {
  return (vm, { time }) =>
    Number.isFinite(time) ? fieldsFromTime(time + offsetAt(vm, time, zone))[field] - base : Number.NaN;
}

/** Sets up to `count` fields from `first` on. */
function setter(first: DateField, count: number, zone: Zone, adjust = (value: number) => value): MethodOf<DateValue> {
  return (vm, date, args) => {
    const values = args.slice(0, count).map((value) => vm.toNumber(value));
    const start = Number.isNaN(date.time) && first === DateField.Year ? 0 : date.time + offsetAt(vm, date.time, zone);
    const fields = fieldsFromTime(start).slice(0, FIELD_COUNT);
    fields[first] = adjust(values[0] ?? Number.NaN);
    for (let index = 1; index < values.length; index++) fields[first + index] = values[index];
    date.time = clipTime(fromZone(vm, timeFromFields(fields), zone));
    return date.time;
  };
}

function getters(zone: Zone): Record<string, MethodOf<DateValue>> {
  const prefix = zone === "utc" ? "getUTC" : "get";
  return {
    [`${prefix}FullYear`]: getter(DateField.Year, zone),
    [`${prefix}Year`]: getter(DateField.Year, zone, 1900),
    [`${prefix}Month`]: getter(DateField.Month, zone),
    [`${prefix}Date`]: getter(DateField.Date, zone),
    [`${prefix}Day`]: getter(DateField.Weekday, zone),
    [`${prefix}Hours`]: getter(DateField.Hours, zone),
    [`${prefix}Minutes`]: getter(DateField.Minutes, zone),
    [`${prefix}Seconds`]: getter(DateField.Seconds, zone),
    [`${prefix}Milliseconds`]: getter(DateField.Milliseconds, zone),
  };
}

function setters(zone: Zone): Record<string, MethodOf<DateValue>> {
  const prefix = zone === "utc" ? "setUTC" : "set";
  return {
    [`${prefix}FullYear`]: setter(DateField.Year, 3, zone),
    [`${prefix}Month`]: setter(DateField.Month, 2, zone),
    [`${prefix}Date`]: setter(DateField.Date, 1, zone),
    [`${prefix}Hours`]: setter(DateField.Hours, 4, zone),
    [`${prefix}Minutes`]: setter(DateField.Minutes, 3, zone),
    [`${prefix}Seconds`]: setter(DateField.Seconds, 2, zone),
    [`${prefix}Milliseconds`]: setter(DateField.Milliseconds, 1, zone),
  };
}

const getTime: MethodOf<DateValue> = (_vm, date) => date.time;

function initialTime(vm: Avm1, args: Arguments): number {
  if (args[0] === undefined) return vm.player.host.clock.wallTime();
  return args[1] === undefined ? vm.toNumber(args[0]) : fromZone(vm, timeFromArguments(vm, args), "local");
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
        setTime(vm, date, [time]) {
          date.time = time === undefined ? Number.NaN : clipTime(vm.toNumber(time));
          return date.time;
        },
        getTimezoneOffset: (vm, { time }) => (Number.isNaN(time) ? time : -offsetAt(vm, time, "local") / MS_PER_MINUTE),
        toString: (vm: Avm1, { time }: DateValue) => describe(vm, time),
        setYear: setter(DateField.Year, 3, "local", (year) => (year >= 0 ? fullYear(year) : year)),
      },
    ),
    methodsOf(DateValue, { native: [103, 128] }, { ...getters("utc"), ...setters("utc") }),
    methodsOf(DateValue, {}, { valueOf: getTime }),
  ],
  statics: [
    methods(
      { native: [103, 257], flags: LOCKED },
      { UTC: (vm, _self, args) => (args.length < 2 ? undefined : timeFromArguments(vm, args)) },
    ),
    flagAll(LOCKED),
  ],
});
