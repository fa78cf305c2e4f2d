import { beforeAll, describe, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { type Bench, BROWSERS, embed, states } from "../support/browser";
import { membersOf, RELEASED, solText } from "../support/saves";
import { openPuppet, tell, usePuppets, VMS } from "./fixtures";

/** Counts its runs and the clicks on it, and flushes only when the page tells it to. */
const keeper = (name: string) =>
  scriptMovie(`
  var bridge = flash.external.ExternalInterface;
  var save = SharedObject.getLocal("game");
  save.data.${name} = (save.data.${name} || 0) + 1;
  _root.onMouseDown = function () { save.data.clicks = (save.data.clicks || 0) + 1; };
  bridge.addCallback("put", null, function (member, value) { save.data[member] = value; return save.flush(); });
  bridge.addCallback("read", null, function (member) { return save.data[member]; });
  bridge.call("report", "ready");`);

/** The extension's ordinary pages can't see them. Resolves once their worker has ended too. */
async function closeChromesPrivateWindows({ browser, control }: Bench): Promise<void> {
  const protocol = await browser.context.newCDPSession(control);
  const targets = async () => (await protocol.send("Target.getTargets")).targetInfos;
  const pages = (await targets()).filter(({ url }) => url.endsWith("#private"));
  for (const { targetId } of pages) await protocol.send("Target.closeTarget", { targetId });
  await expect
    .poll(async () => (await targets()).map((target) => target.browserContextId))
    .not.toContain(pages[0].browserContextId);
}

describe.each(BROWSERS)("saves in %s", (browser) => {
  const bench = usePuppets(browser);
  const storedSaves = (part: string) =>
    bench.control.evaluate<{ data: string }[]>(`chrome.storage.local.getKeys().then(async (names) =>
      Object.values(await chrome.storage.local.get(names.filter((name) => /^save .*${part}/.test(name)).concat("none"))))`);
  const storedCount = async (host: string) => (await storedSaves(` ${host}`)).length;
  const contents = async (part: string) => (await storedSaves(part)).map(({ data }) => membersOf(data));
  const openKeeper = (host: string) => openPuppet(bench, "/keeper.swf", "", host);
  const userChanges = (host: string, data: string | null) => {
    const args = [{ origin: bench.site.url("", host), key: `${host}/keeper.swf/game`, data }];
    return bench.control.evaluate(`chrome.runtime.sendMessage(${JSON.stringify({ name: "changeSave", args })})`);
  };
  const playerTab = (query = "") => bench.visit(`${bench.browser.extensionUrl}src/player-tab/index.html${query}`);

  beforeAll(() => bench.site.serve({ "/keeper.swf": keeper("runs") }));

  describe.each(VMS)("%s", (vm) => {
    const open = (host: string) => openPuppet(bench, `/${vm}.swf`, "", `${host}-${vm}.test`);
    const stored = (host: string) => expect.poll(() => storedCount(`${host}-${vm}.test`)).toBe(1);

    it("keeps a save outside the site's own storage, for that site alone", async () => {
      const progress = { level: 3, items: ["key", "lamp"] };
      const page = await open("keep");
      expect(await tell(page, "remember", progress, true)).toBe(true);
      await stored("keep");
      expect(
        await page.evaluate("indexedDB.databases().then((all) => all.length + localStorage.length + document.cookie)"),
      ).toBe("0");
      expect(await tell(await open("keep"), "recall")).toEqual(progress);
      expect(await tell(await open("elsewhere"), "recall")).toBeFalsy();
    });

    it("writes what was never flushed when the tab closes", async () => {
      const page = await open("close");
      await tell(page, "remember", "unflushed", false);
      await page.close();
      await stored("close");
      expect(await tell(await open("close"), "recall")).toBe("unflushed");
    });
  });

  it("does not let an idle tab undo another tab's save", async () => {
    const open = () => openPuppet(bench, "/avm1.swf", "", "twice.test");
    const busy = await open();
    await tell(busy, "remember", "old", true);
    await expect.poll(() => storedCount("twice.test")).toBe(1);
    const idle = await open();
    expect(await tell(idle, "recall")).toBe("old");
    await tell(busy, "remember", "new", true);
    await busy.close();
    await idle.close();
    await expect.poll(async () => tell(await open(), "recall")).toBe("new");
  });

  it("keeps what each of two tabs has flushed, and counts both against the site's room", async () => {
    const [one, two] = [await openKeeper("two.test"), await openKeeper("two.test")];
    await tell(one, "put", "level", 10);
    await tell(two, "put", "volume", 5);
    await expect.poll(() => contents("two.test")).toMatchObject([{ level: 10, volume: 5 }]);
    const largestSave = () =>
      bench.control.evaluate(`chrome.runtime.sendMessage({ name: "listSaves", args: [] })
        .then(({ result }) => Math.max(...result.map(({ size }) => size)))`);
    expect(await one.evaluate("movie.put('big', 'x'.repeat(8.1 * 2 ** 20))")).toBe(true);
    // The store tells the other tab before it answers a later call.
    await expect.poll(largestSave).toBeGreaterThan(2 ** 23);
    expect(await two.evaluate("movie.put('bigger', 'x'.repeat(8.1 * 2 ** 20))")).toBe(false);
  });

  it.each([
    ["an import", "import.test", { level: 99 }],
    ["a delete", "delete.test", null],
  ])("pauses an open game at %s, which it does not undo", async (_, host, members) => {
    const page = await openKeeper(host);
    await tell(page, "put", "level", 1);
    await expect.poll(() => contents(host)).toMatchObject([{ level: 1 }]);
    await userChanges(host, members && solText(members));
    await expect.poll(() => states(page)).toEqual(["paused"]);
    const notice = "document.querySelector('afterglow-player').shadowRoot.querySelector('.toast')?.textContent";
    await expect.poll(() => page.evaluate(notice)).toContain("Restart to play with it");
    await tell(page, "put", "level", 1);
    await page.close();
    await openKeeper(host);
    await expect.poll(() => contents(host)).toEqual([{ ...members, runs: 1 }]);
  });

  it("goes on from the save that Ruffle left in the site's storage, but not after a delete", async () => {
    const before = await bench.open("", "ruffle.test");
    await before.evaluate(`localStorage["ruffle.test/keeper.swf/game"] = "${solText({ level: 4 })}"`);
    const page = await openKeeper("ruffle.test");
    await expect.poll(() => contents("ruffle.test")).toEqual([{ level: 4, runs: 1 }]);
    await page.close();
    await userChanges("ruffle.test", null);
    expect(await tell(await openKeeper("ruffle.test"), "read", "level")).toBeFalsy();
    expect(await before.evaluate("localStorage.length")).toBe(1);
  });

  it("opens the first release's saves", async () => {
    const items = JSON.stringify(RELEASED.storage).replaceAll(":37861", `:${new URL(bench.site.url("")).port}`);
    await bench.control.evaluate(`chrome.storage.local.set(${items})`);
    for (const vm of VMS) {
      const page = await openPuppet(bench, `/${vm}.swf`, "", "released.test");
      expect(await tell(page, "recall")).toEqual({ level: 7, items: ["key"] });
    }
  });

  it("keeps the last moment of the player tab", async () => {
    const page = await playerTab(`?url=${bench.site.url("/keeper.swf", "tab.test")}`);
    await expect.poll(() => contents("tab.test")).toEqual([{ runs: 1 }]);
    for (let click = 0; click < 8; click++) await page.mouse.click(200, 300);
    await page.close();
    await expect.poll(() => contents("tab.test")).toEqual([{ runs: 1, clicks: 8 }]);
  });

  it("keeps a local game's save by its movie, whatever its file is called", async () => {
    const page = await playerTab();
    await expect.poll(() => page.evaluate("document.body.innerText")).toMatch(/Drop a (Flash )?movie/);
    const plays = async (file: string, movie: Uint8Array, saves: object[]) => {
      await page.evaluate(`{ const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array([${movie}])], "${file}"));
        dispatchEvent(new DragEvent("drop", { dataTransfer })); }`);
      await expect.poll(() => contents(" local-")).toEqual(expect.arrayContaining(saves));
    };
    await plays("game.swf", keeper("one"), [{ one: 1 }]);
    await plays("game.swf", keeper("two"), [{ one: 1 }, { two: 1 }]);
    await plays(".renamed.swf", keeper("one"), [{ one: 2 }, { two: 1 }]);
  });

  it.runIf(browser === "chromium").each([
    ["running", "crash.test"],
    ["stopped", "stopped.test"],
  ])("keeps every flush of a tab that then hangs and is killed, with the worker %s", async (worker, host) => {
    const page = await openKeeper(host);
    await expect.poll(() => storedCount(host)).toBe(1);
    const protocol = await bench.browser.context.newCDPSession(page);
    if (worker === "stopped") {
      await protocol.send("ServiceWorker.enable");
      await protocol.send("ServiceWorker.stopAllWorkers");
    }
    const flushed = page.waitForEvent("console", (line) => line.text() === "flushed");
    page.evaluate("movie.put('level', 1); movie.put('level', 2); console.log('flushed'); for (;;);").catch(() => {});
    await flushed;
    await page.close();
    await expect.poll(async () => tell(await openKeeper(host), "read", "level")).toBe(2);
  });

  it("tells the movie and the user when the store is full, and keeps the old save", async () => {
    const page = await openPuppet(bench, "/avm2.swf", "", "full.test");
    await tell(page, "remember", "small", true);
    expect(await page.evaluate("movie.remember('x'.repeat(17 << 20), true)")).toBe(false);
    expect(
      await page.evaluate(
        "document.querySelector('afterglow-player').shadowRoot.querySelector('[role=status]').textContent",
      ),
    ).toContain("full");
    await page.close();
    expect(await tell(await openPuppet(bench, "/avm2.swf", "", "full.test"), "recall")).toBe("small");
  });

  it.runIf(browser === "chromium")("keeps what a tab flushes and closes on while the extension is gone", async () => {
    const page = await openKeeper("gone.test");
    await bench.reloadExtension(() => tell(page, "put", "level", 6).then(() => page.close()));
    const again = await openKeeper("gone.test");
    expect([await tell(again, "read", "level"), await again.evaluate("localStorage.length")]).toEqual([6, 0]);
  });

  it("keeps a private window's saves apart, and only until it closes", async () => {
    const counter = `var save = SharedObject.getLocal("game"); save.data.runs = (save.data.runs || 0) + 1; save.flush();
      new LoadVars().load("/run-" + save.data.runs + "?" + Math.random());`;
    bench.site.serve({ "/counter.swf": scriptMovie(counter) });
    const url = bench.pageUrl(embed("/counter.swf"), "private.test");
    const runs = () => bench.site.visits.flatMap(({ path }) => /^\/run-(\d)/.exec(path)?.[1] ?? []).join("");
    const openPrivately = () =>
      bench.control.evaluate(
        `chrome.windows.create({ incognito: true, url: "${url}#private" }).then((made) => made?.id)`,
      );
    await bench.allowInPrivateWindows();
    await bench.visit(url);
    await expect.poll(runs).toBe("1");
    const windows = [await openPrivately()];
    await expect.poll(runs).toBe("11");
    windows.push(await openPrivately());
    await expect.poll(runs).toBe("112");
    if (browser === "chromium") await closeChromesPrivateWindows(bench);
    else await bench.control.evaluate(`Promise.all([${windows}].map((id) => chrome.windows.remove(id)))`);
    await openPrivately();
    await expect.poll(runs).toBe("1121");
    expect(await contents("private.test")).toEqual([{ runs: 1 }]);
  });
});
