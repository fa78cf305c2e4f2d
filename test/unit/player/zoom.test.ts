import { describe, expect, it } from "vitest";
import { openContextMenu } from "../../../src/core/player/context-menu";
import { scriptMovie } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";
import { scriptedMovies } from "../../support/scripted-movies";

const itPlays = scriptedMovies();

/** A movie of 200 by 200. `view` gives its scale, and where its corner is. */
async function open(script = "", setup = {}) {
  const movie = await playSwf(scriptMovie(script), setup);
  await movie.frames();
  const view = () => {
    const { a, tx, ty } = movie.player.stage.viewMatrix;
    return [a * 20, tx + 0, ty + 0];
  };
  return { ...movie, view };
}

describe("the page's methods", () => {
  it.each([
    ["zoom 50", [2, -100, -100]],
    ["zoom 25, zoom 200", [2, -100, -100]],
    ["zoom 400", [1, 0, 0]],
    ["zoom 1", [20, -1900, -1900]],
    ["zoom 50, zoom 0", [1, 0, 0]],
    ["zoom 50, pan 30 -20 0", [2, -130, -80]],
    ["zoom 50, pan 10 -900 1", [2, -120, 0]],
    ["pan 30 30 0", [1, 0, 0]],
    ["setZoomRect 2000 0 3000 1000", [4, -400, 0]],
    ["zoom 10, setZoomRect 0 2000 2000 4000", [2, 0, -200]],
    ["zoom NaN, zoom -5, pan NaN 0 0, setZoomRect 5 5 5 5, setZoomRect 0 0 Infinity 9", [1, 0, 0]],
  ])("%s", async (calls, expected) => {
    const { player, view } = await open();
    for (const [name, ...args] of calls.split(", ").map((call) => call.split(" ")))
      player.classic[name](...args.map(Number));
    expect(view()).toEqual(expected);
  });
});

describe("a zoomed movie", () => {
  it("is dragged by its background, but not by a button", async () => {
    const movie = await open(`var b = createEmptyMovieClip("b", 1); b.beginFill(0); b.lineTo(60, 0); b.lineTo(0, 60);
      b.onPress = function () { trace(_root._xmouse); };`);
    const drag = (x) => {
      movie.pressMouse(x, 20);
      movie.moveMouse(x - 10, 20);
      movie.releaseMouse(x - 10, 20);
      movie.moveMouse(x, 30);
      return [movie.view()[1], movie.playback.ui.cursor];
    };
    movie.player.stage.zoom.zoomBy(2, { x: 0, y: 0 });
    expect([drag(40), drag(180)]).toEqual([
      [0, "button"],
      [-10, "hand"],
    ]);
    expect(movie.lines).toEqual(["20"]);
  });
});

describe("the menu offers zoom", () => {
  it.each([
    ["by default", "", true, true],
    ["unless the page has turned the menu off", "", false, false],
    ["unless the movie has", "Stage.showMenu = false;", true, false],
    ["unless its item is hidden", "menu = new ContextMenu(); menu.builtInItems.zoom = false;", true, false],
    ["with other items hidden", "menu = new ContextMenu(); menu.builtInItems.print = false;", true, true],
  ])("%s", async (_name, script, menu, offersZoom) => {
    const { player } = await open(script, { options: { menu } });
    expect(openContextMenu(player, false).offersZoom).toBe(offersZoom);
  });

  const hidden = "contextMenu = new ContextMenu(); contextMenu.hideBuiltInItems();";
  itPlays("unless AS3 has hidden the built-in items", { scripts: { 0: hidden } }, async ({ player, frames }) => {
    await frames();
    expect(openContextMenu(player, false).offersZoom).toBe(false);
  });
});

describe("an enlarged movie", () => {
  it.each([
    ["showAll", "TL", { width: 400, height: 200 }, [3, 100, 0], 200],
    ["noScale", "TL", { width: 400, height: 200 }, [2, 0, 100], 400],
    ["noScale", "", { width: 400, height: 200 }, [2, 200, 100], 400],
    ["noScale", "TL", null, [3, 100, 0], 200],
  ])("is scaled though it is %s %s, and was %o", async (scaleMode, align, formerSize, expected, stageWidth) => {
    const viewport = { width: 800, height: 600, scale: 1 };
    const { player, view } = await open("", { viewport, options: { scaleMode, align } });
    player.stage.setEnlargement({ formerSize });
    player.viewportChanged();
    expect([view(), player.stage.stageWidth]).toEqual([expected, stageWidth]);
  });
});
