import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileToAvm1 } from "../movies/to-avm1.mjs";

const SOURCES = fileURLToPath(new URL("../movies", import.meta.url));
const FOLDER = fileURLToPath(new URL("../../dist/bench", import.meta.url));

function haxe(main, ...target) {
  execFileSync("haxe", ["-cp", SOURCES, "-main", main, "-dce", "full", ...target], { cwd: FOLDER });
}

/** Builds the benchmarks' movies, and the kernels as JavaScript too. Gives their folder. */
export function buildMovies() {
  const swf = (file, header) => ["-swf-version", "11", "-swf-header", `${header}:FFFFFF`, "-swf", file];
  mkdirSync(FOLDER, { recursive: true });
  haxe("Kernels", ...swf("kernels3.swf", "550:400:30"));
  haxe("Kernels", "-D", "js-es=6", "-js", "kernels3.js");
  haxe("Cold", ...swf("cold.swf", "550:400:30"));
  haxe("Cold", "-D", "js-es=6", "-js", "cold.js");
  haxe("Scenes", ...swf("scenes.swf", "800:600:60"));
  haxe("Start", ...swf("start.swf", "800:600:60"));
  const kernels = readFileSync(join(SOURCES, "kernels1.as"), "utf8");
  writeFileSync(join(FOLDER, "kernels1.js"), kernels);
  writeFileSync(join(FOLDER, "kernels1.swf"), compileToAvm1(kernels));
  return FOLDER;
}
