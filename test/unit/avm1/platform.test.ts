import { describe, expect, it } from "vitest";
import { MemoryStorage } from "../../../src/headless/memory-storage";
import { scriptMovie } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";

async function run(source, setup) {
  const movie = await playSwf(scriptMovie(source), setup);
  await movie.frames(3);
  return movie.lines;
}

describe("XML", () => {
  it("parses, changes and prints a tree", async () => {
    const lines = await run(`
      var xml = new XML("<a z='1' y='&lt;'><b/>text</a>");
      var top = xml.firstChild;
      top.appendChild(xml.createElement("c"));
      top.firstChild.removeNode();
      trace(xml); trace(top.childNodes.length); trace(top.attributes.y); trace(top.lastChild.previousSibling.nodeValue);`);
    expect(lines).toEqual(['<a z="1" y="&lt;">text<c /></a>', "2", "<", "text"]);
  });

  it("reports a fault in its status, and keeps what came before", async () => {
    expect(await run(`var xml = new XML("<a><b></a>"); trace(xml.status); trace(xml.firstChild.nodeName);`)).toEqual([
      "-9",
      "a",
    ]);
  });

  it.each([
    ["a byte order mark", Buffer.from("\ufeff<a>é</a>")],
    ["UTF-16", Buffer.from("\ufeff<a>é</a>", "utf16le")],
  ])("loads a file with %s", async (_, file) => {
    const source = `var xml = new XML(); xml.onLoad = function (ok) { trace(ok + " " + this); }; xml.load("a.xml");`;
    expect(await run(source, { files: { "a.xml": file } })).toEqual(["true <a>é</a>"]);
  });
});

describe("LoadVars", () => {
  const source = `var vars = new LoadVars(); vars.onLoad = function (ok) { trace(ok + " " + this.name); }; vars.load("a.txt");`;

  it("decodes the variables of a file", async () => {
    expect(await run(source, { files: { "a.txt": Buffer.from("x=1&name=a+b%21") } })).toEqual(["true a b!"]);
  });

  it("reads a legacy code page when the movie asks for it", async () => {
    const setup = {
      files: { "a.txt": Uint8Array.of(...Buffer.from("name="), 0xc4, 0xe0) },
      options: { codePage: "windows-1251" },
    };
    expect(await run(`System.useCodepage = true; ${source}`, setup)).toEqual(["true Да"]);
  });

  it("hears of a missing file", async () => {
    expect((await run(source)).at(-1)).toBe("false undefined");
  });
});

it("a SharedObject comes back in the next player", async () => {
  const storage = new MemoryStorage();
  const setup = { replace: () => ({ storage }) };
  await run(`var save = SharedObject.getLocal("game"); save.data.levels = [3, { name: "x" }]; save.flush();`, setup);
  const lines = await run(
    `var levels = SharedObject.getLocal("game").data.levels; trace(levels.length + levels[1].name);`,
    setup,
  );
  expect(lines).toEqual(["2x"]);
});

it("a movie that closes erases no save, though its scripts were stopped or it could not read it", async () => {
  const storage = new MemoryStorage();
  const setup = { replace: () => ({ storage }) };
  const runAndClose = async (source) => {
    const movie = await playSwf(scriptMovie(source), setup);
    await movie.frames();
    movie.player.destroy();
  };
  await runAndClose(`SharedObject.getLocal("game").data.level = 3; function deep() { deep(); } deep();`);
  expect(await run(`trace(SharedObject.getLocal("game").data.level);`, setup)).toEqual(["3"]);
  const [key] = storage.keys();
  storage.write(key, Uint8Array.of(1));
  await runAndClose(`SharedObject.getLocal("game");`);
  expect(storage.read(key)).toEqual(Uint8Array.of(1));
});

it("SharedObject measures and deletes what a movie saved", async () => {
  const lines = await run(`
    var save = SharedObject.getLocal("game"); save.data.level = 3; save.flush();
    trace(SharedObject.getDiskUsage(_url) > 0);
    SharedObject.deleteAll(_url);
    trace(SharedObject.getDiskUsage(_url));`);
  expect(lines).toEqual(["true", "0"]);
});

it("a LocalConnection calls another after the frame", async () => {
  const lines = await run(`
    var listener = new LocalConnection();
    listener.greet = function (who) { trace("hello " + who.name); };
    listener.connect("line");
    trace(new LocalConnection().send("line", "greet", { name: "you" }));`);
  expect(lines).toEqual(["true", "hello you"]);
});

it("the geometry classes compute as the reference says", async () => {
  const lines = await run(`
    var matrix = new flash.geom.Matrix(); matrix.scale(2, 3); matrix.translate(1, 1);
    trace(matrix.transformPoint(new flash.geom.Point(1, 1)));
    trace(new flash.geom.Rectangle(0, 0, 4, 4).intersection(new flash.geom.Rectangle(3, 2, 4, 4)));`);
  expect(lines).toEqual(["(x=3, y=4)", "(x=3, y=2, w=1, h=2)"]);
});

it("a PrintJob hands its pages to the host", async () => {
  const movie = await playSwf(
    scriptMovie(`
      _root.beginFill(0, 100); _root.lineTo(10, 0); _root.lineTo(10, 10); _root.lineTo(0, 10);
      var job = new PrintJob(); job.start(); job.addPage(0); job.send();`),
  );
  const printed = [];
  movie.playback.ui.print = (pages) => printed.push(...pages);
  await movie.frames();
  expect(printed.map(({ rgba }) => [rgba[0], rgba[100]])).toEqual([[0, 255]]);
});
