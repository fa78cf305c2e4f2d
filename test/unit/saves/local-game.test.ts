import { beforeEach, expect, it } from "vitest";
import { SaveStore } from "../../../src/background/saves/store";
import { sharedObjectKey } from "../../../src/core/net/shared-object";
import { LocalGame } from "../../../src/web/saves/local-game";
import { MovieSaves } from "../../../src/web/saves/movie-saves";
import { RemoteSaves } from "../../../src/web/saves/remote-saves";
import { areaOf, DEAF, membersOf, RELEASED, sol } from "../../support/saves";

let keeper: RemoteSaves;

beforeEach(() => {
  keeper = new RemoteSaves({ write: async () => true, missed() {} } as never);
});

/** `files` are the game's movies by path, the one that was opened first. The last one saves. */
function play(files: Record<string, string>, name = "slot", localPath = null, formerUrl?: string) {
  const game = new LocalGame(formerUrl);
  for (const [path, content] of Object.entries(files)) game.add(`file:///${path}`, Buffer.from(content, "latin1"));
  const key = sharedObjectKey(`file:///${Object.keys(files).at(-1)}`, name, localPath, false);
  const saves = new MovieSaves(keeper, DEAF, game);
  return { key, saves, value: membersOf(saves.open(key)).value, save: (value) => saves.write(key, sol({ value })) };
}

it.each([null, "/"])("goes by the movie, not by its name or how it was opened, with the path %s", (path) => {
  play({ "game.swf": "FWS one" }, "slots/a", path).save(1);
  play({ "game.swf": "FWS two" }, "slots/a", path).save(2);
  const projector = "MZ player FWS one\x56\x34\x12\xfa\x07\0\0\0";
  const openings = [{ ".hidden/renamed.swf": "FWS one" }, { "game.exe": projector }, { "games/game.swf": "FWS two" }];
  expect(openings.map((files) => play(files, "slots/a", path).value)).toEqual([1, 1, 2]);
  const { key, saves } = play({ "game.swf": "FWS two" }, "slots/a", path);
  expect(saves.keys()).toEqual([key]);
});

it("tells apart games that start with the same loader", () => {
  play({ "loader.swf": "FWS loader", "game.swf": "FWS one" }).save(1);
  expect(play({ "loader.swf": "FWS loader", "game.swf": "FWS two" }).value).toBe(undefined);
  expect(play({ "game.swf": "FWS one" }).value).toBe(1);
});

it("takes over what the first release kept by path, and does not go back to it", async () => {
  const store = new SaveStore(areaOf(new Map(Object.entries(RELEASED.storage))), areaOf(new Map()));
  keeper.adopt(await store.savesOf("file://"));
  const served = (secret: string) => `http://127.0.0.1:41932/${secret}/shell.swf`;
  expect([
    play({ "game.swf": "FWS a" }).value,
    play({ "game.swf": "FWS a" }, "all", "/").value,
    play({ "folder/game.swf": "FWS b" }).value,
    play({ "quest.swf": "FWS c" }).value,
    play({ "other/quest.swf": "FWS d" }).value,
    play({ "shell.swf": "FWS e" }, "slot", null, served("0123456789abcdef01234567")).value,
    play({ "shell.swf": "FWS f" }, "slot", null, served("f".repeat(24))).value,
  ]).toEqual(["by file", "by file", "by file", "by folder", undefined, "from the shell", undefined]);
  const { key, saves } = play({ "game.swf": "FWS a" });
  saves.remove(key);
  expect(play({ "game.swf": "FWS a" }).value).toBe(undefined);
});
