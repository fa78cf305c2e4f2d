import { afterEach, describe, expect, it, vi } from "vitest";
import { matrix, scaling } from "../../../src/core/geometry/matrix";
import { rect } from "../../../src/core/geometry/rect";
import { createBitmap, fillArea } from "../../../src/core/graphics/bitmap/basics";
import { filterFromSettings } from "../../../src/core/graphics/filters/convert";
import { FilterSettings } from "../../../src/core/graphics/filters/settings";
import { SoftwareSurface } from "../../../src/core/graphics/raster/software-surface";
import { drawRect } from "../../../src/core/graphics/shapes/figures";
import { solidPaint } from "../../../src/core/graphics/shapes/styles";
import { BitmapNode } from "../../../src/core/scene/display/bitmap-node";
import { ClipNode } from "../../../src/core/scene/display/clip-node";
import { Tracker } from "../../../src/core/scene/display/paint/tracker";
import { openStage, trace } from "../../support/drawing";
import { Dice } from "../../support/simd";

type TestStage = Awaited<ReturnType<typeof openStage>>;

afterEach(() => void vi.restoreAllMocks());

/** The boxes that are drawn anew after a change. */
function damageOf({ player }: TestStage, change: () => void) {
  player.render();
  const beginFrame = vi.spyOn(player.host.renderer, "beginFrame").mockClear();
  change();
  player.render();
  return beginFrame.mock.calls.flatMap(([frame]) => frame.damage);
}

/** How often a command is given in drawing a change. */
function countOf({ player }: TestStage, command: "drawShape" | "beginMask" | "clear", change: () => void) {
  const spy = vi.spyOn(SoftwareSurface.prototype, command).mockClear();
  change();
  player.render();
  return spy.mock.calls.length;
}

function addGroup({ player, root }: TestStage): ClipNode {
  const group = new ClipNode(player, root.movie);
  root.addChildAt(group, root.children.length);
  return group;
}

describe("nothing is drawn", () => {
  it("for a node that is put where it was, or given the filters that it had", async () => {
    const stage = await openStage();
    const box = stage.addBox(0xff0000, 10, 10, 10);
    const glow = (blurX = 6) => ({ filters: [{ ...filterFromSettings(new FilterSettings("glow")), blurX }] });
    stage.player.render();
    box.setEffects(glow());
    expect(damageOf(stage, () => box.setMatrix(scaling(1, 1)))).toEqual([]);
    expect(damageOf(stage, () => box.setEffects(glow()))).toEqual([]);
    expect(damageOf(stage, () => box.setEffects(glow(7)))).toHaveLength(1);
  });

  it("for a drawing that is cleared and drawn again the same", async () => {
    const stage = await openStage();
    const { drawing } = stage.addBox(0xff0000, 10, 10, 10);
    const redraw = (rgb: number) => () => {
      drawing.clear();
      drawing.setFill(solidPaint(rgb, 1));
      drawRect(drawing, 10, 10, 10, 10);
    };
    const counts = [1, 1, 1, 2].map((rgb) => damageOf(stage, redraw(rgb)).length);
    expect(counts).toEqual([1, 0, 0, 1]);
    expect(damageOf(stage, () => drawRect(drawing, 30, 30, 5, 5))).toHaveLength(1);
  });

  it("for a change outside its mask, or with no alpha", async () => {
    const stage = await openStage();
    const [masked, faded] = [addGroup(stage), addGroup(stage)];
    const boxes = [masked, faded].map((group) => stage.addBox(0, 60, 60, 10, group));
    masked.setMask(stage.addBox(0, 0, 0, 20));
    faded.setAlpha(0);
    for (const box of boxes) expect(damageOf(stage, () => box.setX(100))).toEqual([]);
    faded.setAlpha(1);
    expect([stage.shownAt(62, 65), stage.shownAt(72, 65)]).toEqual(["ffffff", "000000"]);
  });

  it("and nothing is looked at, for a still movie under a mask", async () => {
    const stage = await openStage();
    stage.addBox(0, 0, 0, 40).setMask(stage.addBox(0, 0, 0, 20, addGroup(stage)));
    stage.player.render();
    const update = vi.spyOn(Tracker.prototype, "update");
    stage.player.render();
    expect(update).not.toHaveBeenCalled();
  });
});

it("follows a mask whose holder moves out of sight", async () => {
  const stage = await openStage();
  const [hidden, holder] = [addGroup(stage), addGroup(stage)];
  stage.root.removeChild(holder);
  hidden.addChildAt(holder, 0);
  hidden.setVisible(false);
  stage.addBox(0, 0, 0, 90).setMask(stage.addBox(0, 0, 0, 20, holder));
  const shown = [0, 600, 1200].map((x) => {
    holder.setX(x);
    return stage.shownAt(65, 5);
  });
  expect(shown).toEqual(["ffffff", "ffffff", "000000"]);
});

it("draws only the part of a bitmap that a script changed", async () => {
  const stage = await openStage();
  const pixels = createBitmap(90, 90, false, 0);
  const bitmap = new BitmapNode(stage.player, stage.root.movie, null);
  bitmap.setPixels(pixels);
  stage.root.addChildAt(bitmap, 0);
  const area = { x: 20, y: 30, width: 5, height: 5 };
  expect(damageOf(stage, () => fillArea(pixels, area, 0xff))).toEqual([rect(17, 27, 28, 38)]);
  expect(stage.shownAt(22, 32)).toBe("0000ff");
});

describe("what is covered", () => {
  it("is skipped, until the cover lets it through", async () => {
    const stage = await openStage();
    const under = stage.addBox(0xff0000, 20, 20, 10);
    const cover = stage.addBox(0x0000ff, 0, 0, 60, addGroup(stage));
    stage.player.render();
    expect(countOf(stage, "drawShape", () => under.setX(20))).toBe(1);
    expect(countOf(stage, "clear", () => under.setX(40))).toBe(0);
    cover.setAlpha(0.5);
    expect(stage.shownAt(25, 25)).toBe("7f0080");
    cover.setAlpha(1);
    cover.setRotation(70);
    expect(stage.shownAt(25, 25)).toBe("ff0000");
  });

  it("still counts in a mask whose alpha does", async () => {
    const stage = await openStage();
    const [box, mask] = [stage.addBox(0, 0, 0, 60), addGroup(stage)];
    stage.addBox(0, 20, 20, 10, mask);
    stage.addBox(0, 0, 0, 60, mask).setAlpha(0.5);
    box.setMask(mask);
    for (const node of [box, mask]) node.setEffects({ cacheAsBitmap: true });
    expect([stage.shownAt(25, 25), stage.shownAt(45, 45)]).toEqual(["000000", "7f7f7f"]);
  });

  it("needs no mask within a rectangular one, whose soft edge stays", async () => {
    const stage = await openStage();
    const group = addGroup(stage);
    stage.addBox(0, 0, 0, 90, group);
    const box = stage.addBox(0xff0000, 20, 20, 5, group);
    group.setMask(stage.addBox(0, 10, 10, 40.5));
    expect([9, 10, 49, 50, 51].map((x) => stage.shownAt(x, 30)).join()).toBe("ffffff,000000,000000,808080,ffffff");
    expect(countOf(stage, "beginMask", () => box.setX(60))).toBe(0);
  });
});

describe("a costly background", () => {
  async function openBusyStage() {
    const stage = await openStage();
    const dice = new Dice(1);
    const group = addGroup(stage);
    const shapes = dice.list(4, () => stage.addBox(dice.word() & 0xffffff, 0, 0, 0, group));
    for (const { drawing } of shapes)
      trace(
        drawing,
        dice.list(200, () => dice.between(0, 90)),
      );
    const sprite = stage.addBox(0, 0, 0, 70);
    sprite.setAlpha(0.5);
    let frame = 0;
    const step = () => countOf(stage, "drawShape", () => sprite.setX(++frame));
    const settle = () => Array.from({ length: 40 }, step).at(-1);
    const errorOfPicture = () => {
      const kept = stage.playback.picture().data;
      stage.player.stage.fit(false);
      return stage.playback.picture().data.reduce((most, byte, at) => Math.max(most, Math.abs(byte - kept[at])), 0);
    };
    return { group, shapes, step, settle, errorOfPicture };
  }

  it("is drawn from its pixels while it stands still, and looks the same", async () => {
    const { step, settle, errorOfPicture } = await openBusyStage();
    expect([step(), settle()]).toEqual([5, 1]);
    expect(errorOfPicture()).toBeLessThan(4);
  });

  it("is drawn anew when a part of it changes", async () => {
    const { shapes, settle, errorOfPicture } = await openBusyStage();
    settle();
    shapes[2].setX(100);
    expect(errorOfPicture()).toBeLessThan(4);
  });

  it("keeps its pixels while it moves by whole ones", async () => {
    const { group, step, errorOfPicture } = await openBusyStage();
    const counts = Array.from({ length: 30 }, (_, frame) => {
      group.setMatrix(matrix(1, 0, 0, 1, frame * 20, -frame * 20));
      return step();
    });
    expect([counts[0], counts.at(-1)]).toEqual([5, 1]);
    expect(errorOfPicture()).toBeLessThan(4);
  });

  it("is not kept if it blends with what is behind it", async () => {
    const { shapes, settle, errorOfPicture } = await openBusyStage();
    shapes[1].setEffects({ blendMode: "difference" });
    expect(settle()).toBe(2);
    expect(errorOfPicture()).toBeLessThan(4);
  });
});
