// Work that outlasts a frame, in each engine: a worker's goes on beside the movie, and the movie's own is stopped.
import { describe, expect, it } from "vitest";
import { BROWSERS, embed, states, useBrowser } from "../support/browser";
import { compileHaxe } from "../support/haxe";
import { expectReport } from "./fixtures";

const MOVIE = compileHaxe(`
import flash.Lib;
import flash.external.ExternalInterface;
import flash.system.*;

class Main {
  static function report(value:Dynamic) ExternalInterface.call("report", value);

  static function main() {
    if (!Worker.current.isPrimordial) return serve();
    switch (Lib.current.loaderInfo.parameters.scene:String) {
      case "worker":
        var worker = WorkerDomain.current.createWorker(Lib.current.loaderInfo.bytes);
        var up = worker.createMessageChannel(Worker.current), down = Worker.current.createMessageChannel(worker);
        worker.setSharedProperty("up", up);
        worker.setSharedProperty("down", down);
        up.addEventListener("channelMessage", _ -> {
          var answer = up.receive();
          haxe.Timer.delay(() -> report(answer + " " + worker.terminate()), 100);
        });
        worker.start();
        haxe.Timer.delay(() -> down.send(21), 100);
      case "loop":
        Lib.current.addEventListener("enterFrame", _ -> while (true) {});
      case "hoard":
        var kept = [];
        try while (true) kept.push(new flash.display.BitmapData(2000, 2000))
        catch (error:flash.errors.Error) report(error.errorID);
    }
  }

  static function serve() {
    var up:MessageChannel = Worker.current.getSharedProperty("up"), down:MessageChannel = Worker.current.getSharedProperty("down");
    up.send(2 * down.receive(true));
    while (true) {}
  }
}`);

describe.each(BROWSERS)("long work in %s", (browser) => {
  const bench = useBrowser(browser);
  const play = (scene: string) => {
    bench.site.serve({ "/work.swf": MOVIE });
    return bench.open(embed("/work.swf", `flashvars="scene=${scene}"`));
  };

  it("lets a worker block and loop for ever, while the movie plays on", async () => {
    await expectReport(await play("worker"), "42 true");
  });

  it("stops a frame that never ends, when the user says so", async () => {
    await bench.configure(null, { scriptTimeLimit: 1 });
    const page = await play("loop");
    page.on("dialog", (dialog) => dialog.dismiss());
    await expect.poll(() => states(page)).toEqual(["failed"]);
  });

  it("refuses bitmaps beyond the memory option, with Flash's error", async () => {
    await bench.configure(null, { memoryLimit: 128 });
    await expectReport(await play("hoard"), 2015);
  });
});
