// Chromium and a loopback web server, for the comparisons with Ruffle.
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/lib/install.mjs";

const RUFFLE = dirname(createRequire(import.meta.url).resolve("@ruffle-rs/ruffle/package.json"));
const RUFFLE_PATH = "/ruffle/";
const TYPES = {
  ".html": "text/html",
  ".htm": "text/html",
  ".css": "text/css",
  ".xml": "text/xml",
  ".svg": "image/svg+xml",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".swf": "application/x-shockwave-flash",
};
export const LOOPBACK_ONLY = "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
const SETTLE_MS = 1000;

/** Markup that makes a page play its Flash with Ruffle, using one of its renderers: wgpu-webgl, webgl or canvas. */
export function ruffle(preferredRenderer) {
  const config = {
    autoplay: "on",
    unmuteOverlay: "hidden",
    splashScreen: false,
    maxExecutionDuration: 600,
    preferredRenderer,
  };
  return `<script>RufflePlayer = ${JSON.stringify({ config })}</script><script src=${RUFFLE_PATH}ruffle.js></script>`;
}

export function urlPathOf(file) {
  return `/${file.split("/").map(encodeURIComponent).join("/")}`;
}

/** Serves `folder`, and ahead of it `pages`, which has the HTML for each path. */
export async function serve(folder, pages = {}) {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://x").pathname);
    if (path in pages) return response.setHeader("content-type", "text/html").end(pages[path]);
    const file = path.startsWith(RUFFLE_PATH) ? join(RUFFLE, path.slice(RUFFLE_PATH.length)) : join(folder, path);
    if (path.includes("../") || !statSync(file, { throwIfNoEntry: false })?.isFile())
      return response.writeHead(404).end();
    response.setHeader("content-type", TYPES[extname(file)] ?? "text/plain").end(readFileSync(file));
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  server.unref();
  return { origin: `http://127.0.0.1:${server.address().port}`, pages };
}

/** Hands `use` a page in a new browser that can reach loopback only, with the unpacked `extension` if one is named. */
export async function withPage(extension, use) {
  const context = await chromium.launchPersistentContext("", {
    executablePath: findChromium(),
    ignoreDefaultArgs: ["--disable-extensions"],
    args: [
      "--disable-quic",
      "--no-proxy-server",
      LOOPBACK_ONLY,
      ...(extension ? [`--load-extension=${resolve(extension)}`] : []),
    ],
  });
  try {
    if (extension && context.serviceWorkers().length === 0) await context.waitForEvent("serviceworker");
    const page = await context.newPage();
    await page.waitForTimeout(SETTLE_MS);
    return await use(page);
  } finally {
    await context.close();
  }
}
