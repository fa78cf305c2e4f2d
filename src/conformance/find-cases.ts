import { readdirSync } from "node:fs";
import { basename, join } from "node:path";

export interface CaseLocation {
  readonly name: string;
  readonly folder: string;
  /** Swfdec keeps all its cases in one folder: each is a movie with a `.trace` beside it, and has no options. */
  readonly loneMovie: string | null;
}

export const TRACE_SUFFIX = ".trace";

function* walk(folder: string, name: string): Generator<CaseLocation> {
  const entries = readdirSync(folder, { withFileTypes: true });
  const label = name || basename(folder);
  if (entries.some((entry) => entry.name === "test.toml")) yield { name: label, folder, loneMovie: null };
  for (const entry of entries) {
    if (entry.name.endsWith(`.swf${TRACE_SUFFIX}`)) {
      const loneMovie = basename(entry.name, TRACE_SUFFIX);
      yield { name: `${label}/${basename(loneMovie, ".swf")}`, folder, loneMovie };
    }
    if (entry.isDirectory()) yield* walk(join(folder, entry.name), name ? `${name}/${entry.name}` : entry.name);
  }
}

/** A filter is text that the name holds. A last `$` ties it to the name's end. */
function matches(name: string, filter: string): boolean {
  return filter.endsWith("$") ? name.endsWith(filter.slice(0, -1)) : name.includes(filter);
}

/** The cases under `roots` that match any of the filters, by name. */
export function findCases(roots: readonly string[], filters: readonly string[]): CaseLocation[] {
  return roots
    .flatMap((root) => [...walk(root, "")])
    .filter(({ name }) => filters.length === 0 || filters.some((filter) => matches(name, filter)))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
