// The player is one program, cut in three so that a page parses only the VM that its movies need: `player.js`, and a
// part for each VM. Only classic scripts can be injected, and load from any host,
// so esbuild's ES chunks are linked here, through one object.
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { parse } from "acorn";
import * as esbuild from "esbuild";
import { partEntries } from "./esbuild-common.mjs";

const VMS = ["avm1", "avm2"];

/** Every entry imports all of the player, which makes that one chunk. What only the VMs share becomes another. */
function entries(root, main) {
  const all = `import "./${main}";`;
  const contentsOf = (name) => (name === "player" ? all : `${all} export * from "./src/core/${name}/engine";`);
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

async function buildLinked(options, main) {
  const { outputFiles, metafile } = await esbuild.build({
    ...options,
    format: "esm",
    splitting: true,
    entryPoints: Object.fromEntries(["player", ...VMS].map((name) => [name, `entry:${name}`])),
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

  const base = chunks[keyOf("player.js")].needs;
  const part = (vm) => {
    const { needs, code } = chunks[keyOf(`${vm}.js`)];
    const shared = needs.filter((key) => !base.includes(key)).map(define);
    return `const $chunks=${store};if(!$chunks)return;${shared.join("")}${shelf(`parts/${vm}`)}??=${code};`;
  };
  const scripts = [
    script("/player.js", `const $chunks=${store}={};${base.map(define).join("")}`),
    ...VMS.map((vm) => script(`/parts/${vm}.js`, part(vm))),
  ];
  return { outputFiles: scripts, metafile };
}

/** `player.js`, which runs `main`, and `parts/`, as results of esbuild. */
export function buildPlayer(options, main) {
  const parts = Object.entries(partEntries()).map(([name, path]) => buildPart(options, name, path));
  return Promise.all([buildLinked(options, main), ...parts]);
}
