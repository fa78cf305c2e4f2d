import { expect, it } from "vitest";
import { ImagesAhead } from "../../../src/core/player/images-ahead";
import { playSwf } from "../../support/play-swf";
import { buildSwf, defineBitmap, showFrame } from "../../support/swf-builder";

it("idle time decodes the images that fit it, and passes by one that never does", async () => {
  const sides = [8, 400, 8];
  const images = sides.map((side, index) => defineBitmap(index + 1, side, Array(side * side).fill(-1)));
  const { player } = await playSwf(buildSwf([...images, showFrame()]));
  const characters = sides.map((_, index) => player.rootMovie.library.get(index + 1));
  const decoded = () => characters.map((character) => character.decoded?.width);
  const ahead = new ImagesAhead();
  for (const character of characters) ahead.add(character, character.tag);

  ahead.work(() => 0);
  expect(decoded()).toEqual([undefined, undefined, undefined]);
  ahead.work(() => 1);
  expect(decoded()).toEqual([8, undefined, undefined]);
  for (let pause = 0; pause < 20; pause++) ahead.work(() => 1);
  expect([decoded(), ahead.hasWork]).toEqual([[8, undefined, 8], false]);
});
