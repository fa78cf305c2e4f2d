// Each layout is shown twice, with a movie and with an image in its place. The two must look and take clicks alike.
import { createCanvas, loadImage } from "@napi-rs/canvas";
import type { Page } from "playwright";
import { describe, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { type Bench, BROWSERS, states } from "../support/browser";
import { SCRIPT_TAG, useHostedPuppets } from "./fixtures";
import { CLICKED, LAYOUTS } from "./fixtures/layouts";

const NAMES = Object.keys(LAYOUTS);
const CELL = { width: 200, height: 150 };
const COLUMNS = 9;
const VIEWPORT = { width: COLUMNS * CELL.width, height: Math.ceil(NAMES.length / COLUMNS) * CELL.height };
/** The edges inside the picture are smoothed differently. A movie that is one pixel off differs in more. */
const MAX_DIFFERENT_PIXELS = 100;

/** So many movies take a while to start. */
const PATIENT = { timeout: 40_000, interval: 250 };

/** Red, with a black and a clear corner. A click leaves a green mark. */
const FLAG = scriptMovie(`
  function box(color, x, y, width, height) {
    beginFill(color); moveTo(x, y); lineTo(x + width, y); lineTo(x + width, y + height); lineTo(x, y + height); endFill();
  }
  box(0xff0000, 0, 0, 200, 150); box(0xff0000, 0, 150, 150, 50); box(0, 0, 0, 50, 50);
  onMouseDown = function () { box(0x00ff00, _xmouse - 12, _ymouse - 12, 24, 24); };`);

function flagImage(background: string): Buffer {
  const canvas = createCanvas(400, 400);
  const pen = canvas.getContext("2d");
  const box = (color: string, ...rect: [number, number, number, number]) => {
    pen.fillStyle = color;
    pen.fillRect(...rect);
  };
  box(background, 0, 0, 400, 400);
  box("#f00", 0, 0, 400, 300);
  box("#f00", 0, 300, 300, 100);
  box("#000", 0, 0, 100, 100);
  return canvas.toBuffer("image/png");
}

function elementFor(kind: "movie" | "image", isObject: boolean, written: string): string {
  const attributes = `class="m" ${written} ${/ width="/.test(written) ? "" : 'width="80" height="60"'}`;
  if (kind === "image") return `<img src="/${written.includes("transparent") ? "clear" : "flag"}.png" ${attributes}>`;
  if (isObject) return `<object data="/flag.swf" scale="exactfit" ${attributes}><p>Get Flash</p></object>`;
  return `<embed src="/flag.swf" scale="exactfit" ${attributes}>`;
}

function pageOf(kind: "movie" | "image", head: string): string {
  const cells = Object.values(LAYOUTS).map(({ html, css = "" }, index) => {
    const content = html.replace(/<m(-object)?\b([^>]*)>/g, (_, object, written) =>
      elementFor(kind, !!object, written),
    );
    // Without these an ActiveX object around an image would be a movie.
    const harmless = kind === "image" ? content.replace(/clsid:D|\/flag.swf/g, "") : content;
    return `<section id="c${index}">${harmless}</section><style>#c${index} { ${css} }</style>`;
  });
  return `${head}<meta charset="utf-8"><style>
    html { overflow: hidden } body { margin: 0 }
    section { float: left; width: ${CELL.width}px; height: ${CELL.height}px; contain: strict }
    /* A plugin had a natural size, and no natural shape. */
    :where(img) { contain: size; contain-intrinsic-size: 300px 150px; aspect-ratio: auto }
  </style><body onclick="targets.push(event.target.className)"><script>targets = []</script>${cells.join("")}`;
}

const CHANGE_ALL = Object.values(LAYOUTS)
  .map(({ change = "" }, index) => `{ const cell = c${index}, m = cell.querySelector(".m"); ${change} }`)
  .join("");

/** For each cell, what a click would hit at each of its points: `m` for the movie, else a tag's name. */
const HITS = `Array.from(document.querySelectorAll("section"), (cell) => {
  const { left, top } = cell.getBoundingClientRect(), hits = [];
  for (let y = top + 5; y < top + ${CELL.height}; y += 21) for (let x = left + 5; x < left + ${CELL.width}; x += 21) {
    const { localName } = document.elementFromPoint(x, y);
    hits.push([x, y, localName === "img" || localName === "afterglow-player" ? "m" : localName]);
  }
  return hits;
})`;

type Hit = [x: number, y: number, name: string];

async function picture(page: Page) {
  const image = await loadImage(Buffer.from(await page.screenshot()));
  const pen = createCanvas(image.width, image.height).getContext("2d");
  pen.drawImage(image, 0, 0);
  return pen;
}

async function observe(page: Page): Promise<{ pixels: Uint8ClampedArray[]; hits: Hit[][] }> {
  const pen = await picture(page);
  const pixels = NAMES.map((_, index) => {
    const [x, y] = [(index % COLUMNS) * CELL.width, Math.floor(index / COLUMNS) * CELL.height];
    return pen.getImageData(x, y, CELL.width, CELL.height).data;
  });
  return { pixels, hits: await page.evaluate(HITS) };
}

function countDifferent(a: Uint8ClampedArray, b: Uint8ClampedArray): number {
  let count = 0;
  for (let at = 0; at < a.length; at += 4)
    if (Math.abs(a[at] - b[at]) + Math.abs(a[at + 1] - b[at + 1]) + Math.abs(a[at + 2] - b[at + 2]) > 150) count++;
  return count;
}

async function differences(page: Page, wanted: Awaited<ReturnType<typeof observe>>): Promise<string[]> {
  const seen = await observe(page);
  return NAMES.flatMap((name, index) => {
    const pixels = countDifferent(seen.pixels[index], wanted.pixels[index]);
    const clicks = seen.hits[index].filter((hit, at) => hit[2] !== wanted.hits[index][at][2]);
    return pixels > MAX_DIFFERENT_PIXELS || clicks.length > 0
      ? [`${name}: ${pixels} pixels, wrong hits at ${clicks.join(" ")}`]
      : [];
  });
}

async function openLarge(bench: Bench, path: string): Promise<Page> {
  const page = await bench.open("");
  await (page.setViewportSize ?? Reflect.get(page, "setViewport")).call(page, VIEWPORT);
  await page.goto(bench.site.url(path), { waitUntil: path === "/images.html" ? "load" : "domcontentloaded" });
  return page;
}

/** Clicks each movie where it is plainly red. Returns the layouts in which the movie's mark is not under the pointer. */
async function missedClicks(page: Page, hits: Hit[][]): Promise<string[]> {
  const colorAt = (pen: Awaited<ReturnType<typeof picture>>, x: number, y: number) =>
    pen.getImageData(x, y, 1, 1).data.join();
  const before = await picture(page);
  const clicks = CLICKED.flatMap((name) => {
    const hit = hits[NAMES.indexOf(name)].findLast(
      ([x, y, what]) => what === "m" && colorAt(before, x, y) === "255,0,0,255",
    );
    return hit ? [{ name, x: hit[0], y: hit[1] }] : [];
  });
  expect(clicks.length).toBeGreaterThan(12);
  for (const { x, y } of clicks) await page.mouse.click(x, y);
  expect(await page.evaluate("targets")).toEqual(clicks.map(() => "m"));
  await page.evaluate("new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))");
  const after = await picture(page);
  return clicks.filter(({ x, y }) => colorAt(after, x, y) !== "0,255,0,255").map(({ name }) => name);
}

describe.each(BROWSERS)("a movie is where its element is, in %s", (browser) => {
  const bench = useHostedPuppets(browser);

  it.each([
    ["the extension under a doctype", "<!doctype html>", ""],
    [
      "the script tag in quirks mode",
      "",
      `<script>Afterglow = { config: { renderer: "canvas" } }</script>${SCRIPT_TAG}`,
    ],
  ])(
    "with %s",
    async (_, doctype, script) => {
      await bench.configure(null, { renderer: "canvas" });
      bench.site.serve({
        "/flag.swf": FLAG,
        "/flag.png": flagImage("#fff"),
        "/clear.png": flagImage("#0000"),
        "/images.html": pageOf("image", doctype),
        "/movies.html": pageOf("movie", doctype + script),
      });
      const images = await openLarge(bench, "/images.html");
      const atFirst = await observe(images);
      await images.evaluate(CHANGE_ALL);
      await images.evaluate("Promise.all(document.getAnimations().map(({ finished }) => finished)).then(() => {})");
      const changed = await observe(images);

      const movies = await openLarge(bench, "/movies.html");
      const count: number = await movies.evaluate("document.querySelectorAll('.m').length");
      await expect
        .poll(async () => (await states(movies)).filter((state) => state === "playing").length, PATIENT)
        .toBe(count);
      await expect.poll(() => differences(movies, atFirst), PATIENT).toEqual([]);
      await movies.evaluate(CHANGE_ALL);
      await expect.poll(() => differences(movies, changed), PATIENT).toEqual([]);
      expect(await missedClicks(movies, changed.hits)).toEqual([]);
    },
    150_000,
  );
});
