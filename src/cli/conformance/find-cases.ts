import { readdirSync } from "node:fs";
import { basename, join } from "node:path";

export interface CaseLocation {
  readonly name: string;
  readonly folder: string;
}

function* walk(folder: string, name: string): Generator<CaseLocation> {
  const entries = readdirSync(folder, { withFileTypes: true });
  if (entries.some((entry) => entry.name === "test.toml")) yield { name: name || basename(folder), folder };
  for (const entry of entries) {
    if (entry.isDirectory()) yield* walk(join(folder, entry.name), name ? `${name}/${entry.name}` : entry.name);
  }
}

/** A filter is text that the name holds. A last `$` ties it to the name's end. */
function matches(name: string, filter: string): boolean {
  return filter.endsWith("$") ? name.endsWith(filter.slice(0, -1)) : name.includes(filter);
}

/** The folders under `root` that hold a `test.toml` and match any of the filters, by name. */
export function findCases(root: string, filters: readonly string[]): CaseLocation[] {
  return [...walk(root, "")]
    .filter(({ name }) => filters.length === 0 || filters.some((filter) => matches(name, filter)))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
