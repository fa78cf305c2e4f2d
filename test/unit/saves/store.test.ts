import { afterEach, describe, expect, it, vi } from "vitest";
import { SaveStore } from "../../../src/background/saves/store";
import { MAX_VERSION_BYTES_PER_ORIGIN, MAX_VERSIONS_PER_SAVE, Versions } from "../../../src/background/saves/versions";
import { toBase64 } from "../../../src/common/base64";
import { MAX_BYTES_PER_ORIGIN } from "../../../src/common/saves";
import { mergeSaves } from "../../../src/common/sol-files";
import { encodeSol, plainValues } from "../../../src/core/formats/codecs/amf";
import { MovieSaves } from "../../../src/web/saves/movie-saves";
import { RemoteSaves } from "../../../src/web/saves/remote-saves";
import { areaOf, DEAF, membersOf, RELEASED, sol, solText } from "../../support/saves";

const A = "http://a.test";
const storeIn = (items = new Map(), before?) => new SaveStore(areaOf(items, before), areaOf(new Map()));
const put = (store, key, data, origin = A) => store.book(origin).change({ key, data, by: { isUser: true } });

/** A frame that hears from the store at once. */
async function keeperOn(store: SaveStore) {
  const book = store.book(A);
  const reader = (changed) => saves.adopt(changed);
  const saves = new RemoteSaves({
    write: (key, data, by) => book.change({ key, data, by }, reader),
    missed() {},
  } as never);
  book.readers.add(reader);
  saves.adopt(await store.savesOf(A));
  return saves;
}

const frameOn = async (store: SaveStore) => new MovieSaves(await keeperOn(store), DEAF);

afterEach(() => vi.useRealTimers());

describe("the save store", () => {
  it("opens what the first release stored", async () => {
    const store = storeIn(new Map(Object.entries(RELEASED.storage)));
    const { saves } = await store.savesOf("http://released.test:37861");
    expect(Object.values(saves).map((data) => membersOf(data).value.level)).toEqual([7, 7]);
    expect(await store.listings()).toHaveLength(7);
  });

  it("keeps apart origins of which one starts as the other does", async () => {
    const store = storeIn(new Map([["settings", {}]]));
    await put(store, "a.test/m.swf/my game", "AAAA");
    await put(store, "x", "BBBB", "http://a.test.b.test");
    expect((await store.savesOf(A)).saves).toEqual({ "a.test/m.swf/my game": "AAAA" });
  });

  it("refuses what does not fit, on a full disk too, and keeps the old save", async () => {
    let isDiskFull = false;
    const store = storeIn(new Map(), (call) => (isDiskFull && call === "set" ? Promise.reject() : Promise.resolve()));
    await put(store, "game", "AAAA");
    expect(await put(store, "game", "A".repeat(2 * MAX_BYTES_PER_ORIGIN))).toBe(false);
    isDiskFull = true;
    expect(await put(store, "game", "BBBB")).toBe(false);
    expect(await store.listings()).toMatchObject([{ size: 3, versions: [] }]);
    expect((await store.savesOf(A)).saves).toEqual({ game: "AAAA" });
  });

  it("stores what two tabs were told fits in the same moment, and then both refuse more", async () => {
    const store = storeIn();
    const [one, two] = [await keeperOn(store), await keeperOn(store)];
    const most = "A".repeat(MAX_BYTES_PER_ORIGIN);
    expect([one.put("one", most, {}), two.put("two", most, {})]).toEqual([true, true]);
    expect(Object.keys((await store.savesOf(A)).saves)).toEqual(["one", "two"]);
    const more = [one.put("more", "AAAA", {}), two.put("more", "AAAA", {}), two.put("two", "AAAA", {})];
    expect(more).toEqual([false, false, true]);
  });

  it("touches only its own items for a write, and keeps no other site waiting", async () => {
    const touched = [];
    const store = storeIn(new Map(), async (call, names) => {
      touched.push(...(call === "getKeys" ? ["all"] : names));
      if (names.some((name) => name.includes("stuck"))) await new Promise(() => {});
    });
    await Promise.all(Array.from({ length: 300 }, (_, index) => put(store, `slot${index}`, "AAAA")));
    touched.length = 0;
    await put(store, "slot7", "BBBB");
    expect(touched.filter((name) => !name.endsWith(" slot7"))).toEqual([]);
    put(store, "stuck", "AAAA");
    expect((await store.savesOf("http://b.test")).saves).toEqual({});
  });

  it("gives an imported save to the first page of its host that has none", async () => {
    const store = storeIn();
    await put(store, "a.test//game", "AAAA", "*://a.test");
    expect((await store.savesOf("https://b.test")).saves).toEqual({});
    expect((await store.savesOf("https://a.test:8443")).saves).toEqual({ "a.test//game": "AAAA" });
    expect((await store.savesOf("*://a.test")).saves).toEqual({});
  });
});

describe("earlier versions", () => {
  it("are kept of a game's overwrite, a replace and a delete, through a restart, until they are forgotten", async () => {
    const items = new Map();
    const store = storeIn(items);
    const movie = await frameOn(store);
    for (const level of [1, 2]) movie.write("game", sol({ level }));
    await put(store, "game", solText({ level: 3 }));
    await put(store, "game", null);
    const book = storeIn(items).book(A);
    const [{ versions }] = await book.listings();
    const read = async ({ ending, modified }) => [ending, membersOf(await book.read("game", modified)).level];
    expect(await Promise.all(versions.map(read))).toEqual([
      ["played", 1],
      ["replaced", 2],
      ["erased", 3],
    ]);
    await book.forgetVersions("game");
    expect([...items.keys()]).toEqual([`erased ${A} game`]);
  });

  it("take a write that crossed with the user's change, which stands", async () => {
    const store = storeIn();
    const movie = await frameOn(store);
    put(store, "game", solText({ imported: 1 }));
    movie.write("game", sol({ late: 1 }));
    expect(membersOf((await store.savesOf(A)).saves.game)).toEqual({ imported: 1 });
    expect(membersOf(movie.read("game"))).toEqual({ imported: 1 });
    const [{ versions }] = await store.listings();
    expect(membersOf(await store.book(A).read("game", versions[0].modified))).toEqual({ late: 1 });
  });

  it("are bounded, and an hour of autosaves leaves the last visit's and a recent one", () => {
    const versions = new Versions();
    const start = 1e12;
    versions.add("game", { modified: start, size: 1, ending: "visited" });
    for (let second = 1; second <= 3600; second++) {
      const version = { modified: start + 1000 * second, size: 1, ending: "played" } as const;
      if (versions.wants("game", version)) versions.add("game", version);
      versions.trim("game");
    }
    const seconds = versions.of("game").map(({ modified }) => (modified - start) / 1000);
    expect([seconds.length, seconds[0], seconds.at(-1) >= 3590]).toEqual([MAX_VERSIONS_PER_SAVE, 0, true]);
    versions.add("big", { modified: start, size: MAX_VERSION_BYTES_PER_ORIGIN - 1, ending: "replaced" });
    versions.trim("big");
    expect([versions.of("game").length, versions.of("big").length]).toEqual([1, 1]);
  });
});

describe("a frame's saves", () => {
  function savesWith(answer: () => Promise<boolean>) {
    vi.useFakeTimers();
    const write = vi.fn(answer);
    const troubles: string[] = [];
    const listener = { ...DEAF, failed: (trouble) => troubles.push(trouble) };
    const storage = new MovieSaves(new RemoteSaves({ write, missed() {} } as never), listener);
    return { sent: () => write.mock.calls.map(([, data]) => membersOf(data).n), troubles, storage };
  }

  it("sends a write before it returns, none that changes nothing, and of a long loop the last", async () => {
    const { sent, storage } = savesWith(async () => true);
    for (const n of [1, 2, 2]) storage.write("game", sol({ n }));
    expect(sent()).toEqual([1, 2]);
    for (let n = 3; n <= 1000; n++) storage.write("game", sol({ n }));
    await Promise.resolve();
    expect([sent().length < 20, sent().at(-1)]).toEqual([true, 1000]);
  });

  it("does not rewrite a save that its movie has only put in another order", () => {
    const { sent, storage } = savesWith(async () => true);
    storage.write("game", sol({ n: 1, deep: { a: 1, b: 2 } }));
    storage.open("game");
    storage.write("game", sol({ deep: { b: 2, a: 1 }, n: 1 }, "game", 3));
    expect(sent()).toEqual([1]);
  });

  it.each([
    ["full", async () => false],
    ["unreachable", () => Promise.reject(new Error("Extension context invalidated"))],
  ])("reports a store that turns out to be %s, and tries again", async (trouble, answer) => {
    const { sent, storage, troubles } = savesWith(answer);
    storage.open("game");
    storage.write("game", sol({ n: 1 }));
    await vi.advanceTimersByTimeAsync(10_000);
    expect(troubles).toEqual([trouble]);
    storage.write("game", sol({ n: 1 }));
    expect(sent().length).toBeGreaterThan(1);
  });
});

it.each([
  ["each side's members", { a: 0, b: 0 }, { a: 1, b: 0 }, { a: 0, b: 2, c: 2 }, { a: 1, b: 2, c: 2 }],
  ["the later of two changes", { a: 0 }, { a: 1 }, { a: 2 }, { a: 1 }],
  ["each side's removals", { a: 0, b: 0, c: 0 }, { b: 0, c: 0 }, { a: 0, c: 0 }, { c: 0 }],
  [
    "changes inside an object",
    { o: { a: 0, b: 0 } },
    { o: { a: 1, b: 0 } },
    { o: { a: 0, b: 2 } },
    { o: { a: 1, b: 2 } },
  ],
])("a merge keeps %s", (_, base, later, earlier, merged) => {
  expect(membersOf(mergeSaves(solText(base), solText(later), solText(earlier)))).toEqual(merged);
});

it("a merge keeps bytes and cycles, and takes the later file whole if one can't be read", () => {
  const file = (byte: number, level: number) => {
    const loop = { kind: "object", className: "", sealed: [], dynamic: [] };
    loop.dynamic.push(["self", loop]);
    const entries = Object.entries({ loop, map: { kind: "bytes", bytes: Uint8Array.of(byte) }, level });
    return toBase64(encodeSol({ name: "game", version: 3, entries }, plainValues));
  };
  expect(mergeSaves(file(0, 0), file(0, 1), file(2, 0))).toBe(file(2, 1));
  expect(mergeSaves(file(0, 0), file(0, 1), "AAAA")).toBe(file(0, 1));
});
