// Usage: npm run bench [-- NAME ARGUMENTS]    Each benchmark's own file gives its arguments.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { giveUp, installChromium, installPackages, installProgram, succeeds } from "../scripts/lib/install.mjs";

const BENCHMARKS = {
  compare: "Kernels, scenes and start-up beside Ruffle (the default)",
  arcade: "Real games in lockstep with Ruffle",
  games: "Real games in Node: sweep, replay, scripted play and listings",
  gallery: "One picture of each movie under both players",
  kernels: "The kernels in Firefox, and on the interpreters",
  "frame-rate": "The rate that real movies reach",
  sweep: "What each movie's frames cost, in Node",
  memory: "A tab's memory beside Ruffle",
  bystander: "What the extension costs a page without Flash",
  soak: "Whether memory stays flat",
  media: "The video and sound decoders",
  lzma: "The LZMA decoder",
  "webgl-pictures": "The picture cases on WebGL2",
};

const [name = "compare", ...args] = process.argv.slice(2);
if (!Object.hasOwn(BENCHMARKS, name)) {
  const list = Object.entries(BENCHMARKS).map(([key, purpose]) => `  ${key.padEnd(16)}${purpose}`);
  giveUp(`There is no benchmark "${name}". There are:\n${list.join("\n")}`);
}
installPackages();
installChromium();
installProgram("haxe");
if (!existsSync("dist/chrome")) giveUp("Run `npm run build` first.");
const script = fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
const flags = name === "soak" ? ["--expose-gc"] : [];
process.exitCode = succeeds(process.execPath, [...flags, script, ...args], { stdio: "inherit" }) ? 0 : 1;
