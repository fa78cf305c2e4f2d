import { describe, expect } from "vitest";
import { rect } from "../../../src/core/geometry/rect";
import { type Played, scriptedMovies, tracedBy, tracesByFrame } from "../../support/scripted-movies";
import { defineEditText, place, showFrame } from "../../support/swf-builder";

const itPlays = scriptedMovies();

function click(played: Played, x: number, y = 10): void {
  played.moveMouse(x, y);
  played.pressMouse(x, y);
  played.releaseMouse(x, y);
}

function pressTab({ player }: Played): void {
  for (const type of ["keyDown", "keyUp"] as const) player.handleInput({ type, keyCode: 9, charCode: 9, location: 0 });
}

const after = (work: (played: Played) => void, expected: string) => async (played: Played) => {
  await played.frames();
  expect(await tracedBy(played, () => work(played))).toBe(expected);
};

describe("the mouse", () => {
  const picking = (script: string) => ({
    scripts: {
      0: `stage.addEventListener("click", (e:Event) -> log(e.target.parent == null ? "stage" : e.target.name)); ${script}`,
    },
  });
  const clicks = (places: number[], expected: string) =>
    after((played) => {
      for (const x of places) click(played, x);
    }, expected);

  itPlays(
    "goes to the frontmost",
    picking('box("back"); box("front", 30);'),
    clicks([10, 40, 150], "back, front, stage"),
  );
  itPlays(
    "passes through what is hidden or has mouseEnabled off",
    picking('box("back"); box("off").mouseEnabled = false; box("hidden").visible = false;'),
    clicks([10], "back"),
  );
  itPlays(
    "stops at a parent that has mouseChildren off",
    picking('var outer = box("outer"); box("inner", 100, outer); outer.mouseChildren = false;'),
    clicks([110], "outer"),
  );
  itPlays(
    "goes by a hit area, even a hidden one",
    picking('var area = box("area", 100); area.visible = false; box("owner").hitArea = area;'),
    clicks([10, 110], "stage, owner"),
  );
  itPlays(
    "goes by a mask, even a hidden one",
    picking('var hole = box("mask", 30); hole.visible = false; box("masked").mask = hole;'),
    clicks([10, 40, 70], "stage, masked, stage"),
  );

  const staticText = (script: string) => ({
    ...picking(
      `var field:flash.text.TextField = cast getChildAt(0); box("holder", 100).addChild(field).x = -100; ${script}`,
    ),
    tags: [defineEditText(1, rect(0, 0, 1000, 1000), { wasStatic: true }), place({ depth: 1, id: 1 }), showFrame()],
  });
  itPlays("is swallowed by static text that can be selected", staticText(""), clicks([10], ""));
  itPlays("goes to the parent of other static text", staticText("field.selectable = false;"), clicks([10], "holder"));

  itPlays(
    "is a hand over a sprite in button mode and its children, unless a script names a cursor",
    {
      scripts: {
        0: `var button = box("button");
          button.buttonMode = true;
          box("label", 60, button);
          on("click", _ -> Mouse.cursor = MouseCursor.IBEAM);`,
      },
    },
    async (played) => {
      const cursorAfter = (work: () => void) => {
        work();
        return played.playback.ui.cursor;
      };
      await played.frames();
      expect([10, 70, 150].map((x) => cursorAfter(() => played.moveMouse(x, 10)))).toEqual([
        "button",
        "button",
        "arrow",
      ]);
      expect(cursorAfter(() => click(played, 10))).toBe("ibeam");
    },
  );

  itPlays(
    "drags a sprite within bounds, and tells what it was dropped on",
    {
      scripts: {
        0: `box("target", 100);
          var piece = box("piece");
          piece.addEventListener("mouseDown", _ -> piece.startDrag(false, new Rectangle(0, 0, 90, 0)));
          stage.addEventListener("mouseUp", _ -> { piece.stopDrag(); log(piece.x + " " + piece.y + " " + piece.dropTarget.name); });`,
      },
    },
    after((played) => {
      played.moveMouse(10, 10);
      played.pressMouse(10, 10);
      played.moveMouse(120, 30);
      played.releaseMouse(120, 30);
    }, "90 0 target"),
  );
});

itPlays(
  "hitTestPoint goes by the box or by the shape, and needs the stage for the shape",
  {
    scripts: {
      0: `var pair = box("pair");
        box("apart", 100, pair);
        for (x in [10, 75]) log(pair.hitTestPoint(x, 10) + " " + pair.hitTestPoint(x, 10, true));
        removeChild(pair);
        log(pair.hitTestPoint(10, 10) + " " + pair.hitTestPoint(10, 10, true));`,
    },
  },
  tracesByFrame("true true, true false, true false"),
);

describe("the focus", () => {
  const STOPS = `var a = box("a"), b = box("b", 60), c = box("c", 120);
    for (stop in [a, b, c]) stop.tabEnabled = true;
    on("focusIn", e -> log(e.target.name));`;
  const tabs = (expected: string) =>
    after((played) => {
      for (let count = 0; count < 3; count++) pressTab(played);
    }, expected);

  itPlays("follows Tab by place", { scripts: { 0: STOPS } }, tabs("a, b, c"));
  itPlays(
    "follows tabIndex alone once one is set",
    { scripts: { 0: `${STOPS} c.tabIndex = 1; a.tabIndex = 2;` } },
    tabs("c, a, c"),
  );
  itPlays(
    "stays when a listener prevents the change",
    {
      scripts: {
        0: `${STOPS} stage.focus = a; a.addEventListener("mouseFocusChange", e -> { log("asked"); e.preventDefault(); });`,
      },
    },
    after((played) => click(played, 70), "asked"),
  );
  itPlays(
    "leaves the old object before it comes to the new, and is lost with a removal",
    {
      scripts: {
        0: `${STOPS} hear(a, "focusOut"); stage.focus = a; stage.focus = b; removeChild(b); log(stage.focus);`,
      },
    },
    tracesByFrame("a, focusOut, b, null"),
  );
});
