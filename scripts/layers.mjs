// Checks the imports of `src` against the table in docs/architecture.md, and for cycles.
import { readdirSync, readFileSync } from "node:fs";
import { findFaults, readTable } from "./lib/layers.mjs";

const root = new URL("../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8").replaceAll("\r\n", "\n");
const files = readdirSync(new URL("src", root), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"));

const sources = new Map(files.map((file) => [file, read(`src/${file}`)]));
const faults = findFaults(sources, readTable(read("docs/architecture.md")));
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
