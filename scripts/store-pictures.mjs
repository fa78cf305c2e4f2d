// Photographs the built extension for the stores. Run `npm run build` first.
// Usage: node scripts/store-pictures.mjs [FOLDER] [light|dark]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";
import { root } from "./lib/install.mjs";

const [folder = join(root, "store-assets"), colorScheme = "dark"] = process.argv.slice(2);
const SIZE = { width: 1280, height: 800 };
const PLAY_MS = 6000;

const load = async (path) => (await runnerImport(join(root, path))).module;
const { launch } = await load("test/support/browser/launch.ts");
const { Site } = await load("test/support/browser/site.ts");
const file = (path) => readFileSync(join(root, path));
const dataUrl = (type, bytes) => `data:image/${type};base64,${bytes.toString("base64")}`;

const site = await Site.start();
for (const name of ["index.html", "embers.swf", "bricks.swf"]) site.serve({ [`/${name}`]: file(`demo/${name}`) });
const browser = await launch("chromium", { extension: join(root, "dist/chrome") });

async function open(url, size = SIZE) {
  const page = await browser.newPage();
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme });
  await page.goto(url);
  return page;
}

async function shoot(page, name) {
  await page.screenshot({ path: join(folder, `${name}.png`) });
}

async function compose(name, size, html) {
  const page = await open("about:blank", size);
  await page.setContent(`<body style="margin:0;overflow:hidden">${html}`);
  await shoot(page, name);
}

const own = (path) => `${browser.extensionUrl}src/${path}`;
const demoUrl = site.url("/index.html", "arcade.test");
const demo = await open(demoUrl);
await demo.waitForTimeout(PLAY_MS);
await demo.mouse.click(900, 480);
await demo.waitForTimeout(PLAY_MS / 2);
const backdrop = await demo.screenshot({ path: join(folder, "screenshot-1-page.png") });
await demo.mouse.click(520, 230, { button: "right" });
await shoot(demo, "screenshot-2-controls");

const options = await open(own("options/index.html"));
const [tab] = await options.evaluate((url) => chrome.tabs.query({ url }), demoUrl);
const popup = await open(own(`popup/index.html?tab=${tab.id}`));
await popup.getByText("bricks.swf").waitFor();
const popupPicture = dataUrl("png", await popup.locator("body").screenshot());
await demo.close();
// A toolbar popup is outside the page, where no screenshot reaches, so it is laid over the page.
await compose(
  "screenshot-3-popup",
  SIZE,
  `<img src="${dataUrl("png", backdrop)}">
  <img src="${popupPicture}" style="position:fixed;top:12px;right:24px;border-radius:12px;box-shadow:0 0 0 1px #8886,0 12px 48px #000">`,
);

const player = await open(own(`player-tab/index.html?url=${site.url("/embers.swf", "arcade.test")}`));
await player.frameLocator("iframe").locator("[data-state=playing]").waitFor({ state: "attached" });
await player.waitForTimeout(PLAY_MS);
await shoot(player, "screenshot-4-player");
await player.close();
await shoot(options, "screenshot-5-options");

await compose(
  "tile-440x280",
  { width: 440, height: 280 },
  `<div style="height:280px;display:grid;place-content:center;justify-items:center;
  font:18px system-ui;color:#fff7ed;background:radial-gradient(120% 70% at 50% 122%,#ea580c,#7a2150 55%,transparent),#171123">
  <img src="${dataUrl("svg+xml", file("public/icons/icon.svg"))}" width="96">
  <b style="font-size:40px;margin-top:10px">Afterglow</b>Flash plays again</div>`,
);

await browser.close();
site.stop();
