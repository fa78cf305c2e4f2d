import { describe, expect, it } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";
import { buildSwf, defineSprite, doAction, place, showFrame, traceAction } from "../../support/swf-builder";

const WRAPPER = `class Main {
  static function main() {
    var loader = new flash.display.Loader();
    var root = flash.Lib.current;
    root.addChild(loader);
    root.addEventListener("make", _ -> root.addChild(new flash.text.TextField()));
    var apart = new flash.system.LoaderContext(false, new flash.system.ApplicationDomain());
    loader.load(new flash.net.URLRequest("game.swf"), apart);
  }
}`;

const GAME = `import flash.display.*; import flash.text.TextField;
class Label extends TextField {}
class Main {
  static function main() haxe.Timer.delay(() -> {
    var root = flash.Lib.current;
    var wrapper = root.parent.parent;
    var classes:Dynamic = { field: TextField };
    wrapper.addChild(new Sprite());
    wrapper.addChild(new Label());
    wrapper.dispatchEvent(new flash.events.Event("make"));
    wrapper.addChild(Type.createInstance(TextField, []));
    wrapper.addChild(untyped __new__(classes.field));
  }, 1);
}`;

describe.each(["always", "never"])("a loaded movie (compile: %s)", (compile) => {
  it("owns what its scripts create, wherever they put it", async () => {
    const files = { "game.swf": compileHaxe(GAME) };
    const { player, frames, lines } = await playSwf(compileHaxe(WRAPPER), { files, options: { compile } });
    await frames(5);
    const [wrapper] = player.stage.children;
    const owners = wrapper.children.slice(-5).map(({ movie }) => movie.url.slice("file:///".length));
    expect(lines).toEqual([]);
    expect(owners).toEqual(["game.swf", "game.swf", "movie.swf", "game.swf", "game.swf"]);
  });
});

it.each([
  ["a still picture", [showFrame()], 0],
  ["an animation", [showFrame(), showFrame()], 2],
  ["a script", [doAction(traceAction("runs")), showFrame()], 2],
])("keeps giving frames to AVM1 content only if it can use them: %s", async (_, tags, count) => {
  const content = buildSwf([defineSprite(1, tags), place({ depth: 1, id: 1 }), showFrame()], { version: 8 });
  const { player, frames } = await playSwf(compileHaxe(WRAPPER), { files: { "game.swf": content } });
  await frames(5);
  expect(player.lifecycle.liveAvm1Clips()).toHaveLength(count);
});
