import { describe, expect, test } from "vitest";
import { ButtonState } from "../../../src/core/formats/swf/records";
import { rect } from "../../../src/core/geometry/rect";
import { KeyCode } from "../../../src/core/player/keyboard";
import { BOX, linesOf, playTags, timeline } from "../../support/avm1-stage";
import { defineButton, defineRectangle, place, traceAction } from "../../support/swf-builder";

const BUTTONS = `${BOX}
  function button(name, depth, x) { box(_root, name, depth, x).onRelease = function () { trace('release ' + name) } }
  button('right', 1, 200); button('left', 2, 0); button('middle', 3, 100);`;
const LISTEN = "Selection.addListener({ onSetFocus: function (from, to) { trace(to._name) } });";

async function afterKeys(source: string, keys: number[]): Promise<string> {
  const movie = await playTags(timeline(BUTTONS + LISTEN + source));
  for (const key of keys) movie.tapKey(key);
  return movie.lines.join(" ");
}

describe("the focus", () => {
  test("tells the clip that loses it, the one that gains it, and then the listeners", async () => {
    const source = `Selection.setFocus(left); ${LISTEN}
      left.onKillFocus = function (to) { trace('to ' + to) }; right.onSetFocus = function (from) { trace('from ' + from) };
      Selection.setFocus('right'); trace(Selection.getFocus())`;
    expect(await linesOf(timeline(BUTTONS + source))).toEqual([
      "to _level0.right",
      "from _level0.left",
      "right",
      "_level0.right",
    ]);
  });

  test("goes to a plain clip only with focusEnabled", async () => {
    const source =
      "box(this, 'a', 1, 0); trace(Selection.setFocus(a)); a.focusEnabled = true; trace(Selection.setFocus(a))";
    expect(await linesOf(timeline(BOX + source))).toEqual(["false", "true"]);
  });

  test.each(["left.removeMovieClip()", "left._visible = false"])("is lost by %s", async (source) => {
    expect(
      await linesOf(timeline(`${BUTTONS} Selection.setFocus(left); ${source}; trace(Selection.getFocus())`)),
    ).toEqual(["null"]);
  });

  test.each([
    ["by position", "", "left middle right"],
    ["by tabIndex alone, once a clip has one", "right.tabIndex = 1; left.tabIndex = 2", "right left right"],
    ["past a clip without tabEnabled", "middle.tabEnabled = false", "left right left"],
  ])("follows Tab %s", async (_name, source, expected) => {
    expect(await afterKeys(source, [KeyCode.Tab, KeyCode.Tab, KeyCode.Tab])).toBe(expected);
  });

  test("follows the arrow keys, and Enter clicks what has it", async () => {
    expect(await afterKeys("", [KeyCode.Tab, KeyCode.Right, KeyCode.Enter])).toBe("left middle release middle");
  });
});

describe("a key", () => {
  test("goes to the listeners, and to a clip's method only with the focus", async () => {
    const source = `left.onKeyDown = function () { trace('left') }; right.onKeyDown = function () { trace('right') };
      Key.addListener({ onKeyDown: function () { trace(Key.getCode() + ' ' + Key.isDown(65)) } }); Selection.setFocus(right)`;
    const movie = await playTags(timeline(BUTTONS + source));
    movie.tapKey(65);
    expect(movie.lines).toEqual(["right", "65 true"]);
  });

  test("no longer goes to a clip's method once the mouse has moved", async () => {
    const movie = await playTags(
      timeline(`${BUTTONS} left.onKeyDown = function () { trace('key') }; Selection.setFocus(left)`),
    );
    movie.tapKey(65);
    movie.moveMouse(0, 90);
    movie.tapKey(65);
    expect(movie.lines).toEqual(["key"]);
  });

  test("presses only the backmost visible button that waits for it", async () => {
    const KEY_SHIFT = 9;
    const buttons = ["hidden", "back", "front"].flatMap((name, index) => {
      const handler = { transitions: KeyCode.Enter << KEY_SHIFT, actions: traceAction(name) };
      return [
        defineButton(index + 2, [{ states: ButtonState.Up, id: 1 }], [handler]),
        place({ depth: index + 1, id: index + 2, name }),
      ];
    });
    const movie = await playTags(
      timeline([defineRectangle(1, rect(0, 0, 20, 20), 0), ...buttons, "hidden._visible = false"]),
    );
    movie.tapKey(KeyCode.Enter);
    expect(movie.lines).toEqual(["back"]);
  });
});
