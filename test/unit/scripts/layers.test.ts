import { expect, it } from "vitest";
import { findFaults, readTable } from "../../../scripts/lib/layers.mjs";

const table = readTable(`## Layers

| Folder | Job | Imports | Types only |
| --- | --- | --- | --- |
| \`high\` | Uses the other | \`low\`, \`node:\` | |
| \`low\` | Is used | | \`high\` |
`);

const faultsOf = (files) => findFaults(new Map(Object.entries({ "high/a.ts": "", "low/a.ts": "", ...files })), table);

it("allows what the table names", () => {
  const files = {
    "high/a.ts": 'import { x } from "../low/a";\nimport fs from "node:fs";',
    "low/a.ts": 'import type { Y } from "../high/a";\ntype Z = typeof import("../high/a");',
  };
  expect(faultsOf(files)).toEqual([]);
});

it.each([
  ['import {\n  x,\n} from "../high/a";', "high/a.ts"],
  ['export * from "../high/a";', "high/a.ts"],
  ['import "../high/a";', "high/a.ts"],
  ['const x = await import("../high/a");', "high/a.ts"],
  ['import type { Stats } from "node:fs";', "node:"],
])("refuses %j", (text, target) => {
  expect(faultsOf({ "low/a.ts": text })).toEqual([`low/a.ts may not import ${target}`]);
});

it("finds a folder without a row", () => {
  expect(faultsOf({ "new/a.ts": "" })).toEqual(["new/a.ts is in no row of the table"]);
});

it("finds cycles of files and of folders", () => {
  expect(faultsOf({ "low/a.ts": 'import "./b";', "low/b.ts": 'import "./a";' })).toEqual([
    "A cycle of files:\n  low/a.ts imports low/b.ts\n  low/b.ts imports low/a.ts",
  ]);
  const files = {
    "low/x/a.ts": 'import "../y/b";',
    "low/y/a.ts": 'import "../x/b";',
    "low/x/b.ts": "",
    "low/y/b.ts": "",
  };
  expect(faultsOf(files)).toEqual([
    "A cycle of folders:\n  low/x/a.ts imports low/y/b.ts\n  low/y/a.ts imports low/x/b.ts",
  ]);
});

it.each(["export let count = 0;", "let count = 0;\nexport { count };"])("refuses %j", (text) => {
  expect(faultsOf({ "low/a.ts": text })).toEqual(["low/a.ts exports a variable"]);
});
