// Rewrites the generated parts of docs/compatibility.md from a conformance run and the stub registry.
// Usage: npm run conformance -- --images --json OUT && node scripts/compatibility.mjs OUT
import { readFileSync, writeFileSync } from "node:fs";
import { importSource } from "../bench/lib/measure.mjs";

const PAGE = "docs/compatibility.md";
const verdicts = Object.entries(JSON.parse(readFileSync(process.argv[2], "utf8")));
const { declaredStubs } = await importSource("src/core/create-player", "src/core/stubs");

function share(results) {
  const passes = results.filter(Boolean).length;
  return results.length === 0
    ? ""
    : `${passes} of ${results.length} (${((100 * passes) / results.length).toFixed(1)}%)`;
}

function row(label, members) {
  const images = members.map(([, { image }]) => image).filter((image) => image !== null);
  return `| ${label} | ${share(members.map(([, { trace }]) => trace))} | ${share(images)} |`;
}

const suiteOf = ([name]) => name.split("/")[0];
const suites = [...new Set(verdicts.map(suiteOf))].sort();
const rows = suites.map((suite) =>
  row(
    `\`${suite}\``,
    verdicts.filter((entry) => suiteOf(entry) === suite),
  ),
);
const parts = {
  results: ["| Suite | Traces that match | Pictures that match |", "|---|---|---|", ...rows, row("All", verdicts)],
  stubs: declaredStubs().map((name) => `- ${name}`),
};

const fill = (_, name) => `<!-- ${name} -->\n${parts[name].join("\n")}\n<!-- end -->`;
writeFileSync(PAGE, readFileSync(PAGE, "utf8").replace(/<!-- (results|stubs) -->.*?<!-- end -->/gs, fill));
