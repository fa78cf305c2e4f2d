// The focus leaves a movie, by Tab or with its window.
import { describe, expect, it } from "vitest";
import { scriptMovie } from "../../support/actionscript1";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

const FIELDS = `function add(name, depth) {
    _root.createTextField(name, depth, 0, depth * 30, 100, 20);
    _root[name].type = "input";
    _root[name].text = "text";
  }
  add("a", 1); add("b", 2);`;

/** As Flex does, it moves the focus itself, in an order of its own. With `isStill` it keeps the key for itself. */
const MANAGER = `class Main { static function main() {
  var root = flash.Lib.current;
  var stops = [for (name in ["a", "b", "c"]) { var stop = new flash.display.Sprite(); stop.name = name; stop.tabEnabled = true; root.addChild(stop); stop; }];
  root.stage.addEventListener("keyFocusChange", (event:flash.events.Event) -> {
    event.preventDefault();
    if (root.name != "still") root.stage.focus = stops[(stops.indexOf(cast root.stage.focus) + 1) % 3];
  });
} }`;

async function open(bytes, seamlessTabbing = true) {
  const { player, frames } = await playSwf(bytes, { options: { seamlessTabbing } });
  await frames();
  const tab = () => {
    const stays = player.handleInput({ type: "keyDown", keyCode: 9, charCode: 9, location: 0 });
    return stays ? (player.focus.node?.name ?? "kept") : "left";
  };
  return { player, tabs: (count) => Array.from({ length: count }, tab).join(" ") };
}

describe("Tab", () => {
  it("leaves after the last stop, or at once where there is none", async () => {
    expect((await open(scriptMovie(FIELDS))).tabs(4)).toBe("a b left a");
    expect((await open(scriptMovie(""))).tabs(1)).toBe("left");
  });

  it("goes round without `seamlessTabbing`, and in full screen", async () => {
    expect((await open(scriptMovie(FIELDS), false)).tabs(3)).toBe("a b a");
    const { player, tabs } = await open(scriptMovie(FIELDS));
    player.stage.setFullScreen(true);
    expect(tabs(3)).toBe("a b a");
  });

  it("comes in at the end that it meets", async () => {
    const { player } = await open(scriptMovie(FIELDS));
    player.handleInput({ type: "focus", byTab: "backwards" });
    expect(player.focus.node.name).toBe("b");
  });

  it("leaves a script's own order after one round, but not a script that keeps the key", async () => {
    const { player, tabs } = await open(compileHaxe(MANAGER));
    expect(tabs(4)).toBe("a b c left");
    player.root.name = "still";
    expect(tabs(3)).toBe("kept kept kept");
  });
});

it("a field keeps the focus and its selection while the window is away", async () => {
  const { player } = await open(scriptMovie(`${FIELDS} Selection.setFocus(a); Selection.setSelection(1, 3);`));
  for (const event of [{ type: "blur", isWindow: true }, { type: "focus" }, { type: "text", text: "-" }])
    player.handleInput(event);
  expect(player.classic.getVariable("a.text")).toBe("t-t");
});

it("a key is released even if that happens during a script's call to the page", async () => {
  const { player } = await open(scriptMovie(""));
  const key = { keyCode: 37, charCode: 0, location: 0 };
  player.handleInput({ type: "keyDown", ...key });
  player.enter(() => player.handleInput({ type: "keyUp", ...key }));
  player.runFrame();
  expect(player.keyboard.isDown(37)).toBe(false);
});
