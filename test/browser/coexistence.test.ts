// A site that hosts the player, and a visitor who has the extension.
import { describe, expect, it } from "vitest";
import { BROWSERS, embed, reports, states } from "../support/browser";
import { openHosted, openPuppet, tell, useHostedPuppets } from "./fixtures";

describe.each(BROWSERS)("a site's player beside the extension in %s", (browser) => {
  const bench = useHostedPuppets(browser);
  const sites = (host: string) => openHosted(bench, embed("/avm1.swf"), host);
  const extensions = (host: string) => openPuppet(bench, "/avm1.swf", "", host);

  it("plays alone, with the progress that the visitor made in the extension, and keeps that up to date", async () => {
    await tell(await extensions("both.test"), "remember", "in the extension", true);
    const page = await sites("both.test");
    expect(await tell(page, "recall")).toBe("in the extension");
    expect([await states(page), await reports(page)]).toEqual([["playing"], ["ready"]]);
    expect(await page.evaluate("localStorage.length")).toBe(1);
    await tell(page, "remember", "on the site", true);
    await page.evaluate("localStorage.clear()");
    expect(await tell(await extensions("both.test"), "recall")).toBe("on the site");
  });

  it("plays where the extension is off, and the extension later finds that progress", async () => {
    await bench.configure("off.test", { enabled: false });
    await tell(await sites("off.test"), "remember", "without it", true);
    expect(JSON.stringify(await bench.control.evaluate("chrome.storage.local.getKeys()"))).not.toContain("off.test");
    await bench.configure("off.test", { enabled: null });
    expect(await tell(await extensions("off.test"), "recall")).toBe("without it");
  });

  it("takes over from the extension when its script comes late, with what the movie had not yet flushed", async () => {
    const page = await extensions("late.test");
    await tell(page, "remember", "unflushed", false);
    await page.evaluate(
      `void document.head.append(Object.assign(document.createElement("script"), { src: "/afterglow/afterglow.js" }))`,
    );
    await expect.poll(() => reports(page)).toEqual(["ready", "ready"]);
    expect([await states(page), await tell(page, "recall")]).toEqual([["playing"], "unflushed"]);
    expect(await page.evaluate("document.querySelectorAll('afterglow-realm').length")).toBe(1);
  });
});
