import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { bundleForNode } from "./bundle-node.mjs";
import { bundledFiles, pageOptions, writeScripts } from "./esbuild-common.mjs";
import { root } from "./install.mjs";
import { writeLicenses } from "./licenses.mjs";

/** Writes what `exports` in package.json names: ES modules for a browser and for Node, and their types. */
export async function buildLibrary(folder, flags = {}) {
  rmSync(folder, { recursive: true, force: true });
  const [browser, node] = await Promise.all([
    esbuild.build({
      ...pageOptions(flags),
      entryPoints: { index: "src/library/browser.ts" },
      format: "esm",
      splitting: true,
    }),
    bundleForNode({ index: "src/library/node.ts" }, join(folder, "node")),
  ]);
  writeScripts(join(folder, "browser"), [browser]);
  cpSync(join(root, "src/api"), join(folder, "types"), { recursive: true });
  writeLicenses(folder, bundledFiles(browser, node));
}
