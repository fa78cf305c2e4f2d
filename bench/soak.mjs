// Whether memory stays flat, in Node on a virtual clock: over 100 players, over 100 loads and unloads in one player of
// each VM, and over an hour of play. Usage: npm run bench -- soak MOVIE [MINUTES]
import { readFileSync } from "node:fs";
import { importModules } from "./lib/modules.mjs";

const { playSwf, scriptMovie, compileHaxe } = await importModules(
  "test/support/play-swf",
  "test/support/actionscript1",
  "test/support/haxe",
);
const movie = new Uint8Array(readFileSync(process.argv[2]));
const minutes = Number(process.argv[3] ?? 60);
const FRAMES_PER_LOAD = 10;

const LOADERS = {
  AVM1: scriptMovie(`
    var frame = 0;
    _root.onEnterFrame = function () {
      if (frame % ${FRAMES_PER_LOAD} == 0) _root.createEmptyMovieClip("holder", 1).loadMovie("child.swf");
      frame = frame + 1;
    };`),
  AVM2: compileHaxe(`class Main { static function main() {
    var loader = new flash.display.Loader(), frame = 0;
    flash.Lib.current.addChild(loader).addEventListener("enterFrame", _ -> if (frame++ % ${FRAMES_PER_LOAD} == 0) {
      loader.unloadAndStop();
      loader.load(new flash.net.URLRequest("child.swf"));
    });
  } }`),
};

async function megabytes() {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    gc();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return Math.round((heapUsed + arrayBuffers) / 2 ** 20);
}

/** The memory after each fifth of the steps. */
async function trend(count, step) {
  const sizes = [];
  for (let done = 1; done <= count; done++) {
    await step();
    if (done % Math.ceil(count / 5) === 0) sizes.push(await megabytes());
  }
  return sizes;
}

async function play({ frames, player, lines }, count) {
  await frames(count);
  player.render();
  lines.length = 0;
}

const table = {};
table["100 players"] = await trend(100, async () => {
  const playing = await playSwf(movie);
  await play(playing, FRAMES_PER_LOAD);
  playing.player.destroy();
});
for (const [name, loader] of Object.entries(LOADERS)) {
  const playing = await playSwf(loader, { files: { "child.swf": movie } });
  table[`100 loads by ${name}`] = await trend(100, () => play(playing, FRAMES_PER_LOAD));
}
const playing = await playSwf(movie);
table[`${minutes} minutes`] = await trend(minutes, () => play(playing, 60_000 / playing.playback.frameTime));
console.log("Megabytes after each fifth");
console.table(table);
