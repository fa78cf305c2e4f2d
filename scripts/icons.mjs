// Draws the extension's icons from public/icons/icon.svg.
import { readFileSync, writeFileSync } from "node:fs";
import { createCanvas, loadImage } from "@napi-rs/canvas";

const source = readFileSync(new URL("../public/icons/icon.svg", import.meta.url), "utf8");

async function draw(path, size, margin = 0) {
  const side = size - 2 * margin;
  const canvas = createCanvas(size, size);
  const sized = source.replace('width="128" height="128"', `width="${side}" height="${side}"`);
  canvas.getContext("2d").drawImage(await loadImage(Buffer.from(sized)), margin, margin);
  writeFileSync(new URL(`../${path}`, import.meta.url), canvas.toBuffer("image/png"));
}

for (const size of [16, 32, 48, 128]) await draw(`public/icons/${size}.png`, size);
// The Chrome Web Store asks for a transparent margin.
await draw("store-assets/icon-128.png", 128, 16);
await draw("store-assets/icon-512.png", 512);
