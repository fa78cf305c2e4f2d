import { describe, expect, it } from "vitest";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

const IMPORTS = "display events geom net system utils".split(" ").map((name) => `import flash.${name}.*;`);

function movie(body: string): Uint8Array {
  return compileHaxe(`${IMPORTS.join(" ")} import flash.Lib.trace as log;
    class Main { static function main() { var root = flash.Lib.current; ${body} } }`);
}

async function traceOf(body: string, frames = 1, files = {}): Promise<string[]> {
  const played = await playSwf(movie(body), { files });
  await played.frames(frames);
  return played.lines;
}

describe("events", () => {
  it("capture, hit and bubble by priority, and outlive a listener's error", async () => {
    const lines = await traceOf(`
      var child = root.addChild(new Sprite());
      root.addEventListener("e", (e:Event) -> log("capture " + e.eventPhase), true);
      root.addEventListener("e", (e:Event) -> log("bubble " + e.eventPhase));
      child.addEventListener("e", (e:Event) -> { log("late"); e.preventDefault(); });
      child.addEventListener("e", (e:Event) -> throw new flash.errors.Error("early"), false, 5);
      root.loaderInfo.uncaughtErrorEvents.addEventListener("uncaughtError", (e:UncaughtErrorEvent) -> {
        log("uncaught " + e.error.message);
        e.preventDefault();
      });
      log(child.dispatchEvent(new Event("e", true, true)));`);
    expect(lines).toEqual(["capture 1", "uncaught early", "late", "bubble 3", "false"]);
  });

  it("end a dispatch that calls itself with an error", async () => {
    const lines = await traceOf(`
      root.addEventListener("e", (e:Event) -> root.dispatchEvent(new Event("e")));
      root.dispatchEvent(new Event("e"));
      log("went on");`);
    expect(lines[0]).toContain("#2094");
    expect(lines.at(-1)).toBe("went on");
  });

  it("come from a Timer as often as it repeats", async () => {
    const lines = await traceOf(
      `var timer = new Timer(40, 2);
      for (type in ["timer", "timerComplete"]) timer.addEventListener(type, (e:Event) -> log(e.type + timer.currentCount));
      timer.start();`,
      10,
    );
    expect(lines).toEqual(["timer1", "timer2", "timerComplete2"]);
  });
});

it("refuses a display list that would loop, and indexes outside it", async () => {
  const lines = await traceOf(`
    var child = new Sprite();
    root.addChild(child);
    for (mistake in [() -> child.addChild(child), () -> child.addChild(root), () -> root.getChildAt(9), () -> child.removeChild(root)]) {
      try mistake() catch (e:flash.errors.Error) log(e.errorID);
    }`);
  expect(lines).toEqual(["2024", "2150", "2006", "2025"]);
});

it("keeps a display object and its live Matrix3D in step", async () => {
  const lines = await traceOf(`
    var sprite = new Sprite();
    sprite.z = 5;
    sprite.transform.matrix3D.appendTranslation(10, 0, 1);
    sprite.y = 3;
    log([sprite.x, sprite.z, sprite.transform.matrix3D.position.y].join(" "));
    log(sprite.transform.matrix);`);
  expect(lines).toEqual(["10 6 3", "null"]);
});

describe("Loader", () => {
  const load = (file: string) => `
    var loader = new Loader();
    root.addChild(loader); // A Haxe movie starts once it is on the stage.
    for (type in ["open", "init", "complete", "unload"]) loader.contentLoaderInfo.addEventListener(type, (e:Event) -> log(e.type));
    loader.contentLoaderInfo.addEventListener("ioError", (e:IOErrorEvent) -> log(e.errorID));
    loader.contentLoaderInfo.addEventListener("complete", (e:Event) -> loader.unload());
    loader.load(new URLRequest("${file}"), new LoaderContext(false, new ApplicationDomain()));`;

  it("runs a movie with its parameters, then announces it", async () => {
    const files = { "child.swf": movie("log(root.loaderInfo.parameters.who);") };
    expect(await traceOf(load("child.swf?who=me"), 3, files)).toEqual(["open", "me", "init", "complete", "unload"]);
  });

  it("tells a missing file from one of an unknown type", async () => {
    expect(await traceOf(load("file"), 2)).toEqual(["2035"]);
    expect(await traceOf(load("file"), 2, { file: new TextEncoder().encode("plain text") })).toEqual(["open", "2124"]);
  });
});

it("takes a signed library out of its envelope when the request has a digest", async () => {
  const library = [...new TextEncoder().encode("FWS"), 9, 8, 0, 0, 0];
  const files = {
    "good.swz": Uint8Array.of(0x30, 0x81, 13, 0x02, 1, 1, 0x04, 8, ...library),
    "bad.swz": Uint8Array.of(0x30, 0),
  };
  const lines = await traceOf(
    `for (name in ["good.swz", "bad.swz"]) {
      var request = new URLRequest(name);
      request.digest = "00";
      var loader = new URLLoader();
      loader.dataFormat = BINARY;
      loader.addEventListener("complete", (e:Event) -> log(loader.data.readUTFBytes(3)));
      loader.addEventListener("ioError", (e:IOErrorEvent) -> log(e.errorID));
      loader.load(request);
    }`,
    2,
    files,
  );
  expect(lines).toEqual(["FWS", "2046"]);
});

it("saves a shared object when the movie closes, and reads it in the next", async () => {
  const counter = movie(`
    var data:Dynamic = SharedObject.getLocal("game").data;
    data.visits = data.visits == null ? 1 : data.visits + 1;
    log(data.visits);`);
  const first = await playSwf(counter);
  await first.frames();
  first.player.destroy();
  const second = await playSwf(counter, { replace: () => ({ storage: first.playback.host.storage }) });
  await second.frames();
  expect([first.lines, second.lines]).toEqual([["1"], ["2"]]);
});
