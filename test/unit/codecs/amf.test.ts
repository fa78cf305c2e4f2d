import { describe, expect, it } from "vitest";
import {
  type AmfValue,
  decodeAmf,
  decodeSol,
  encodeAmf,
  encodeSol,
  plainValues,
} from "../../../src/core/formats/codecs/amf";
import { richAmfValue } from "../../support/amf-samples";

describe("AMF", () => {
  it("keeps every AMF3 kind, and cycles", () => {
    expect(decodeAmf(encodeAmf(richAmfValue(), 3, plainValues), 3, plainValues)).toEqual(richAmfValue());
  });

  it.each([
    [0x7f, [4, 0x7f]],
    [0x80, [4, 0x81, 0]],
    [0x200000, [4, 0x80, 0xc0, 0x80, 0]],
    [-1, [4, 0xff, 0xff, 0xff, 0xff]],
  ])("writes the integer %i", (value, bytes) => expect([...encodeAmf(value, 3, plainValues)]).toEqual(bytes));

  it("writes an AMF0 object", () => {
    const value: AmfValue = { kind: "object", className: "", sealed: [], dynamic: [["a", true]] };
    expect([...encodeAmf(value, 0, plainValues)]).toEqual([3, 0, 1, 0x61, 1, 1, 0, 0, 9]);
  });

  it.each([0, 3] as const)("keeps a save in AMF%i", (version) => {
    const entries: [string, AmfValue][] = [
      ["score", 12],
      ["long", "x".repeat(70_000)],
    ];
    const file = { name: "game", version, entries };
    expect(decodeSol(encodeSol(file, plainValues), plainValues)).toEqual(file);
  });

  it("names what is wrong with bad input", () => {
    const nested = Uint8Array.from({ length: 9000 }, (_, at) => [9, 3, 1][at % 3]);
    expect(() => decodeAmf(nested, 3, plainValues)).toThrow(/nest deeper/);
    expect(() => decodeAmf(Uint8Array.of(9, 2), 3, plainValues)).toThrow(/reference 1/);
    expect(() => decodeAmf(Uint8Array.of(10, 255, 255, 255, 255), 0, plainValues)).toThrow(/ends too early/);
    expect(() => decodeSol(new Uint8Array(32), plainValues)).toThrow(/TCSO/);
  });
});
