import { expect, it } from "vitest";
import { compileActions } from "../../support/actionscript1";
import { playMedia } from "../../support/media";
import { buildSwf, doAction, showFrame } from "../../support/swf-builder";

async function traces(source, version = 8) {
  const { lines, frames } = await playMedia(buildSwf([doAction(compileActions(source)), showFrame()], { version }), {});
  await frames(1);
  return lines;
}

it("builds a default matrix and rectangle through methods that a movie can replace", async () => {
  const lines = await traces(`flash.geom.Matrix.prototype.identity = function () { this.a = 5; };
    flash.geom.Rectangle.prototype.setEmpty = function () { this.x = 6; };
    trace([new flash.geom.Matrix().a, new flash.geom.Rectangle().x]);`);
  expect(lines).toEqual(["5,6"]);
});

it("holds no empty rectangle that lies on its edge", async () => {
  const lines = await traces(`var Box = flash.geom.Rectangle, box = new Box(0, 0, 10, 10);
    trace([box.containsRectangle(box), box.containsRectangle(new Box(10, 5, 0, 0))]);`);
  expect(lines).toEqual(["true,false"]);
});

it("keeps a scale that a script has read when the matrix is replaced", async () => {
  const lines = await traces(`var read = createEmptyMovieClip("a", 1), unread = createEmptyMovieClip("b", 2);
    var before = read._xscale;
    var doubling = new flash.geom.Matrix(2, 0, 0, 2, 0, 0);
    read.transform.matrix = doubling;
    unread.transform.matrix = doubling;
    trace([read._xscale, unread._xscale]);`);
  expect(lines).toEqual(["100,200"]);
});

it("rounds a concatenated offset down", async () => {
  const lines = await traces(`var outer = createEmptyMovieClip("a", 1), inner = outer.createEmptyMovieClip("b", 1);
    outer.transform.colorTransform = new flash.geom.ColorTransform(0.5, 1, 1, 1, 0, 0, 0, 0);
    inner.transform.colorTransform = new flash.geom.ColorTransform(1, 1, 1, 1, -3, 0, 0, 0);
    trace(inner.transform.concatenatedColorTransform.redOffset);`);
  expect(lines).toEqual(["-2"]);
});

it("leaves a filter as it is when its constructor is only called", async () => {
  const lines = await traces(`var filter = new flash.filters.BlurFilter(9);
    flash.filters.BlurFilter.apply(filter);
    trace(filter.blurX);`);
  expect(lines).toEqual(["9"]);
});

it("hides native members from version 7, even with the package revealed", async () => {
  const source = `ASSetPropFlags(_global, "flash", 0, 5248);
    trace([new flash.geom.ColorTransform().rgb, new flash.filters.BlurFilter(NaN).blurX]);`;
  expect([await traces(source, 7), await traces(source, 8)]).toEqual([["undefined,undefined"], ["0,NaN"]]);
});
