import { describe, expect, it } from "vitest";
import { compileActions } from "../support/actionscript1";
import { BROWSERS, embed, reports } from "../support/browser";
import { buildSwf, doAction, frameLabel, showFrame } from "../support/swf-builder";
import { expectReport, openPuppet, outcomeOf, tell, usePuppets, VMS } from "./fixtures";

const TIMELINE = buildSwf(
  [
    doAction(compileActions("stop(); var score = 5;")),
    showFrame(),
    showFrame(),
    frameLabel("end"),
    doAction(compileActions("stop(); visits++")),
    showFrame(),
  ],
  { version: 6 },
);

describe.each(BROWSERS)("scripting in %s", (browser) => {
  const bench = usePuppets(browser);

  describe.each(VMS)("%s", (vm) => {
    const movie = `/${vm}.swf`;

    it("passes values both ways at once, as the page's own kinds", async () => {
      const page = await openPuppet(bench, movie);
      const value = { text: '<a b="c">\\ é', list: [1.5, true, null, { deep: [] }] };
      expect(await tell(page, "echo", value)).toEqual(value);
      expect(await page.evaluate("movie.echo([1]) instanceof Array")).toBe(true);
      await page.evaluate("game = { factor: 2, scale(n) { return movie.echo(n) * this.factor } }; 0");
      expect(await tell(page, "ask", "game.scale", 21)).toBe(42);
      expect(await tell(page, "ask", "function (n) { return n + location.hostname }", "at ")).toBe("at page.test");
      expect(await tell(page, "ask", "no.such.thing", 1)).toBeFalsy();
    });

    it("is found through document[name] and window[id]", async () => {
      const page =
        await bench.open(`<object id="game" name="game" classid="clsid:d27cdb6e-ae6d-11cf-96b8-444553540000" width="200" height="200">
        <param name="movie" value="${movie}"><embed name="game" src="${movie}"></object>`);
      await expectReport(page, "ready");
      const ways = "[document.game, window.game, document.embeds.game, document.getElementById('game')]";
      expect(await page.evaluate(`${ways}.map((element) => element.echo(1))`)).toEqual([1, 1, 1, 1]);
    });

    it("sends fscommand to NAME_DoFSCommand, and runs javascript: URLs", async () => {
      const page = await openPuppet(bench, movie);
      await page.evaluate("movie_DoFSCommand = (...args) => report(args); 0");
      expect(await outcomeOf(page, "command", "score", "12")).toEqual(["score", "12"]);
      expect(await outcomeOf(page, "go", "javascript:report('a%20b')", "")).toBe("a b");
    });

    it("navigates a named frame, by GET and by POST", async () => {
      bench.site.serve({ "/got": "got", "/posted": "posted" });
      const page = await bench.open(`${embed(movie)}<iframe name="side"></iframe>`);
      await expectReport(page, "ready");
      await tell(page, "go", "/got", "side");
      await expect.poll(() => page.evaluate("frames.side.location.pathname")).toBe("/got");
      await tell(page, "goPosting", "/posted", "side");
      await expect
        .poll(() => bench.site.visitsTo("/posted").map(({ method, body }) => [method, body]))
        .toEqual([["POST", "score=12"]]);
    });

    it("lets only a movie of the same domain script the page, unless allowScriptAccess says otherwise", async () => {
      const foreign = bench.site.url(movie, "other.test");
      const page = await bench.open(`<embed src="${foreign}"><embed src="${movie}" allowscriptaccess="never">
        <embed src="${movie}"><embed src="${foreign}" allowscriptaccess="always">`);
      const allowed = "Array.from(document.embeds, (element) => typeof element.echo)";
      await expect.poll(() => page.evaluate("document.querySelectorAll('[data-state=playing]').length")).toBe(4);
      await expect.poll(() => reports(page)).toEqual(["ready", "ready"]);
      expect((await page.evaluate<string[]>(allowed)).slice(2)).toEqual(["function", "function"]);
    });
  });

  it("joins movies of both VMs by LocalConnection, and frees the name of one that is removed", async () => {
    const page = await bench.open(embed("/avm1.swf") + embed("/avm2.swf").replace('"movie"', '"other"'));
    await expect.poll(() => reports(page)).toEqual(["ready", "ready"]);
    expect(await page.evaluate("[other.listenOn('line'), movie.listenOn('line')]")).toEqual([true, false]);
    expect(await outcomeOf(page, "sendTo", "line", "hello")).toBe("heard hello");
    await page.evaluate("other.remove()");
    await expect.poll(() => tell(page, "listenOn", "line")).toBe(true);
  });

  it("offers the classic methods, and keeps a call that comes before the movie", async () => {
    bench.site.serve({ "/timeline.swf": TIMELINE, "/level.swf": TIMELINE });
    const page = await bench.open(
      `${embed("/timeline.swf")}<script>report(movie.PercentLoaded()); movie.SetVariable("visits", "10")</script>`,
    );
    await expect.poll(() => tell(page, "GetVariable", "visits")).toBe("10");
    expect(await reports(page)).toEqual([0]);
    const answers = await page.evaluate(`[
      movie.PercentLoaded(), movie.TotalFrames(), movie.CurrentFrame(), movie.IsPlaying(), movie.GetVariable("/:score"),
      (movie.GotoFrame(1), movie.TCurrentFrame("/")), (movie.TGotoLabel("/", "end"), movie.TCurrentLabel("/")),
      (movie.TCallLabel("/", "end"), movie.GetVariable("visits")), (movie.Rewind(), movie.CurrentFrame()),
      (movie.Play(), movie.IsPlaying()), (movie.StopPlay(), movie.IsPlaying()),
      (movie.TSetProperty("/", 0, 25), movie.TGetPropertyAsNumber("/", 0)),
    ]`);
    expect(answers).toEqual([100, 3, 0, false, "5", 1, "end", "12", 0, true, false, 25]);
    await tell(page, "LoadMovie", 1, "/level.swf");
    await expect.poll(() => tell(page, "GetVariable", "_level1:score")).toBe("5");
  });
});
