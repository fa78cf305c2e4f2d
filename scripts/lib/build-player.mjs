// The player is one program, cut up so that a page parses only what its movies need: `player.js`, and the
// parts in `LINKED`. Only classic scripts can be injected, and load from any host,
// so esbuild's ES chunks are linked here, through one object.
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { parse } from "acorn";
import * as esbuild from "esbuild";
import { partEntries } from "./esbuild-common.mjs";

/** The parts that share modules with the player. One that comes `after` another shares that one's too. */
const LINKED = {
  avm1: { path: "core/avm1/engine" },
  avm2: { path: "core/avm2/engine" },
  "avm2-rare": { path: "core/avm2/rare-library", after: "avm2" },
  webgl: { path: "render/accelerated" },
};

/** Every entry imports all of the player, which makes that one chunk. What only parts share becomes another. */
function entries(root, main) {
  const all = `import "./${main}";`;
  const contentsOf = (name) => {
    if (name === "player") return all;
    const { path, after } = LINKED[name];
    return `${all} ${after ? `import "./src/${LINKED[after].path}";` : ""} export * from "./src/${path}";`;
  };
  return {
    name: "entries",
    setup(build) {
      build.onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.slice("entry:".length), namespace: "entry" }));
      build.onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({
        contents: contentsOf(path),
        resolveDir: root,
      }));
    },
  };
}

/** A chunk as an expression that gives its exports. Imports become constants, so no module may `export let`. */
function toExpression(source, keyOf) {
  const needs = [];
  const imports = [];
  const exports = [];
  let body = "";
  let copied = 0;
  for (const node of parse(source, { ecmaVersion: "latest", sourceType: "module" }).body) {
    if (node.type === "ImportDeclaration") {
      const names = node.specifiers.map(({ imported, local }) => `${imported.name}:${local.name}`);
      needs.push(keyOf(node.source.value));
      imports.push(`const {${names}}=$chunks[${needs.at(-1)}];`);
    } else if (node.type === "ExportNamedDeclaration") {
      exports.push(...node.specifiers.map(({ exported, local }) => `${exported.name}:${local.name}`));
    } else {
      continue;
    }
    body += source.slice(copied, node.start);
    copied = node.end;
  }
  return { needs, code: `(function(){${imports.join("")}${body}${source.slice(copied)}\nreturn {${exports}}})()` };
}

const shelf = (name) => `globalThis[Symbol.for(${JSON.stringify(`afterglow/${name}`)})]`;

/** A part of the core shares no module with the player. */
function buildPart(options, name, path) {
  const wrapping = { globalName: "part", banner: { js: "(() => {" }, footer: { js: `${shelf(name)} = part; })();` } };
  return esbuild.build({ ...options, ...wrapping, entryPoints: { [name]: path } });
}

/** A part that is only data, shaped as a result of esbuild, which exports nothing from an entry that is JSON. */
export function dataPart(name, value) {
  const text = `${shelf(name)} = JSON.parse(${JSON.stringify(JSON.stringify(value))});\n`;
  return { outputFiles: [{ path: `/${name}.js`, text }], metafile: { outputs: {} } };
}

async function buildLinked(options, main) {
  const { outputFiles, metafile } = await esbuild.build({
    ...options,
    format: "esm",
    splitting: true,
    entryPoints: Object.fromEntries(["player", ...Object.keys(LINKED)].map((name) => [name, `entry:${name}`])),
    plugins: [entries(options.absWorkingDir, main)],
  });
  // Chunks go by number, since esbuild's names for them depend on where the packages are installed.
  const keyOf = (name) => outputFiles.findIndex(({ path }) => basename(path) === basename(name));
  const chunks = outputFiles.map(({ text }) => toExpression(text, keyOf));
  // A part of a later build must not link to a player that was running before an update.
  const build = chunks.reduce((hash, { code }) => hash.update(code), createHash("sha256")).digest("hex");
  const store = shelf(`chunks/${build.slice(0, 16)}`);
  const define = (key) => `$chunks[${key}]??=${chunks[key].code};`;
  const script = (path, text) => ({ path, text: `(function(){"use strict";${text}})();\n` });

  /** Each comes after those that it needs itself. */
  const allNeeds = (key) => [...new Set(chunks[key].needs.flatMap((need) => [...allNeeds(need), need]))];
  const base = allNeeds(keyOf("player.js"));
  const part = (name) => {
    const entry = keyOf(`${name}.js`);
    const { code } = chunks[entry];
    const present = allNeeds(keyOf(`${LINKED[name].after ?? "player"}.js`));
    const shared = allNeeds(entry)
      .filter((key) => !present.includes(key))
      .map(define);
    return `const $chunks=${store};if(!$chunks)return;${shared.join("")}${shelf(`parts/${name}`)}??=${code};`;
  };
  const scripts = [
    script("/player.js", `const $chunks=${store}={};${base.map(define).join("")}`),
    ...Object.keys(LINKED).map((name) => script(`/parts/${name}.js`, part(name))),
  ];
  return { outputFiles: scripts, metafile };
}

/** `player.js`, which runs `main`, and `parts/`, as results of esbuild. */
export function buildPlayer(options, main) {
  const parts = Object.entries(partEntries()).map(([name, path]) => buildPart(options, name, path));
  return Promise.all([buildLinked(options, main), ...parts]);
}
