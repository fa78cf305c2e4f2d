import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { SIMD_DEFINES } from "./build-simd.mjs";
import { bundledFiles, partEntries } from "./esbuild-common.mjs";
import { root } from "./install.mjs";
import { writeLicenses } from "./licenses.mjs";

/** Bundles `entries` (output name to source path) for Node, with the core's parts in `parts/` beside them. */
export async function bundleForNode(entries, outdir, options = {}) {
  const result = await build({
    absWorkingDir: root,
    entryPoints: { ...entries, ...partEntries() },
    outdir,
    bundle: true,
    metafile: true,
    platform: "node",
    format: "esm",
    target: "node20",
    external: ["@napi-rs/canvas", "playwright-core"],
    define: SIMD_DEFINES,
    loader: { ".woff2": "binary" },
    logLevel: "error",
    ...options,
  });
  writeFileSync(join(outdir, "package.json"), '{ "type": "module" }\n');
  return result;
}

/** Writes `afterglow.js` and its parts. */
export async function bundleCli(outdir = join(root, "dist/cli")) {
  const banner = { js: "#!/usr/bin/env node" };
  writeLicenses(outdir, bundledFiles(await bundleForNode({ afterglow: "src/cli/main.ts" }, outdir, { banner })));
}
