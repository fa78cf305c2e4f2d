// The extension with WebGL2 chosen, and the parts that it loads late.
import { beforeAll, describe, expect, it } from "vitest";
import { embed, expectPixel, reports } from "../support/browser";
import { BLUE, RED, usePuppets } from "./fixtures";
import { effectsMovie, SCENES } from "./fixtures/effects-movie";

const CANVAS = "document.querySelector('afterglow-player').shadowRoot.querySelector('canvas')";
/** For every frame, since the player has built-ins of its own. */
const COUNT_CALLS = `
  var calls = (top.calls ??= {});
  for (const name of ["createTexture", "deleteTexture", "readPixels", "drawArrays"]) {
    const real = WebGL2RenderingContext.prototype[name];
    calls[name] ??= 0;
    WebGL2RenderingContext.prototype[name] = function (...args) { calls[name]++; return real.apply(this, args); };
  }`;

describe("WebGL2 in a page", () => {
  const bench = usePuppets();
  beforeAll(() => bench.browser.context.addInitScript(COUNT_CALLS));

  async function play(body: string, renderer = "webgl") {
    await bench.configure(null, { renderer });
    bench.site.serve({ "/scene.swf": effectsMovie(body) });
    return bench.open(embed("/scene.swf"));
  }

  it.each(["webgl", "canvas"])("shows Stage3D beside the %s renderer", async (renderer) => {
    const page = await play(SCENES.Stage3D, renderer);
    await expectPixel(page, 30, 10, "#00ff00");
    await expectPixel(page, 170, 100, BLUE);
    if (renderer === "webgl")
      expect(await page.evaluate("[calls.readPixels, calls.drawArrays > 0]")).toEqual([0, true]);
  });

  it("frees the textures of what a movie drops, and draws many shapes in few calls", async () => {
    const page = await play(`
      var frame = 0, shown = new Sprite(), pixels = new BitmapData(1, 1);
      root.addChild(shown);
      root.addEventListener("enterFrame", _ -> {
        shown.removeChildren();
        pixels.dispose();
        shown.addChild(new Bitmap(pixels = new BitmapData(9, 9, false, frame++)));
        blob(20, 20, shown).cacheAsBitmap = true;
        for (i in 0...20) blob(10 * i, 30, shown).scaleX = 0.1;
      });`);
    // Each drawn frame makes one.
    await expect.poll(() => page.evaluate("calls.createTexture")).toBeGreaterThan(44);
    const calls = await page.evaluate<Record<string, number>>("calls");
    expect(calls.createTexture - calls.deleteTexture).toBeLessThan(30);
    expect(calls.drawArrays).toBeLessThan(4 * calls.createTexture);
  });

  it("plays on in software while the context is lost, and goes back to the GPU", async () => {
    await bench.configure(null, { renderer: "webgl" });
    const page = await bench.open(embed("/avm1.swf"));
    await expectPixel(page, 50, 50, RED);
    await page.evaluate(
      `control = ${CANVAS}.getContext("webgl2").getExtension("WEBGL_lose_context"); control.loseContext()`,
    );
    await expect.poll(() => page.locator("canvas").count()).toBe(2);
    await page.mouse.click(30, 40);
    await expectPixel(page, 50, 50, BLUE);
    await page.evaluate("control.restoreContext()");
    await expect.poll(() => page.locator("canvas").count()).toBe(1);
    await expectPixel(page, 50, 50, BLUE);
  });

  it("gives a rare class to a movie that only makes its name as it runs", async () => {
    const page = await play(
      `var name = ["flash", "globalization", "LocaleID"].join("."), isFound = false;
      root.addEventListener("enterFrame", _ -> if (!isFound && flash.system.ApplicationDomain.currentDomain.hasDefinition(name)) {
        isFound = true;
        flash.external.ExternalInterface.call("report", name);
      });`,
      "canvas",
    );
    await expect.poll(() => reports(page)).toEqual(["flash.globalization.LocaleID"]);
  });
});
