import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPicture, percentApart, saveSheet } from "../lib/pictures.mjs";
import { countVerdicts, geomean, readResult, resultPath, round } from "../lib/results.mjs";
import { PICTURES } from "./routine.mjs";

const GAMES_PER_SHEET = 8;
const [SAME_PERCENT, NEAR_PERCENT] = [2, 10];

/** Null for each that is missing. */
function loadPictures(out, movie, side) {
  return Promise.all(
    Array.from({ length: PICTURES }, (_, at) => loadPicture(resultPath(out, movie, `${side}-${at}.jpg`))),
  );
}

/** A row of a sheet: Ruffle's pictures, then those of `side`. */
export async function cellsOf(out, movie, side, caption = "") {
  const images = [...(await loadPictures(out, movie, "ruffle")), ...(await loadPictures(out, movie, side))];
  return images.map((image, at) => ({ image, caption: { 0: movie.slice(-36), [PICTURES]: `${side} ${caption}` }[at] }));
}

function verdictOf(theirs, ours, worst) {
  if (theirs.pictures === 0) return "peer-failed";
  if (ours.pictures < theirs.pictures) return "stopped";
  if (worst <= SAME_PERCENT) return "same";
  return worst <= NEAR_PERCENT ? "near" : "apart";
}

async function judge(out, movie, side) {
  const [theirs, ours] = [readResult(out, movie, "ruffle"), readResult(out, movie, side)];
  const [left, right] = [await loadPictures(out, movie, "ruffle"), await loadPictures(out, movie, side)];
  const apart = left
    .slice(0, theirs.pictures)
    .map((image, at) => (at < ours.pictures ? percentApart(image, right[at]) : 100));
  const worst = Math.max(0, ...apart);
  const [ruffleMs, oursMs] = [theirs, ours].map((run) => round(run.busyMs / run.frames));
  return { movie, verdict: verdictOf(theirs, ours, worst), worst, apart, ruffleMs, oursMs, errors: ours.errors };
}

export const isInStep = ({ verdict }) => verdict === "same" || verdict === "near";

/** Writes the sheets and `report.json`, and gives the summary. */
export async function writeReport(out, movies, side) {
  const rows = [];
  for (const movie of movies) rows.push(await judge(out, movie, side));
  rows.sort((a, b) => b.worst - a.worst);
  for (let start = 0; start < rows.length; start += GAMES_PER_SHEET) {
    const some = rows.slice(start, start + GAMES_PER_SHEET);
    const cells = await Promise.all(some.map((row) => cellsOf(out, row.movie, side, `${row.verdict} ${row.apart}`)));
    saveSheet(cells.flat(), join(out, `sheet-${start / GAMES_PER_SHEET + 1}.jpg`), 2 * PICTURES, 240);
  }
  writeFileSync(join(out, "report.json"), JSON.stringify(rows, null, 1));
  const judged = rows.filter(({ verdict }) => verdict !== "peer-failed");
  const inStep = judged.filter(isInStep);
  return {
    percent: Math.round((100 * inStep.length) / judged.length),
    ...countVerdicts(rows),
    cpuOverRuffle: round(geomean(inStep.map((row) => row.oursMs / row.ruffleMs))),
  };
}
