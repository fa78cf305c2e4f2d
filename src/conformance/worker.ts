import { parentPort } from "node:worker_threads";
import { readVariants } from "./case-options";
import { CaseRun } from "./case-run";
import { type Job, type Outcome, passed } from "./job";

/** A case passes when all of its subtests do. Null for a case that is ignored. */
async function runCase(job: Job): Promise<Outcome | null> {
  const variants = readVariants(job);
  if (variants.length === 0) return null;
  const total: Outcome = { trace: true, image: null, problems: [], output: "" };
  for (const { name, options } of variants) {
    const outcome = await new CaseRun(job, options).run();
    const heading = name ? [`[${name}]`] : [];
    total.trace &&= outcome.trace;
    if (outcome.image !== null) total.image = outcome.image && total.image !== false;
    if (!passed(outcome)) total.problems = total.problems.concat(heading, outcome.problems);
    total.output += `${[...heading, outcome.output].join("\n")}\n`;
  }
  return total;
}

// A rejection ends the worker, which the pool reports as that case's failure.
parentPort?.on("message", async (job: Job) => parentPort?.postMessage(await runCase(job)));
