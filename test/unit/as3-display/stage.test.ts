import { describe, expect, it } from "vitest";
import { scriptMovie } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";
import { type Played, scriptedMovies, tracedBy, tracesByFrame, tracesSoon } from "../../support/scripted-movies";

const itPlays = scriptedMovies();

function resize({ playback, player }: Played, width: number, height: number, scale = 1): void {
  playback.renderer.viewport = { width, height, scale };
  player.viewportChanged();
}

describe("the stage", () => {
  const REPORT = `stage.addEventListener("resize", _ -> log(stage.stageWidth + "x" + stage.stageHeight));
    stage.addEventListener("mouseMove", _ -> log(mouseX + " " + mouseY));`;
  const resized = (scale: number, expected: string) => async (played: Played) => {
    await played.frames();
    const traced = await tracedBy(played, () => {
      resize(played, 800, 400, scale);
      played.moveMouse(300, 100);
    });
    expect(traced).toBe(expected);
  };

  itPlays("is fitted and centred, and hears of no size", { scripts: { 0: REPORT } }, resized(1, "50 50"));
  itPlays(
    "follows the viewport and its zoom when it is not scaled",
    { scripts: { 0: `stage.scaleMode = NO_SCALE; stage.align = TOP_LEFT; ${REPORT}` } },
    resized(2, "400x200, 150 50"),
  );

  itPlays(
    "is no one's child, and locks the mouse only in full screen",
    { scripts: { 0: "attempt(() -> addChild(stage)); attempt(() -> stage.mouseLock = true);" } },
    tracesByFrame("3783, 3707"),
  );

  itPlays(
    "sends one render event for any number of invalidations, and none for one made in it",
    {
      scripts: {
        0: 'on("render", _ -> { log("render"); stage.invalidate(); }); stage.invalidate(); stage.invalidate();',
      },
    },
    async (played) => {
      await played.frames();
      played.player.prepareRender();
      played.player.prepareRender();
      expect(played.lines).toEqual(["render"]);
    },
  );
});

describe("full screen", () => {
  itPlays(
    "always has the keyboard outside a page",
    {
      scripts: {
        0: `stage.addEventListener("fullScreen", e -> log(e.fullScreen + " " + stage.displayState));
          stage.displayState = FULL_SCREEN;
          stage.displayState = NORMAL;`,
      },
    },
    tracesByFrame("true fullScreenInteractive, false normal"),
  );

  itPlays(
    "gives a locked mouse's movement to the stage",
    {
      scripts: {
        0: `box("under");
          stage.displayState = FULL_SCREEN;
          stage.mouseLock = true;
          stage.addEventListener("mouseMove", e -> log((e.target == stage) + " " + e.movementX + " " + e.movementY));`,
      },
    },
    async (played) => {
      await played.frames();
      played.moveMouse(10, 10);
      expect(await tracedBy(played, () => played.moveMouse(15, 8))).toBe("true 5 -2");
    },
  );

  /** The part is half black square and half white stage, and twice as wide as high. */
  async function showsOnlyThePart(played: Played): Promise<void> {
    await played.frames();
    const { data, width } = played.playback.picture();
    const shades = [
      [25, 100],
      [75, 100],
      [125, 100],
      [125, 25],
    ].map(([x, y]) => data[(y * width + x) * 4]);
    expect(shades).toEqual([0, 0, 255, 0]);
    expect(played.lines).toEqual(["(x=25, y=0, w=50, h=25)"]);
  }

  itPlays(
    "shows only AS3's fullScreenSourceRect, between black bars",
    {
      scripts: {
        0: `box("black");
          stage.fullScreenSourceRect = new Rectangle(25, 0, 50, 25);
          stage.displayState = FULL_SCREEN;
          log(stage.fullScreenSourceRect);`,
      },
    },
    showsOnlyThePart,
  );

  it("shows only AVM1's fullScreenSourceRect, between black bars", async () => {
    const movie = scriptMovie(`
      _root.beginFill(0); _root.lineTo(50, 0); _root.lineTo(50, 50); _root.lineTo(0, 50);
      Stage.fullScreenSourceRect = new flash.geom.Rectangle(25, 0, 50, 25);
      Stage.displayState = "fullScreen";
      trace(Stage.fullScreenSourceRect);`);
    await showsOnlyThePart(await playSwf(movie));
  });
});

itPlays(
  "pixelBounds cuts off fractions, and leaves out a text field's box",
  {
    scripts: {
      0: `var square = box("square"), field = new flash.text.TextField();
        square.x = -0.75;
        square.y = 10.75;
        log(square.transform.pixelBounds);
        addChild(field).x = 12;
        log(field.transform.pixelBounds);`,
    },
  },
  tracesSoon("(x=0, y=10, w=50, h=50), (x=12, y=0, w=0, h=0)"),
);
