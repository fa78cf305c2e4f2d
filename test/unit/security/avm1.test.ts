import { describe, expect, it } from "vitest";
import { encodePng } from "../../../src/core/graphics/bitmap/encode-png";
import { scriptMovie } from "../../support/actionscript1";
import { playOnWeb } from "../../support/web-of-movies";

const PNG = encodePng({ width: 1, height: 1, colors: Uint32Array.of(0) }, true, true);

/** A game runs `before`, loads a movie that runs `child` into `holder`, and later runs `after`. */
function play({ before = "", child = "", after = "", versions = [8, 8], ...setup }) {
  const { game = "http://game.test/a.swf", ad = "http://ads.test/b.swf" } = setup;
  const parent = `secret = "game's"; _global.shared = "shared"; ${before}
    createEmptyMovieClip("holder", 1); kept = holder; holder.loadMovie("${ad}");
    var frame = 0; onEnterFrame = function () { frame++; if (frame == 5) { ${after} } };`;
  const files = {
    [game]: scriptMovie(parent, { version: versions[0] }),
    [ad]: scriptMovie(`own = "ad's"; ${child}`, { version: versions[1] }),
    "http://ads.test/a.png": PNG,
  };
  return playOnWeb(game, { files, ...setup });
}
const traces = async (setup) => (await play(setup)).traces;

const ALLOW_AD = 'System.security.allowDomain("ads.test")';
const PAGE_CALLS = `flash.external.ExternalInterface.call("f"); getURL("FSCommand:c", ""); getURL("javascript:f()", "");
  getURL("away", "_top"); getURL("away", "_blank");`;
const REQUESTS = `new LoadVars().load("/data"); new XMLSocket().connect(null, 2000);
  var save = SharedObject.getLocal("s", "/"); save.data.x = 1; save.flush();`;

describe("a loaded movie's rights", () => {
  it("are its own, on the page and on the network", async () => {
    const { seen, saves } = await play({ child: PAGE_CALLS + REQUESTS });
    expect(seen.slice(1)).toEqual([
      "offers away",
      "opens away",
      "ads.test connects to ads.test",
      "ads.test asks /data",
    ]);
    expect(saves).toEqual(["ads.test//s"]);
    expect((await play({ after: PAGE_CALLS })).seen.slice(1, 4)).toEqual([
      "calls f",
      "commands c",
      "opens javascript:f()",
    ]);
  });

  it("stay its own in another's clip, and when a timer calls a built-in for it", async () => {
    const child = `_root.getURL("javascript:f()"); setInterval(flash.external.ExternalInterface, "call", 20, "f");
      _root.run = function () { getURL("javascript:f()", ""); };`;
    expect((await play({ before: ALLOW_AD, child, after: "run()" })).seen).toEqual(["game.test asks /b.swf"]);
  });

  it("end at allowNetworking", async () => {
    const lines = 'var line = new LocalConnection(); trace(line.connect("a")); trace(line.send("a", "b"));';
    const before = PAGE_CALLS + REQUESTS + lines;
    const none = await play({ before, options: { allowNetworking: "none" } });
    expect(none).toEqual({ traces: "false, false", seen: [], saves: [] });
    const internal = await play({ before, options: { allowNetworking: "internal" } });
    expect(internal.seen).toEqual(["game.test connects to game.test", "game.test asks /data", "game.test asks /b.swf"]);
  });
});

describe.each(["always", "never"])("scripting across domains, with compile: %s", (compile) => {
  const options = { compile };

  it("reaches the loader only if that allows it", async () => {
    const child = `trace(_root.secret); trace(_parent.secret); trace(_level0.secret); trace(_global.shared);
      _root.secret = "changed"; MovieClip.prototype.added = 1;`;
    const after = "trace(secret); trace(added)";
    expect(await traces({ child, after, options })).toBe(
      "undefined, undefined, undefined, undefined, game's, undefined",
    );
    expect(await traces({ before: ALLOW_AD, child, after, options })).toBe(
      "game's, game's, game's, shared, changed, 1",
    );
  });

  it("reaches the loaded movie only if that allows it, but can always place and unload it", async () => {
    const after = `trace(holder.own); trace(kept.own); kept._x = 5; trace(holder._x); trace(kept == holder);
      trace(kept.getBytesLoaded() > 0); kept.removeMovieClip(); trace(typeof holder)`;
    expect(await traces({ after, options })).toBe("undefined, undefined, 5, true, true, undefined");
    const child = "System.security.allowDomain(_parent._url, 'game.test')";
    expect(await traces({ child, after, options })).toBe("ad's, ad's, 5, true, true, undefined");
  });
});

it("lets no closed movie replace or draw its loader", async () => {
  const child = `getURL("http://ads.test/b.swf", "_level0"); _root.unloadMovie();
    trace(new flash.display.BitmapData(1, 1).draw(_root) < 0)`;
  expect(await traces({ child, after: "trace(secret)" })).toBe("true, game's");
});

it("gives a closed movie its own listeners and classes", async () => {
  const child = `XMLNode.prototype.mark = "mine"; var xml = new XML();
    xml.onLoad = function () { this.parseXML("<a/>"); trace(this.firstChild.mark); }; xml.load("http://ads.test/a.png");
    MovieClip.prototype.mark = "clip"; trace(createEmptyMovieClip("inner", 1).mark); trace(inner._parent.own)`;
  expect(await traces({ child })).toBe("clip, ad's, mine");
});

it("takes a superdomain for one domain only between movies of SWF 6", async () => {
  const setup = { game: "http://www.game.test/a.swf", ad: "http://cdn.game.test/b.swf", child: "trace(_root.secret)" };
  expect(await traces({ ...setup, versions: [6, 6] })).toBe("game's");
  expect(await traces({ ...setup, versions: [6, 7] })).toBe("undefined");
  expect(await traces({ ...setup, versions: [6, 7], before: 'System.security.allowDomain("game.test")' })).toBe(
    "game's",
  );
});

it("keeps the saves of SWF 6 by its superdomain, unless exactSettings is set", async () => {
  const setup = { game: "http://www.game.test/a.swf", versions: [6, 6] };
  expect((await play({ ...setup, before: REQUESTS })).saves).toEqual(["game.test//s"]);
  expect((await play({ ...setup, before: `System.exactSettings = true; ${REQUESTS}` })).saves).toEqual([
    "www.game.test//s",
  ]);
});

it("draws a foreign image only with checkPolicyFile and a policy", async () => {
  const before = (checks) => `var loader = new MovieClipLoader(); loader.checkPolicyFile = ${checks};
    loader.onLoadInit = function (clip) { clip.mark = 1; trace(clip.mark + " " + new flash.display.BitmapData(1, 1).draw(clip)); };
    loader.loadClip("http://ads.test/a.png", createEmptyMovieClip("picture", 2))`;
  const policies = ["ads.test"];
  expect(await traces({ before: before(false), policies })).toBe("1 -3");
  expect(await traces({ before: before(true) })).toBe("1 -3");
  expect(await traces({ before: before(true), policies })).toBe("1 0");
});

it("asks a LocalConnection's allowDomain, or over HTTPS its allowInsecureDomain", async () => {
  const before = `var line = new LocalConnection(); line.connect("_line"); line.hear = function () { trace("heard"); };
    line.allowDomain = function (domain) { trace(domain); return true; };`;
  const child = 'new LocalConnection().send("_line", "hear")';
  expect(await traces({ before, child })).toBe("ads.test, heard");
  expect(await traces({ before, child, game: "https://game.test/a.swf" })).toBe("");
});

it("shows a borrowed address as a LocalConnection's domain, and gives no rights by it", async () => {
  const before = `var line = new LocalConnection(); line.connect("line"); line.hear = function () { trace("heard"); };
    trace(line.domain()); line.send(line.domain() + ":line", "hear");`;
  const options = { borrowedUrl: "http://ads.test/games/a.swf" };
  expect(await traces({ before, after: "trace(holder.own)", options })).toBe("ads.test, heard, undefined");
});
