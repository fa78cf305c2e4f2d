import { join } from "node:path";
import { readCheckpoint, writeCheckpoint } from "../../src/core/replay/checkpoint-file";
import { Drift } from "../../src/core/replay/tape";
import { nextTask } from "../../src/headless/pending-work";
import { canvasOf, saveJpeg } from "../lib/pictures.mjs";
import { findMovies, readResult, resultPath } from "../lib/results.mjs";
import { Findings } from "./findings.mjs";
import { Game } from "./game.mjs";
import { Monkey } from "./monkey.mjs";

const SECONDS = 120;
const SECONDS_TO_LOAD = 6;
/** The game is drawn now and then as it is recorded, and never in its replay, so that any effect of drawing shows. */
const ROUNDS_PER_PICTURE = 8;
/** What has stood still in the recording is drawn from a kept picture, which rounds otherwise. */
const ROUNDING_LEVELS = 4;

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function record(path, setup, seed) {
  const game = await Game.taped(path, setup);
  const monkey = new Monkey(game, seed);
  await game.pass(SECONDS_TO_LOAD);
  if (game.player.root === null) return null;
  for (let round = 1; game.taped.played < SECONDS * 1000 && !game.player.isOver; round++) {
    await monkey.round();
    if (round % ROUNDS_PER_PICTURE === 0) game.picture();
  }
  const picture = game.picture();
  const { played } = game.taped;
  const tape = game.taped.snapshot();
  game.player.destroy();
  return { picture, played, file: writeCheckpoint({ made: 0, played, options: {}, tape }) };
}

/** Time is the process's CPU time, so run it with `--jobs 1`. */
export async function tryCheckpoint({ folder, out, movie, seed, scriptSeconds }) {
  const path = join(folder, movie);
  const setup = { log: new Findings(), options: { scriptTimeLimit: scriptSeconds } };
  const recording = await record(path, setup, seed);
  if (!recording) return { verdict: "no movie" };
  const { picture, played, file } = recording;
  const start = cpuSeconds();
  const game = await Game.taped(path, setup, readCheckpoint(file));
  try {
    for await (const _ of game.taped.replay(nextTask));
  } catch (error) {
    if (!(error instanceof Drift)) throw error;
    return { verdict: "drifted", at: Math.round(game.taped.played / 1000), cause: error.cause?.stack };
  }
  const speed = Math.round(played / 1000 / (cpuSeconds() - start));
  game.taped.goLive();
  const restored = game.picture();
  const levels = picture.data.reduce((most, value, at) => Math.max(most, Math.abs(value - restored.data[at])), 0);
  const isSame = levels <= ROUNDING_LEVELS;
  saveJpeg(canvasOf(picture), resultPath(out, movie, "recorded.jpg"));
  if (!isSame) saveJpeg(canvasOf(restored), resultPath(out, movie, "restored.jpg"));
  game.player.destroy();
  return { verdict: isSame ? "same" : "different", levels, speed, kilobytes: Math.round(file.length / 1024) };
}

export function printCheckpoints(folder, out, flags) {
  const results = findMovies(folder, flags)
    .flatMap((movie) => readResult(out, movie, "checkpoints") ?? [])
    .filter(({ verdict }) => verdict !== "no movie");
  const count = (wanted) => results.filter(({ verdict }) => verdict === wanted).length;
  const sorted = (name) => results.flatMap((result) => result[name] ?? []).sort((a, b) => a - b);
  const [speeds, sizes] = [sorted("speed"), sorted("kilobytes")];
  const verdicts = { same: count("same"), drifted: count("drifted"), different: count("different"), lost: count() };
  const figures = {
    sameToTheBit: results.filter(({ levels }) => levels === 0).length,
    medianSpeed: speeds[speeds.length >> 1],
    slowest: speeds[0],
    medianKilobytes: sizes[sizes.length >> 1],
  };
  console.log(JSON.stringify({ games: results.length, ...verdicts, ...figures }));
}
