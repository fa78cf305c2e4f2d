import { describe, expect, it } from "vitest";
import { ButtonState } from "../../../src/core/formats/swf/records";
import { rect } from "../../../src/core/geometry/rect";
import type { InteractiveNode } from "../../../src/core/scene/display/interactive-node";
import { openStage } from "../../support/drawing";
import { buildSwf, defineButton, defineRectangle, place, showFrame } from "../../support/swf-builder";

/** A green button of 50 pixels, whose hit area is 20, with the focus. */
async function focusedButton(version: number) {
  const records = [
    { states: ButtonState.Up | ButtonState.Over, id: 1 },
    { states: ButtonState.HitTest, id: 2 },
  ];
  const shapes = [1000, 400].map((side, index) => defineRectangle(index + 1, rect(0, 0, side, side), 0xff00ff00));
  const stage = await openStage(
    buildSwf([...shapes, defineButton(3, records, []), place({ depth: 1, id: 3 }), showFrame()], { version }),
  );
  stage.player.focus.tab(false);
  return stage;
}

describe("the focus rectangle", () => {
  it("goes around a button's hit area", async () => {
    const stage = await focusedButton(9);
    expect([10, 18, 48].map((at) => stage.shownAt(at, at))).toEqual(["00ff00", "ffff00", "00ff00"]);
  });

  it("follows focusRect only when the focus arrives", async () => {
    const stage = await focusedButton(9);
    const button = stage.root.children[0] as InteractiveNode;
    button.focusRect = false;
    expect(stage.shownAt(1, 1)).toBe("ffff00");
    stage.player.focus.set(button);
    expect(stage.shownAt(1, 1)).toBe("00ff00");
  });

  it.each([
    [8, "00ff00"],
    [9, "ffff00"],
  ])("after a mouse move in version %i leaves %s", async (version, color) => {
    const stage = await focusedButton(version);
    stage.player.handleInput({ type: "mouseMove", x: 90, y: 90 });
    expect(stage.shownAt(1, 1)).toBe(color);
  });
});
