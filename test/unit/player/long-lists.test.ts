import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { matrix, translation } from "../../../src/core/geometry/matrix";
import { EMPTY_RECT, rect, union } from "../../../src/core/geometry/rect";
import { boundsUnder, concatenate, localBounds, mapRect } from "../../../src/core/scene/display/bounds";
import { ClipNode } from "../../../src/core/scene/display/clip-node";
import { Seek } from "../../../src/core/scene/display/goto";
import { playSwf } from "../../support/play-swf";
import { buildSwf, defineRectangle, place, remove, showFrame } from "../../support/swf-builder";

describe("the bounds of a container with many children", () => {
  const plainBounds = (node, m) =>
    node.children.reduce(
      (box, child) => union(box, plainBounds(child, concatenate(m, child.matrix))),
      union(EMPTY_RECT, mapRect(m, node.scriptBounds(true))),
    );

  async function clipMaker() {
    const { player } = await playSwf(buildSwf([showFrame()]));
    return (size = 100) => {
      const clip = new ClipNode(player, player.root.movie);
      clip.drawing.lineTo(size, size);
      return clip;
    };
  }

  it("cost the same after each child that is added and moved, however many there are", async () => {
    const newClip = await clipMaker();
    const list = newClip();
    const measured = vi.spyOn(ClipNode.prototype, "scriptBounds");
    for (let count = 0; count < 300; count++) {
      const item = newClip();
      list.addChildAt(item, count);
      item.setX(localBounds(list).xMax);
    }
    expect(measured.mock.calls.length).toBeLessThan(4 * 300);
    measured.mockRestore();
    expect(localBounds(list).xMax).toBe(301 * 100);
  });

  it("follow every change below them", async () => {
    const newClip = await clipMaker();
    const step = fc.tuple(fc.nat(7), fc.nat(), fc.nat(), fc.nat(5000));
    const follows = (steps) => {
      const lists = [newClip(), newClip(), newClip()];
      for (const list of lists) for (let count = 0; count < 9; count++) list.addChildAt(newClip(count), count);
      lists[0].addChildAt(lists[1], 3);
      lists[1].addChildAt(lists[2], 9);
      for (const [kind, which, where, size] of steps) {
        const list = lists[which % 3];
        const index = where % list.children.length;
        const child = list.children[index];
        if (kind === 0) list.addChildAt(newClip(size), list.children.length);
        if (kind === 1) list.addChildAt(newClip(size), index);
        if (kind === 2 && !lists.includes(child) && index > 0) list.unlink(child);
        if (kind === 3) child.setX(size - 2500);
        if (kind === 4) child.drawing.lineTo(-size, size);
        if (kind === 5) list.setChildIndex(child, list.children.length - 1);
        if (kind === 6) list.swapChildrenAt(index, list.children.length - 1);
        const [asked, m] = [lists[size % 3], size % 7 === 0 ? matrix(0, 1, 2, 0, 5, 5) : translation(0, 0)];
        expect(boundsUnder(asked, m)).toEqual(plainBounds(asked, m));
      }
    };
    fc.assert(fc.property(fc.array(step, { minLength: 40, maxLength: 60 }), follows), { seed: 1, numRuns: 60 });
  });
});

it("stepping backwards through a long timeline shows each frame as it was, without starting over", async () => {
  const FRAMES = 1000;
  const tags = Array.from({ length: FRAMES }, (_, frame) => [
    frame % 7 === 0 ? remove(2 + ((frame / 7) % 5)) : [],
    frame % 7 === 0 ? place({ depth: 2 + ((frame / 7) % 5), id: 1, matrix: translation(0, frame) }) : [],
    place({ depth: 1, ...(frame === 0 && { id: 1 }), matrix: translation(frame, 0) }),
    showFrame(),
  ]);
  const { player, frames } = await playSwf(
    buildSwf([defineRectangle(1, rect(0, 0, 9, 9), 0xff000000), ...tags.flat(2)]),
  );
  await frames();
  const { root } = player;
  const look = () => root.children.map(({ depth, matrix }) => [depth, matrix.tx, matrix.ty]).join();
  const forwards = [look()];
  while (root.currentFrame < FRAMES) {
    root.nextFrame();
    forwards.push(look());
  }
  const folded = vi.spyOn(Seek.prototype, "fold");
  const backwards = [look()];
  while (root.currentFrame > 1) {
    root.previousFrame();
    backwards.unshift(look());
  }
  expect(backwards).toEqual(forwards);
  expect(folded.mock.calls.length).toBeLessThan(40 * FRAMES);
  folded.mockRestore();
});
