import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crx } from "@crxjs/vite-plugin";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { buildPlayer } from "./build-player.mjs";
import { bundledFiles, pageOptions, TARGETS, writeScripts } from "./esbuild-common.mjs";
import { root } from "./install.mjs";
import { writeLicenses } from "./licenses.mjs";
import { manifestFor } from "./manifest.mjs";

/** The background, the content script and the extension's own pages. Returns the files that they were made of. */
async function buildPrivileged(browser, outDir, { minify }) {
  const { sandbox, ...manifest } = manifestFor(browser);
  const offscreen = browser === "chrome" ? { offscreen: "src/background/sockets/offscreen.html" } : {};
  const { output } = await vite.build({
    root,
    configFile: false,
    logLevel: "error",
    define: { BROWSER: JSON.stringify(browser) },
    plugins: [crx({ manifest, browser, contentScripts: { standaloneFiles: ["src/content/main.ts"] } })],
    build: {
      outDir,
      emptyOutDir: true,
      minify,
      target: TARGETS,
      modulePreload: false,
      reportCompressedSize: false,
      rolldownOptions: { input: { player: "src/player-tab/index.html", ...offscreen } },
    },
  });
  // No page may load or probe a file of the extension. The sandbox page is static, so Vite does not see it.
  const path = join(outDir, "manifest.json");
  const { web_accessible_resources, ...built } = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, `${JSON.stringify({ ...built, sandbox }, null, 2)}\n`);
  rmSync(join(outDir, ".vite"), { recursive: true, force: true });
  return output.flatMap(({ modules = {} }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0));
}

/** What runs in a page's own world. These are classic scripts, because only those can be injected. */
async function buildUnprivileged(flags) {
  const options = pageOptions(flags);
  const entryPoints = { plugin: "src/content/plugin/main.ts", "plugin-listed": "src/content/plugin/listed.ts" };
  const stubs = esbuild.build({ ...options, entryPoints });
  return (await Promise.all([stubs, buildPlayer(options, "src/extension/player/main.ts")])).flat();
}

/** Writes `FOLDER/chrome`, `FOLDER/firefox` or both. */
export async function buildExtension(folder, browsers, { minify = true, interpreterOnly = false } = {}) {
  const scripts = await buildUnprivileged({ minify, interpreterOnly });
  for (const browser of browsers) {
    const outDir = join(folder, browser);
    const privileged = await buildPrivileged(browser, outDir, { minify });
    writeScripts(outDir, scripts);
    writeLicenses(outDir, [...privileged, ...bundledFiles(...scripts)]);
  }
}
