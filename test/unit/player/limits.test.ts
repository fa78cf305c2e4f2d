import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { bundleForNode } from "../../../scripts/lib/bundle-node.mjs";
import { runInWorkers } from "../../../src/cli/worker-pool";
import { AS1, AS3, as1Movie, as3Movie } from "../../support/hostile-movies";

const FOLDER = fileURLToPath(new URL("../../../.cache/hostile", import.meta.url));
/** A movie that escapes the player's limits ends at these, and fails its test. */
const CAPS = { workers: 1, timeoutSeconds: 120, heapMegabytes: 768 };
const MEMORY = { memoryLimit: 16 << 20, scriptTimeLimit: Infinity };
const TIME = { scriptTimeLimit: 0.1 };
const OUT_OF_TIME = /stopped after working/;
const OUT_OF_MEMORY = /more memory than its limit/;

const jobs = new Map();
const results = new Map();

/** One worker plays all the movies before the first test. */
function played(title, job, check) {
  jobs.set(title, job);
  it(title, () => {
    const result = results.get(title);
    if (result instanceof Error) throw result;
    check(result);
  });
}

beforeAll(async () => {
  await bundleForNode({ worker: "test/support/hostile-run.ts" }, FOLDER);
  const worker = pathToFileURL(join(FOLDER, "worker.js"));
  const titles = new Map([...jobs].map(([title, job]) => [job, title]));
  // These depend on the collector, so they get the worker while it is fresh.
  const ordered = [...jobs.values()].sort(
    (first, second) => Number(second.name === "churn") - Number(first.name === "churn"),
  );
  await runInWorkers(worker, ordered, CAPS, (job, result) => results.set(titles.get(job), result));
}, 600_000);

const movie = as3Movie();
const as3 = (name, options, more = {}) => ({ movie, name, options, ...more });
const as1 = (source, options, more = {}) => ({ movie: as1Movie(source), options, ...more });
const withCompile = (options, compile) => ({ ...options, compile });

describe("the time limit", () => {
  const stopsAtOnce = (result) =>
    expect(result).toMatchObject({ questions: 1, failure: expect.stringMatching(OUT_OF_TIME), saves: 1 });
  const stop = { answer: false, draws: true };
  for (const name of Object.keys(AS3.slow)) played(`stops AS3's ${name}`, as3(name, TIME, stop), stopsAtOnce);
  for (const [name, source] of Object.entries(AS1.slow))
    played(`stops AS1's ${name}`, as1(source, TIME, stop), stopsAtOnce);
  for (const name of ["frameLoop", "caughtLoop", "applyFilter"])
    played(`stops AS3's ${name}, interpreted`, as3(name, withCompile(TIME, "never"), stop), stopsAtOnce);
  for (const name of ["frameLoop", "applyFilter"])
    played(`stops AS1's ${name}, interpreted`, as1(AS1.slow[name], withCompile(TIME, "never"), stop), stopsAtOnce);

  played(
    "gives error 1502 once where nobody can be asked, and then stops",
    as3("frameLoop", TIME, { frames: 9 }),
    (result) => {
      expect(result.lines.join().match(/#150\d/g)).toEqual(["#1502", "#1503"]);
      expect(result.failure).toMatch(OUT_OF_TIME);
    },
  );

  played("packs long data in pieces, to the same bytes", as3("packs", {}), ({ lines }) =>
    expect(lines).toEqual([String(699_999 >> 6)]),
  );
});

describe("the memory budget", () => {
  const endsClearly = ({ lines, failure, saves }) => {
    if (failure === null) expect(lines.join()).toMatch(/Error #(1000|2015)|refused/);
    else expect({ failure, saves }).toEqual({ failure: expect.stringMatching(OUT_OF_MEMORY), saves: 1 });
  };
  const long = (name) => ({ frames: name === "overFrames" || name === "loadsItself" ? 40 : 2 });
  for (const name of Object.keys(AS3.greedy)) played(`ends AS3's ${name}`, as3(name, MEMORY, long(name)), endsClearly);
  for (const [name, source] of Object.entries(AS1.greedy))
    played(`ends AS1's ${name}`, as1(source, MEMORY, long(name)), endsClearly);
  played("ends AS3's array, interpreted", as3("array", withCompile(MEMORY, "never")), endsClearly);
  for (const name of ["bitmaps", "byteArrays", "vectors", "drawing", "sprites"])
    played(
      `ends AS3's ${name} with no heap to ask`,
      as3(name, MEMORY, { ...long(name), seesHeap: false }),
      endsClearly,
    );

  for (const seesHeap of [true, false]) {
    const options = { ...MEMORY, memoryLimit: 128 << 20 };
    played(
      `gives back what is dropped, heap: ${seesHeap}`,
      as3("churn", options, { frames: 8, seesHeap }),
      (result) => {
        expect(result.failure).toBeNull();
        expect(new Set(result.lines)).toEqual(new Set(["frame"]));
      },
    );
    played(`gives back what is disposed of, heap: ${seesHeap}`, as3("disposes", MEMORY, { seesHeap }), (result) =>
      expect(result).toMatchObject({ failure: null, lines: ["done"] }),
    );
  }
});

describe("nesting by script", () => {
  const playsOn = (width) => (result) => expect(result).toMatchObject({ failure: null, lines: [width] });
  played("plays on from the top down", as3("nestsDown", {}, { draws: true }), playsOn("200"));
  played("plays on from the bottom up", as3("nestsUp", {}, { draws: true }), playsOn("200"));
  played("gives error 2094 for events that send each other", as3("dispatches", {}), ({ lines, failure }) => {
    expect(lines[0]).toMatch(/#2094/);
    expect([lines.at(-1), failure]).toEqual(["done", null]);
  });
  played("plays on in AS1", as1(AS1.other.nestsDown, {}, { draws: true }), playsOn("9"));
});
