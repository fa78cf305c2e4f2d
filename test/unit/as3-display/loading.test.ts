import { createCanvas } from "@napi-rs/canvas";
import { describe, expect } from "vitest";
import { scriptMovie } from "../../support/actionscript1";
import { scriptedMovies, tracesByFrame, tracesSoon } from "../../support/scripted-movies";
import { showFrame } from "../../support/swf-builder";

const itPlays = scriptedMovies();
const LOADER = "var loader = new Loader(); var info = loader.contentLoaderInfo; addChild(loader);";
const LOAD = 'loader.load(new URLRequest("child.swf"));';
const whenComplete = (script: string) => `${LOADER} info.addEventListener("complete", _ -> { ${script} }); ${LOAD}`;

describe("a Loader", () => {
  itPlays(
    "constructs a movie before it has a parent, and announces it after its first script",
    {
      scripts: { 0: `${LOADER} hear(info, "open init httpStatus complete"); ${LOAD}` },
      files: {
        "child.swf": { scripts: { 0: 'log(parent); hear(this, "addedToStage"); frame(1, () -> log("script"));' } },
      },
    },
    tracesSoon("open, null, addedToStage, script, init, httpStatus, complete"),
  );

  itPlays(
    "tells nothing of a movie that has not begun",
    {
      scripts: {
        0: `${LOADER}
          attempt(() -> info.width);
          info.addEventListener("progress", e -> if (e.bytesLoaded == e.bytesTotal) attempt(() -> info.swfVersion));
          info.addEventListener("init", _ -> log(info.width + " " + info.swfVersion + " " + info.actionScriptVersion));
          ${LOAD}`,
      },
      files: { "child.swf": { scripts: {}, version: 12 } },
    },
    tracesSoon("2099, 2099, 200 12 3"),
  );

  itPlays(
    "takes a movie's bytes, and shows nothing of them until the frame is over",
    {
      scripts: {
        0: `${LOADER}
          var file = new URLLoader();
          file.dataFormat = BINARY;
          file.addEventListener("complete", _ -> { loader.loadBytes(file.data); log(loader.content); });
          info.addEventListener("complete", _ -> log(info.url + " " + (info.bytesLoaded == file.bytesTotal)));
          file.load(new URLRequest("child.swf"));`,
      },
      files: { "child.swf": { scripts: { 0: 'log("made");' } } },
    },
    tracesSoon("null, made, file:///movie.swf/[[DYNAMIC]]/1 true"),
  );

  itPlays(
    "shows an image as a Bitmap, which has no movie's facts",
    {
      scripts: {
        0: whenComplete(`log(loader.content + " " + info.contentType + " " + info.width + " " + loader.height);
          attempt(() -> info.swfVersion);`),
      },
      files: { "child.swf": new Uint8Array(createCanvas(3, 2).toBuffer("image/png")) },
    },
    tracesSoon("[object Bitmap] image/png 3 2, 2098"),
  );

  itPlays(
    "shares a library's classes only if it is given the movie's own domain",
    {
      scripts: {
        0: `var own = ApplicationDomain.currentDomain;
          ${whenComplete(`log(own.hasDefinition("Shared") + " " + info.applicationDomain.hasDefinition("Shared"));
            if (!own.hasDefinition("Shared")) loader.load(new URLRequest("child.swf"), new LoaderContext(false, own));`)}`,
      },
      files: { "child.swf": { scripts: {}, classes: "class Shared {}" } },
    },
    tracesSoon("false true, true true"),
  );

  itPlays(
    "refuses what it can't do",
    {
      scripts: {
        0: `${LOADER}
          attempt(() -> loader.close());
          attempt(() -> loader.addChild(new Sprite()));
          attempt(() -> loader.loadBytes(new ByteArray()));
          attempt(() -> loader.loadBytes(loaderInfo.bytes, new LoaderContext(true)));
          attempt(() -> loader.loadBytes(loaderInfo.bytes, new LoaderContext(false, null, SecurityDomain.currentDomain)));`,
      },
    },
    tracesByFrame("2029, 2069, 2100, 2115, 2114"),
  );

  itPlays(
    "hears of an uncaught error after its movie, and before the root",
    {
      scripts: {
        0: `${LOADER}
          hear(info.uncaughtErrorEvents, "uncaughtError", "movie's ");
          hear(loader.uncaughtErrorEvents, "uncaughtError", "loader's ");
          loaderInfo.uncaughtErrorEvents.addEventListener("uncaughtError", e -> { log(e.error); e.preventDefault(); });
          ${LOAD}`,
      },
      files: { "child.swf": { scripts: { 0: 'frame(1, () -> throw new flash.errors.Error("oops"));' } } },
    },
    tracesSoon("movie's uncaughtError, loader's uncaughtError, Error: oops"),
  );
});

describe("an unloaded movie", () => {
  const busy = {
    tags: [showFrame(), showFrame()],
    scripts: {
      0: `for (n in 1...3) frame(n, () -> log("timeline"));
        hear(this, "enterFrame");
        new Sprite().addEventListener("exitFrame", _ -> log("exitFrame"));
        on("addedToStage", _ -> stage.addEventListener("mouseMove", _ -> log("mouseMove")));
        var timer = new Timer(1000 / 24);
        timer.addEventListener("timer", _ -> log("timer"));
        timer.start();
        untyped __global__["flash.utils.setInterval"](() -> log("interval"), 1000 / 24);`,
    },
  };
  const goesOnWith = (expected: string[]) => async (played) => {
    await played.frames(4);
    played.lines.length = 0;
    await played.frames(2);
    played.moveMouse(5, 5);
    expect([...new Set(played.lines)].sort()).toEqual(expected);
  };
  const unloading = (call: string) => ({
    scripts: {
      0: `hear(stage, "mouseMove", "host's "); ${whenComplete(`child = cast loader.content; loader.${call};`)}`,
    },
    files: { "child.swf": busy },
  });

  itPlays(
    "plays on while it is referred to",
    unloading("unload()"),
    goesOnWith(["enterFrame", "exitFrame", "host's mouseMove", "interval", "mouseMove", "timeline", "timer"]),
  );
  itPlays("is cut off from all by unloadAndStop", unloading("unloadAndStop()"), goesOnWith(["host's mouseMove"]));
});

describe("an AVM1Movie", () => {
  const files = { "child.swf": scriptMovie('trace("AVM1 runs");') };
  const moving = whenComplete(
    "log(loader.content); log(info.actionScriptVersion); attempt(() -> addChild(loader.content));",
  );

  itPlays(
    "plays, and stays in its Loader",
    { scripts: { 0: moving }, files },
    tracesSoon("[object AVM1Movie], 2, 2180, AVM1 runs"),
  );
  itPlays(
    "may leave its Loader in version 9",
    { version: 9, scripts: { 0: moving }, files },
    tracesSoon("[object AVM1Movie], 2, fine, AVM1 runs"),
  );
});
