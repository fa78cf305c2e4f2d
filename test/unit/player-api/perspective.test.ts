import { expect, it } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

// The stage is 200 wide, so a field of view of 90° puts the eye 100 before it, and what is 100 behind it is half as big.
const MOVIE = `import flash.display.*; import flash.geom.*; import flash.Lib.trace as log;
  class Main {
    static function main() {
      var card = new Sprite();
      card.graphics.beginFill(0);
      card.graphics.drawRect(0, 0, 40, 40);
      card.x = card.y = card.z = 100;
      var projection = new PerspectiveProjection();
      projection.fieldOfView = 90;
      projection.projectionCenter = new Point(0, 0);
      card.transform.perspectiveProjection = projection;
      card.addEventListener("mouseDown", (event) -> log("pressed " + Math.round(event.localX)));
      flash.Lib.current.addChild(card);
      log(Math.round(card.local3DToGlobal(new Vector3D(40, 0, 0)).x));
    }
  }`;

it("projects an object by its own perspective, whose centre stays put, and picks it where it shows", async () => {
  const movie = await playSwf(compileHaxe(MOVIE));
  await movie.frames();
  const { data } = movie.playback.picture();
  expect([60, 120].map((at) => data[4 * (200 * at + at)])).toEqual([0, 255]);
  for (const at of [120, 60]) {
    movie.pressMouse(at, at);
    movie.releaseMouse(at, at);
  }
  expect(movie.lines).toEqual(["70", "pressed 20"]);
});
