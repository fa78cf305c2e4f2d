// Our LZMA decoder, whole and streamed, beside the pure-JavaScript decoders on npm.
// Usage: npm run bench -- lzma [FILE]    The default is the built player, as `npm run build` leaves it. Needs xz.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { decompress } from "lzma1";
import { fastestOf, importSource } from "./lib/measure.mjs";

const require = createRequire(import.meta.url);
const { decodeLzma, LzmaDecoder } = await importSource("src/core/formats/codecs/lzma/index.ts");
const original = readFileSync(process.argv[2] ?? "dist/chrome/player.js");
const packed = new Uint8Array(execFileSync("xz", ["--format=lzma"], { input: original, maxBuffer: 1 << 30 }));
// Flash's streams give their size, and xz's don't.
new DataView(packed.buffer).setBigUint64(5, BigInt(original.length), true);

function streamed(chunkSize) {
  const decoder = new LzmaDecoder();
  for (let at = 0; at < packed.length; at += chunkSize) decoder.push(packed.subarray(at, at + chunkSize));
  return decoder.finish();
}

const decoders = {
  "Afterglow, one shot": () => decodeLzma(packed),
  "Afterglow, 16 KB chunks": () => streamed(16384),
  "Afterglow, 1460-byte chunks": () => streamed(1460),
  "lzma-purejs": () => require("lzma-purejs").decompressFile(packed),
  lzma1: () => decompress(packed),
  lzma: () => require("lzma").decompress(packed),
};
for (const [name, decode] of Object.entries(decoders)) {
  if (!original.equals(Buffer.from(decode()))) throw new Error(`${name} gives wrong output`);
}
const times = fastestOf(decoders, 7);
console.log(`${original.length} bytes from ${packed.length}`);
for (const [name, ms] of Object.entries(times)) {
  console.log(
    `${name.padEnd(28)} ${ms.toFixed(1).padStart(8)} ms ${(original.length / ms / 1000).toFixed(1).padStart(7)} MB/s`,
  );
}
