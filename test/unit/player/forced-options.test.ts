import { expect, it } from "vitest";
import { scriptMovie } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";

it("keeps a forced scale mode and alignment against a script", async () => {
  const movie = scriptMovie(
    'Stage.scaleMode = "noScale"; Stage.align = "T"; trace(Stage.scaleMode + " " + Stage.align)',
  );
  const outcome = async (options) => {
    const { frames, lines } = await playSwf(movie, { options: { align: "B", ...options } });
    await frames();
    return lines[0];
  };
  expect([await outcome({ forceScale: true }), await outcome({ forceAlign: true })]).toEqual([
    "showAll T",
    "noScale B",
  ]);
});

it("runs frames at a forced rate", async () => {
  const movie = scriptMovie('onEnterFrame = function () { trace("frame") }');
  const { playback, frames, lines } = await playSwf(movie, { options: { frameRate: 10 } });
  await frames();
  for (let step = 0; step < 100; step++) await playback.tick(10);
  expect(lines).toHaveLength(10);
});

it.each([
  ["on", 0],
  ["fullscreen", 255],
])("paints the sides of a wide viewport with letterbox %s", async (letterbox, red) => {
  const viewport = { width: 400, height: 100, scale: 1 };
  const { playback, frames } = await playSwf(scriptMovie(""), { options: { letterbox }, viewport });
  await frames();
  const { data } = playback.picture();
  expect([data[0], data[200 * 4]]).toEqual([red, 255]);
});
