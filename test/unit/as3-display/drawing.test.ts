import { expect } from "vitest";
import { type Played, scriptedMovies } from "../../support/scripted-movies";

const itPlays = scriptedMovies();

/** Checks the stage's tenth row of pixels: one sign for each ten of its first hundred, `#` where it is black. */
const shows = (expected: string) => async (played: Played) => {
  await played.frames();
  const { data, width } = played.playback.picture();
  const row = Array.from({ length: 10 }, (_, index) => (data[(10 * width + index * 10 + 5) * 4] === 0 ? "#" : "."));
  expect([row.join(""), played.lines]).toEqual([expected, []]);
};

itPlays(
  "a mask cuts even when it and its children are hidden",
  {
    scripts: {
      0: `var hole = new Sprite();
        addChild(hole).visible = false;
        box("part", 30, hole).visible = false;
        box("masked").mask = hole;`,
    },
  },
  shows("...##....."),
);

itPlays(
  "a scrollRect moves the content and cuts it",
  { scripts: { 0: 'box("scrolled", 20).scrollRect = new Rectangle(-10, 0, 40, 50);' } },
  shows("...###...."),
);

const NESTED_SQUARES = `var commands = flash.Vector.ofArray([1, 2, 2, 2, 1, 2, 2, 2]);
  var corners = flash.Vector.ofArray([0., 0, 60, 0, 60, 50, 0, 50, 20, 0, 40, 0, 40, 50, 20, 50]);`;

itPlays(
  "drawPath fills by the even-odd rule",
  { scripts: { 0: `${NESTED_SQUARES} graphics.beginFill(0); graphics.drawPath(commands, corners);` } },
  shows("##..##...."),
);

itPlays(
  "graphics data can ask for the non-zero rule",
  {
    scripts: {
      0: `${NESTED_SQUARES}
        var data:Array<IGraphicsData> = [new GraphicsSolidFill(0), new GraphicsPath(commands, corners, NON_ZERO), new GraphicsEndFill()];
        graphics.drawGraphicsData(flash.Vector.ofArray(data));`,
    },
  },
  shows("######...."),
);
