import { describe, expect, it } from "vitest";
import { Engine } from "../../../src/core/avm1/engine";
import { arrivalOf, ContentFeed } from "../../../src/core/player/content-feed";
import { DEFAULT_OPTIONS } from "../../../src/core/player/options";
import { Player } from "../../../src/core/player/player";
import { playSwf } from "../../support/play-swf";
import { buildSwf, showFrame } from "../../support/swf-builder";

const MOVIE = buildSwf([showFrame(), showFrame()]);

/** A feed whose VM arrives when the test says so, and what its listener has heard. */
async function waitingFeed() {
  const { playback } = await playSwf(MOVIE);
  const vm = {};
  const arrival = new Promise((resolve, reject) => Object.assign(vm, { resolve, reject }));
  const parts = { avm1: (player) => new Engine(player), sound: () => null, prepare: () => arrival };
  const player = new Player(playback.host, DEFAULT_OPTIONS, parts);
  const heard = [];
  const feed = new ContentFeed(
    player,
    { url: "", loaderUrl: null, parameters: new Map() },
    arrivalOf(""),
    MOVIE.length,
    {
      movie: () => heard.push("movie"),
      progress: (loaded) => heard.push(loaded),
      complete: (movie) => heard.push(`${movie.timeline.frames.length} frames`),
      fail: (reason) => heard.push(reason),
    },
  );
  const settle = (how, value) => {
    vm[how](value);
    return arrival.catch(() => {});
  };
  return { feed, heard, settle };
}

describe("a movie whose VM is still loading", () => {
  const cut = MOVIE.length - 4;

  it("is announced in the usual order once that has arrived", async () => {
    const { feed, heard, settle } = await waitingFeed();
    feed.push(MOVIE.subarray(0, cut));
    feed.push(MOVIE.subarray(cut));
    feed.end();
    expect(heard).toEqual([]);
    await settle("resolve");
    expect(heard).toEqual(["movie", cut, MOVIE.length, "2 frames"]);
  });

  it("opens before a cut download is reported", async () => {
    const { feed, heard, settle } = await waitingFeed();
    feed.push(MOVIE.subarray(0, cut));
    feed.fail("cut off");
    await settle("resolve");
    expect(heard).toEqual(["movie", cut, "cut off"]);
  });

  it("fails with the reason when the VM does not arrive", async () => {
    const { feed, heard, settle } = await waitingFeed();
    feed.push(MOVIE);
    await settle("reject", new Error("no VM"));
    expect(heard).toEqual(["no VM"]);
  });

  it("is not announced once it has been cancelled", async () => {
    const { feed, heard, settle } = await waitingFeed();
    feed.push(MOVIE);
    feed.cancel();
    await settle("resolve");
    expect(heard).toEqual([]);
  });
});
