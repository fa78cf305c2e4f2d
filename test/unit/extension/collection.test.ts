import { expect, it } from "vitest";
import { gamesAmong } from "../../../src/player-tab/library/collection";

const games = (paths: string[]) => gamesAmong(new Map(paths.map((path) => [path, new Blob()])));
const many = (pattern: string, count = 6) =>
  Array.from({ length: count }, (_, index) => pattern.replace("#", `${index}`));

it.each([
  ["movies side by side", many("all/g#.swf"), many("all/g#.swf")],
  ["a folder for each", many("all/g#/data/a.swf"), many("all/g#/")],
  [
    "folders of many, and zips",
    [...many("all/a/g#.swf"), ...many("all/b/g#.zip")],
    [...many("all/a/g#.swf"), ...many("all/b/g#.zip")],
  ],
])("finds the games among %s", (_, paths, expected) => {
  expect(games([...paths, "all/readme.txt"])).toEqual(expected);
});

it.each([
  ["a start beside its levels", ["g/main.swf", ...many("g/level#.swf")]],
  ["one movie above its levels", ["g/cats.swf", ...many("g/levels/#.swf")]],
  ["a bundle", ["g/ruffle-bundle.toml", ...many("g/content/#.swf")]],
  ["a few movies", many("g/a#.swf", 3)],
])("takes %s for one game", (_, paths) => {
  expect(games(paths)).toBeNull();
});
