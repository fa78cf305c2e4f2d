import { parseArgs } from "node:util";
import { positiveInteger } from "../command-line";
import { type Command, onlyMovie } from "./command";
import { PLAY_OPTIONS, play } from "./play";

export const runMovie: Command = {
  usage: "MOVIE [--frames N]",
  summary: "Plays N frames on a virtual clock, and prints the trace",
  async run(args) {
    const options = { ...PLAY_OPTIONS, frames: { type: "string", default: "1" } } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    await play(onlyMovie(positionals), values, {
      frames: positiveInteger("--frames", values.frames),
      trace: (line) => process.stdout.write(`${line}\n`),
    });
  },
};
