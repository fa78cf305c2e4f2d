import { describe, expect, it } from "vitest";
import { WheelLines } from "../../../src/web/input/wheel";
import { scriptMovie } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";

describe("the wheel's lines", () => {
  it.each([
    // What reports it, then `deltaMode`, `deltaY`, `wheelDeltaY`, the pixel ratio and Flash Player's delta.
    ["Chrome on Windows", 0, 100, -120, 1, -3],
    ["Chrome on Windows, twice upwards", 0, -200, 240, 1, 6],
    ["Chrome on Windows at 175%", 0, 57.14, -68, 1.75, -3],
    ["Chrome on Linux", 0, 120, -120, 1, -3],
    ["an older Chrome on Linux", 0, 53, -120, 1, -3],
    ["Chrome on macOS, slowly", 0, 4.000244140625, -120, 1, -3],
    ["Chrome on a Retina Mac, fast", 0, 100.006103515625, -60, 2, -3],
    ["Firefox", 1, 3, -120, 1, -3],
    ["Firefox on Linux, which scrolls twice as far", 1, 6, -120, 1, -3],
    ["Firefox, set to scroll by pages", 2, -1, 120, 1, 3],
    ["a trackpad that moves a notch's worth by chance", 0, 80, -240, 1, -2],
  ])("%s", (_name, deltaMode, deltaY, wheelDeltaY, pixelRatio, delta) => {
    const wheel = new WheelLines();
    const deltas = [1, 2, 3].map(() => wheel.take({ deltaMode, deltaY, wheelDeltaY }, pixelRatio));
    expect(deltas).toEqual([delta, delta, delta]);
  });

  it("add up from a trackpad's small steps, and start afresh as it turns back", () => {
    const wheel = new WheelLines();
    const deltas = [15, 15, 15, 30, -20, -20].map((deltaY) =>
      wheel.take({ deltaMode: 0, deltaY, wheelDeltaY: -3 * deltaY }, 2),
    );
    expect(deltas).toEqual([0, 0, -1, 0, 0, 1]);
  });
});

describe("an AVM1 movie", () => {
  const field = 'createTextField("f", 1, 0, 0, 100, 30); f.type = "input";';
  const longField = `${field} f.text = "1\\n2\\n3\\n4\\n5\\n6";`;
  it.each([
    ["uses the wheel with a listener for it", "Mouse.addListener({ onMouseWheel: function () {} });", true],
    ["does not with a listener for something else", "Mouse.addListener({ onMouseDown: function () {} });", false],
    ["uses it over a field that scrolls", longField, true],
    ["does not over one that ignores it", `${longField} f.mouseWheelEnabled = false;`, false],
    ["does not over one with nothing to scroll", field, false],
  ])("%s", async (_name, script, isUsed) => {
    const { player, frames, moveMouse } = await playSwf(scriptMovie(script));
    await frames();
    moveMouse(10, 10);
    const events = [{ type: "mouseWheelPart" }, { type: "mouseWheel", lines: -3 }];
    expect(events.map((event) => player.handleInput(event))).toEqual([isUsed, isUsed]);
  });
});
