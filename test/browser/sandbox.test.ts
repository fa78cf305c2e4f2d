import { describe, expect, it } from "vitest";
import { encodePng } from "../../src/core/graphics/bitmap/encode-png";
import { scriptMovie } from "../support/actionscript1";
import { BROWSERS, reports, withHeaders } from "../support/browser";
import { usePuppets } from "./fixtures";

const OPEN_POLICY = '<cross-domain-policy><allow-access-from domain="*"/></cross-domain-policy>';
const PNG = encodePng({ width: 1, height: 1, colors: Uint32Array.of(0) }, true, true);

/** Loads each of `files` with `checkPolicyFile`, and says whether it can be drawn. */
const GAME = scriptMovie(`
  var loader = new MovieClipLoader();
  var urls = files.split(" ");
  loader.checkPolicyFile = true;
  loader.onLoadInit = function (clip) {
    var isDrawn = new flash.display.BitmapData(1, 1).draw(clip) == 0;
    flash.external.ExternalInterface.call("report", clip._name + " " + isDrawn);
  };
  new LoadVars().load("/mine");
  for (var i = 0; i < urls.length; i++) loader.loadClip(urls[i], createEmptyMovieClip("clip" + i, i));`);

const ADVERTISEMENT = scriptMovie(`
  flash.external.ExternalInterface.call("report", "the advertisement got in");
  getURL("javascript:report('the advertisement got in')", "");
  getURL("/replaced", "_top");
  new LoadVars().load("/secret");
  var own = new LoadVars();
  own.onData = function (text) { new LoadVars().load("/read-" + text); };
  own.load(_url.split("/ad.swf")[0] + "/own");`);

describe.each(BROWSERS)("the sandbox in %s", (browser) => {
  const bench = usePuppets(browser);

  it("gives a game's advertisement neither its cookies nor its page, and opens media by policy", async () => {
    const { site } = bench;
    site.serve({
      "/login": withHeaders("in", { "set-cookie": "user=me", "content-type": "text/html" }),
      "/game.swf": GAME,
      "/ad.swf": ADVERTISEMENT,
      "/a.png": PNG,
      "/own": "own",
      "open.test/crossdomain.xml": OPEN_POLICY,
      "ads.test/crossdomain.xml": OPEN_POLICY.replace("*", "page.test"),
    });
    await bench.visit(site.url("/login"));
    const files = [site.url("/ad.swf", "ads.test"), site.url("/a.png", "open.test"), site.url("/a.png", "shut.test")];
    const page = await bench.open(`<embed src="/game.swf" flashvars="files=${files.join(" ")}">`);
    const cookies = (path) => site.visitsTo(path).map(({ headers }) => headers.cookie);
    await expect
      .poll(() => ["/mine", "/secret", "/read-own"].map(cookies))
      .toEqual([["user=me"], [undefined], [undefined]]);
    await expect
      .poll(async () => (await reports(page)).toSorted())
      .toEqual(["clip0 false", "clip1 true", "clip2 false"]);
    expect(site.visitsTo("/replaced")).toEqual([]);
    expect(await page.evaluate("document.querySelector('afterglow-player').shadowRoot.textContent")).toContain("Open");
  });
});
