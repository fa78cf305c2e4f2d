// Plays and inspects real games in Node. `npm run bench -- games` lists the commands.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bundleForNode } from "../scripts/lib/bundle-node.mjs";

// Inside the project, so that the bundle finds its packages; a folder for each run, so that runs can overlap.
const builds = fileURLToPath(new URL("../dist/games", import.meta.url));
mkdirSync(builds, { recursive: true });
const folder = mkdtempSync(join(builds, "run-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

await bundleForNode({ main: "bench/games/main.mjs", worker: "bench/games/worker.mjs" }, folder);
await import(pathToFileURL(join(folder, "main.js")).href);
