import { parseArgs } from "node:util";
import { printCauses, runBatch, writeSheet } from "./batch.mjs";
import { printCheckpoints } from "./checkpoints.mjs";
import { printCode } from "./code.mjs";
import { play, STEPS } from "./play.mjs";

const USAGE = `npm run bench -- games COMMAND

  sweep FOLDER OUT    Plays every game with seeded input, and collects errors, gaps, lost fonts, hangs and blank stages
  causes FOLDER OUT   Groups what the sweep found
  replay FOLDER OUT   Repeats the runs that arcade.mjs made under Ruffle in OUT, and says how far apart the pictures are
  checkpoints FOLDER OUT  Plays each for two minutes, restores a checkpoint of that, and compares the pixels
  sheet FOLDER OUT    Puts those pictures side by side. --side is node, ours (from arcade.mjs) or sweep
  play MOVIE STEPS    Plays by a list of steps, with semicolons between them
  code MOVIE          Lists the timelines and the scripts of either VM

  --filter PATTERN  --sample N  --jobs N  --limit SECONDS  --rounds N  --seed N  --resume     for a folder
  --sheet JPEG  --columns N  --width PIXELS                                       for pictures
  --trace  --no-compile  --clicks JSON                                            for play

Steps:
${STEPS}`;

const text = (value) => ({ type: "string", default: value });
const flag = { type: "boolean" };
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    filter: text(""),
    jobs: text("2"),
    limit: text("120"),
    sample: text(),
    rounds: text("6"),
    seed: text("1"),
    side: text("node"),
    sheet: text("dist/sheet.jpg"),
    columns: text(),
    width: text(),
    clicks: text(),
    resume: flag,
    trace: flag,
    "no-compile": flag,
  },
});
const [command, first, second] = positionals;
const COMMANDS = {
  sweep: () => runBatch("sweep", first, second, flags),
  replay: () => runBatch("replay", first, second, flags),
  checkpoints: () => runBatch("checkpoints", first, second, flags).then(() => printCheckpoints(first, second, flags)),
  causes: () => printCauses(first, second, flags),
  sheet: () => writeSheet(first, second, flags),
  play: () => play(first, second, flags),
  code: () => printCode(first),
};
await (COMMANDS[command] ?? (() => console.log(USAGE)))();
