import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { runInWorkers } from "../../../src/cli/worker-pool";
import { appliesHere, parseVariants, readVariants } from "../../../src/conformance/case-options";
import { comparePictures } from "../../../src/conformance/compare-picture";
import { diffTraces } from "../../../src/conformance/compare-trace";
import { findCases } from "../../../src/conformance/find-cases";
import { compareWithList, updateList } from "../../../src/conformance/ratchet";
import { decodeKey } from "../../../src/conformance/recorded-keys";

const scratch = mkdtempSync(join(tmpdir(), "afterglow-runner-"));

describe("traces", () => {
  it("match across line endings and NULs", () => {
    expect(diffTraces("a\r\nb\r\n", "a\0\nb\n")).toEqual([]);
  });

  it("report a missing line once, after the line before it", () => {
    expect(diffTraces("a\nb\nc\nd\n", "a\nc\nd\n")).toEqual(["@1 a", "- b"]);
  });

  it("allow for rounding only where the case says so", () => {
    const limits = { number_patterns: ["x=(\\S+)"], epsilon: 0.01 };
    expect(diffTraces("x=1.001 a\n", "x=1 a\n", limits)).toEqual([]);
    expect(diffTraces("x=1.1 a\n", "x=1 a\n", limits)).not.toEqual([]);
    expect(diffTraces("x=1.001 a\n", "x=1 b\n", limits)).not.toEqual([]);
    expect(diffTraces("1.001\n", "1\n", limits)).not.toEqual([]);
    expect(diffTraces("1.001\n", "1\n", { ...limits, bare_numbers: true })).toEqual([]);
  });
});

describe("options", () => {
  it("lay each subtest over the rest", () => {
    const toml = `num_ticks = 2
      player_options.runtime = "AIR"
      [subtests.old]
      player_options.version = 9
      [subtests.mac]
      filter = 'os = "macos"'`;
    expect(parseVariants(toml)).toEqual([
      { name: "old", options: { num_ticks: 2, player_options: { runtime: "AIR", version: 9 } } },
    ]);
  });

  it("drop a case for `ignore`, and not for `known_failure`", () => {
    expect(parseVariants("ignore = true")).toHaveLength(0);
    expect(parseVariants("known_failure = true")).toHaveLength(1);
  });

  it("evaluate nested filters", () => {
    expect(appliesHere('all(not(os = "macos"), any(arch = "arm", family = "unix"))')).toBe(true);
    expect(appliesHere('not(os = "linux")')).toBe(false);
  });
});

it("lets 2% of a picture's foreground differ, or 20 pixels", () => {
  const bars = (rows: number) => ({
    width: 100,
    height: 200,
    data: new Uint8ClampedArray(80_000).map((_, index) => (index % 4 === 3 || index >= rows * 400 ? 255 : 0)),
  });
  expect(comparePictures(bars(60), bars(61))).toBeNull();
  expect(comparePictures(bars(40), bars(41))).toBe("100 pixels differ, 80 may");
});

it("takes a movie with a trace beside it for a case, and one without for a side file", () => {
  const folder = join(scratch, "suite");
  mkdirSync(folder);
  for (const name of ["a-6.swf", "a-6.swf.trace", "loaded.swf"]) writeFileSync(join(folder, name), "");
  const cases = findCases([folder], []);
  expect(cases).toEqual([{ name: "suite/a-6", folder, loneMovie: "a-6.swf" }]);
  expect(readVariants(cases[0])[0].options).toEqual({ num_frames: 11, output_path: "a-6.swf.trace" });
});

it("decodes recorded keys", () => {
  expect(decodeKey({ Char: "!" })).toEqual({ keyCode: 49, charCode: 33, location: 0 });
  expect(decodeKey("NumpadLeft")).toEqual({ keyCode: 37, charCode: 0, location: 3 });
  expect(decodeKey("F3").keyCode).toBe(114);
});

it("ratchets traces and pictures apart, and keeps entries that did not run", () => {
  const list = join(scratch, "known.txt");
  updateList(list, new Map([["a", { trace: false, image: false }]]));
  const later = new Map([
    ["a", { trace: true, image: null }],
    ["b", { trace: false, image: true }],
  ]);
  expect(compareWithList(list, later)).toEqual({ broken: ["b trace"], fixed: ["a trace"] });
  updateList(list, later);
  expect(readFileSync(list, "utf8").split("\n").slice(1)).toEqual(["a image", "b trace", ""]);
});

it("replaces a worker that hangs or crashes, and goes on", async () => {
  const script = join(scratch, "worker.mjs");
  writeFileSync(
    script,
    `import { parentPort } from "node:worker_threads";
    parentPort.on("message", (job) => {
      while (job === "hang");
      if (job === "crash") throw new Error("crashed");
      parentPort.postMessage(job);
    });`,
  );
  const results: string[] = [];
  const limits = { workers: 1, timeoutSeconds: 2, heapMegabytes: 64 };
  await runInWorkers<string, string>(pathToFileURL(script), ["hang", "crash", "fine"], limits, (_, result) => {
    results.push(result instanceof Error ? result.message : result);
  });
  expect(results).toEqual(["no result after 2 s", "crashed", "fine"]);
});
