import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { constants, inflateSync } from "node:zlib";
import { ruffle, urlPathOf } from "../lib/browser.mjs";
import { resultPath } from "../lib/results.mjs";
import { startTimingEvents } from "./event-times.mjs";
import { HEIGHT, playRoutine, WIDTH } from "./routine.mjs";

const PAGE_SCRIPTS = ["lockstep.js", "gl-counts.js"].map((name) => fileURLToPath(new URL(name, import.meta.url)));
const FULL_HD = { width: 1920, height: 1080 };
/** At that size a game first fills its caches, and is then timed. */
const [FULL_HD_WARM_SECONDS, FULL_HD_SECONDS] = [0.2, 1];
const COUNTED_SECONDS = 0.3;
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
    this.isBlind = setup.costs && player === "webgl";
  }

  async play(givenClicks) {
    const { result, setup } = this;
    await this.#open();
    const stopProfiling = setup.profile && !this.isRuffle ? await this.#startProfiling() : null;
    await playRoutine(this, () => this.isBlind || this.#photograph(), givenClicks, result.clicks);
    await stopProfiling?.();
    result.thinned = await this.#ask("lockstep.isThinned");
    result.gl = await this.#ask("glCounts");
    ({ ms: result.longestMs, span: result.longestSpan } = await this.stopTimingEvents());
    if (!setup.costs) return;
    if (this.player === "canvas") result.fullHdShare = await this.#shareAtFullHd();
    else result.stateChanges = await this.#stateChangesEachFrame();
  }

  async loaded() {
    this.stopTimingEvents = await startTimingEvents(this.session);
  }

  async pass(seconds, endsInPicture) {
    const { frames, busyMs } = await this.#run(seconds, endsInPicture);
    this.result.frames += frames;
    this.result.busyMs += busyMs;
    await this.page.waitForTimeout(20);
  }

  findButtons = async () => (await this.#ask(`lockstep.findButtons(${WIDTH}, ${HEIGHT})`)) ?? [];
  move = (x, y) => this.page.mouse.move(x, y);
  press = () => this.page.mouse.down();
  release = () => this.page.mouse.up();
  keyDown = (name) => this.page.keyboard.down(KEYS[name]);
  keyUp = (name) => this.page.keyboard.up(KEYS[name]);

  /** Ruffle's drawing is left out of the frames that nobody sees, since without a GPU it takes minutes. */
  async #run(seconds, endsInPicture) {
    const frames = Math.ceil(seconds * this.rate);
    const skipped = this.isRuffle && (endsInPicture ? "but last" : "all");
    const before = await this.#busyMs();
    await this.#ask(`lockstep.run(${frames}, ${1000 / this.rate + 0.001}, ${JSON.stringify(skipped)})`);
    return { frames, busyMs: (await this.#busyMs()) - before };
  }

  /** Plays on in a large player, and gives the share of a frame's time that the main thread needs there. */
  async #shareAtFullHd() {
    await this.page.setViewportSize(FULL_HD);
    await this.#ask(`Object.assign(document.querySelector("embed"), ${JSON.stringify(FULL_HD)}), 0`);
    while ((await this.#ask("lockstep.run(1, 0), lockstep.canvas.width")) !== FULL_HD.width) {
      await this.page.waitForTimeout(50);
    }
    await this.#run(FULL_HD_WARM_SECONDS);
    const { frames, busyMs } = await this.#run(FULL_HD_SECONDS);
    return busyMs / frames / (1000 / this.rate);
  }

  async #stateChangesEachFrame() {
    await this.#ask("stateCounters.forEach((start) => start())");
    const { frames } = await this.#run(COUNTED_SECONDS);
    return (await this.#ask("glCounts.stateChanges")) / frames;
  }

  async #startProfiling() {
    const { session, setup, movie, player } = this;
    await session.send("Profiler.enable");
    await session.send("Profiler.start");
    return async () => {
      const { profile } = await session.send("Profiler.stop");
      writeFileSync(resultPath(setup.out, movie, `${player}.cpuprofile`), JSON.stringify(profile));
    };
  }

  async #open() {
    const { page, movie, player, isRuffle } = this;
    const { site, thin } = this.setup;
    const { errors } = this.result;
    const embed = `<embed src="${urlPathOf(movie)}" width=${WIDTH} height=${HEIGHT}>`;
    site.pages[`/${movie}.${player}`] =
      `<!doctype html><body style=margin:0>${isRuffle ? ruffle("wgpu-webgl") : ""}${embed}`;
    page.on("pageerror", (error) => errors.length < MAX_ERRORS && errors.push(error.message.slice(0, 200)));
    await page.addInitScript(PAGE_SCRIPTS.map((path) => readFileSync(path, "utf8")).join("\n"));
    this.session = await page.context().newCDPSession(page);
    await this.session.send("Performance.enable", { timeDomain: "threadTicks" });
    await page.goto(`${site.origin}${urlPathOf(movie)}.${player}`);
    const isLoaded = `lockstep.run(1, 0), lockstep.canvas !== null && ${HAS_STARTED[isRuffle ? "ruffle" : "ours"]}`;
    while (!(await this.#ask(isLoaded))) await page.waitForTimeout(100);
    await this.#ask(`lockstep.mayThin = ${thin}, lockstep.sparesAll = ${this.isBlind}, ${CLOSE_WARNING}`);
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
