import type { ServerResponse } from "node:http";
import type { Page } from "playwright";
import { describe, expect, it } from "vitest";
import { embed, expectPixel, states, withHeaders } from "../support/browser";
import { expectReport, openPuppet, outcomeOf, PUPPETS, RED, tell, usePuppets } from "./fixtures";

const bench = usePuppets();
const failure = (page: Page) => page.getByRole("alert").textContent({ timeout: 20_000 });

async function stopWorker(): Promise<void> {
  const protocol = await bench.browser.context.newCDPSession(bench.control);
  await protocol.send("ServiceWorker.enable");
  await protocol.send("ServiceWorker.stopAllWorkers");
  await protocol.detach();
}

describe.each(["page.test", "other.test"])("a bad download from %s", (host) => {
  const open = (path: string) => bench.open(embed(bench.site.url(path, host)));

  it("names an HTTP error, and plays when the user tries again", async () => {
    const page = await open(`/late-${host}.swf`);
    expect(await failure(page)).toMatch(/\.test:\d+ answered with HTTP error 404/);
    bench.site.serve({ [`/late-${host}.swf`]: PUPPETS.avm1 });
    await page.getByRole("button", { name: "Try again" }).click();
    await expectPixel(page, 50, 50, RED);
  });

  it("names an error page that is served as a movie", async () => {
    bench.site.serve({ "/parked.swf": withHeaders("<!doctype html><h1>This domain is for sale</h1>", {}) });
    expect(await failure(await open("/parked.swf"))).toMatch(/HTML page|error page/);
  });

  it("says that it was cut off", async () => {
    bench.site.serve({
      "/cut.swf": (response) =>
        response
          .writeHead(200, { "content-length": PUPPETS.avm1.length })
          .write(PUPPETS.avm1.subarray(0, 300), () => response.socket?.end()),
    });
    expect(await failure(await open("/cut.swf"))).toContain("cut off");
  });

  it("says that the server could not be reached", async () => {
    bench.site.serve({ "/reset.swf": (response) => response.destroy() });
    expect(await failure(await open("/reset.swf"))).toContain("could not be reached");
  });
});

it("says that a download has stalled, on either route", async () => {
  bench.site.serve({ "/stalled.swf": (response) => response.write(PUPPETS.avm1.subarray(0, 300)) });
  const page = await bench.open(embed("/stalled.swf") + embed(bench.site.url("/stalled.swf", "other.test")));
  await expect.poll(() => states(page), { timeout: 50_000 }).toEqual(["failed", "failed"]);
  for (const text of await page.getByRole("alert").allTextContents()) expect(text).toContain("has stalled");
});

describe("the extension itself", () => {
  it("brings in the other VM when a running AS3 movie loads an AS2 one", async () => {
    const page = await openPuppet(bench, "/avm2.swf");
    await outcomeOf(page, "show", "/avm1.swf");
    await expectReport(page, "ready");
    await expectReport(page, "shown");
  });

  it("finishes a download, with no byte lost or doubled, when its worker is stopped in the middle", async () => {
    const text = Array.from({ length: 2000 }, (_, index) => index).join();
    const responses: ServerResponse[] = [];
    bench.site.serve({
      "/long.txt": (response) => {
        response.writeHead(200, {
          "access-control-allow-origin": "*",
          "content-type": "text/plain",
          "cache-control": "no-store",
        });
        if (responses.push(response) === 1) response.write(text.slice(0, 3000));
        else response.end(text);
      },
    });
    const page = await openPuppet(bench, "/avm2.swf");
    await tell(page, "fetch", bench.site.url("/long.txt", "other.test"));
    await expect.poll(() => responses.length).toBe(1);
    await stopWorker();
    await expectReport(page, `data ${text}`);
    expect(responses.length).toBeGreaterThan(1);
  });

  it("saves after its worker was stopped, and from two tabs at once", async () => {
    const pages = [await openPuppet(bench, "/avm1.swf"), await openPuppet(bench, "/avm2.swf")];
    await stopWorker();
    await Promise.all(pages.map((page, index) => tell(page, "remember", `tab ${index}`, true)));
    const recalled = async (movie: string) => tell(await openPuppet(bench, movie), "recall");
    await expect
      .poll(async () => [await recalled("/avm1.swf"), await recalled("/avm2.swf")])
      .toEqual(["tab 0", "tab 1"]);
  });

  it("is updated under a running game, which goes on and loses no save", async () => {
    const page = await openPuppet(bench, "/avm1.swf", "", "update.test");
    await tell(page, "SetVariable", "mark", "same run");
    await bench.reloadExtension(() => tell(page, "remember", "during the update", true));
    await expect
      .poll(async () => tell(await openPuppet(bench, "/avm1.swf", "", "update.test"), "recall"))
      .toBe("during the update");
    expect([await states(page), await tell(page, "GetVariable", "mark")]).toEqual([["playing"], "same run"]);
  });
});
