// Compiles src/core/simd/kernels to WebAssembly. That takes seconds, so the result is kept by a hash of its sources.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "./install.mjs";

const FOLDER = join(root, "src/core/simd");
const CACHE = join(root, "node_modules/.cache/afterglow");
const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--importMemory", "--noExportMemory"];

/** Each source by its path from the root. TypeScript has no decorators on functions, so `@inline` is kept in a comment. */
function readSources() {
  const names = [
    "layout.ts",
    "operations.ts",
    ...readdirSync(join(FOLDER, "kernels")).map((name) => `kernels/${name}`),
  ];
  const textOf = (name) => readFileSync(join(FOLDER, name), "utf8").replace(/^\/\/ @inline/gm, "@inline");
  return new Map(names.sort().map((name) => [name, textOf(name)]));
}

async function compile(sources) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(["kernels/index.ts", "--outFile", "simd.wasm", ...FLAGS], {
    readFile: (name) => sources.get(name) ?? null,
    writeFile: (_, bytes) => {
      binary = bytes;
    },
  });
  if (error) throw new Error(`${relative(root, FOLDER)} does not compile:\n${stderr}`);
  return binary;
}

async function simdModule() {
  const sources = readSources();
  const tools = [fileURLToPath(import.meta.url), join(root, "node_modules/assemblyscript/package.json")];
  const inputs = JSON.stringify([[...sources], tools.map((path) => readFileSync(path, "utf8"))]);
  const path = join(CACHE, `simd-${createHash("sha256").update(inputs).digest("hex").slice(0, 16)}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    // Builds may overlap, and none must read half a file.
    writeFileSync(`${path}.${process.pid}`, await compile(sources));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/** For a bundler's `define`. */
export const SIMD_DEFINES = { SIMD_MODULE: JSON.stringify((await simdModule()).toString("base64")) };
