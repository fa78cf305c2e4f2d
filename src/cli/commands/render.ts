import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Viewport } from "../../core/host/renderer";
import { positiveInteger, UserError } from "../command-line";
import { encodePng } from "../host/picture";
import { describeFileError } from "../load-movie";
import { type Command, onlyMovie } from "./command";
import { PLAY_OPTIONS, play } from "./play";

const OPTIONS = {
  ...PLAY_OPTIONS,
  frame: { type: "string", default: "1" },
  out: { type: "string" },
  size: { type: "string" },
} as const;

export function parseSize(size: string): Viewport {
  const match = size.match(/^([1-9]\d{0,3})x([1-9]\d{0,3})$/);
  if (!match) throw new UserError(`--size needs a width and a height below 10000, as in 640x480, not "${size}"`);
  return { width: Number(match[1]), height: Number(match[2]), scale: 1 };
}

export const renderMovie: Command = {
  usage: "MOVIE [--frame N] --out PNG [--size WxH]",
  summary: "Writes a picture of that frame",
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const movie = onlyMovie(positionals);
    if (values.out === undefined) throw new UserError("--out must name the picture's file");
    const playback = await play(movie, values, {
      frames: positiveInteger("--frame", values.frame),
      trace: values.verbose ? console.error : () => {},
      viewport: values.size === undefined ? undefined : parseSize(values.size),
    });
    const png = encodePng(playback.picture());
    if (playback.ui.failure !== null) throw new UserError(playback.ui.failure);
    try {
      writeFileSync(values.out, png);
    } catch (error) {
      throw new UserError(`Cannot write ${values.out}: ${describeFileError(error)}`);
    }
  },
};
