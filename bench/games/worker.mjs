import { join } from "node:path";
import { parentPort } from "node:worker_threads";
import { playRoutine } from "../arcade/routine.mjs";
import { canvasOf, isBlank, loadPicture, percentApart, saveJpeg } from "../lib/pictures.mjs";
import { readResult, resultPath } from "../lib/results.mjs";
import { tryCheckpoint } from "./checkpoints.mjs";
import { Findings } from "./findings.mjs";
import { Game } from "./game.mjs";
import { Monkey } from "./monkey.mjs";

const SECONDS_TO_LOAD = 6;

/** Seeded play, with a picture before it and after it. */
async function sweep(game, findings, { movie, out, rounds, seed }) {
  const monkey = new Monkey(game, seed);
  await game.pass(SECONDS_TO_LOAD);
  const first = canvasOf(game.picture());
  for (let round = 0; round < rounds; round++) {
    await monkey.round();
    findings.lookForMissingFonts(game.player.stage);
  }
  const picture = game.picture();
  const last = canvasOf(picture);
  if (isBlank(picture)) findings.add("blank", "The stage is blank at the end");
  else if (percentApart(first, last) === 0) findings.add("still", "The input changed nothing");
  saveJpeg(last, resultPath(out, movie, "sweep.jpg"));
  return {};
}

/** Our side of the lockstep run, at a fraction of a browser's cost. */
async function replay(game, findings, { movie, out }) {
  const apart = [];
  const photograph = async () => {
    const ours = canvasOf(game.picture());
    const theirs = await loadPicture(resultPath(out, movie, `ruffle-${apart.length}.jpg`));
    saveJpeg(ours, resultPath(out, movie, `node-${apart.length}.jpg`));
    apart.push(percentApart(theirs, ours));
    findings.lookForMissingFonts(game.player.stage);
  };
  await playRoutine(game, photograph, readResult(out, movie, "ruffle").clicks);
  return { apart };
}

async function run(job) {
  if (job.command === "checkpoints") return tryCheckpoint(job);
  const findings = new Findings();
  const lockstep = job.command === "replay";
  // Ruffle waits for dead services, so a game that skips them would be seconds ahead.
  const options = { scriptTimeLimit: job.scriptSeconds, skipsDeadServices: !lockstep };
  const game = await Game.open(join(job.folder, job.movie), { log: findings, lockstep, options });
  const result = await (lockstep ? replay : sweep)(game, findings, job);
  findings.addOutcome(game.playback);
  game.player.destroy();
  return { ...result, ...findings.kinds };
}

parentPort.on("message", async (job) => parentPort.postMessage(await run(job)));
