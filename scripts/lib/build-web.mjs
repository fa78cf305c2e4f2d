import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { buildPlayer, dataPart } from "./build-player.mjs";
import { bundledFiles, pageOptions, writeScripts } from "./esbuild-common.mjs";
import { root } from "./install.mjs";
import { writeLicenses } from "./licenses.mjs";
import { version } from "./manifest.mjs";

/** `afterglow.js` runs among the page's scripts, which may take these names for their own. It keeps what it found. */
const KEPT =
  "Map,Set,WeakMap,Promise,Symbol,Reflect,URL,URLSearchParams,Event,MutationObserver,Node,Element,NodeFilter";

function translations() {
  const folder = join(root, "public/_locales");
  const messagesOf = (locale) => JSON.parse(readFileSync(join(folder, locale, "messages.json"), "utf8"));
  const locales = readdirSync(folder).filter((locale) => locale !== "en");
  return locales.map((locale) => dataPart(`parts/words-${locale}`, messagesOf(locale)));
}

/** Writes the self-hosted build: `afterglow.js`, and beside it the player that it loads. */
export async function buildWeb(folder, flags = {}) {
  const options = pageOptions(flags);
  const player = [...(await buildPlayer(options, "src/script-tag/player.ts")), ...translations()];
  const hash = createHash("sha256");
  for (const { text } of player.flatMap((result) => result.outputFiles)) hash.update(text);
  const loader = await esbuild.build({
    ...options,
    entryPoints: { afterglow: "src/script-tag/main.ts" },
    define: { BUILD_ID: JSON.stringify(hash.digest("hex").slice(0, 12)) },
    banner: { js: `/*! Afterglow ${version}. See LICENSE.txt and THIRD-PARTY-LICENSES.txt. */\n(function(${KEPT}){` },
    footer: { js: `})(${KEPT});` },
  });
  rmSync(folder, { recursive: true, force: true });
  writeScripts(folder, [loader, ...player]);
  writeLicenses(folder, bundledFiles(loader, ...player));
}
