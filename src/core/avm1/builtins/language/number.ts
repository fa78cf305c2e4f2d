import {
  type Arguments,
  type Avm1,
  Boxed,
  constants,
  defineClass,
  flagAll,
  formatNumber,
  LOCKED,
  type MethodOf,
  methodsOf,
} from "../../runtime";

/** `valueOf` for the wrappers of one type of primitive. */
function unbox(type: string): MethodOf<Boxed> {
  return (_vm, { value }) => (typeof value === type ? value : undefined);
}

function numberToString(vm: Avm1, { value }: Boxed, args: Arguments): string | undefined {
  if (typeof value !== "number") return undefined;
  const radix = args.length > 0 ? vm.toInt32(args[0]) : 10;
  if (radix === 10 || radix < 2 || radix > 36) return formatNumber(value);
  return Math.abs(value) < 2 ** 31 ? (value | 0).toString(radix) : overflowedDigits(radix);
}

/** What does not fit 32 bits becomes the least integer, whose digits come out negative: characters below "0". */
function overflowedDigits(radix: number): string {
  const digits = [...(2 ** 31).toString(radix)].map((digit) => String.fromCharCode(48 - Number.parseInt(digit, radix)));
  return `-${digits.join("")}`;
}

const toNumber = (vm: Avm1, args: Arguments) => (args.length > 0 ? vm.toNumber(args[0]) : 0);

export const numberClass = defineClass("Number", {
  native: [106, 2],
  construct(vm, self, args) {
    self.native = new Boxed(toNumber(vm, args));
  },
  call: (vm, _self, args) => toNumber(vm, args),
  prototype: [methodsOf(Boxed, { native: [106, 0] }, { valueOf: unbox("number"), toString: numberToString })],
  statics: [
    constants(
      { flags: LOCKED },
      {
        NaN: Number.NaN,
        POSITIVE_INFINITY: Infinity,
        NEGATIVE_INFINITY: -Infinity,
        MIN_VALUE: Number.MIN_VALUE,
        MAX_VALUE: Number.MAX_VALUE,
      },
    ),
    flagAll(LOCKED),
  ],
});

export const booleanClass = defineClass("Boolean", {
  native: [107, 2],
  construct(vm, self, [value]) {
    self.native = new Boxed(vm.toBoolean(value));
  },
  call: (vm, _self, args) => (args.length > 0 ? vm.toBoolean(args[0]) : undefined),
  prototype: [
    methodsOf(
      Boxed,
      { native: [107, 0] },
      {
        valueOf: unbox("boolean"),
        toString: (_vm: Avm1, { value }: Boxed) => (typeof value === "boolean" ? String(value) : undefined),
      },
    ),
  ],
});
