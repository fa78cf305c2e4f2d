import { beforeAll, describe, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { BROWSERS, embed, reports } from "../support/browser";
import { expectReport, SCRIPT_TAG, tell, useHostedPuppets, usePuppets } from "./fixtures";

/** Listens on `first` from its first frame, and takes calls from the domain `friend`. */
const CALLER = scriptMovie(`
  var page = flash.external.ExternalInterface;
  var lines = [];
  function listen(name) {
    var line = new LocalConnection();
    lines.push(line);
    line.allowDomain = function (domain) { page.call("report", "asked by " + domain); return domain == friend; };
    line.hear = function (value) { page.call("report", value); };
    return line.connect(name);
  }
  var mouth = new LocalConnection();
  mouth.onStatus = function (info) { page.call("report", info.level); };
  page.addCallback("listen", null, listen);
  page.addCallback("say", null, function (name, value) { mouth.send(name, "hear", value); });
  if (first) page.call("report", listen(first));
  page.call("report", "ready");`);

function openerOn(bench, prefix = "") {
  beforeAll(() => bench.site.serve({ "/caller.swf": CALLER }));
  return async (variables = "", host = undefined, movie = "/caller.swf") => {
    const page = await bench.open(prefix + embed(movie, `flashvars="${variables}"`), host);
    await expectReport(page, "ready");
    return page;
  };
}

async function expectOneLineForAllTabs(open) {
  const first = await open("first=line");
  const second = await open("first=line");
  expect([(await reports(first))[0], (await reports(second))[0]]).toEqual([true, false]);
  for (const value of [1, { list: ["é"] }, 3]) await tell(second, "say", "line", value);
  await expect.poll(async () => (await reports(first)).slice(2)).toEqual([1, { list: ["é"] }, 3]);
  await expect.poll(async () => (await reports(second)).slice(2)).toEqual(["status", "status", "status"]);
  await first.goto("about:blank");
  await expect.poll(() => tell(second, "listen", "line")).toBe(true);
}

describe.each(BROWSERS)("LocalConnection in %s", (browser) => {
  const bench = usePuppets(browser);
  const open = openerOn(bench);

  it("has one line of a name for all tabs, until its tab goes", () => expectOneLineForAllTabs(open));

  it("reaches a frame of another site, which is told the sender's domain", async () => {
    const inner = bench.pageUrl(embed("/caller.swf", 'flashvars="first=_open&friend=friend.test"'), "other.test");
    const outer = await bench.open(`${embed("/caller.swf")}<iframe src="${inner}"></iframe>`);
    const heard = () =>
      outer
        .frames()
        .find((frame) => frame.url() === inner)
        ?.evaluate("reported");
    await expect.poll(heard).toEqual([true, "ready"]);
    const friend = await open("", undefined, bench.site.url("/caller.swf", "friend.test"));
    await tell(outer, "say", "_open", "refused");
    await expectReport(outer, "status");
    await tell(friend, "say", "_open", "taken");
    await expect.poll(heard).toEqual([true, "ready", "asked by page.test", "asked by friend.test", "taken"]);
  });

  it("keeps a plain name to its own domain, and frees it when its tab is closed", async () => {
    const [own, other] = [await open("first=line"), await open("first=line", "other.test")];
    expect([(await reports(own))[0], (await reports(other))[0]]).toEqual([true, true]);
    const next = await open("first=line");
    await own.close();
    await expect.poll(() => tell(next, "listen", "line")).toBe(true);
  });

  it("does not join a private window to a normal one", async () => {
    await bench.allowInPrivateWindows();
    await open("first=_line");
    bench.site.serve({
      "/private.swf": scriptMovie('new LoadVars().load("/free-" + new LocalConnection().connect("_line"))'),
    });
    const options = JSON.stringify({ incognito: true, url: bench.pageUrl(embed("/private.swf")) });
    await bench.control.evaluate(`chrome.windows.create(${options}).then(() => {})`);
    await expect.poll(() => bench.site.visits.map(({ path }) => path)).toContain("/free-true");
  });
});

describe("LocalConnection under the script tag", () => {
  const bench = useHostedPuppets("chromium", { extension: null });
  const open = openerOn(bench, SCRIPT_TAG);

  it("has one line of a name for all tabs of the site", () => expectOneLineForAllTabs(open));
});
