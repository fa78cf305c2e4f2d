import fc from "fast-check";
import { expect, it } from "vitest";
import { parseSwf } from "../../../src/core/formats/swf/parser";
import { scriptMovie } from "../../support/actionscript1";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";
import { SAMPLE_TAGS } from "../../support/sample-swf";
import { buildSwf } from "../../support/swf-builder";

const numRuns = Number(process.env.FUZZ_RUNS ?? 25);
const SETUP = {
  viewport: { width: 64, height: 64, scale: 1 },
  options: { scriptTimeLimit: 0.05, memoryLimit: 1 << 24 },
};
/** A failure that names a JavaScript fault rather than a fault of the movie. */
const STRAY = /Cannot (read|set|destructure)|is not (a function|iterable|defined)|Invalid (typed )?array|out of bounds/;

/** The same movie uncompressed, so that a changed byte reaches the tags. */
function plain(movie: Uint8Array): Uint8Array {
  return parseSwf(movie).bytes.with(0, "F".charCodeAt(0));
}

const MOVIES = {
  "every kind of tag": () => buildSwf(SAMPLE_TAGS),
  "AVM1 that drives the display list": () =>
    scriptMovie(`
      var clip = _root.createEmptyMovieClip("clip", 3);
      clip.lineStyle(2, 255); clip.beginFill(65280, 50); clip.curveTo(40, 0, 40, 40); clip.endFill();
      clip.duplicateMovieClip("copy", 4); copy._rotation = 30; copy.setMask(clip); copy.swapDepths(9);
      _root.createTextField("field", 5, 0, 0, 60, 20); field.html = true; field.htmlText = "<b>a</b>" + new XML("<a b='c'/>");
      clip.filters = [new flash.filters.GlowFilter(255, 1, 4, 4)];
      clip.onEnterFrame = function () { this._x = this._x + 1; copy.removeMovieClip(); };`),
  "AVM2 that drives the display list": () =>
    plain(
      compileHaxe(`class Main { static function main() {
        var sprite = new flash.display.Sprite(), field = new flash.text.TextField();
        sprite.graphics.beginFill(255); sprite.graphics.drawCircle(20, 20, 15);
        field.text = "a" + [1, 2].join("-"); sprite.addChild(field); flash.Lib.current.addChild(sprite);
        sprite.addEventListener("enterFrame", _ -> sprite.rotation += 5);
      } }`),
    ),
};

it.each(Object.keys(MOVIES))(
  "a damaged movie with %s plays and draws, or says what is wrong",
  { timeout: 60_000 + numRuns * 500 },
  async (name) => {
    const original = MOVIES[name]();
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(original.length - 1)), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = original.slice();
      for (const [at, value] of changes) bytes[at] = value;
      const movie = await playSwf(bytes, SETUP);
      await movie.frames(2);
      movie.pressMouse(10, 10);
      movie.player.render();
      movie.player.destroy();
      expect(movie.playback.ui.failure ?? "").not.toMatch(STRAY);
    });
    await fc.assert(property, { numRuns, seed: 5, endOnFailure: true });
  },
);
