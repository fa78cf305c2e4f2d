import { join } from "node:path";
import { parentPort } from "node:worker_threads";
import { nativeCanvas } from "../../src/cli/host/native-canvas";
import { repeatRun, resultPath, rufflesRun } from "./arcade-run.mjs";
import { Findings } from "./findings.mjs";
import { Game } from "./game.mjs";
import { Monkey } from "./monkey.mjs";
import { canvasOf, isBlank, percentApart, saveJpeg } from "./pictures.mjs";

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
  await repeatRun(game, rufflesRun(out, movie).clicks, async () => {
    const ours = canvasOf(game.picture());
    const theirs = await nativeCanvas().loadImage(resultPath(out, movie, `ruffle-${apart.length}.jpg`));
    saveJpeg(ours, resultPath(out, movie, `node-${apart.length}.jpg`));
    apart.push(percentApart(theirs, ours));
    findings.lookForMissingFonts(game.player.stage);
  });
  return { apart };
}

async function run(job) {
  const findings = new Findings();
  const lockstep = job.command === "replay";
  const options = { scriptTimeLimit: job.scriptSeconds };
  const game = await Game.open(join(job.folder, job.movie), { log: findings, lockstep, options });
  const result = await (lockstep ? replay : sweep)(game, findings, job);
  findings.addOutcome(game.playback);
  game.player.destroy();
  return { ...result, ...findings.kinds };
}

parentPort.on("message", async (job) => parentPort.postMessage(await run(job)));
