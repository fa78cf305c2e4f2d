import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];
export const geomean = (list) => Math.exp(list.reduce((sum, value) => sum + Math.log(value), 0) / list.length);
export const round = (value) => Math.round(value * 100) / 100;

/** The paths below `folder` that match `filter`, and of those an even `sample`, and of those one in `every`. */
export function findMovies(folder, { filter = "", sample, every = 1, from = 0 }) {
  const paths = readdirSync(folder, { recursive: true })
    .filter((path) => /\.swf$/i.test(path) && new RegExp(filter).test(path))
    .sort();
  const length = Math.min(sample ?? Infinity, paths.length);
  const spread = Array.from({ length }, (_, index) => paths[Math.floor(((index + 0.5) * paths.length) / length)]);
  return spread.filter((_, index) => index % every === Number(from));
}

/** Where one of a movie's results is kept. */
export function resultPath(out, movie, name) {
  return join(out, `${createHash("sha1").update(movie).digest("hex").slice(0, 10)}-${name}`);
}

export function readResult(out, movie, name) {
  const path = resultPath(out, movie, `${name}.json`);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : null;
}

export function countVerdicts(rows) {
  const counts = {};
  for (const { verdict } of rows) counts[verdict] = (counts[verdict] ?? 0) + 1;
  return counts;
}
