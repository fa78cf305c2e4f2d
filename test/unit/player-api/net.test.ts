import { describe, expect, it } from "vitest";
import type { Network } from "../../../src/core/host/network";
import { HeadlessUi } from "../../../src/headless/headless-ui";
import type { PendingWork } from "../../../src/headless/pending-work";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";

const IMPORTS = "events net system".split(" ").map((name) => `import flash.${name}.*;`);
const FILES = { "data.txt": new TextEncoder().encode("abcdef") };

async function traceOf(body: string, frames: number, setup = {}): Promise<string[]> {
  const movie = compileHaxe(`${IMPORTS.join(" ")} import flash.Lib.trace as log;
    class Main { static function main() { ${body} } }`);
  const played = await playSwf(movie, { files: FILES, ...setup });
  await played.frames(frames);
  return played.lines;
}

it("SharedObject measures and deletes what a movie saved", async () => {
  const lines = await traceOf(
    `var url = flash.Lib.current.loaderInfo.url;
    var save = SharedObject.getLocal("game");
    save.data.level = 3;
    save.flush();
    log(SharedObject.getDiskUsage(url) == Std.int(save.size));
    SharedObject.deleteAll(url);
    log(SharedObject.getDiskUsage(url) + " " + save.data.level);`,
    1,
  );
  expect(lines).toEqual(["true", "0 null"]);
});

it("a Socket gives up when its timeout has passed", async () => {
  const silent: Partial<Network> = { connect: () => ({ send() {}, close() {} }) };
  const script = `var socket = new Socket();
    socket.timeout = 500;
    socket.addEventListener("ioError", (e:IOErrorEvent) -> log(e.errorID));
    socket.connect("game.test", 4000);`;
  const setup = { replace: () => ({ network: silent }) };
  expect(await traceOf(script, 5, setup)).toEqual([]);
  expect(await traceOf(script, 40, setup)).toEqual(["2031"]);
});

it("a URLStream can go back to bytes that it has read", async () => {
  const lines = await traceOf(
    `var stream:Dynamic = new URLStream();
    stream.addEventListener("complete", (e:Event) -> {
      log(stream.readUTFBytes(4) + " " + stream.position + "/" + stream.length);
      stream.position = 1;
      log(stream.readUTFBytes(2));
    });
    stream.load(new URLRequest("data.txt"));`,
    3,
  );
  expect(lines).toEqual(["abcd 4/6", "bc"]);
});

describe("FileReference.download", () => {
  const script = `var file = new FileReference();
    for (type in ["select", "cancel", "complete"]) file.addEventListener(type, (e:Event) -> log(e.type));
    file.download(new URLRequest("data.txt"), "copy.txt");`;
  const userWho = (agrees: boolean) => ({
    replace: (pending: PendingWork) => ({
      ui: Object.assign(new HeadlessUi(pending), {
        confirmSave: () => pending.answer(agrees),
        saveFile: (name: string) => pending.answer(name),
      }),
    }),
  });

  it("saves the file that the user agreed to", async () => {
    expect(await traceOf(script, 5, userWho(true))).toEqual(["select", "complete"]);
  });

  it("is cancelled when the user declines", async () => {
    expect(await traceOf(script, 5, userWho(false))).toEqual(["cancel"]);
  });
});

it("System tells the memory that the host measures", async () => {
  const setup = { replace: () => ({ measureMemory: () => ({ used: 3000, reserved: 5000 }) }) };
  const lines = await traceOf(
    "log([System.totalMemory, System.freeMemory, System.privateMemory].join(' '));",
    1,
    setup,
  );
  expect(lines).toEqual(["3000 2000 5000"]);
});
