import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { SiteSaves } from "../../../src/site/saves";
import { MovieSaves } from "../../../src/web/saves/movie-saves";
import { RemoteSaves } from "../../../src/web/saves/remote-saves";
import { DEAF, siteStorage } from "../../support/saves";

const SOL = btoa("\x00\xbf\0\0\0\0TCSO");
const item = (data, modified) => JSON.stringify({ version: 1, data, modified });
let items: Record<string, string>;
let isFull: boolean;

beforeEach(() => {
  isFull = false;
  items = siteStorage(() => isFull);
  vi.stubGlobal("localStorage", items);
});
afterEach(() => void vi.unstubAllGlobals());

/** A movie's storage, for a visitor whose extension has these saves, or who has none. */
function open(extension?: { saves: Record<string, string>; modified: Record<string, number> }) {
  const sent = [];
  const copies = new RemoteSaves({ write: async (key, data) => sent.push([key, data]) > 0, missed() {} } as never);
  if (extension) copies.adopt(extension);
  const saves = new SiteSaves(extension ? copies : null);
  return { storage: new MovieSaves(saves, DEAF), copies, sent: () => [saves.sendNow(), sent][1] };
}

it("takes the later of the site's and the extension's copy, and gives it to the other", () => {
  items["afterglow-save old"] = item("AQ==", 1);
  items["afterglow-save new"] = item("AQ==", 3);
  const { storage, sent } = open({ saves: { old: "Ag==", new: "Ag==" }, modified: { old: 2, new: 2 } });
  expect([storage.read("old"), storage.read("new")]).toEqual([Uint8Array.of(2), Uint8Array.of(1)]);
  expect([items["afterglow-save old"], sent()]).toEqual([item("Ag==", 2), [["new", "AQ=="]]]);
});

it("saves in the extension what the site has no room for", () => {
  isFull = true;
  const { storage, sent } = open({ saves: {}, modified: {} });
  expect([open().storage.write("game", Uint8Array.of(1)), storage.write("game", Uint8Array.of(1))]).toEqual([
    false,
    true,
  ]);
  expect([storage.read("game"), sent()]).toEqual([Uint8Array.of(1), [["game", "AQ=="]]]);
});

it("does not bring an erased save back from Ruffle or from the extension", () => {
  Object.assign(items, { game: SOL, theme: "dark" });
  const { storage } = open();
  expect([...storage.keys()]).toEqual(["game"]);
  storage.remove("game");
  expect([[...storage.keys()], items.game]).toEqual([[], SOL]);
  expect(open({ saves: { game: "AQ==" }, modified: { game: 1 } }).storage.read("game")).toBe(null);
});

it("does not let an idle tab undo another's save, even after it has looked again", () => {
  const [idle, busy] = [open().storage, open().storage];
  idle.open("game");
  idle.write("game", Uint8Array.of(1));
  busy.write("game", Uint8Array.of(2));
  idle.read("game");
  idle.write("game", Uint8Array.of(1));
  expect(open().storage.read("game")).toEqual(Uint8Array.of(2));
});

it("lets the user's delete in the extension stand, even against the movie's last write", async () => {
  const { storage, copies } = open({ saves: {}, modified: {} });
  storage.write("game", Uint8Array.of(1));
  copies.adopt({ saves: {}, modified: { game: 5 }, replaced: { game: 5 } });
  await Promise.resolve();
  expect([storage.read("game"), open().storage.read("game")]).toEqual([null, null]);
});

it.each(["{", "5", item("A", 1), item(7, 1), item("AQ==", "then")])("reads the damaged item %s as no save", (text) => {
  items["afterglow-save game"] = text;
  expect(open().storage.read("game")).toBe(null);
});
