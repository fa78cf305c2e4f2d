import { build } from "esbuild";
import { SIMD_DEFINES } from "../../scripts/lib/build-simd.mjs";

/** Imports TypeScript modules of the project, bundled together as the product bundles them. */
export async function importSource(...paths) {
  const contents = paths.map((path) => `export * from "./${path}";`).join("\n");
  const options = { stdin: { contents, resolveDir: process.cwd() }, bundle: true, platform: "node", format: "esm" };
  const { outputFiles } = await build({
    ...options,
    mainFields: ["module", "main"],
    define: SIMD_DEFINES,
    write: false,
    alias: { fflate: "fflate/browser" },
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}

/** Each job's least CPU time in milliseconds. The jobs take turns, so that a busy machine slows them alike. */
export function fastestOf(jobs, rounds) {
  const times = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const start = process.cpuUsage();
      job();
      const { user, system } = process.cpuUsage(start);
      times[name] = Math.min(times[name] ?? Infinity, (user + system) / 1000);
    }
  }
  return times;
}
