import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect } from "vitest";
import { HELD_FRAMES } from "../../../src/core/avm2/flash/events/recent-callbacks";
import { type Played, scriptedMovies, tracedBy, tracesByFrame } from "../../support/scripted-movies";
import { defineSprite, showFrame } from "../../support/swf-builder";

const itPlays = scriptedMovies();

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** What a frame traces after a full collection: at first, and once the player's hold on new objects is over. */
const afterCollections = (first: string, later: string) => async (played: Played) => {
  const traced: string[] = [];
  for (const frames of [2, 2 * HELD_FRAMES]) {
    await played.frames(frames);
    // The engine keeps what a WeakRef has given out until the task ends.
    await setImmediate();
    collectGarbage();
    traced.push(await tracedBy(played, () => played.frames()));
  }
  expect(traced).toEqual([first, later]);
};

describe("a collection", () => {
  const tags = [defineSprite(1, [showFrame()]), showFrame()];
  const LISTENER = `extends Clip {
    public function new(called:String) { super(); name = called; }
    public function speak(e:Event) log(name);
  }`;
  const threeListeners = (listen: string) => ({
    tags,
    scripts: {
      0: `function make(called) { var clip = new Symbol1(called); ${listen}; return clip; }
        make("dropped");
        child = make("kept");
        addChild(make("shown"));`,
      1: LISTENER,
    },
  });

  itPlays(
    "ends enterFrame for a dropped clip, and for no other",
    threeListeners('clip.addEventListener("enterFrame", clip.speak)'),
    afterCollections("dropped, kept, shown", "kept, shown"),
  );
  itPlays(
    "takes a weak listener with its object, and not before",
    threeListeners('addEventListener("enterFrame", clip.speak, false, 0, true)'),
    afterCollections("dropped, kept, shown", "kept, shown"),
  );
  itPlays(
    "leaves a strong listener's object alive",
    threeListeners('addEventListener("enterFrame", clip.speak)'),
    afterCollections("dropped, kept, shown", "dropped, kept, shown"),
  );
});

describe("an event", () => {
  itPlays(
    "has no target until someone hears it",
    {
      scripts: {
        0: `var event = new Event("quiet");
          on("quiet", _ -> {});
          box("inner").dispatchEvent(event);
          log(event.target);
          attempt(() -> dispatchEvent(null));`,
      },
    },
    tracesByFrame("null, 1009"),
  );

  itPlays(
    "is cloned by what its own getters say",
    {
      scripts: { 0: 'on("told", e -> log(e)); dispatchEvent(new Odd());' },
      classes: `class Odd extends Event {
        public function new() { super("given"); }
        override function get_type():String return "told";
        override function get_target():flash.utils.Object return this;
      }`,
    },
    tracesByFrame('[Event type="told" bubbles=false cancelable=false eventPhase=2]'),
  );
});
