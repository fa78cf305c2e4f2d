import { describe, expect, it } from "vitest";
import { MovieStopped } from "../../../src/core/allowance";
import { DEFAULT_OPTIONS } from "../../../src/core/player/options";
import { ScriptLimit } from "../../../src/core/player/script-limit";
import { Timers } from "../../../src/core/player/timers";
import { playSwf } from "../../support/play-swf";
import { buildSwf, doAction, showFrame, traceAction } from "../../support/swf-builder";

const call = (callback) => callback();

describe("timers", () => {
  it("fire in the order in which they fall due", () => {
    const timers = new Timers();
    const fired = [];
    timers.add(() => fired.push("slow"), 50, false);
    timers.add(() => fired.push("fast"), 20, true);
    timers.advance(65, call);
    expect(fired).toEqual(["fast", "fast", "slow", "fast"]);
  });

  it("skip ahead after a long gap", () => {
    const timers = new Timers();
    let count = 0;
    timers.add(() => count++, 0, true);
    timers.advance(3_600_000, call);
    timers.advance(5, call);
    expect(count).toBe(11);
  });

  it("do not fire once another has removed them", () => {
    const timers = new Timers();
    const fired = [];
    timers.add(() => fired.push(timers.remove(2)), 10, false);
    timers.add(() => fired.push("removed"), 11, false);
    timers.advance(20, call);
    expect(fired).toEqual([true]);
  });
});

describe("the frame rate", () => {
  const frame = [doAction(traceAction("frame")), showFrame()];
  const movie = buildSwf([...frame, ...frame], { frameRate: 25 });

  it("holds whatever the display's rate", async () => {
    const { playback, lines } = await playSwf(movie);
    for (let tick = 0; tick < 600; tick++) await playback.tick(1000 / 60);
    expect(Math.abs(lines.length - 250)).toBeLessThanOrEqual(1);
  });

  /** How many refreshes each frame lasts, over 20 seconds of timestamps that are rounded as Firefox's are. */
  async function refreshesPerFrame(frameRate, hertz) {
    const { player, lines } = await playSwf(buildSwf([...frame, ...frame], { frameRate }));
    const timeOf = (refresh) => Math.round((refresh * 1000) / hertz);
    const lengths = [];
    for (let refresh = 0; refresh < 20 * hertz; refresh++) {
      player.tick(timeOf(refresh + 1) - timeOf(refresh), true);
      lengths[lines.length - 1] = (lengths[lines.length - 1] ?? 0) + 1;
    }
    return lengths;
  }

  it.each([12, 24, 29, 31, 56, 59, 61, 120])("is %i on a display of 60 Hz", async (rate) => {
    expect(Math.abs((await refreshesPerFrame(rate, 60)).length - 20 * rate)).toBeLessThanOrEqual(1);
  });

  it.each([60, 59.94, 60.05])("of 30 does not waver on a display of %d Hz", async (hertz) => {
    const lengths = (await refreshesPerFrame(30, hertz)).slice(1, -1);
    expect(lengths.filter((length) => length !== 2).length).toBeLessThanOrEqual(2);
  });

  it("does not chase the time that was lost", async () => {
    const { playback, lines } = await playSwf(movie);
    await playback.tick(60_000);
    await playback.tick(1);
    expect(lines.length).toBeLessThanOrEqual(6);
  });
});

describe("the script time limit", () => {
  function limitWith(answer) {
    const state = { now: 0, questions: 0, notices: [] };
    const askToKeepRunning = () => {
      state.questions++;
      return answer;
    };
    const ui = { askToKeepRunning, notify: (notice) => state.notices.push(notice.kind) };
    const limit = new ScriptLimit({ clock: { realNow: () => state.now }, ui }, DEFAULT_OPTIONS);
    const checkAfter = (ms) => {
      state.now += ms;
      return limit.check();
    };
    return { state, limit, checkAfter, verdicts: (count) => Array.from({ length: count }, () => checkAfter(6000)) };
  }

  it("lets a script go on when the user says so", () => {
    const { state, verdicts } = limitWith(true);
    expect(new Set(verdicts(6))).toEqual(new Set(["continue"]));
    expect(state.questions).toBe(2);
  });

  it("stops for good when the user says so", () => {
    const { state, limit, verdicts } = limitWith(false);
    expect(() => verdicts(3)).toThrow(MovieStopped);
    limit.begin();
    expect(() => limit.check()).toThrow(MovieStopped);
    expect(state.questions).toBe(1);
  });

  it("acts as Flash Player, with a notice, where it can't ask", () => {
    const { state, verdicts } = limitWith(null);
    expect(verdicts(6)).toEqual(["continue", "continue", "expired", "continue", "continue", "exhausted"]);
    expect(state.notices).toEqual(["script-limit"]);
  });

  it("does not blame a script for one long gap, such as the page's own dialog", () => {
    expect(limitWith(false).checkAfter(3_600_000)).toBe("continue");
  });

  it.each([
    [2000, true],
    [300, false],
  ])("counts frames of %i ms together: %s", (ms, isAsked) => {
    const { limit, checkAfter } = limitWith(true);
    const turns = Array.from({ length: 100 }, () => {
      limit.begin();
      checkAfter(ms);
      return limit.turnEnded();
    });
    expect(turns.includes(true)).toBe(isAsked);
  });
});
