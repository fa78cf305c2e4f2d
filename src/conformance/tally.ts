import type { Verdict } from "./job";

function share(results: boolean[]): string {
  if (results.length === 0) return "";
  const passes = results.filter(Boolean).length;
  return `${passes}/${results.length} ${((100 * passes) / results.length).toFixed(1)}%`;
}

function row(label: string, traces: string, images: string): string {
  return `${label.padEnd(16)}${traces.padStart(18)}${images.padStart(18)}`.trimEnd();
}

function suiteRow(label: string, verdicts: Verdict[]): string {
  const images = verdicts.flatMap((verdict) => (verdict.image === null ? [] : [verdict.image]));
  return row(label, share(verdicts.map((verdict) => verdict.trace)), share(images));
}

/** A table of passes for each suite, which is the first folder of a case's name. */
export function tally(verdicts: ReadonlyMap<string, Verdict>): string {
  const suites = new Map<string, Verdict[]>();
  for (const [name, verdict] of verdicts) {
    const suite = name.split("/")[0];
    suites.set(suite, [...(suites.get(suite) ?? []), verdict]);
  }
  const rows = [...suites].map(([suite, members]) => suiteRow(suite, members));
  if (suites.size > 1) rows.push(suiteRow("all", [...verdicts.values()]));
  return [row("", "traces", "pictures"), ...rows].join("\n");
}
