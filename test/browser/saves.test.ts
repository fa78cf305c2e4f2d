import { describe, expect, it } from "vitest";
import { BROWSERS } from "../support/browser";
import { openPuppet, tell, usePuppets, VMS } from "./fixtures";

describe.each(BROWSERS)("saves in %s", (browser) => {
  const bench = usePuppets(browser);
  const storedCount = (host: string) =>
    bench.control.evaluate(
      `chrome.storage.local.getKeys().then((keys) => keys.filter((key) => key.includes("//${host}")).length)`,
    );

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

  it("tells the movie and the user when the store is full, and keeps the old save", async () => {
    const page = await openPuppet(bench, "/avm2.swf", "", "full.test");
    await tell(page, "remember", "small", true);
    expect(await page.evaluate("movie.remember('x'.repeat(17 << 20), true)")).toBe(false);
    expect(await page.evaluate("movie.nextSibling.shadowRoot.querySelector('[role=status]').textContent")).toContain(
      "full",
    );
    await page.close();
    expect(await tell(await openPuppet(bench, "/avm2.swf", "", "full.test"), "recall")).toBe("small");
  });
});
