import { existsSync, writeFileSync } from "node:fs";
import { availableParallelism, homedir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { positiveInteger, runCommand, UserError } from "../cli/command-line";
import { runInWorkers } from "../cli/worker-pool";
import { readVariants } from "./case-options";
import { findCases } from "./find-cases";
import { type Job, type Outcome, passed, type Verdict } from "./job";
import { compareWithList, updateList } from "./ratchet";
import { tally } from "./tally";

const USAGE = `npm run conformance -- [DIR] [OPTIONS]

  --filter TEXT     Only cases whose name holds TEXT (TEXT$: ends with it). May be repeated
  --images          Compare pictures too
  --no-compile      Interpret every script
  --compile-all     Compile all code at its first run
  --json OUT        Write each case's verdict
  --diff            Print the first differing lines of each failure (- expected, + actual)
  --lines N         How many lines --diff prints (6)
  --show            Print each case's whole trace and diagnostics
  --pictures DIR    Save the actual, expected and difference pictures. Implies --images
  --quiet           Print the tally only
  --jobs N          Worker threads (one for each core)
  --timeout N       Seconds for each case (60)
  --ratchet         Fail if a case fails that the list of known failures lacks
  --update          Rewrite that list for the cases that ran`;

const CORPUS = join(homedir(), ".cache/afterglow/corpus");
const CORPUS_SUITES = ["cases", "swfdec"].map((name) => join(CORPUS, name));
const KNOWN_FAILURES = "test/conformance/known-failures.txt";
const HEAP_MEGABYTES = 1536;

function readArguments() {
  const flag = { type: "boolean", default: false } as const;
  return parseArgs({
    allowPositionals: true,
    options: {
      filter: { type: "string", multiple: true, default: [] },
      json: { type: "string" },
      pictures: { type: "string" },
      lines: { type: "string", default: "6" },
      jobs: { type: "string", default: String(availableParallelism()) },
      timeout: { type: "string", default: "60" },
      images: flag,
      "no-compile": flag,
      "compile-all": flag,
      diff: flag,
      show: flag,
      quiet: flag,
      ratchet: flag,
      update: flag,
      help: flag,
    },
  });
}

type Flags = ReturnType<typeof readArguments>["values"];

/** npm runs scripts in the project's root, and says where it was called from. */
function userPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

function planJobs(folders: string[], flags: Flags): Job[] {
  const roots = folders.filter((folder) => existsSync(folder));
  if (roots.length === 0) throw new UserError(`No folder of cases at ${folders[0]}`);
  const cases = findCases(roots, flags.filter);
  if (cases.length === 0) throw new UserError(`No case in ${roots.join(" or ")} matches`);
  const forced = flags["compile-all"] ? "always" : "auto";
  return cases.map((location) => ({
    ...location,
    images: flags.images || flags.pictures !== undefined,
    compile: flags["no-compile"] ? "never" : forced,
    showOutput: flags.show,
    pictureFolder: flags.pictures === undefined ? null : userPath(flags.pictures),
  }));
}

function printOutcome(name: string, outcome: Outcome, flags: Flags, lines: number): void {
  if (flags.show) console.log(`=== ${name}\n${outcome.output}`);
  if (passed(outcome) || flags.quiet) return;
  console.log(`FAIL ${name}${outcome.trace ? " (picture)" : ""}`);
  if (!flags.diff) return;
  const shown = outcome.problems.slice(0, lines);
  for (const line of shown) console.log(`  ${line}`);
  if (shown.length < outcome.problems.length) console.log(`  (${outcome.problems.length - shown.length} more)`);
}

async function runJobs(jobs: Job[], flags: Flags): Promise<Map<string, Verdict>> {
  const limits = {
    workers: positiveInteger("--jobs", flags.jobs),
    timeoutSeconds: positiveInteger("--timeout", flags.timeout),
    heapMegabytes: HEAP_MEGABYTES,
  };
  const lines = positiveInteger("--lines", flags.lines);
  const verdicts = new Map<string, Verdict>();
  await runInWorkers<Job, Outcome | null>(new URL("./worker.js", import.meta.url), jobs, limits, (job, result) => {
    if (result === null) return;
    const outcome = result instanceof Error ? lostOutcome(job, result) : result;
    verdicts.set(job.name, { trace: outcome.trace, image: outcome.image });
    printOutcome(job.name, outcome, flags, lines);
  });
  return new Map([...verdicts].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The outcome of a case that hung or took its worker down. */
function lostOutcome(job: Job, error: Error): Outcome {
  return {
    trace: false,
    image: job.images && hasPictures(job) ? false : null,
    problems: [error.message],
    output: "",
  };
}

function hasPictures(job: Job): boolean {
  try {
    return readVariants(job).some(({ options }) => options.image_comparisons !== undefined);
  } catch {
    return false;
  }
}

function checkRatchet(verdicts: Map<string, Verdict>): void {
  const { broken, fixed } = compareWithList(KNOWN_FAILURES, verdicts);
  if (fixed.length > 0) console.log(`${fixed.length} known failures now pass: run with --update`);
  for (const entry of broken) console.log(`BROKEN ${entry}`);
  if (broken.length > 0) throw new UserError(`${broken.length} checks fail that passed before`);
}

async function main(): Promise<void> {
  const { values: flags, positionals } = readArguments();
  if (flags.help) return console.log(USAGE);
  const folders = positionals.length > 0 ? [userPath(positionals[0])] : CORPUS_SUITES;
  const verdicts = await runJobs(planJobs(folders, flags), flags);
  console.log(tally(verdicts));
  if (flags.json) writeFileSync(userPath(flags.json), `${JSON.stringify(Object.fromEntries(verdicts), null, 1)}\n`);
  if (flags.update) updateList(KNOWN_FAILURES, verdicts);
  if (flags.ratchet) checkRatchet(verdicts);
}

await runCommand("conformance", main);
