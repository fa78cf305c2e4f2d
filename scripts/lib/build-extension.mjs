import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { crx } from "@crxjs/vite-plugin";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { buildPlayer } from "./build-player.mjs";
import { manifestFor } from "./manifest.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const TARGETS = ["chrome130", "firefox143"];

/** The background, the content script and the extension's own pages. */
async function buildPrivileged(browser, outDir, { minify }) {
  const { sandbox, ...manifest } = manifestFor(browser);
  await vite.build({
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
      rolldownOptions: { input: { player: "src/player-tab/index.html" } },
    },
  });
  // No page may load or probe a file of the extension. The sandbox page is static, so Vite does not see it.
  const path = join(outDir, "manifest.json");
  const { web_accessible_resources, ...built } = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, `${JSON.stringify({ ...built, sandbox }, null, 2)}\n`);
  rmSync(join(outDir, ".vite"), { recursive: true, force: true });
}

function partEntries() {
  const folder = join(root, "src/core/parts");
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".ts")) : [];
  return Object.fromEntries(files.map((file) => [`parts/${basename(file, ".ts")}`, join(folder, file)]));
}

/** What runs in a page's own world. These are classic scripts, because only those can be injected. */
async function buildUnprivileged({ minify, interpreterOnly }) {
  const options = {
    absWorkingDir: root,
    outdir: "/",
    write: false,
    bundle: true,
    format: "iife",
    target: TARGETS,
    minify,
    logLevel: "error",
    loader: { ".css": "text" },
    define: { INTERPRETER_ONLY: String(interpreterOnly) },
  };
  const entryPoints = {
    plugin: "src/content/plugin/main.ts",
    "plugin-listed": "src/content/plugin/listed.ts",
  };
  const results = await Promise.all([
    esbuild.build({ ...options, entryPoints }),
    ...Object.entries(partEntries()).map(([name, path]) =>
      esbuild.build({
        ...options,
        entryPoints: { [name]: path },
        globalName: "part",
        banner: { js: "(() => {" },
        footer: { js: `globalThis[Symbol.for(${JSON.stringify(`afterglow/${name}`)})] = part; })();` },
      }),
    ),
  ]);
  return [...results.flatMap((result) => result.outputFiles), ...(await buildPlayer(options))];
}

/** One other character, as in a regular expression, doubles a script's size in memory and slows its parsing. */
function toAscii(script) {
  return script.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Writes `FOLDER/chrome`, `FOLDER/firefox` or both. */
export async function buildExtension(folder, browsers, { minify = true, interpreterOnly = false } = {}) {
  const scripts = await buildUnprivileged({ minify, interpreterOnly });
  for (const browser of browsers) {
    const outDir = join(folder, browser);
    await buildPrivileged(browser, outDir, { minify });
    for (const { path, text } of scripts) {
      const target = join(outDir, relative(resolve("/"), path));
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, toAscii(text));
    }
  }
}
