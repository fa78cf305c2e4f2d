// Compiles src/core/simd/kernels to WebAssembly. That takes seconds, so the result is kept by a hash of its sources.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "./install.mjs";

const FOLDER = join(root, "src/core/simd");
const CACHE = join(root, "node_modules/.cache/afterglow");
const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--importMemory", "--noExportMemory"];
/** The start of the module's memory is kept for its vector constants. */
const POOL_BYTES = 4096;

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

/**
 * V8 builds a vector constant from immediates at each use, even within a loop, which makes up half the instructions of
 * some kernels. So all but those of only zeros or ones are loaded from memory. Takes and gives the module as text.
 */
function poolConstants(text) {
  const pool = [];
  const code = text.replace(/\(v128\.const i32x4 ([^)]*)\)/g, (constant, lanes) => {
    if (/^(0x0{8} ?){4}$|^(0xf{8} ?){4}$/.test(lanes)) return constant;
    if (!pool.includes(lanes)) pool.push(lanes);
    return `(v128.load (i32.const ${pool.indexOf(lanes) * 16}))`;
  });
  const bytes = Buffer.from(Uint32Array.from(pool.join(" ").split(" "), Number).buffer);
  if (bytes.length > POOL_BYTES) throw new Error("The kernels' vector constants need more room");
  return code.replace(/\)\s*$/, `(data (i32.const 0) "${bytes.toString("hex").replace(/../g, "\\$&")}"))`);
}

async function withPooledConstants(binary) {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const { Features } = binaryen;
  const module = binaryen.parseText(poolConstants(binaryen.readBinary(binary).emitText()));
  module.setFeatures(Features.SIMD128 | Features.BulkMemoryOpt | Features.SignExt | Features.NontrappingFPToInt);
  return module.emitBinary();
}

async function compile(sources) {
  const { default: asc } = await import("assemblyscript/asc");
  const flags = [...FLAGS, "--memoryBase", String(POOL_BYTES), "--outFile", "simd.wasm"];
  let binary;
  const { error, stderr } = await asc.main(["kernels/index.ts", ...flags], {
    readFile: (name) => sources.get(name) ?? null,
    writeFile: (_, bytes) => {
      binary = bytes;
    },
  });
  if (error) throw new Error(`${relative(root, FOLDER)} does not compile:\n${stderr}`);
  return withPooledConstants(binary);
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
