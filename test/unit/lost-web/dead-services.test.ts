import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { DEAD_SERVICES } from "../../../src/core/net/dead-service-list";
import { UrlPattern } from "../../../src/core/net/url-pattern";
import { scriptMovie } from "../../support/actionscript1";
import { compileHaxe } from "../../support/haxe";
import { playSwf } from "../../support/play-swf";
import { playOnWeb } from "../../support/web-of-movies";

const GAME = "http://game.test/game.swf";
const play = (movie, options = {}, url = GAME) => playOnWeb(url, { files: { [url]: movie }, options });

const fetching = (url) =>
  scriptMovie(`var answer = new LoadVars();
    answer.onData = function (text) { trace(text === undefined ? "failed" : text); };
    answer.load("${url}");`);

const AS3_GAME = `
import flash.display.*;
import flash.net.*;
class Main {
  static function say(text:Dynamic) flash.Lib.trace(text);
  static function load(url:String, holder:Sprite, then:Dynamic->Void) {
    var loader = new Loader();
    loader.contentLoaderInfo.addEventListener("complete", _ -> then(loader.content));
    loader.load(new URLRequest(url));
    holder.addChild(loader);
  }
  static function main() {
    var root = flash.Lib.current;
    var holder:Dynamic = new MovieClip();
    holder._mochiad_wait = { ad_msec: 11000 };
    load("http://x.mochiads.com/srv/1/a.swf", holder, _ -> say("wait " + holder._mochiad_wait.ad_msec));
    var wrapper = new LocalConnection(), order = new URLRequest("http://x.mochiads.com/srv/1/b.swf");
    wrapper.client = { unloadAd: () -> say("unwrapped") };
    wrapper.connect("_17");
    order.method = "POST";
    order.data = new URLVariables("lc=_17");
    new Loader().load(order);
    load("http://www.kongregate.com/flash/API_AS3_Local.swf", root, api -> {
      api.services.connect();
      api.stats.submit("score", 1);
      say(api.services.getUsername() + " " + api.services.isGuest());
      api.mtx.requestUserItemList(null, result -> say("items " + result.success));
    });
    load("http://agi.armorgames.com/assets/agi/AGI.swf", root, (api:Dynamic) -> {
      root.addChild(cast api);
      api.init("developer", "game");
      api.initAGUI({ onClose: () -> say("closed") });
      api.showScoreboardSubmit(10);
    });
    var connection = new NetConnection();
    connection.connect(null);
    var stream = new NetStream(connection);
    stream.client = { onCuePoint: (cue:Dynamic) -> say(cue.name) };
    stream.play("http://i.cdn.turner.com/adultswim/games2/tools/swf/preroll-a.flv");
  }
}`;

describe("dead services", () => {
  it("has sound patterns, and each service in the manual", () => {
    const patterns = DEAD_SERVICES.flatMap(({ urls, homes = [] }) => [...urls, ...homes]);
    expect(patterns.filter((pattern) => UrlPattern.parse(pattern) === null)).toEqual([]);
    const manual = readFileSync("docs/lost-web.md", "utf8");
    expect(DEAD_SERVICES.filter(({ name }) => !manual.includes(name))).toEqual([]);
  });

  it("gives an AS3 game what it waits for, and sends nothing", async () => {
    const { traces, seen } = await play(compileHaxe(AS3_GAME));
    expect(traces.split(", ").sort()).toEqual([
      "Guest true",
      "closed",
      "enterPlay",
      "items false",
      "unwrapped",
      "wait 1",
    ]);
    expect(seen).toEqual([]);
  });

  it("starts a game that waits for Kizi's page, once", async () => {
    const game = compileHaxe(`import flash.external.ExternalInterface as Page;
      class Main { static function main() {
        Page.addCallback("startGame", () -> flash.Lib.trace("started"));
        for (percent in [50, 100, 100]) Page.call("setPreloaderProgress", percent);
      } }`);
    async function linesWith(answer, options = {}) {
      const page = { available: true, url: GAME, allowsScripting: () => true, call: () => answer, expose() {} };
      const played = await playSwf(game, { options, replace: () => ({ page }) });
      await played.frames(3);
      return played.lines;
    }
    expect(await linesWith(null)).toEqual(["started"]);
    expect(await linesWith(undefined)).toEqual([]);
    expect(await linesWith(null, { skipsDeadServices: false })).toEqual([]);
  });

  it("ends the wait of MochiAds' AS2 client", async () => {
    const game = scriptMovie(`var holder = _root.createEmptyMovieClip("_mochiad", 1);
      var loader = new MovieClipLoader();
      loader.addListener({ onLoadInit: function () { trace(holder._mochiad_wait.ad_msec); } });
      loader.loadClip("http://x.mochiads.com/srv/1/a.swf", holder.createEmptyMovieClip("_mochiad_ctr", 1));
      holder.createEmptyMovieClip("_mochiad_wait", 3).ad_msec = 11000;`);
    expect(await play(game)).toMatchObject({ traces: "1", seen: [] });
  });

  it.each([
    ["fails a request for data", "https://A.MochiAds.com./srv/1/a", {}, GAME, 0],
    ["sends it when the list is off", "http://mochibot.com/a", { skipsDeadServices: false }, GAME, 1],
    ["leaves a name that only looks alike", "http://notmochibot.com/a", {}, GAME, 1],
    ["leaves a service to its own site", "http://www.ngads.com/a", {}, "http://uploads.ungrounded.net/a.swf", 1],
    ["leaves a movie its own files", "level.txt", {}, "http://games.mochiads.com/a.swf", 1],
    [
      "leaves it those of a borrowed address",
      "http://mochiads.com/a",
      { borrowedUrl: "http://mochiads.com/" },
      GAME,
      1,
    ],
  ])("%s", async (_, url, options, home, requests) => {
    const { traces, seen } = await play(fetching(url), options, home);
    expect([traces, seen.length]).toEqual(["failed", requests]);
  });
});

it("shows a site lock the borrowed address, wherever it looks", async () => {
  const lock = compileHaxe(`class Main { static function main() {
    var info = flash.Lib.current.loaderInfo;
    var security:Dynamic = flash.system.Security;
    flash.Lib.trace([info.url, info.loaderURL, security.sandboxType, security.pageDomain,
      new flash.net.LocalConnection().domain].join(" "));
  } }`);
  const home = "http://home.test/a.swf";
  const { traces } = await play(lock, { borrowedUrl: home }, "file:///game.swf");
  expect(traces).toBe(`${home} ${home} remote http://home.test/ home.test`);
});
