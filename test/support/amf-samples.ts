import type { AmfObject, AmfValue } from "../../src/core/formats/codecs/amf";

/** A value with every kind that AMF3 has, repeated strings and traits, and a cycle. */
export function richAmfValue(): AmfValue {
  const point = (x: number): AmfValue => ({ kind: "object", className: "Point", sealed: [["x", x]], dynamic: null });
  const root: AmfObject<AmfValue> = { kind: "object", className: "", sealed: [], dynamic: [] };
  root.dynamic?.push(
    ["self", root],
    ["list", { kind: "array", dense: [1, -1, 2 ** 28, 0.5, "é", "é", null, undefined, true], named: [["x", false]] }],
    ["points", { kind: "vector", type: "object", className: "Point", fixed: true, items: [point(1), point(2)] }],
    ["ints", { kind: "vector", type: "int", className: "", fixed: false, items: [-5, 7] }],
    ["map", { kind: "dictionary", weakKeys: true, entries: [[point(3), { kind: "date", time: 1e12 }]] }],
    ["bytes", { kind: "bytes", bytes: Uint8Array.of(1, 2, 3) }],
    ["xml", { kind: "xml", text: "<a/>", legacy: false }],
  );
  return root;
}
