import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { tapedPlayback } from "../../../src/cli/host/playback";
import { readCheckpoint, writeCheckpoint } from "../../../src/core/replay/checkpoint-file";
import { Drift, Tape } from "../../../src/core/replay/tape";
import { ValueReader, ValueWriter } from "../../../src/core/replay/values";
import { MemoryStorage } from "../../../src/headless/memory-storage";
import { noPage } from "../../../src/headless/no-page";
import { nextTask } from "../../../src/headless/pending-work";
import { VirtualClock } from "../../../src/headless/virtual-clock";
import { scriptMovie } from "../../support/actionscript1";

const ADDRESS = "http://game.test/a.swf";
const SOURCE = `
  var External = flash.external.ExternalInterface, seen = [], save = SharedObject.getLocal("s");
  seen.push(save.data.best);
  var file = new LoadVars(); file.onData = function (text) { seen.push(text) }; file.load("level.txt");
  External.addCallback("poke", null, function (value) { seen.push(value) });
  External.addCallback("seen", null, function () { return seen.join() });
  Key.addListener({
    onKeyDown: function () {
      seen.push(External.call("ask"), getTimer(), Math.random(), new Date().getTime());
      save.data.best = seen.length; save.flush();
    },
    onKeyUp: function () { seen.push("up") }
  });
  createEmptyMovieClip("ball", 1);
  onEnterFrame = function () { ball._x += Math.random() };`;
const MOVIE = scriptMovie(SOURCE);
const KEY = { type: "keyDown", keyCode: 65, charCode: 97, location: 0 } as const;

/** A page, a server and a store that count what reaches them. */
function world(date: number, tape?: Uint8Array, bytes = MOVIE) {
  const callbacks = new Map();
  const storage = new MemoryStorage();
  const call = vi.fn(() => callbacks.get("poke")("during") ?? `at ${date}`);
  const files = vi.fn((url) => (url.href === ADDRESS ? bytes : Buffer.from(`level ${date}`)));
  const page = {
    ...noPage(() => {}),
    available: true,
    call,
    expose: (name, callback) => callbacks.set(name, callback),
  };
  const log = { trace() {}, playerWarning() {}, uncaughtError() {}, diagnostic() {} };
  const setup = { log, clock: new VirtualClock(date), replace: () => ({ page, storage }) };
  const made = tapedPlayback({ url: ADDRESS, bytes, files }, setup, tape && { tape, rootFile: bytes });
  return { ...made, callbacks, storage, call, files, seen: () => callbacks.get("seen")() };
}

async function pass({ playback }, frames: number) {
  for (let frame = 0; frame < frames; frame++) {
    await playback.tick();
    playback.player.prepareRender();
  }
}

async function recorded() {
  const first = world(1e12);
  first.playback.player.load(ADDRESS);
  await pass(first, 130);
  first.playback.player.handleInput(KEY);
  first.callbacks.get("poke")("between");
  await pass(first, 3);
  return { first, tape: first.taped.snapshot() };
}

async function replayed(tape: Uint8Array, date = 2e12, bytes = MOVIE) {
  const second = world(date, tape, bytes);
  for await (const _ of second.taped.replay(nextTask));
  return second;
}

describe("a replay", () => {
  it("brings back all that came in, and lets nothing out", async () => {
    const { first, tape } = await recorded();
    const second = await replayed(tape);
    expect([
      second.call.mock.calls,
      second.files.mock.calls,
      [...second.storage.keys()],
      [...second.callbacks],
    ]).toEqual([[], [], [], []]);
    second.taped.goLive();
    expect(first.seen()).toMatch(/level 1000000000000,during,at 1000000000000,.*between$/);
    expect(second.seen()).toBe(`${first.seen()},up`);
  });

  it("writes no old save over a later one, until the movie changes it", async () => {
    const second = await replayed((await recorded()).tape);
    second.taped.goLive();
    second.playback.player.writeSaves();
    expect([...second.storage.keys()]).toEqual([]);
    second.playback.player.handleInput(KEY);
    expect([...second.storage.keys()]).toHaveLength(1);
  });

  it("goes on recording, with the movie's time unbroken", async () => {
    const second = await replayed((await recorded()).tape);
    const before = second.playback.player.elapsed;
    second.taped.goLive();
    await pass(second, 3);
    expect(second.playback.player.elapsed - before).toBeCloseTo(100, -1);
    second.playback.player.handleInput(KEY);
    const third = await replayed(second.taped.snapshot(), 3e12);
    third.taped.goLive();
    expect(third.seen()).toBe(`${second.seen()},up`);
  });

  it("says that it has drifted when the movie behaves otherwise", async () => {
    const changed = scriptMovie(SOURCE.replace("ball._x", "ball._y"));
    await expect(replayed((await recorded()).tape, 2e12, changed)).rejects.toThrow(Drift);
  });

  it("ends in a drift or not at all on a damaged tape", async () => {
    const { tape } = await recorded();
    const damage = fc.asyncProperty(fc.nat(tape.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await replayed(tape.with(at, byte)).catch((error) => error);
      expect(outcome instanceof Error && !(outcome instanceof Drift || outcome instanceof RangeError)).toBe(false);
    });
    await fc.assert(damage, { seed: 1, numRuns: 20 });
  });

  it("drops an object in the very step in which the collector did", async () => {
    setFlagsFromString("--expose-gc");
    const run = (tape: Tape) => {
      const reference = tape.weakly({});
      const lives: boolean[] = [];
      return { lives, look: tape.inlet("look", () => lives.push(reference.deref() !== undefined)) };
    };
    const tape = new Tape();
    const { lives, look } = run(tape);
    look();
    await nextTask();
    runInNewContext("gc")();
    look();
    const replay = new Tape(tape.bytes);
    const again = run(replay);
    while (replay.playStep());
    expect([lives, again.lives]).toEqual([
      [true, false],
      [true, false],
    ]);
  });
});

describe("a checkpoint's file", () => {
  it("holds any plain data", () => {
    const data = fc.array(fc.anything({ withMap: true, withDate: true, withNullPrototype: false }));
    const roundTrip = fc.property(data, fc.uint8Array(), (values, bytes) => {
      const writer = new ValueWriter();
      writer.write([values, bytes, values]);
      expect(new ValueReader(writer.bytes).read()).toEqual([values, bytes, values]);
    });
    fc.assert(roundTrip, { seed: 1 });
  });

  it("is refused, with the reason, when it is cut, foreign or too new", async () => {
    const file = writeCheckpoint({
      release: "1",
      movie: "m",
      made: 1,
      played: 1,
      options: {},
      tape: (await recorded()).tape,
    });
    expect(() => readCheckpoint(file.subarray(0, -9))).toThrow("damaged");
    expect(() => readCheckpoint(file.subarray(0, 20))).toThrow("damaged");
    expect(() => readCheckpoint(MOVIE)).toThrow("not a checkpoint");
    expect(() => readCheckpoint(file.with(4, 2))).toThrow("newer");
  });

  // These two files are what `recorded` gave when the format was released.
  it("of version 1 still replays", async () => {
    const read = (name: string) => new Uint8Array(readFileSync(new URL(name, import.meta.url)));
    const restored = await replayed(readCheckpoint(read("version-1.checkpoint")).tape, 2e12, read("version-1.swf"));
    restored.taped.goLive();
    expect(restored.seen()).toMatch(/level 1000000000000,during,at 1000000000000,.*between,up$/);
  });
});
