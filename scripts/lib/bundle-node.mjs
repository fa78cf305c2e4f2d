import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));

function partEntries() {
  const folder = join(root, "src/core/parts");
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".ts")) : [];
  return Object.fromEntries(files.map((file) => [`parts/${basename(file, ".ts")}`, join(folder, file)]));
}

/** Bundles `entries` (output name to source path) for Node, with the core's parts in `parts/` beside them. */
export async function bundleForNode(entries, outdir, options = {}) {
  await build({
    absWorkingDir: root,
    entryPoints: { ...entries, ...partEntries() },
    outdir,
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    external: ["@napi-rs/canvas", "playwright-core"],
    logLevel: "error",
    ...options,
  });
  writeFileSync(join(outdir, "package.json"), '{ "type": "module" }\n');
}

/** Writes `afterglow.js` and its parts. */
export function bundleCli(outdir = join(root, "dist/cli")) {
  return bundleForNode({ afterglow: "src/cli/main.ts" }, outdir, { banner: { js: "#!/usr/bin/env node" } });
}
