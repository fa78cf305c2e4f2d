import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { geomean, median, readResult, round } from "../lib/results.mjs";
import { isInStep, writeReport } from "./report.mjs";

const PER_FRAME = ["draws", "uploadedBytes", "readBacks"];
/** Those that were made and not deleted, at the end. */
const ALIVE = ["textures", "framebuffers"];

/** Null for a run that was given up. */
function costsOf(run) {
  if (!run || run.stopped) return null;
  const { busyMs, frames, longestMs, fullHdShare, stateChanges, gl } = run;
  return {
    frameMs: busyMs / frames,
    longestMs,
    fullHdShare,
    stateChanges,
    ...Object.fromEntries(PER_FRAME.map((name) => [name, gl[name] / frames])),
    ...Object.fromEntries(ALIVE.map((name) => [name, gl[name]])),
  };
}

const percentOf = (list, test) => Math.round((100 * list.filter(test).length) / list.length);

/** The median and the greatest of each count. */
function countsOf(runs) {
  const spread = (values) => [median(values), Math.max(...values)].map(round);
  return Object.fromEntries(
    [...PER_FRAME, "stateChanges", ...ALIVE].map((name) => [name, spread(runs.map((run) => run[name]))]),
  );
}

function summaryOf(rows, side) {
  const played = rows.filter((row) => row.ruffle);
  const games = played.filter((row) => row[side] && row.inStep);
  const ratios = games.map((row) => row[side].frameMs / row.ruffle.frameMs);
  const common = {
    games: games.length,
    givenUp: played.filter((row) => !row[side]).length,
    cpuOverRuffle: round(geomean(ratios)),
    worstOverRuffle: round(Math.max(...ratios)),
    dearerThanRuffle: ratios.filter((ratio) => ratio > 1).length,
    percentWithShorterLongestFrame: percentOf(games, (row) => row[side].longestMs < row.ruffle.longestMs),
  };
  if (side === "canvas") {
    return { ...common, percentHoldingRateAtFullHd: percentOf(played, (row) => row.canvas?.fullHdShare <= 1) };
  }
  return { ...common, ours: countsOf(games.map((row) => row.webgl)), ruffle: countsOf(games.map((row) => row.ruffle)) };
}

/** Writes `costs.json`, and gives the summary. With no run in software to go by, every game counts as in step. */
export async function writeCosts(out, movies, sides) {
  const pictures = sides.includes("canvas") ? await writeReport(out, movies, "canvas") : undefined;
  const verdicts = pictures && JSON.parse(readFileSync(join(out, "report.json"), "utf8"));
  const rows = movies.map((movie) => ({
    movie,
    inStep: !verdicts || isInStep(verdicts.find((row) => row.movie === movie)),
    ...Object.fromEntries(["ruffle", ...sides].map((side) => [side, costsOf(readResult(out, movie, side))])),
  }));
  const rounded = (_, value) => (typeof value === "number" ? round(value) : value);
  writeFileSync(join(out, "costs.json"), JSON.stringify(rows, rounded, 1));
  return { pictures, ...Object.fromEntries(sides.map((side) => [side, summaryOf(rows, side)])) };
}
