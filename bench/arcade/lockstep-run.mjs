import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { constants, inflateSync } from "node:zlib";
import { ruffle, urlPathOf } from "../lib/browser.mjs";
import { resultPath } from "../lib/results.mjs";
import { HEIGHT, playRoutine, WIDTH } from "./routine.mjs";

const PAGE_SCRIPT = fileURLToPath(new URL("lockstep.js", import.meta.url));
const KEYS = { right: "ArrowRight", space: "Space" };
const FALLBACK_RATE = 30;
const MAX_ERRORS = 3;
const HAS_STARTED = {
  ruffle: `document.querySelector("ruffle-embed")?.readyState === 2`,
  ours: `/playing|failed/.test(document.querySelector("afterglow-player")?.dataset.state)`,
};
/** Without a GPU Ruffle opens a warning, which would take the first click. */
const CLOSE_WARNING = `document.querySelector("ruffle-embed")?.shadowRoot.getElementById("hardware-acceleration-modal").remove()`;

/** The steps in a second: the header's frame rate, where that is easy to get at. */
function rateOf(path) {
  try {
    const bytes = readFileSync(path);
    const signature = bytes.toString("latin1", 0, 3);
    if (signature === "ZWS") return FALLBACK_RATE;
    const head = bytes.subarray(8, 2000);
    const body = signature === "CWS" ? inflateSync(head, { finishFlush: constants.Z_SYNC_FLUSH }) : head;
    const rectBytes = Math.ceil((5 + 4 * (body[0] >> 3)) / 8);
    return Math.min(60, body.readUInt16LE(rectBytes) / 256 || FALLBACK_RATE);
  } catch {
    return FALLBACK_RATE;
  }
}

/** One game under one player, in a page whose clock moves only when it is told to. */
export class LockstepRun {
  /** Filled as the run goes, so that one that is given up still tells what it did. */
  result = { clicks: [], pictures: 0, frames: 0, busyMs: 0, errors: [] };

  constructor(setup, page, movie, player) {
    Object.assign(this, { setup, page, movie, player });
    this.isRuffle = player === "ruffle";
    this.rate = rateOf(join(setup.folder, movie));
  }

  async play(givenClicks) {
    await this.#open();
    await playRoutine(this, () => this.#photograph(), givenClicks, this.result.clicks);
    this.result.thinned = await this.#ask("lockstep.isThinned");
  }

  /** Ruffle's drawing is left out of the frames that nobody sees, since without a GPU it takes minutes. */
  async pass(seconds, endsInPicture) {
    const frames = Math.ceil(seconds * this.rate);
    const skipped = this.isRuffle && (endsInPicture ? "but last" : "all");
    const before = await this.#busyMs();
    await this.#ask(`lockstep.run(${frames}, ${1000 / this.rate + 0.001}, ${JSON.stringify(skipped)})`);
    this.result.frames += frames;
    this.result.busyMs += (await this.#busyMs()) - before;
    await this.page.waitForTimeout(20);
  }

  findButtons = async () => (await this.#ask(`lockstep.findButtons(${WIDTH}, ${HEIGHT})`)) ?? [];
  move = (x, y) => this.page.mouse.move(x, y);
  press = () => this.page.mouse.down();
  release = () => this.page.mouse.up();
  keyDown = (name) => this.page.keyboard.down(KEYS[name]);
  keyUp = (name) => this.page.keyboard.up(KEYS[name]);

  async #open() {
    const { page, movie, player, isRuffle } = this;
    const { site, thin } = this.setup;
    const { errors } = this.result;
    const embed = `<embed src="${urlPathOf(movie)}" width=${WIDTH} height=${HEIGHT}>`;
    site.pages[`/${movie}.${player}`] =
      `<!doctype html><body style=margin:0>${isRuffle ? ruffle("wgpu-webgl") : ""}${embed}`;
    page.on("pageerror", (error) => errors.length < MAX_ERRORS && errors.push(error.message.slice(0, 200)));
    await page.addInitScript({ path: PAGE_SCRIPT });
    this.session = await page.context().newCDPSession(page);
    await this.session.send("Performance.enable", { timeDomain: "threadTicks" });
    await page.goto(`${site.origin}${urlPathOf(movie)}.${player}`);
    const isLoaded = `lockstep.run(1, 0), lockstep.canvas !== null && ${HAS_STARTED[isRuffle ? "ruffle" : "ours"]}`;
    while (!(await this.#ask(isLoaded))) await page.waitForTimeout(100);
    await this.#ask(`lockstep.mayThin = ${thin}, ${CLOSE_WARNING}`);
    await page.waitForTimeout(700);
  }

  async #ask(expression) {
    return (await this.session.send("Runtime.evaluate", { expression, returnByValue: true })).result.value;
  }

  async #busyMs() {
    const { metrics } = await this.session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "ThreadTime").value;
  }

  async #photograph() {
    const clip = { x: 0, y: 0, width: WIDTH, height: HEIGHT, scale: 1 };
    const { data } = await this.session.send("Page.captureScreenshot", { format: "jpeg", quality: 85, clip });
    const name = `${this.player}-${this.result.pictures++}.jpg`;
    writeFileSync(resultPath(this.setup.out, this.movie, name), data, "base64");
  }
}
