import { afterAll, beforeAll, expect, it } from "vitest";
import { comparePictures } from "../../src/conformance/compare-picture";
import { openRenderers } from "../support/renderers";
import { effectsMovie, SCENES } from "./fixtures/effects-movie";

let renderers: Awaited<ReturnType<typeof openRenderers>>;
beforeAll(async () => {
  renderers = await openRenderers();
});
afterAll(() => renderers.close());

const draw = (scene, settings) =>
  renderers.draw({
    files: { "test.swf": effectsMovie(SCENES[scene]) },
    frames: 2,
    width: 400,
    height: 400,
    ...settings,
  });

function colorAt({ data, width }, x, y) {
  return [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
}

it.each(Object.keys(SCENES))("WebGL2 draws %s as the canvas renderer does", async (scene) => {
  const expected = await draw(scene, { webgl: false });
  expect(new Set(new Uint32Array(expected.data.buffer)).size).toBeGreaterThan(100);
  expect(comparePictures(expected, await draw(scene, { webgl: true }))).toBeNull();
});

it.each(["filters", "Stage3D"])("a page's second movie draws %s through the shared context", async (scene) => {
  expect(comparePictures(await draw(scene, { webgl: true }), await draw(scene, { webgl: "shared" }))).toBeNull();
});

it("Stage3D shows under the display list, the right way up", async () => {
  const picture = await draw("Stage3D", { webgl: true });
  const places = [
    [10, 10],
    [60, 20],
    [280, 20],
    [340, 200],
  ];
  expect(places.map(([x, y]) => colorAt(picture, x, y))).toEqual([
    [255, 255, 255],
    [0, 255, 0],
    [255, 0, 0],
    [0, 0, 255],
  ]);
});

it.each(["and restore", "for now"])("the picture survives when the context is lost, %s", async (lose) => {
  expect(
    comparePictures(await draw("filters", { webgl: false }), await draw("filters", { webgl: true, lose })),
  ).toBeNull();
});
