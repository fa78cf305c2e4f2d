import { describe, expect, it } from "vitest";
import { ButtonState, ButtonTransition } from "../../../src/core/formats/swf/records";
import { translation } from "../../../src/core/geometry/matrix";
import { rect } from "../../../src/core/geometry/rect";
import { scriptMovie } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";
import { buildSwf, defineButton, defineRectangle, place, showFrame, traceAction } from "../../support/swf-builder";

const REPORTED = [
  "IdleToOverUp",
  "OverUpToIdle",
  "OverUpToOverDown",
  "OverDownToOverUp",
  "OverDownToOutDown",
  "OutDownToIdle",
];

/** A button of 50 by 50 pixels that traces its transitions. */
function button(id, label) {
  const actions = REPORTED.map((name) => ({ transitions: ButtonTransition[name], actions: traceAction(label + name) }));
  return defineButton(id, [{ states: ButtonState.Up | ButtonState.HitTest, id: 1 }], actions);
}

async function stageWith(placements, setup) {
  const shapes = [
    defineRectangle(1, rect(0, 0, 1000, 1000), 0xff00ff00),
    defineRectangle(4, rect(0, 0, 500, 1000), 0xff000000),
  ];
  const movie = await playSwf(
    buildSwf([...shapes, button(2, ""), button(3, "second "), ...placements, showFrame()]),
    setup,
  );
  await movie.frames();
  return movie;
}

describe("the mouse", () => {
  it("takes a button through a click, with a hand over it", async () => {
    const movie = await stageWith([place({ depth: 1, id: 2 })]);
    movie.moveMouse(10, 10);
    expect(movie.playback.ui.cursor).toBe("button");
    movie.pressMouse(10, 10);
    movie.releaseMouse(10, 10);
    movie.moveMouse(100, 100);
    expect(movie.lines).toEqual(["IdleToOverUp", "OverUpToOverDown", "OverDownToOverUp", "OverUpToIdle"]);
    expect(movie.playback.ui.cursor).toBe("arrow");
  });

  it("presses a clip a second time when the first press gave it the focus", async () => {
    const movie = await playSwf(
      scriptMovie(`var box = createEmptyMovieClip("box", 1);
        box.beginFill(0); box.lineTo(100, 0); box.lineTo(0, 100);
        box.onPress = function () { trace("press"); Selection.setFocus(this); };
        box.onRelease = function () { trace("release"); };`),
    );
    await movie.frames();
    for (const act of [movie.pressMouse, movie.releaseMouse, movie.pressMouse, movie.releaseMouse]) act(10, 10);
    expect(movie.lines).toEqual(["press", "press", "release", "press", "release"]);
  });

  it("tells a button that it was released outside", async () => {
    const movie = await stageWith([place({ depth: 1, id: 2 })]);
    movie.pressMouse(10, 10);
    movie.moveMouse(100, 100);
    movie.releaseMouse(100, 100);
    expect(movie.lines.slice(2)).toEqual(["OverDownToOutDown", "OutDownToIdle"]);
  });

  it("picks the front button", async () => {
    const movie = await stageWith([place({ depth: 2, id: 3 }), place({ depth: 1, id: 2 })]);
    movie.moveMouse(10, 10);
    expect(movie.lines).toEqual(["second IdleToOverUp"]);
  });

  it("misses the part of a button that a mask hides", async () => {
    const movie = await stageWith([place({ depth: 1, id: 4, clipDepth: 2 }), place({ depth: 2, id: 2 })]);
    movie.moveMouse(40, 10);
    expect(movie.lines).toEqual([]);
    movie.moveMouse(10, 10);
    expect(movie.lines).toEqual(["IdleToOverUp"]);
  });

  it("follows the stage's scale and centring", async () => {
    const movie = await stageWith([], { viewport: { width: 800, height: 400, scale: 2 } });
    movie.moveMouse(220, 40);
    expect(movie.player.mouse.position).toEqual({ x: 200, y: 400 });
  });
});

describe("the keyboard", () => {
  it("tabs through buttons by their places, and presses one with Enter", async () => {
    const movie = await stageWith([
      place({ depth: 1, id: 2, matrix: translation(0, 2000) }),
      place({ depth: 2, id: 3 }),
    ]);
    for (const keyCode of [9, 9, 13])
      movie.player.handleInput({ type: "keyDown", keyCode, charCode: keyCode, location: 0 });
    expect(movie.lines).toEqual([
      "second IdleToOverUp",
      "second OverUpToIdle",
      "IdleToOverUp",
      "OverUpToOverDown",
      "OverDownToOverUp",
    ]);
  });

  it("lets go of every key when the player loses the focus", async () => {
    const { player } = await stageWith([]);
    player.handleInput({ type: "keyDown", keyCode: 37, charCode: 0, location: 0 });
    expect(player.keyboard.isDown(37)).toBe(true);
    player.handleInput({ type: "blur" });
    expect(player.keyboard.isDown(37)).toBe(false);
  });
});

describe("the stage", () => {
  const viewport = { width: 800, height: 400, scale: 2 };
  it.each([
    ["showAll", "", [2, 2, 200, 0], 200],
    ["showAll", "R", [2, 2, 400, 0], 200],
    ["noBorder", "", [4, 4, 0, -200], 200],
    ["exactFit", "", [4, 2, 0, 0], 200],
    ["noScale", "TL", [2, 2, 0, 0], 400],
  ])("fits a movie by %s %s", async (scaleMode, align, expected, stageWidth) => {
    const { stage } = (await stageWith([], { viewport, options: { scaleMode, align } })).player;
    const { a, d, tx, ty } = stage.viewMatrix;
    expect([a * 20, d * 20, tx, ty]).toEqual(expected);
    expect(stage.stageWidth).toBe(stageWidth);
  });
});
