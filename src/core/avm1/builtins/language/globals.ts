import { escapeXml } from "../../../formats/xml/entities";
import {
  type Arguments,
  type Avm1,
  alias,
  constants,
  DONT_ENUM,
  defineGlobals,
  defineUnnamed,
  isObject,
  methods,
  type NativeCode,
  parseLeadingNumber,
  stringMethods,
  type Value,
} from "../../runtime";
import { escapeText, unescapeText } from "../../runtime/escaping";
import { StageObject } from "../../runtime/stage-object";

function parseInteger(vm: Avm1, args: Arguments): Value {
  if (args.length === 0) return undefined;
  const text = vm.toText(args[0]);
  const radix = args.length > 1 ? vm.toInt32(args[1]) : null;
  if (radix !== null && (radix < 2 || radix > 36)) return Number.NaN;
  // After a sign, "0x" is no prefix, and the sign is lost.
  if (/^[+-]0x/i.test(text)) return (radix ?? 10) <= 33 ? Number.NaN : parseDigits(text.slice(1), radix ?? 10);
  if (/^0x/i.test(text)) return parseDigits(text.slice(2), radix ?? 16);
  return parseDigits(text, radix ?? (/^[+-]?0[0-7]*$/.test(text) ? 8 : 10));
}

function parseDigits(text: string, radix: number): number {
  const [, sign, digits = ""] = /^[\t\n\r ]*([+-]?)([\da-z]*)/i.exec(text) ?? [];
  let value = Number.NaN;
  for (const character of digits) {
    const digit = Number.parseInt(character, 36);
    if (digit >= radix) break;
    value = (value || 0) * radix + digit;
  }
  return sign === "-" ? -value : value;
}

function onText(convert: (vm: Avm1, text: string) => Value): NativeCode {
  return (vm, _self, args) => (args.length > 0 ? convert(vm, vm.toText(args[0])) : undefined);
}

/** Takes `(function, interval, ...)` or `(object, methodName, interval, ...)`. */
function addTimer(repeats: boolean): NativeCode {
  return (vm, _self, args) => {
    const [subject] = args;
    if (!isObject(subject)) return undefined;
    const name = subject.isFunction() ? null : vm.toText(args[1]);
    const [interval, ...rest] = args.slice(name === null ? 1 : 2);
    if (interval === undefined) return undefined;
    const { version } = vm;
    const fire = () => {
      vm.setVersion(version);
      if (name === null) subject.call(undefined, rest);
      else if (!(subject instanceof StageObject && subject.removed)) subject.callMethod(name, rest);
    };
    return vm.player.timers.add(() => vm.enter(fire), vm.toInt32(interval), repeats);
  };
}

const clearTimer: NativeCode = (vm, _self, [id]) => void vm.player.timers.remove(vm.toInt32(id));

/** The player draws after every event that changed something, so this has nothing to ask for. */
const updateAfterEvent: NativeCode = () => undefined;

export const globalFunctions = defineGlobals(
  constants({ flags: DONT_ENUM }, { NaN: Number.NaN, Infinity: Infinity }),
  methods(
    { flags: DONT_ENUM, native: [100, 0] },
    {
      escape: onText(escapeText),
      unescape: onText(unescapeText),
      parseInt: (vm, _self, args) => parseInteger(vm, args),
      parseFloat: onText((_vm, text) => parseLeadingNumber(text)),
      trace: (vm, _self, [value]) => vm.trace(vm.toText(value)),
    },
  ),
  methods({ flags: DONT_ENUM, native: [9, 0] }, { updateAfterEvent }),
  methods(
    { flags: DONT_ENUM, native: [200, 18] },
    {
      isNaN: (vm, _self, args) => args.length === 0 || Number.isNaN(vm.toNumber(args[0])),
      isFinite: (vm, _self, args) => args.length > 0 && Number.isFinite(vm.toNumber(args[0])),
    },
  ),
  methods(
    { flags: DONT_ENUM, native: [250, 0] },
    { setInterval: addTimer(true), clearInterval: clearTimer, setTimeout: addTimer(false) },
  ),
  alias("clearTimeout", "clearInterval"),
  // Only the debug player outlines what it redraws.
  // Like `enableDebugConsole`, it does something only under Adobe's debugger.
  methods({ flags: DONT_ENUM, native: [1021, 1] }, { showRedrawRegions: () => undefined }),
  // Flash Player's own start-up script leaves this behind.
  constants({ flags: DONT_ENUM }, { o: null }),
);

/** What is left of Flash 5: whether `new` called the running function, conversions, and case for ASCII only. */
export const unnamedFunctions = defineUnnamed(
  methods({ native: [2, 0] }, { ASnew: (vm) => vm.frame.isConstruction }),
  methods(
    { native: [3, 0] },
    {
      String: onText((_vm, text) => text),
      Number: (vm, _self, [value]) => vm.toNumber(value),
      Boolean: (vm, _self, [value]) => vm.toBoolean(value),
      Object: (vm, _self, [value]) => vm.toObject(value) ?? undefined,
    },
  ),
  methods({ native: [100, 5] }, { escapeXML: onText((_vm, text) => escapeXml(text)) }),
  stringMethods(
    { native: [102, 0] },
    {
      toUpperCase: (_vm, text) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
      toLowerCase: (_vm, text) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
    },
  ),
);
