// Plays every movie below a folder in Node, with seeded clicks, drags and keys. Prints a line of JSON for each: what its
// frames cost, and the errors, gaps and failures that it met. Usage: npm run bench -- sweep FOLDER [FILTER]
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { bundleForNode } from "../scripts/lib/bundle-node.mjs";

const FRAMES = Number(process.env.FRAMES ?? 120);
/** Start-up and the first compilations are not counted, and get no input. */
const WARM_UP_FRAMES = 20;
const MAX_CPU_MS = Number(process.env.CPU_MS ?? 5000);
const VIEWPORT = { width: 640, height: 480, scale: 1 };
const KEYS = [13, 32, 37, 38, 39, 40];

const [folder, filter = ""] = process.argv.slice(2);
const build = resolve("dist/sweep");
await bundleForNode({ playback: "src/cli/host/playback.ts", load: "src/cli/load-movie.ts" }, build, {
  minifySyntax: true,
});
const { Playback } = await import(pathToFileURL(join(build, "playback.js")).href);
const { loadMovie } = await import(pathToFileURL(join(build, "load.js")).href);

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** One event for each frame: a press, perhaps a drag, a release, and a key. */
function* monkey() {
  let seed = 1;
  const random = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const point = () => ({ x: random(VIEWPORT.width), y: random(VIEWPORT.height), button: "left" });
  for (;;) {
    const from = point();
    const to = random(3) === 0 ? point() : from;
    const key = { keyCode: KEYS[random(KEYS.length)], charCode: 0 };
    yield [
      { type: "mouseMove", ...from },
      { type: "mouseDown", ...from },
      { type: "keyDown", ...key },
    ];
    yield [
      { type: "mouseMove", ...to },
      { type: "mouseUp", ...to },
      { type: "keyUp", ...key },
    ];
  }
}

async function play(path) {
  const errors = new Set();
  const note = (text) => errors.size < 5 && errors.add(text.split("\n", 3).join(" "));
  const log = { trace() {}, playerWarning() {}, uncaughtError: note, diagnostic: note };
  const start = cpuMs();
  const playback = await Playback.open(await loadMovie(path), { log, viewport: VIEWPORT });
  const { player, ui } = playback;
  const input = monkey();
  const cost = { frames: 0, scripts: 0, drawing: 0 };
  for (let frame = 0; frame < FRAMES && !playback.ended && cpuMs() - start < MAX_CPU_MS; frame++) {
    const before = cpuMs();
    if (frame >= WARM_UP_FRAMES) for (const event of input.next().value) player.handleInput(event);
    await playback.frame();
    const between = cpuMs();
    player.render();
    if (frame === WARM_UP_FRAMES) Object.assign(cost, { frames: 0, scripts: 0, drawing: 0 });
    cost.frames++;
    cost.scripts += between - before;
    cost.drawing += cpuMs() - between;
  }
  const perFrame = (ms) => Math.round((10 * ms) / cost.frames) / 10;
  const result = {
    frameMs: Math.round(player.pacer.frameTime),
    scriptMs: perFrame(cost.scripts),
    drawingMs: perFrame(cost.drawing),
    totalMs: Math.round(cpuMs() - start),
    errors: [...errors],
    notices: ui.notices.map(({ text }) => text),
    failure: ui.failure,
  };
  player.destroy();
  return result;
}

const isMovie = (name) => name.endsWith(".swf") && name.match(filter) && statSync(join(folder, name)).isFile();
for (const movie of readdirSync(folder, { recursive: true }).filter(isMovie).sort()) {
  const result = await play(join(folder, movie)).catch((error) => ({ failure: error.stack }));
  console.log(JSON.stringify({ movie, ...result }));
}
