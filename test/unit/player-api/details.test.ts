import { describe, expect, it } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

const IMPORTS = "display events net system utils".split(" ").map((name) => `import flash.${name}.*;`);

async function play(body, options = {}) {
  const bytes = compileHaxe(`${IMPORTS.join(" ")} import flash.Lib.trace as log;
    class Main {
      static function make(name:String, args:Array<Dynamic>):Dynamic return Type.createInstance(untyped __global__["flash.utils.getDefinitionByName"](name), args);
      static function attempt(work:Void->Void) try { work(); log("ok"); } catch (e:flash.errors.Error) log(e.errorID);
      static function main() { var root = flash.Lib.current; ${body} }
    }`);
  const movie = await playSwf(bytes, { options });
  await movie.frames(2);
  return movie;
}

describe.each(["always", "never"])("stack traces (compile: %s)", (compile) => {
  it("name the player's own functions", async () => {
    const { lines } = await play(
      `var show = (e:flash.errors.Error) -> log(e.getStackTrace().split("\\n\\tat ").filter(line -> line.indexOf("flash.") == 0).join(" "));
      try new GraphicsPath(null, null, cast "odd") catch (e:flash.errors.Error) show(e);
      try root.removeChildAt(9) catch (e:flash.errors.Error) show(e);
      root.addEventListener("e", _ -> show(new flash.errors.Error()));
      root.dispatchEvent(new Event("e"));
      var timer = new Timer(1, 1);
      timer.addEventListener("timer", _ -> show(new flash.errors.Error()));
      timer.start();`,
      { compile },
    );
    expect(lines).toEqual([
      "flash.display::GraphicsPath()",
      "flash.display::DisplayObjectContainer/removeChildAt()",
      "flash.events::EventDispatcher/dispatchEventFunction() flash.events::EventDispatcher/dispatchEvent()",
      "flash.utils::Timer/_timerDispatch() flash.utils::Timer/tick()",
    ]);
  });
});

it("takes the focus away when the player loses it", async () => {
  const { player, lines } = await play(`
    var child = new Sprite();
    root.addChild(child);
    child.addEventListener("focusOut", _ -> log("out " + root.stage.focus));
    root.stage.focus = child;`);
  player.handleInput({ type: "blur" });
  expect(lines).toEqual(["out null"]);
});

it("refuses a movie's bytes when code may not be imported", async () => {
  const { lines } = await play(`
    var context = new LoaderContext();
    context.allowCodeImport = false;
    attempt(() -> new Loader().loadBytes(root.loaderInfo.bytes, context));
    var image = new BitmapData(1, 1);
    attempt(() -> new Loader().loadBytes(image.encode(image.rect, new PNGEncoderOptions()), context));`);
  expect(lines).toEqual(["3226", "ok"]);
});

it("draws triangles of either side when the culling is null", async () => {
  const { lines } = await play(`
    var shape = new Shape();
    shape.graphics.beginFill(0);
    var corners = flash.Vector.ofArray([0.0, 0, 10, 0, 0, 10, 20, 0, 20, 10, 30, 0]);
    shape.graphics.drawTriangles(corners, null, null, cast null);
    log(shape.width);
    attempt(() -> shape.graphics.drawTriangles(corners, null, null, cast "odd"));`);
  expect(lines).toEqual(["30", "2004"]);
});

it("lets only the holder of its mutex use a Condition", async () => {
  const { lines } = await play(`
    var condition = new flash.concurrent.Condition(new flash.concurrent.Mutex());
    attempt(() -> condition.notify());
    attempt(() -> condition.wait(1));
    condition.mutex.lock();
    attempt(() -> condition.wait(-2));
    attempt(() -> condition.notifyAll());`);
  expect(lines).toEqual(["1516", "1518", "1515", "ok"]);
});

it("gives records their defaults, types and access", async () => {
  const { lines } = await play(`
    var params:Dynamic = make("flash.media.AVNetworkingParams", [true]);
    params.networkDownVerificationUrl = 5;
    log(params.forceNativeNetworking + " " + params.readSetCookieHeader);
    log(Std.isOfType(params.networkDownVerificationUrl, String));
    var result:Dynamic = make("flash.media.AVInsertionResult", [1.5, 2, true]);
    log(result.result);
    attempt(() -> result.periodIndex = 1);`);
  expect(lines).toEqual(["true true", "true", "1", "1074"]);
});

it("holds a scale of at most 32768 in the matrix", async () => {
  const { lines } = await play(`
    var shape = new Shape();
    shape.scaleX = 50000;
    log(shape.scaleX + " " + shape.transform.matrix.a);`);
  expect(lines).toEqual(["50000 32768"]);
});
