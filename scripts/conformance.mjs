// Bundles the conformance runner from the current sources, then runs it. `--help` lists the options.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bundleForNode } from "./lib/bundle-node.mjs";

// Inside the project, so that the bundle finds its packages; a folder for each run, so that runs can overlap.
const builds = fileURLToPath(new URL("../dist/conformance", import.meta.url));
mkdirSync(builds, { recursive: true });
const folder = mkdtempSync(join(builds, "run-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

await bundleForNode({ main: "src/conformance/main.ts", worker: "src/conformance/worker.ts" }, folder);
await import(pathToFileURL(join(folder, "main.js")).href);
