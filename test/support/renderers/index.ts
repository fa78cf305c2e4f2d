import { build } from "esbuild";
import { chromium } from "playwright";
import { SIMD_DEFINES } from "../../../scripts/lib/build-simd.mjs";
import { findChromium } from "../../../scripts/lib/install.mjs";

/** What the Node host needs of Node. */
const NODE_STAND_INS = {
  "node:timers/promises": "export const setImmediate = () => new Promise((resolve) => setTimeout(resolve));",
  "node:child_process": "export const spawnSync = () => ({ status: 1 });",
  "node:v8": `export const setFlagsFromString = () => {};
    export const getHeapStatistics = () => ({ used_heap_size: 0, external_memory: 0 });`,
  "node:vm": "export const runInNewContext = () => {};",
  "./native-canvas": `export const nativeCanvas = () =>
    ({ createCanvas: (width, height) => new OffscreenCanvas(width, height), GlobalFonts: { families: [] } });`,
};

async function bundle() {
  const standIns = {
    name: "stand-ins",
    setup(bundler) {
      bundler.onResolve({ filter: /^node:|native-canvas$/ }, ({ path }) => ({ path, namespace: "stand-in" }));
      bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: NODE_STAND_INS[path] }));
    },
  };
  const entryPoints = ["test/support/renderers/in-page.ts"];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    write: false,
    define: SIMD_DEFINES,
    plugins: [standIns],
    logLevel: "error",
  });
  return outputFiles[0].text;
}

/** A browser that draws movies with either renderer. `files` holds `test.swf` and what it loads. */
export async function openRenderers(onMessage = (_text) => {}) {
  const args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND", "--enable-unsafe-swiftshader"];
  const browser = await chromium.launch({ executablePath: await findChromium(), args });
  const page = await browser.newPage();
  page.on("console", (message) => onMessage(message.text()));
  await page.addScriptTag({ content: await bundle() });
  return {
    async draw({ files, ...settings }) {
      const encoded = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
      const pixels = await page.evaluate((job) => drawMovie(job), { files: Object.fromEntries(encoded), ...settings });
      return {
        width: settings.width,
        height: settings.height,
        data: new Uint8ClampedArray(Buffer.from(pixels, "base64")),
      };
    },
    close: () => browser.close(),
  };
}
