import fc from "fast-check";
import { expect, it } from "vitest";
import { quicksort } from "../../../src/core/avm2/builtins/array/quicksort";
import { parseDate } from "../../../src/core/avm2/builtins/date/parse";
import { fieldsFromTime, formatDate, timeFromFields } from "../../../src/core/formats/calendar";

it("splits and joins times as JavaScript's UTC calendar does", () => {
  const agrees = fc.property(fc.date({ noInvalidDate: true }), (date) => {
    const fields = fieldsFromTime(date.getTime());
    const [year, month, day, , , , , weekday] = fields;
    expect([year, month, day, weekday]).toEqual([
      date.getUTCFullYear(),
      date.getUTCMonth(),
      date.getUTCDate(),
      date.getUTCDay(),
    ]);
    expect(timeFromFields(fields)).toBe(date.getTime());
  });
  fc.assert(agrees, { seed: 3, numRuns: 1000 });
});

it("parses the dates that it prints, and Flash Player's other forms", () => {
  const parse = (text: string) => parseDate(text, (time) => time);
  expect(parse(formatDate(1e12, -210))).toBe(1e12);
  expect(parse("02/01/2005 1:30 PM")).toBe(Date.UTC(2005, 1, 1, 13, 30));
  expect(parse("2005-02-01")).toBeNaN();
});

it("sorts, and moves equal items as Flash Player does", () => {
  const progress = { split() {} };
  const sorts = fc.property(fc.array(fc.integer({ min: 0, max: 20 }), { maxLength: 60 }), (items) => {
    const expected = [...items].sort((first, second) => first - second);
    const sorted = Int32Array.from(items);
    quicksort(sorted, { compare: (first, second) => first - second }, progress);
    expect([...sorted]).toEqual(expected);
  });
  fc.assert(sorts, { seed: 4 });
  const equal = Int32Array.of(1, 2, 3, 4, 5);
  quicksort(equal, { compare: () => 0 }, progress);
  expect(equal.join("")).toBe("32145");
});
