import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readZip } from "../../../src/core/formats/bundle/zip";
import { readArchive, writeArchive } from "../../../src/options/saves/archive";
import { readIncoming } from "../../../src/options/saves/incoming";
import { RELEASED, sol } from "../../support/saves";

const inFolder = (path: string, bytes) => Object.assign(new File([bytes], path), { webkitRelativePath: path });

it("exports each save as a file that stays inside the zip's folder, and reads back the same", () => {
  const keys = ["a.test/games/m.swf/slot", "a.test/games/m.swf/SLOT", "../../up/<b>:?"];
  const saves = keys.map((key, index) => ({
    origin: "http://a.test:81",
    key,
    title: "m",
    data: btoa(`save ${index}`),
  }));
  const zip = writeArchive(saves);
  expect(Object.keys(unzipSync(zip))).toEqual([
    "http_a.test_81/a.test/games/m.swf/slot.sol",
    "http_a.test_81/a.test/games/m.swf/SLOT (2).sol",
    "http_a.test_81/__/__/up/_b___.sol",
    "afterglow-saves.json",
  ]);
  expect(readArchive(readZip(zip))).toEqual(saves);
});

it("reads the first release's export, zipped or unpacked", async () => {
  const zip = Buffer.from(RELEASED.zip, "base64");
  const unpacked = Object.entries(unzipSync(zip)).map(([path, bytes]) => inFolder(`backup/${path}`, bytes));
  for (const files of [[new File([zip], "saves.zip")], unpacked]) {
    const { exported } = await readIncoming(files);
    const items = Object.fromEntries(exported.map(({ origin, key, data }) => [`save ${origin} ${key}`, { data }]));
    expect(RELEASED.storage).toMatchObject(items);
    expect(exported).toHaveLength(7);
  }
});

it("names a save by what is in it, and tells of files that are cut or foreign", async () => {
  const file = sol({ a: 1, b: 2 }, "slots/one");
  const ruffles = zipSync({ "game.sol": sol({ a: 1 }), "game (2).sol": sol({ a: 2 }) });
  const { loose, problems } = await readIncoming([
    new File([file], "one (1).sol"),
    new File([ruffles], "saves.zip"),
    new File([file.subarray(0, sol({ a: 1 }, "slots/one").length)], "cut.sol"),
    new File(["hello"], "text.sol"),
    new File([zipSync({ "a.txt": file })], "other.zip"),
    new File([ruffles.subarray(0, 60)], "cut.zip"),
  ]);
  expect(loose.map(({ name, home }) => home ?? name)).toEqual(["slots/one", "game", "game"]);
  expect(problems.map(String)).toEqual([
    "damagedSol,cut.sol",
    "notSol,text.sol",
    "noSavesIn,other.zip",
    "notArchive,cut.zip",
  ]);
});

it.each([
  ["#SharedObjects/AB12CD34/a.test/games/my game.swf/game.sol", "game", "*://a.test a.test/games/my%20game.swf/game"],
  ["Flash Player/#SharedObjects/AB12CD34/a.test/game.sol", "game", "*://a.test a.test//game"],
  ["AB12CD34/a.test/m.swf/#slots/one.sol", "slots/one", "*://a.test a.test/m.swf/#slots/one"],
  ["#SharedObjects/AB12CD34/#localWithNet/Games/m.swf/game.sol", "game", "file:// localhost/Games/m.swf/game"],
  ["backup.old/game.sol", "game", undefined],
])("finds the game of Flash Player's %s", async (path, name, address) => {
  const settings = inFolder("Flash Player/macromedia.com/support/flashplayer/sys/settings.sol", sol({}));
  const { loose } = await readIncoming([inFolder(path, sol({ a: 1 }, name)), settings]);
  expect(loose.map(({ home }) => home && `${home.origin} ${home.key}`)).toEqual([address]);
});
