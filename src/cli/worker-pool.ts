import { Worker } from "node:worker_threads";

export interface PoolLimits {
  readonly workers: number;
  readonly timeoutSeconds: number;
  readonly heapMegabytes: number;
}

/** Typed arrays and canvases lie outside the heap limit, so the whole process is watched too. */
const MAX_RESIDENT_BYTES_PER_WORKER = 3 * 2 ** 30;
const WATCH_INTERVAL_MS = 500;
/** A worker starts afresh after this many jobs, which frees what earlier cases left in native memory. */
const JOBS_PER_WORKER = 400;

/** Runs one job at a time in a thread, which it replaces when a job hangs or crashes. */
class Lane<Job, Result> {
  private worker: Worker | null = null;
  private jobsRun = 0;

  constructor(
    private readonly script: URL,
    private readonly limits: PoolLimits,
  ) {}

  async run(job: Job): Promise<Result | Error> {
    this.worker ??= this.start();
    const result = await this.awaitResult(this.worker, job);
    if (result instanceof Error || ++this.jobsRun % JOBS_PER_WORKER === 0) await this.stop();
    return result;
  }

  async stop(): Promise<void> {
    await this.worker?.terminate();
    this.worker = null;
  }

  private start(): Worker {
    const worker = new Worker(this.script, { resourceLimits: { maxOldGenerationSizeMb: this.limits.heapMegabytes } });
    // A worker that fails between jobs is simply replaced.
    worker.on("error", () => {
      if (this.worker === worker) this.worker = null;
    });
    return worker;
  }

  private awaitResult(worker: Worker, job: Job): Promise<Result | Error> {
    const deadline = performance.now() + this.limits.timeoutSeconds * 1000;
    return new Promise((resolve) => {
      const finish = (result: Result | Error) => {
        clearInterval(watch);
        worker.off("message", finish).off("error", finish).off("exit", exited);
        resolve(result);
      };
      const exited = () => finish(new Error("the worker exited"));
      const watch = setInterval(() => {
        if (performance.now() > deadline) finish(new Error(`no result after ${this.limits.timeoutSeconds} s`));
        else if (process.memoryUsage.rss() > MAX_RESIDENT_BYTES_PER_WORKER * this.limits.workers) {
          finish(new Error("out of memory"));
        }
      }, WATCH_INTERVAL_MS);
      worker.on("message", finish).on("error", finish).on("exit", exited);
      worker.postMessage(job);
    });
  }
}

/** Runs every job in `script`, which answers each message with one. Results arrive as they are ready. */
export async function runInWorkers<Job, Result>(
  script: URL,
  jobs: readonly Job[],
  limits: PoolLimits,
  onResult: (job: Job, result: Result | Error) => void,
): Promise<void> {
  const queue = jobs.values();
  const drain = async () => {
    const lane = new Lane<Job, Result>(script, limits);
    for (const job of queue) onResult(job, await lane.run(job));
    await lane.stop();
  };
  await Promise.all(Array.from({ length: Math.min(limits.workers, jobs.length) }, drain));
}
