// Address rules, borrowed addresses, the Wayback Machine and Flex's libraries, in the extension.
import { afterAll, beforeAll, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { embed, Site, states, withHeaders } from "../support/browser";
import { compileHaxe } from "../support/haxe";
import { hashOf, newSigner, signedLibrary } from "../support/signed-library";
import { expectReport, openPuppet, outcomeOf, PUPPETS, tell, usePuppets } from "./fixtures";

const CAPTURED = "20090807060504";
const ARCHIVE = "https://web.archive.org";

const archive = await Site.start("https");
const archivePort = new URL(archive.url("/")).port;
const resolver = `MAP web.archive.org 127.0.0.1:${archivePort}, MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`;
const bench = usePuppets("chromium", { args: [`--host-resolver-rules=${resolver}`] });
const url = (path: string, host = "page.test") => bench.site.url(path, host);

/** As the archive does: any other time redirects to that of the capture. */
function capture(original: string, content: string | Uint8Array) {
  const exact = `/web/${CAPTURED}id_/${original}`;
  const redirect = withHeaders("", { location: exact }, 302);
  archive.serve({ [exact]: content, [`/web/2012id_/${original}`]: redirect, [`/web/2009id_/${original}`]: redirect });
}

beforeAll(() => {
  capture(url("/games/lost.swf", "gone.test"), PUPPETS.avm1);
  capture(url("/games/level.txt", "gone.test"), "level");
  capture(url("/top.txt", "gone.test"), "top");
  capture(url("/side.txt"), "side");
  const cookie = (response, { headers }) => response.end(headers.cookie ?? "none");
  bench.site.serve({ "/data.txt": (response, { host }) => response.end(host), "/cookie": cookie });
});
afterAll(() => archive.stop());

it("follows the rules that the options page sets, and a site's rule comes before the dead services", async () => {
  const options = await bench.visit(`${bench.browser.extensionUrl}src/options/index.html`);
  await bench.configure(null, {});
  const rules = { "mochibot.com/*": url("/*"), [url("/cookie")]: "" };
  for (const [from, to] of Object.entries(rules)) {
    await options.fill("[name=rulePattern]", from);
    await options.fill("[name=ruleTarget]", to);
    await options.press("[name=ruleTarget]", "Enter");
  }
  await options.getByText("Blocked").waitFor();
  const page = await openPuppet(bench, "/avm2.swf");
  expect(await outcomeOf(page, "fetch", "http://mochibot.com/data.txt")).toBe("data page.test");
  expect(await outcomeOf(page, "fetch", "/cookie")).not.toMatch(/^data/);
  expect(bench.site.visitsTo("/cookie")).toEqual([]);
});

it("gains a page nothing by a rule or a borrowed address", async () => {
  await bench.browser.context.addCookies(
    ["bank.test", "page.test"].map((host) => ({ name: "a", value: host, url: url("/", host) })),
  );
  const addressRules = {
    "via.test/bank/*": url("/*", "bank.test"),
    "via.test/page/*": url("/*"),
    "via.test/port": "http://bank.test:25/",
  };
  await bench.configure("page.test", { addressRules, borrowedUrl: url("/games/a.swf", "bank.test") });
  const page = await openPuppet(bench, url("/avm1.swf", "ads.test"));
  expect(await tell(page, "variable", "_url")).toBe(url("/games/a.swf", "bank.test"));
  expect(await outcomeOf(page, "fetch", url("/games/data.txt", "bank.test"))).toBe("data ads.test");
  for (const target of [url("/data.txt", "bank.test"), "http://via.test/bank/data.txt", "http://via.test/port"]) {
    expect(await outcomeOf(page, "fetch", target)).toBe("failed");
  }
  expect(await outcomeOf(page, "fetch", "http://via.test/page/cookie")).toBe("data none");
  expect(bench.site.visits.filter(({ host, headers }) => host === "bank.test" && headers.cookie)).toEqual([]);
});

it("lets no rule or borrowed address take a public page to loopback", async () => {
  bench.site.serve({ "/open.txt": withHeaders("open", { "access-control-allow-origin": "*" }) });
  const addressRules = { "via.test/name/*": url("/*", "intranet.test"), "via.test/number/*": url("/*", "127.0.0.1") };
  await bench.configure("page.test", { addressRules, borrowedUrl: url("/a.swf", "intranet.test") });
  const page = await openPuppet(bench, "/avm1.swf");
  const outcomes = async () => [
    await outcomeOf(page, "fetch", "http://via.test/name/open.txt"),
    await outcomeOf(page, "fetch", "http://via.test/number/open.txt"),
  ];
  expect(await outcomes()).toEqual(["data open", "data open"]);
  // Every test page comes from loopback. Forgetting that makes this one a public page to the broker.
  await bench.control.evaluate("chrome.storage.session.clear()");
  expect(await outcomes()).toEqual(["failed", "failed"]);
});

it("offers the archived copy of a movie that is gone, and then finds its files", async () => {
  const movie = url("/games/lost.swf", "gone.test");
  const page = await bench.open(embed(movie, 'base="."'));
  await expect.poll(() => states(page)).toEqual(["failed"]);
  expect(archive.visits).toEqual([]);
  await page.getByRole("button", { name: "Try the Wayback Machine" }).click();
  await expectReport(page, "ready");
  expect(await tell(page, "variable", "_url")).toBe(movie);
  expect(await outcomeOf(page, "fetch", "level.txt?random=1")).toBe("data level");
  expect(await outcomeOf(page, "fetch", url("/top.txt", "gone.test"))).toBe("data top");
  expect(await outcomeOf(page, "fetch", "never.txt")).toBe("failed");
});

it("offers the archived copy of a side file among the details", async () => {
  archive.visits.length = 0;
  const page = await openPuppet(bench, "/avm1.swf");
  expect(await outcomeOf(page, "fetch", "side.txt")).toBe("failed");
  await page.mouse.click(150, 150, { button: "right" });
  await page.getByRole("menuitem", { name: /details/i }).click();
  expect(archive.visits).toEqual([]);
  await page.evaluate("reported.length = 0");
  await page.getByRole("button", { name: "Try the Wayback Machine" }).click();
  await expectReport(page, "ready");
  expect(await outcomeOf(page, "fetch", "side.txt")).toBe("data side");
});

it("finds the files of a movie on an archived page", async () => {
  const movie = url("/games/lost.swf", "gone.test");
  const path = `/web/2009/${url("/games/page.html", "gone.test")}`;
  const prelude = "<script>var reported = []; function report(value) { reported.push(value) }</script>";
  archive.serve({ [path]: prelude + embed(`/web/2009oe_/${movie}`) });
  const page = await bench.visit(ARCHIVE + path);
  await expectReport(page, "ready");
  expect(await tell(page, "variable", "_url")).toBe(movie);
  expect(await outcomeOf(page, "fetch", "level.txt")).toBe("data level");
  expect(await outcomeOf(page, "fetch", "/top.txt")).toBe("data top");
  expect(await outcomeOf(page, "fetch", url("/top.txt", "gone.test"))).toBe("data top");
  expect(bench.site.visits.filter(({ host }) => host === "gone.test")).toEqual([]);
});

it("loads a Flex library from the failover URL or the mirror, and then from the cache on another site", async () => {
  const library = scriptMovie("trace(1);");
  const application = compileHaxe(`import flash.net.*;
    class Main {
      static function main() load(["http://adobe.test:1/pub/rpc_4.swz", "rpc_4.swz"]);
      static function load(urls:Array<String>) {
        if (urls.length == 0) return flash.external.ExternalInterface.call("report", "failed");
        var request = new URLRequest(urls[0]);
        request.digest = "${hashOf(library).toString("hex")}";
        var loader = new URLLoader();
        loader.dataFormat = BINARY;
        loader.addEventListener("complete", _ -> flash.external.ExternalInterface.call("report", loader.data.length));
        for (type in ["ioError", "securityError"]) loader.addEventListener(type, _ -> { load(urls.slice(1)); });
        loader.load(request);
        return null;
      }
    }`);
  const file = signedLibrary(library, newSigner());
  bench.site.serve({ "/flex.swf": application, "one.test/rpc_4.swz": file, "mirror.test/swz/rpc_4.swz": file });
  const expectOn = async (host, report) => expectReport(await bench.open(embed("/flex.swf"), host), report);
  await expectOn("one.test", library.length);
  // Adobe did not sign it, so one site's copy is not another's.
  await expectOn("two.test", "failed");
  await bench.configure("two.test", { libraryMirror: url("/swz", "mirror.test") });
  await expectOn("two.test", library.length);
  await expectOn("three.test", library.length);
  expect(bench.site.visitsTo("/swz/rpc_4.swz")).toHaveLength(1);
});
