import { describe, expect } from "vitest";
import { ButtonState } from "../../../src/core/formats/swf/records";
import { rect } from "../../../src/core/geometry/rect";
import { scriptedMovies, tracedBy, tracesByFrame } from "../../support/scripted-movies";
import {
  defineBinaryData,
  defineButton,
  defineRectangle,
  defineSprite,
  place,
  showFrame,
} from "../../support/swf-builder";

const itPlays = scriptedMovies();
const square = (id: number, side: number) => defineRectangle(id, rect(0, 0, side * 20, side * 20), 0xff000000);
const PLAIN_CLASS = "extends EventDispatcher { public function new() { super(); } }";

describe("a linked class", () => {
  itPlays(
    "plays the main timeline again when it is the root's",
    {
      tags: [square(1, 10), place({ depth: 1, id: 1 }), showFrame(), showFrame()],
      scripts: { 0: "if (parent != null) { var twin = new Symbol0(); log(twin.totalFrames); log(twin.width); }" },
    },
    tracesByFrame("2, 10"),
  );

  itPlays(
    "is the root's only if it comes first",
    { scripts: { 0: 'log("first");', 7: 'log("second");' } },
    tracesByFrame("first"),
  );

  itPlays(
    "must be a Sprite for the root and a display object for a clip, and the movie plays on without it",
    {
      tags: [
        defineSprite(1, []),
        defineSprite(2, []),
        place({ depth: 1, id: 1 }),
        place({ depth: 2, id: 2 }),
        showFrame(),
      ],
      scripts: { 0: PLAIN_CLASS, 1: PLAIN_CLASS, 2: "log(parent.getChildAt(0));" },
    },
    async ({ frames, lines }) => {
      await frames();
      expect(lines).toEqual([expect.stringContaining("#2023"), expect.stringContaining("#2022"), "[object MovieClip]"]);
    },
  );

  itPlays(
    "can't show a symbol that has no picture",
    {
      tags: [defineBinaryData(1, Uint8Array.of(1)), showFrame()],
      scripts: { 0: "attempt(() -> new Symbol1());", 1: "" },
    },
    tracesByFrame("2136"),
  );
});

describe("a timeline's child", () => {
  const tags = [
    square(1, 10),
    defineSprite(2, [place({ depth: 1, id: 1 }), showFrame()]),
    place({ depth: 1, id: 2, name: "child", clipDepth: 5 }),
    place({ depth: 2, id: 2 }),
    showFrame(),
  ];

  itPlays(
    "hears that it was added before its parent's field has it",
    {
      tags,
      scripts: {
        0: "log(child != null);",
        2: 'if (name == "child") on("addedToStage", _ -> log((cast parent:Clip).child));',
      },
    },
    tracesByFrame("null, true"),
  );

  itPlays(
    "can't be renamed, even in another parent",
    { tags, scripts: { 0: 'var moved = box("other").addChild(getChildAt(1)); attempt(() -> moved.name = "new");' } },
    tracesByFrame("2078"),
  );

  itPlays(
    "stops masking its siblings once a script makes it another's mask",
    {
      tags,
      scripts: {
        0: `getChildAt(1).x = 100;
          log(hitTestPoint(105, 5, true));
          new Sprite().mask = child;
          log(hitTestPoint(105, 5, true));`,
      },
    },
    tracesByFrame("false, true"),
  );
});

describe("a SimpleButton", () => {
  const button = [
    ...[10, 20, 30, 100].map((side, index) => square(index + 1, side)),
    defineButton(5, [
      { id: 1, states: ButtonState.Up },
      { id: 2, states: ButtonState.Over | ButtonState.Down },
      { id: 3, states: ButtonState.Down },
      { id: 4, states: ButtonState.HitTest },
    ]),
    place({ depth: 1, id: 5 }),
    showFrame(),
  ];

  itPlays(
    "wraps a state of several parts in a Sprite, and is no parent to its states",
    {
      tags: button,
      scripts: {
        0: "var b:SimpleButton = cast getChildAt(0); log(b.upState); log(b.downState); log(b.upState.parent);",
      },
    },
    tracesByFrame("[object Shape], [object Sprite], null"),
  );

  itPlays(
    "takes the mouse by its hit state, and shows the state that goes with it",
    {
      tags: button,
      scripts: {
        0: 'for (type in ["mouseOver", "mouseDown", "click", "mouseOut"]) on(type, e -> log(e.type + " " + width));',
      },
    },
    async (played) => {
      await played.frames();
      const traced = await tracedBy(played, () => {
        played.moveMouse(90, 90);
        played.pressMouse(90, 90);
        played.releaseMouse(90, 90);
        played.moveMouse(150, 150);
      });
      expect(traced).toBe("mouseOver 20, mouseDown 30, click 20, mouseOut 10");
    },
  );

  itPlays(
    "looks pressed under a press from elsewhere if it tracks as a menu, but is not clicked",
    {
      tags: button,
      scripts: {
        0: `(cast getChildAt(0):SimpleButton).trackAsMenu = true;
          for (type in ["mouseOver", "click", "mouseOut"]) on(type, e -> log(e.type + " " + width));`,
      },
    },
    async (played) => {
      await played.frames();
      const traced = await tracedBy(played, () => {
        played.pressMouse(150, 150);
        for (const place of [90, 150, 90]) played.moveMouse(place, place);
        played.releaseMouse(90, 90);
      });
      expect(traced).toBe("mouseOver 30, mouseOut 10, mouseOver 30");
    },
  );

  itPlays(
    "runs a frame of its own when its up state is a clip",
    {
      tags: [
        defineSprite(1, [showFrame()]),
        defineButton(2, [{ id: 1, states: ButtonState.Up }]),
        showFrame(),
        place({ depth: 1, id: 2 }),
        showFrame(),
      ],
      scripts: {
        1: 'frame(1, () -> log("state\'s script"));',
        2: 'extends SimpleButton { public function new() { super(); log("button made"); } }',
      },
    },
    tracesByFrame("", "state's script, button made"),
  );
});
