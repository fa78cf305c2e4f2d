import { describe, expect, test } from "vitest";
import { Op } from "../../../src/core/avm1/code/opcodes";
import { rect } from "../../../src/core/geometry/rect";
import { Mixer } from "../../../src/core/scene/media/sound/mixer";
import { VideoFeed } from "../../../src/core/scene/media/video/feed";
import { push } from "../../support/avm1-actions";
import { BOX, linesOf, playTags, timeline } from "../../support/avm1-stage";
import { pcm16 } from "../../support/media";
import {
  buildSwf,
  defineRectangle,
  defineSound,
  defineSprite,
  doAction,
  exportAssets,
  place,
  TagCode,
  tag,
  Writer,
} from "../../support/swf-builder";

const PCM_44K_MONO = 0x3e;
const beep = (ms: number) => [
  defineSound(1, PCM_44K_MONO, ms * 44.1, pcm16(new Array(ms * 44.1).fill(0))),
  exportAssets({ 1: "beep" }),
];

const sprite = [defineRectangle(1, rect(0, 0, 200, 200), 0), defineSprite(2, timeline([place({ depth: 1, id: 1 })]))];

describe("Sound", () => {
  test("looks in its target's library, or else in the root's", async () => {
    const source =
      "a = new Sound(this); b = new Sound(); a.attachSound('beep'); b.attachSound('beep'); trace([a.duration, b.duration])";
    const files = { "child.swf": buildSwf(timeline([...beep(20), source]), { version: 8 }) };
    const tags = timeline([...beep(10), "createEmptyMovieClip('holder', 1).loadMovie('child.swf')"]);
    expect(await linesOf(tags, 2, { files })).toEqual(["20,10"]);
  });

  test("has no duration, position or volume while its target is gone", async () => {
    const report = "trace([s.duration, s.position, s.getVolume()]);";
    const source = `s = new Sound(createEmptyMovieClip('a', 1)); s.attachSound('beep'); ${report} a.removeMovieClip(); ${report}`;
    expect(await linesOf(timeline([...beep(10), source]))).toEqual(["10,0,100", "undefined,undefined,undefined"]);
  });

  test("takes lr for the right input in the left speaker", async () => {
    const { player } = await playTags(timeline("new Sound().setTransform({ lr: 30 })"));
    expect(player.services.get(Mixer).masterLevels).toMatchObject({ rightToLeft: 30, leftToRight: 0 });
  });
});

describe("MovieClip", () => {
  test("gives its bounds in an object that inherits nothing", async () => {
    const source = "b = box(this, 'a', 1, 7).getBounds(this); trace([b.xMin, b.xMax, typeof b.toString])";
    expect(await linesOf(timeline(BOX + source))).toEqual(["7,57,undefined"]);
  });

  test.each([
    [9, "1.2"],
    [32, "-107374182.4"],
  ])("in player %i, reads a position that does not fit as %s", async (playerVersion, x) => {
    const tags = timeline("_x = 214748366; trace(_x)");
    expect(await linesOf(tags, 1, { options: { playerVersion } })).toEqual([x]);
  });

  test("gives a duplicate its looks and drawing, and none of its variables", async () => {
    const source = `box(this, 'a', 1, 7).mark = 1; a._alpha = 50; a.blendMode = 'add'; a._lockroot = true;
      b = a.duplicateMovieClip('b', 2); trace([b._x, b._width, b._alpha, b.blendMode, b._lockroot, b.mark])`;
    expect(await linesOf(timeline(BOX + source))).toEqual(["7,50,50,add,true,undefined"]);
  });

  test("lends swapDepths to a text field, which does not lend its getDepth", async () => {
    const source = `createTextField('t', 1, 0, 0, 9, 9); MovieClip.prototype.swapDepths.call(t, 5);
      trace([t.getDepth(), t.getDepth.call(this)])`;
    expect(await linesOf(timeline(source))).toEqual(["5,undefined"]);
  });

  test.each([
    [6, "0"],
    [7, "30"],
  ])("attached with a width in SWF %i is %s wide", async (version, expected) => {
    const tags = [
      ...sprite,
      exportAssets({ 2: "Éa" }),
      "trace(attachMovie('ÉA', 'a', 1, { _width: 30 })._width); trace(attachMovie('éa', 'b', 2))",
    ];
    expect(await linesOf(timeline(tags), 1, { version })).toEqual([expected, "undefined"]);
  });

  test("keeps its scrollRect when given an object that is no rectangle", async () => {
    const source =
      "this.scrollRect = { x: 1, y: 2, width: 3, height: 4 }; this.scrollRect = { x: 9 }; trace(scrollRect)";
    expect(await linesOf(timeline(source))).toEqual(["(x=1, y=2, w=3, h=4)"]);
  });

  test("passes attachVideo on to the video that it holds", async () => {
    const video = tag(TagCode.DefineVideoStream, new Writer().u16(1, 0, 16, 16).u8(0, 2));
    const source = "link = new NetConnection(); link.connect(null); this.attachVideo(new NetStream(link))";
    const { player, frames } = await playTags(
      timeline([video, place({ depth: 1, id: 1 }), source], "this.attachVideo(null)"),
    );
    expect(player.root.children[0].feed).toBeInstanceOf(VideoFeed);
    await frames();
    expect(player.root.children[0].feed).toBeNull();
  });
});

test("Color tints the clip that its target names at the time", async () => {
  const source = `c = new Color('a'); trace(c.getRGB()); createEmptyMovieClip('a', 1); c.setRGB(0x102030);
    c.setTransform({ aa: 50 }); trace([c.getRGB().toString(16), c.getTransform().ra, a._alpha])`;
  expect(await linesOf(timeline(source))).toEqual(["undefined", "102030,0,50"]);
});

test("Stage has the viewport's size, and hears of it, only when unscaled", async () => {
  const source = `Stage.addListener({ onResize: function () { trace('resize') } }); trace(Stage.width);
    Stage.scaleMode = 'NOSCALE'; Stage.align = 'bl'; trace([Stage.scaleMode, Stage.align, Stage.width])`;
  const { lines, player } = await playTags(timeline(source), 1, { viewport: { width: 123, height: 45, scale: 1 } });
  expect(lines).toEqual([String(player.rootMovie.header.stage.xMax / 20), "resize", "noScale,LB,123"]);
});

describe("SWF 4", () => {
  const WIDTH = 8;
  const QUALITY = 19;
  const run = (version: number, ...code: number[][]) =>
    linesOf(timeline([...sprite, place({ depth: 1, id: 2, name: "a" }), doAction(...code, [Op.Trace])]), 1, {
      version,
    });

  test("cannot set a width", async () => {
    const code = [push("a", WIDTH, 30), [Op.SetProperty], push("a", WIDTH), [Op.GetProperty]];
    expect([await run(4, ...code), await run(5, ...code)]).toEqual([["10"], ["30"]]);
  });

  test("has no _root", async () => {
    const code = [push("is ", "_root"), [Op.GetVariable, Op.StringAdd]];
    expect([await run(4, ...code), await run(5, ...code)]).toEqual([["is "], ["is _level0"]]);
  });

  test("toggles the quality back to what it was", async () => {
    const code = [
      push("", QUALITY, "best"),
      [Op.SetProperty, Op.ToggleQuality, Op.ToggleQuality],
      push("", QUALITY),
      [Op.GetProperty],
    ];
    expect(await run(4, ...code)).toEqual(["BEST"]);
  });
});
