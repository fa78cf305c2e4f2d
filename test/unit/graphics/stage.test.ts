import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { scaling } from "../../../src/core/geometry/matrix";
import { rect } from "../../../src/core/geometry/rect";
import { createBitmap, fillArea } from "../../../src/core/graphics/bitmap/basics";
import { filterFromSettings } from "../../../src/core/graphics/filters/convert";
import { FilterSettings } from "../../../src/core/graphics/filters/settings";
import { BitmapNode } from "../../../src/core/scene/display/bitmap-node";
import { ClipNode } from "../../../src/core/scene/display/clip-node";
import { Change, type DisplayNode } from "../../../src/core/scene/display/node";
import { openStage } from "../../support/drawing";
import { buildSwf, defineRectangle, defineSprite, place, showFrame } from "../../support/swf-builder";

type TestStage = Awaited<ReturnType<typeof openStage>>;

function addGroup({ player, root }: TestStage): ClipNode {
  const group = new ClipNode(player, root.movie);
  root.addChildAt(group, root.children.length);
  return group;
}

it("masks nothing with an empty clip, until the clip holds something", async () => {
  const box = defineRectangle(1, rect(0, 0, 1000, 1000), 0xffff0000);
  const tags = [
    box,
    defineSprite(2, [showFrame()]),
    place({ depth: 1, id: 2, clipDepth: 2 }),
    place({ depth: 2, id: 1 }),
  ];
  const stage = await openStage(buildSwf([...tags, showFrame()]));
  expect(stage.shownAt(30, 30)).toBe("ff0000");
  stage.addBox(0, 0, 0, 20, stage.root.children[0]);
  expect([stage.shownAt(10, 10), stage.shownAt(30, 30)]).toEqual(["ff0000", "ffffff"]);
});

describe("damage", () => {
  it("draws nothing while nothing changes, and only around what does", async () => {
    const stage = await openStage();
    const box = stage.addBox(0xff0000, 10, 10, 10);
    stage.player.render();
    const beginFrame = vi.spyOn(stage.player.host.renderer, "beginFrame");
    stage.player.render();
    expect(beginFrame).not.toHaveBeenCalled();
    box.setX(100);
    stage.player.render();
    expect(beginFrame.mock.calls.map(([frame]) => frame.damage)).toEqual([[rect(8, 8, 27, 22)]]);
  });

  it("leaves the picture that drawing everything would", async () => {
    const glow = filterFromSettings(new FilterSettings("glow"));
    const changes: ((node: DisplayNode, other: DisplayNode, groups: ClipNode[], amount: number) => void)[] = [
      (node, _other, _groups, amount) => node.setX(amount * 7),
      (node, _other, _groups, amount) => node.setRotation(amount),
      (node, _other, _groups, amount) => node.setAlpha((amount % 3) / 2),
      (node, _other, _groups, amount) => node.setMatrix(scaling(1 + (amount % 3), 2)),
      (node, _other, _groups, amount) => {
        node.clipDepth = node.mask || node.maskOf ? 0 : amount % 2;
        node.invalidate(Change.Placement);
      },
      (node) => node.setVisible(!node.visible),
      (node, _other, _groups, amount) => node.setEffects({ filters: amount % 2 ? [glow] : [] }),
      (node, _other, _groups, amount) => node.setEffects({ scrollRect: amount % 2 ? rect(100, 0, 900, 800) : null }),
      (node, _other, _groups, amount) => node.setEffects({ blendMode: amount % 2 ? "difference" : "normal" }),
      (node, other) => node.setMask(other.contains(node) ? null : other),
      (node, _other, groups, amount) => node instanceof ClipNode || groups[amount % 2].addChildAt(node, 0),
      (node) => node instanceof ClipNode || (node.parent as ClipNode | null)?.removeChild(node),
    ];
    const step = fc.tuple(fc.nat(changes.length - 1), fc.nat(5), fc.nat(5), fc.nat(90));
    const matches = async (steps: [number, number, number, number][]) => {
      const stage = await openStage();
      const groups = [addGroup(stage), addGroup(stage)];
      const nodes = [
        ...groups,
        ...[0, 1, 2, 3].map((i) => stage.addBox(0x402080 * (i + 1), i * 12, i * 9, 25, groups[i % 2])),
      ];
      for (const [change, first, second, amount] of steps) {
        stage.player.render();
        changes[change](nodes[first], nodes[second], groups, amount);
      }
      const patched = stage.playback.picture().data;
      stage.player.stage.fit(false);
      const whole = stage.playback.picture().data;
      expect(stage.lines).toEqual([]);
      expect(whole.filter((byte, at) => Math.abs(byte - patched[at]) > 32).length).toBe(0);
    };
    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 30 }), matches), {
      seed: 3,
      numRuns: Number(process.env.FUZZ_RUNS ?? 60),
    });
  });

  it("notices a script writing to a bitmap inside a cached clip", async () => {
    const stage = await openStage();
    const group = addGroup(stage);
    const pixels = createBitmap(10, 10, false, 0xff0000);
    const bitmap = new BitmapNode(stage.player, stage.root.movie, null);
    bitmap.setPixels(pixels);
    group.addChildAt(bitmap, 0);
    group.setEffects({ cacheAsBitmap: true });
    expect(stage.shownAt(5, 5)).toBe("ff0000");
    fillArea(pixels, { x: 0, y: 0, width: 10, height: 10 }, 0x00ff00);
    expect(stage.shownAt(5, 5)).toBe("00ff00");
  });
});

describe("effects", () => {
  it("counts a mask's alpha only between two cached bitmaps", async () => {
    const stage = await openStage();
    const [box, mask] = [stage.addBox(0, 0, 0, 40), stage.addBox(0xff0000, 0, 0, 20)];
    mask.setAlpha(0.5);
    box.setMask(mask);
    expect([stage.shownAt(10, 10), stage.shownAt(30, 30)]).toEqual(["000000", "ffffff"]);
    for (const node of [box, mask]) node.setEffects({ cacheAsBitmap: true });
    expect([stage.shownAt(10, 10), stage.shownAt(30, 30)]).toEqual(["7f7f7f", "ffffff"]);
  });

  it.each([
    [9, 2880],
    [10, 8191],
  ])("drops the filters of what is too large to cache in version %i", async (version, limit) => {
    const stage = await openStage(buildSwf([showFrame()], { version }));
    const matrix = [0, 0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0];
    const box = stage.addBox(0, 0, 0, 10);
    box.setEffects({ filters: [{ kind: "colorMatrix", matrix }] });
    const shown = [limit - 1, limit].map((width) => {
      box.setMatrix(scaling(width / 10, 1));
      return stage.shownAt(5, 5);
    });
    expect(shown).toEqual(["ff0000", "000000"]);
  });

  it("shows only the glow when its tag hides the object", async () => {
    const stage = await openStage();
    const glow = { ...filterFromSettings(new FilterSettings("glow")), hideObject: true };
    stage.addBox(0x0000ff, 10, 10, 40).setEffects({ filters: [glow] });
    expect(stage.shownAt(30, 30)).toBe("ff0000");
  });

  it("moves the picture by the stage's own matrix", async () => {
    const stage = await openStage();
    stage.addBox(0, 0, 0, 10);
    expect(stage.shownAt(15, 15)).toBe("ffffff");
    stage.player.stage.setMatrix(scaling(2, 2));
    expect(stage.shownAt(15, 15)).toBe("000000");
  });

  it("erases only within a layer", async () => {
    const stage = await openStage();
    const group = addGroup(stage);
    stage.addBox(0x0000ff, 0, 0, 40, group);
    stage.addBox(0, 0, 0, 20, group).setEffects({ blendMode: "erase" });
    expect(stage.shownAt(10, 10)).toBe("0000ff");
    group.setEffects({ blendMode: "layer" });
    expect(stage.shownAt(10, 10)).toBe("ffffff");
  });

  it("keeps the corners of a nine-slice grid at their size", async () => {
    const stage = await openStage();
    const group = addGroup(stage);
    stage.addBox(0x0000ff, 0, 0, 30, group);
    stage.addBox(0xff0000, 0, 0, 10, group);
    group.setEffects({ scale9Grid: rect(200, 200, 400, 400) });
    group.setMatrix(scaling(3, 3));
    expect([9, 10, 89, 90].map((at) => stage.shownAt(at, at))).toEqual(["ff0000", "0000ff", "0000ff", "ffffff"]);
  });

  it("halves a plane that is one focal length away", async () => {
    const stage = await openStage();
    const focalLength = stage.root.movie.header.stage.xMax / 20 / 2;
    stage.root.setEffects({ perspective: { fieldOfView: 90, centerX: 0, centerY: 0 } });
    stage.addBox(0, 0, 0, 80).setEffects({ matrix3d: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, focalLength, 1] });
    expect([stage.shownAt(38, 38), stage.shownAt(42, 42)]).toEqual(["000000", "ffffff"]);
  });
});
