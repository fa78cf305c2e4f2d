import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { SIMD_DEFINES } from "./build-simd.mjs";
import { root } from "./install.mjs";

export const TARGETS = ["chrome130", "firefox143"];

/** Entry points for the core's parts, by output name. */
export function partEntries() {
  const folder = join(root, "src/core/parts");
  const files = readdirSync(folder).filter((file) => file.endsWith(".ts"));
  return Object.fromEntries(files.map((file) => [`parts/${basename(file, ".ts")}`, join(folder, file)]));
}

/** For code that runs in a page. Nothing is written, and the files' paths start at the root. */
export function pageOptions({ minify = true, interpreterOnly = false }) {
  return {
    absWorkingDir: root,
    outdir: "/",
    write: false,
    metafile: true,
    bundle: true,
    format: "iife",
    target: TARGETS,
    minify,
    logLevel: "error",
    loader: { ".css": "text", ".woff2": "binary" },
    define: { ...SIMD_DEFINES, INTERPRETER_ONLY: String(interpreterOnly) },
  };
}

/** The source files of which something is left in these results of esbuild. */
export function bundledFiles(...results) {
  const outputs = results.flatMap(({ metafile }) => Object.values(metafile.outputs));
  return outputs
    .flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0))
    .map((path) => resolve(root, path));
}

/** One other character, as in a regular expression, doubles a script's size in memory, and a page may have any encoding. */
function toAscii(script) {
  return script.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function writeScripts(folder, results) {
  for (const { path, text } of results.flatMap((result) => result.outputFiles)) {
    const target = join(folder, relative(resolve("/"), path));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, toAscii(text));
  }
}
