import { describe, expect, test } from "vitest";
import { ButtonState, ButtonTransition } from "../../../src/core/formats/swf/records";
import { scaling, translation } from "../../../src/core/geometry/matrix";
import { rect } from "../../../src/core/geometry/rect";
import { scriptMovie } from "../../support/actionscript1";
import { BOX, linesOf, playTags, timeline } from "../../support/avm1-stage";
import {
  corners,
  defineButton,
  defineRectangle,
  defineShape,
  defineSprite,
  place,
  traceAction,
} from "../../support/swf-builder";

const square = defineRectangle(1, rect(0, 0, 1000, 1000), 0xff000000);
const HELPERS = `${BOX} function reports(clip) { clip.onRelease = function () { trace(this._name) }; return clip }`;

/** What clicks at 25 and at 125 pixels from the left trace. */
async function clicked(source: string, tags: Uint8Array[] = []): Promise<string[]> {
  const movie = await playTags(timeline([...tags, HELPERS + source]));
  movie.click(25, 25);
  movie.lines.push("|");
  movie.click(125, 25);
  return movie.lines;
}

test("a symbol that stops being a mask has no shape to hit until the next frame", async () => {
  const clips = ["a", "b"].map((name, index) => place({ id: 2, depth: index + 1, name }));
  const symbol = defineSprite(2, timeline([place({ id: 1, depth: 1 })]));
  const probe = "trace(b.hitTest(25, 25, true));";
  const tags = timeline([square, symbol, ...clips, `a.setMask(b); b.setMask(a); ${probe}`], [`${probe} stop()`]);
  const movie = await playTags(tags);
  await movie.frames(2);
  expect(movie.lines).toEqual(["false", "true"]);
});

describe("a click goes", () => {
  test.each([
    ["to the front clip", "reports(box(this, 'back', 1, 0)); reports(box(this, 'front', 2, 0))", "front |"],
    ["through what is no button", "reports(box(this, 'back', 1, 0)); box(this, 'front', 2, 0)", "back |"],
    [
      "through what is hidden",
      "reports(box(this, 'back', 1, 0)); reports(box(this, 'a', 2, 0))._visible = false",
      "back |",
    ],
    ["to the outermost button", "reports(box(reports(box(this, 'outer', 1, 0)), 'inner', 1, 100))", "outer | outer"],
    [
      "nowhere on a disabled button",
      "reports(box(this, 'back', 1, 0)); reports(box(this, 'a', 2, 0)).enabled = false",
      "|",
    ],
    [
      "by a hit area, hidden or not",
      "reports(box(this, 'a', 1, 0)).hitArea = box(this, 'b', 2, 100); b._visible = false",
      "| a",
    ],
    [
      "only through a mask",
      "box(reports(box(this, 'a', 1, 0)), 'far', 1, 100); a.setMask(box(this, 'b', 2, 100))",
      "| a",
    ],
  ])("%s", async (_name, source, expected) => {
    expect((await clicked(source)).join(" ")).toBe(expected);
  });

  test("to an invisible button where the clip around it has no shape", async () => {
    const release = { transitions: ButtonTransition.OverDownToOverUp, actions: traceAction("button") };
    const parts = [place({ depth: 1, id: 1 }), place({ depth: 2, id: 2, matrix: translation(2000, 0) })];
    const tags = [
      square,
      defineButton(2, [{ states: ButtonState.HitTest, id: 1 }], [release]),
      defineSprite(3, timeline(parts)),
    ];
    expect(await clicked("reports(a)", [...tags, place({ depth: 1, id: 3, name: "a" })])).toEqual(["a", "|", "button"]);
  });
});

describe("a drag", () => {
  test("keeps its grip, within its limits", async () => {
    const source = "box(this, 'a', 1, 0).onPress = function () { this.startDrag(false, 0, 0, 100, 20) }";
    const movie = await playTags(timeline(`${BOX} ${source}; onMouseUp = function () { trace(a._x + ' ' + a._y) }`));
    movie.pressMouse(10, 10);
    movie.moveMouse(70, 90);
    movie.releaseMouse(70, 90);
    expect(movie.lines).toEqual(["60 20"]);
  });

  test("finds the clip under the pointer, unless a shape lies on top of it", async () => {
    const source = `box(this, 'dragged', 1, 0).startDrag(true); onMouseDown = function () { trace('[' + dragged._droptarget + ']') }`;
    const bin = [defineSprite(2, timeline([place({ depth: 1, id: 1 })])), place({ depth: 1, id: 2, name: "bin" })];
    const movie = await playTags(
      timeline([square, ...bin, place({ depth: 2, id: 1, matrix: translation(500, 0) }), BOX + source]),
    );
    for (const x of [10, 40]) {
      movie.moveMouse(x, 10);
      movie.click(x, 10);
    }
    expect(movie.lines).toEqual(["[/bin]", "[]"]);
  });
});

describe("hitTest", () => {
  test("goes by the bounds, or by the shapes, of hidden clips too", async () => {
    const source = `box(box(this, 'a', 1, 0), 'far', 1, 100); a._visible = false;
      trace([a.hitTest(75, 25), a.hitTest(75, 25, true), a.hitTest(125, 25, true), a.hitTest(box(this, 'b', 2, 60))])`;
    expect(await linesOf(timeline(BOX + source))).toEqual(["true,false,true,true"]);
  });

  test("takes a hairline for one pixel of the stage, however it is scaled", async () => {
    const outlined = defineShape(1, corners(rect(0, 0, 200, 200)), 0xff000000, { width: 1, color: 0xff000000 });
    const tags = [
      outlined,
      place({ depth: 1, id: 1, matrix: scaling(10, 10) }),
      place({ depth: 2, id: 1, matrix: translation(4000, 0) }),
    ];
    expect(
      await linesOf(timeline([...tags, "trace([this.hitTest(100.3, 5, true), this.hitTest(102, 5, true)])"])),
    ).toEqual(["true,false"]);
  });

  test("sees a drawing's own move at once, and its parent's in the next frame", async () => {
    const look = (x: number) => `trace(a.b.hitTest(${x}, 25, true));`;
    const first = `box(createEmptyMovieClip('a', 1), 'b', 1, 0); ${look(25)} a.b._x = 100; ${look(125)} a._x = 100; ${look(225)}`;
    expect(await linesOf(timeline(BOX + first, look(225)), 2)).toEqual(["true", "true", "false", "true"]);
  });
});

describe("the bounds of an empty clip", () => {
  const REPORT = "createEmptyMovieClip('a', 1); trace(a.getBounds().xMin + ' ' + a.getBounds(this).xMin);";

  test("are a twip larger in another's space from SWF 8", async () => {
    expect(await linesOf(timeline(REPORT))).toEqual(["6710886.35 6710886.4"]);
  });

  test("change for good once a SWF 8 movie has asked", async () => {
    const files = { "eight.swf": scriptMovie("getRect()") };
    const tags = timeline(`${REPORT} getURL('eight.swf', '_level1')`, [], REPORT);
    expect(await linesOf(tags, 3, { version: 7, files })).toEqual(["6710886.35 6710886.35", "6710886.35 6710886.4"]);
  });
});
