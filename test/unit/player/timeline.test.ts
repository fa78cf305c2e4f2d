import { describe, expect, it } from "vitest";
import { ClipEvent } from "../../../src/core/formats/swf/records";
import { translation } from "../../../src/core/geometry/matrix";
import { rect } from "../../../src/core/geometry/rect";
import { playSwf } from "../../support/play-swf";
import {
  buildSwf,
  defineRectangle,
  defineSprite,
  doAction,
  frameLabel,
  place,
  remove,
  showFrame,
  traceAction,
} from "../../support/swf-builder";

const square = defineRectangle(1, rect(0, 0, 200, 200), 0xffff0000);
const sprite = defineSprite(2, [place({ depth: 1, id: 1 }), showFrame()]);
const say = (text) => doAction(traceAction(text));
const names = (clip) => clip.children.map((child) => child.name);

const threeFrames = buildSwf([
  square,
  sprite,
  place({ depth: 2, id: 2, name: "stays" }),
  say("one"),
  showFrame(),
  place({ depth: 1, id: 2, name: "brief", ratio: 1 }),
  place({ depth: 2, matrix: translation(100, 0) }),
  say("two"),
  showFrame(),
  frameLabel("End"),
  remove(1),
  place({ depth: 3, id: 2, name: "last", ratio: 2 }),
  say("three"),
  showFrame(),
]);

describe("a timeline", () => {
  it("plays its frames in order, keeps children by depth, and loops", async () => {
    const { player, frames, lines } = await playSwf(threeFrames);
    await frames(2);
    expect(names(player.root)).toEqual(["brief", "stays"]);
    await frames(2);
    expect(lines).toEqual(["one", "two", "three", "one"]);
    expect(names(player.root)).toEqual(["stays"]);
  });

  it("stops at the end when the page turns looping off", async () => {
    const { frames, lines } = await playSwf(threeFrames, { options: { loop: false } });
    await frames(5);
    expect(lines).toEqual(["one", "two", "three"]);
  });

  it("jumps without the scripts or the passing children of the frames between", async () => {
    const { player, frames, lines } = await playSwf(threeFrames);
    await frames();
    player.classic.gotoLabel("end");
    expect(lines).toEqual(["one", "three"]);
    expect(names(player.root)).toEqual(["stays", "last"]);
    expect(player.root.children[0].matrix.tx).toBe(100);
  });

  it("keeps a child across a rewind, and puts it back where it began", async () => {
    const { player, frames } = await playSwf(threeFrames);
    await frames(3);
    const [child] = player.root.children;
    player.classic.gotoFrame(0);
    expect(player.root.children).toEqual([child]);
    expect(child.matrix.tx).toBe(0);
  });

  it("leaves a child alone once a script has moved it", async () => {
    const { player, frames } = await playSwf(threeFrames);
    await frames();
    player.classic.setVariable("stays._x", "7");
    await frames();
    expect(player.root.childAtDepth(2).matrix.tx).toBe(140);
  });

  it("keeps a clip with an unload handler for one more frame, at a negative depth", async () => {
    const clipActions = [{ events: ClipEvent.Unload, actions: traceAction("bye") }];
    const tags = [
      square,
      sprite,
      place({ depth: 4, id: 2, clipActions }),
      showFrame(),
      remove(4),
      showFrame(),
      showFrame(),
    ];
    const { player, frames, lines } = await playSwf(buildSwf(tags));
    await frames(2);
    expect(lines).toEqual(["bye"]);
    expect(player.root.children.map((child) => child.depth)).toEqual([-5]);
    await frames();
    expect(player.root.children).toEqual([]);
  });
});

describe("a movie that is still loading", () => {
  it("plays the frames that have come, and waits for the rest", async () => {
    const { player, frames, lines } = await playSwf(buildSwf([showFrame()]));
    const feed = player.open("file:///slow.swf", new Map(), threeFrames.length);
    feed.push(threeFrames.subarray(0, -12));
    await frames(4);
    expect(lines).toEqual(["one", "two"]);
    expect(player.classic.percentLoaded()).toBeLessThan(100);
    feed.push(threeFrames.subarray(-12));
    feed.end();
    await frames();
    expect(lines.at(-1)).toBe("three");
    expect(player.classic.percentLoaded()).toBe(100);
  });
});

describe("a hostile timeline", () => {
  it("is refused when a sprite holds itself", async () => {
    const tags = [defineSprite(1, [place({ depth: 1, id: 1 }), showFrame()]), place({ depth: 1, id: 1 }), showFrame()];
    const { playback, frames } = await playSwf(buildSwf(tags));
    await frames();
    expect(playback.ui.failure).toMatch(/nests its clips more than 256 deep/);
  });

  it("is refused when its sprites multiply", async () => {
    const level = (id) => defineSprite(id, [...[1, 2, 3, 4].map((depth) => place({ depth, id: id - 1 })), showFrame()]);
    const tags = [
      square,
      ...Array.from({ length: 20 }, (_, index) => level(index + 2)),
      place({ depth: 1, id: 21 }),
      showFrame(),
    ];
    const { playback, frames } = await playSwf(buildSwf(tags), { options: { scriptTimeLimit: Infinity } });
    await frames();
    expect(playback.ui.failure).toMatch(/places more than \d+ objects in one frame/);
  });
});
