import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  numberToRadix,
  numberToString,
  toExponential,
  toFixed,
  toPrecision,
} from "../../../src/core/avm2/runtime/number/format";
import { parseDecimal, parseInteger, stringToNumber } from "../../../src/core/avm2/runtime/number/parse";

describe("number parsing", () => {
  it("scales by AVM2's inexact powers of ten", () => {
    expect(parseDecimal("1.2e+51")).toBe(1.2000000000000001e51);
    expect(parseDecimal("1.2e+51") - 1.2e51).toBeGreaterThan(1e35);
    expect(parseDecimal("100e-100")).toBe(9.999999999999998e-99);
  });

  it("reads past a second point only before SWF 11", () => {
    expect([parseDecimal("1.23.4", 10), parseDecimal("1.23.4", 11)]).toEqual([123.4, 1.23]);
  });

  it.each([
    ["", 0],
    [" 12 ", 12],
    ["-0x1f", -31],
    ["12px", Number.NaN],
    ["-Infinity", Number.NEGATIVE_INFINITY],
    ["1e-", Number.NaN],
  ])("converts %j", (text, value) => expect(stringToNumber(text)).toBe(value));

  it("reads back every 32-bit integer in every radix", () => {
    const roundTrip = fc.property(fc.integer(), fc.integer({ min: 2, max: 36 }), (value, radix) => {
      expect(parseInteger(numberToRadix(value, radix), radix)).toBe(value);
    });
    fc.assert(roundTrip, { seed: 1 });
  });
});

describe("number formatting", () => {
  it("differs from JavaScript at both ends of the range", () => {
    expect(numberToString(Number.MAX_VALUE)).toBe("1.79769313486231e+308");
    expect(numberToString(Number.MIN_VALUE)).toBe("4.9406564584124654e-324");
    expect(numberToString(1e21)).toBe("1e+21");
  });

  it("rounds fixed and precise digits, and cuts exponential ones", () => {
    expect([toFixed(9.996, 2), toFixed(-2.5, 0), toFixed(1e21, 1)]).toEqual([
      "10.00",
      "-3",
      "1000000000000000000000.0",
    ]);
    expect([toPrecision(0.000000015, 3), toPrecision(1299, 2)]).toEqual(["0.0000000150", "1.3e+3"]);
    expect(toExponential(1299, 1)).toBe("1.2e+3");
  });
});
