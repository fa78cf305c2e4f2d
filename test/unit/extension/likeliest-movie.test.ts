import { expect, it } from "vitest";
import { likeliestMovies, pathsToInspect } from "../../../src/core/formats/bundle/likeliest";
import { buildSwf, showFrame } from "../../support/swf-builder";

const MOVIE = buildSwf([showFrame()]);
const PROJECTOR = Buffer.concat([
  Buffer.from("MZ.."),
  MOVIE,
  Buffer.from(Uint32Array.of(0xfa123456, MOVIE.length).buffer),
]);

function likeliest(contents: Record<string, string | Buffer>, title = "archive.zip") {
  const files = new Map(Object.entries(contents).map(([path, content]) => [path, { size: content.length }]));
  const inspected = new Map(pathsToInspect(files).map((path) => [path, Buffer.from(contents[path])]));
  return likeliestMovies(files, inspected, title);
}

it("never offers a program that is no projector, or a file that macOS left", () => {
  const files = { "uninstall.exe": PROJECTOR, "tool.exe": "MZ", "._a.swf": "", "data/a.swf": "", "run.exe": PROJECTOR };
  expect(likeliest(files)).toEqual(["run.exe", "data/a.swf"]);
});

it.each([
  [
    "that a page embeds",
    { "index.html": '<embed src="swf/my%20b.swf?x">', "a.swf": "", "swf/my b.swf": "" },
    "swf/my b.swf",
  ],
  ["that Adobe's script embeds", { "a.htm": "AC_FL_RunContent('src', 'b')", "a.swf": "", "b.swf": "" }, "b.swf"],
  [
    "that is no installer of Flash",
    { "a.html": '"expressInstall.swf"', "expressInstall.swf": "", "b/c.swf": "" },
    "b/c.swf",
  ],
  ["nearest the top", { "levels/main.swf": "long", "z.swf": "" }, "z.swf"],
  ["named as a start", { "assets.swf": "long", "Main_v2.swf": "" }, "Main_v2.swf"],
  ["named as its folder", { "Space Cat/music.swf": "long", "Space Cat/space_cat.swf": "" }, "Space Cat/space_cat.swf"],
  ["that is largest", { "a.swf": "", "b.swf": "long" }, "b.swf"],
])("starts on the movie %s", (_, files, expected) => {
  expect(likeliest(files)[0]).toBe(expected);
});
