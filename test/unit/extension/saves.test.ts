import { unzipSync } from "fflate";
import { afterEach, describe, expect, it, vi } from "vitest";
import { MAX_BYTES_PER_ORIGIN } from "../../../src/common/saves";
import { SaveStore } from "../../../src/extension/save-store";
import { readArchive, writeArchive } from "../../../src/options/save-archive";
import { RemoteSaves } from "../../../src/web/remote-saves";

function storeIn(items: Map<string, unknown>, isDiskFull = () => false): SaveStore {
  return new SaveStore({
    getKeys: async () => [...items.keys()],
    get: async (keys) => Object.fromEntries(keys.map((key) => [key, items.get(key)])),
    remove: async (key) => void items.delete(key),
    async set(added) {
      if (isDiskFull()) throw new Error("No space");
      for (const [key, item] of Object.entries(added)) items.set(key, item);
    },
  });
}

describe("the save store", () => {
  it("keeps apart origins of which one starts as the other does", async () => {
    const store = storeIn(new Map([["settings", {}]]));
    await store.write("http://a.test", "a.test/m.swf/my game", "AAAA");
    await store.write("http://a.test.b.test", "x", "BBBB");
    expect(await store.list("http://a.test")).toMatchObject([{ key: "a.test/m.swf/my game", data: "AAAA" }]);
    expect(await store.list()).toHaveLength(2);
  });

  it("refuses what does not fit, on a full disk too, and keeps the old save", async () => {
    let isDiskFull = false;
    const store = storeIn(new Map(), () => isDiskFull);
    await store.write("http://a.test", "game", "AAAA");
    expect(await store.write("http://a.test", "game", "A".repeat(2 * MAX_BYTES_PER_ORIGIN))).toBe(false);
    isDiskFull = true;
    expect(await store.write("http://a.test", "game", "BBBB")).toBe(false);
    expect(await store.list()).toMatchObject([{ data: "AAAA" }]);
  });
});

describe("a frame's saves", () => {
  afterEach(() => vi.useRealTimers());

  function savesWith(answer: () => Promise<boolean>) {
    vi.useFakeTimers();
    const call = vi.fn(answer);
    const troubles: string[] = [];
    return { call, troubles, storage: new RemoteSaves(call).storage((trouble) => troubles.push(trouble)) };
  }

  it("sends the first write at once and the last one soon after, and none that changes nothing", async () => {
    const { call, storage } = savesWith(async () => true);
    for (const value of [1, 2, 3, 3]) storage.write("game", Uint8Array.of(value));
    await vi.runAllTimersAsync();
    storage.write("game", Uint8Array.of(3));
    expect(call.mock.calls).toEqual([
      ["game", "AQ=="],
      ["game", "Aw=="],
    ]);
  });

  it.each([
    ["full", async () => false],
    ["unreachable", () => Promise.reject(new Error("Extension context invalidated"))],
  ])("reports a store that turns out to be %s", async (trouble, answer) => {
    const { storage, troubles } = savesWith(answer);
    storage.write("game", Uint8Array.of(1));
    await vi.runAllTimersAsync();
    expect(troubles).toEqual([trouble]);
  });
});

describe("the zip of saves", () => {
  it("holds each save as a file that stays inside the zip's folder, and reads back the same", () => {
    const keys = ["a.test/games/m.swf/slot", "a.test/games/m.swf/SLOT", "../../up/<b>:?"];
    const saves = keys.map((key, index) => ({ origin: "http://a.test:81", key, data: btoa(`save ${index}`) }));
    const zip = writeArchive(saves.map((save) => ({ ...save, modified: 0 })));
    expect(Object.keys(unzipSync(zip))).toEqual([
      "http_a.test_81/a.test/games/m.swf/slot.sol",
      "http_a.test_81/a.test/games/m.swf/SLOT (2).sol",
      "http_a.test_81/__/__/up/_b___.sol",
      "afterglow-saves.json",
    ]);
    expect(readArchive(zip)).toEqual(saves);
  });
});
