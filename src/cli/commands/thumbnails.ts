import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { BATCH_OPTIONS, examineAll } from "../archive/batch";
import { findGames } from "../archive/find-games";
import { positiveInteger, UserError, warn } from "../command-line";
import { describeFileError } from "../load-movie";
import { type Command, onlyOne } from "./command";

const OPTIONS = { ...BATCH_OPTIONS, out: { type: "string" }, side: { type: "string", default: "480" } } as const;

/** `a.swf` gives `a.png`, unless that name is wanted twice, as by `a.swf` and `a.exe`. */
function pictureNames(games: readonly string[]): Map<string, string> {
  const stemOf = (game: string) => game.replace(/\.\w+$/, "");
  const uses = new Map<string, number>();
  for (const stem of games.map((game) => stemOf(game).toLowerCase())) uses.set(stem, (uses.get(stem) ?? 0) + 1);
  return new Map(
    games.map((game) => [game, `${uses.get(stemOf(game).toLowerCase()) === 1 ? stemOf(game) : game}.png`]),
  );
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${describeFileError(error)}`);
  }
}

export const makeThumbnails: Command = {
  usage: "FOLDER --out DIR [--side PIXELS] [--jobs N]",
  summary: "Writes a PNG for each movie, of a frame that shows it",
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const { out, jobs } = values;
    const folder = onlyOne("folder", positionals);
    if (out === undefined) throw new UserError("--out must name the pictures' folder");
    const pictureSide = positiveInteger("--side", values.side);
    const names = pictureNames(findGames(folder));
    makeFolder(out);
    let written = 0;
    await examineAll(folder, [...names.keys()], { jobs, pictureSide }, (game, { png, problems }) => {
      if (png === null) return warn(`${game} has no picture: ${problems[0]}`);
      const path = join(out, names.get(game) ?? "");
      makeFolder(dirname(path));
      writeFileSync(path, png);
      written++;
    });
    if (written === 0) throw new UserError("None of the movies has a picture");
    console.log(`Pictures in ${out}: ${written} of ${names.size}`);
  },
};
