import { parseArgs } from "node:util";
import { BATCH_OPTIONS, examineAll } from "../archive/batch";
import type { Examination } from "../archive/examine";
import { findGames } from "../archive/find-games";
import { printable } from "../command-line";
import { type Command, onlyOne } from "./command";

const OPTIONS = { ...BATCH_OPTIONS, json: { type: "boolean", default: false } } as const;
const PICTURE_SIDE = 240;
const MAX_LINES = 6;

interface Verdict extends Examination {
  readonly file: string;
  readonly ok: boolean;
}

function print({ file, ok, problems, remarks }: Verdict): void {
  const lines = [...problems, ...remarks];
  console.log(`${ok ? "ok  " : "FAIL"}  ${printable(file)}`);
  for (const line of lines.slice(0, MAX_LINES)) console.log(`      ${printable(line)}`);
  if (lines.length > MAX_LINES) console.log(`      and ${lines.length - MAX_LINES} more, which --json lists`);
}

export const checkMovies: Command = {
  usage: "FOLDER [--json] [--jobs N]",
  summary: "Plays each movie, and says which fail and why. Exits with 1 if any does",
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const folder = onlyOne("folder", positionals);
    const verdicts: Verdict[] = [];
    const setup = { jobs: values.jobs, pictureSide: PICTURE_SIDE };
    await examineAll(folder, findGames(folder), setup, (file, { problems, remarks }) => {
      const verdict = { file, ok: problems.length === 0, problems, remarks };
      verdicts.push(verdict);
      if (!values.json) print(verdict);
    });
    verdicts.sort((a, b) => (a.file < b.file ? -1 : 1));
    const failures = verdicts.filter(({ ok }) => !ok).length;
    console.log(values.json ? JSON.stringify(verdicts, null, 2) : `Failed: ${failures} of ${verdicts.length}`);
    if (failures > 0) process.exitCode = 1;
  },
};
