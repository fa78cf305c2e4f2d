import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Verdict } from "./job";

const HEADER = "# Known failures, format 1: a case's name, then `trace` or `image`. Rewritten by `--update`.";

function readEntries(path: string): Set<string> {
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  return new Set(lines.filter((line) => line !== "" && !line.startsWith("#")));
}

/** Each check that was made, by its entry in the list, and whether it passed. */
function* checks(verdicts: ReadonlyMap<string, Verdict>): Generator<[string, boolean]> {
  for (const [name, verdict] of verdicts) {
    yield [`${name} trace`, verdict.trace];
    if (verdict.image !== null) yield [`${name} image`, verdict.image];
  }
}

export function compareWithList(
  path: string,
  verdicts: ReadonlyMap<string, Verdict>,
): { broken: string[]; fixed: string[] } {
  const known = readEntries(path);
  const broken: string[] = [];
  const fixed: string[] = [];
  for (const [entry, passes] of checks(verdicts)) {
    if (passes && known.has(entry)) fixed.push(entry);
    if (!passes && !known.has(entry)) broken.push(entry);
  }
  return { broken: broken.sort(), fixed: fixed.sort() };
}

/** Rewrites the entries of the checks that were made, and keeps the others. */
export function updateList(path: string, verdicts: ReadonlyMap<string, Verdict>): void {
  const known = readEntries(path);
  for (const [entry, passes] of checks(verdicts)) {
    if (passes) known.delete(entry);
    else known.add(entry);
  }
  writeFileSync(path, `${[HEADER, ...[...known].sort()].join("\n")}\n`);
}
