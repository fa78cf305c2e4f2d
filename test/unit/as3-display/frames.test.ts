import { describe, expect } from "vitest";
import { scriptedMovies, tracesByFrame } from "../../support/scripted-movies";
import { defineSprite, frameLabel, place, remove, showFrame, TagCode, tag, Writer } from "../../support/swf-builder";

const itPlays = scriptedMovies();
const frames = (count: number) => Array.from({ length: count }, showFrame);
const PHASES = 'hear(this, "enterFrame frameConstructed exitFrame");';
const COUNTING = 'for (n in 1...4) frame(n, () -> log("child " + n));';
/** The root gets a child of three frames on its second frame, and loses it on its fourth. */
const CHILD_ON_2 = [
  defineSprite(1, frames(3)),
  showFrame(),
  place({ depth: 1, id: 1, name: "child" }),
  ...frames(2),
  remove(1),
  showFrame(),
];

describe("a frame", () => {
  itPlays(
    "enters, constructs, runs its scripts parents first, and exits",
    {
      tags: CHILD_ON_2,
      scripts: { 0: `${PHASES} frame(2, () -> log("root 2"));`, 1: `log("made"); ${COUNTING}` },
    },
    tracesByFrame("frameConstructed, exitFrame", "enterFrame, made, frameConstructed, root 2, child 1, exitFrame"),
  );

  itPlays(
    "has its new children in place, but not constructed, by enterFrame",
    {
      tags: CHILD_ON_2,
      scripts: {
        0: `for (type in ["enterFrame", "frameConstructed"]) on(type, _ -> if (numChildren > 0) log(getChildAt(0) != null));`,
      },
    },
    tracesByFrame("", "false, true"),
  );

  itPlays(
    "announces a child that comes and goes, and keeps its field in step",
    {
      tags: CHILD_ON_2,
      scripts: {
        0: 'on("exitFrame", _ -> log(child != null));',
        1: 'hear(this, "added addedToStage removed removedFromStage");',
      },
    },
    tracesByFrame("false", "added, addedToStage, true", "true", "removed, removedFromStage, false"),
  );

  itPlays(
    "goes on in a child that a script has taken off the list",
    { tags: CHILD_ON_2, scripts: { 0: "frame(2, () -> { stop(); removeChild(child); });", 1: COUNTING } },
    tracesByFrame("", "child 1", "child 2", "child 3", "child 1"),
  );

  itPlays(
    "runs a last script in a child that the timeline removes, and then no more",
    { tags: CHILD_ON_2, scripts: { 0: "frame(4, stop);", 1: COUNTING } },
    tracesByFrame("", "child 1", "child 2", "child 3", ""),
  );

  itPlays(
    "lets a clip made in a handler catch up, without running its script there",
    {
      tags: [defineSprite(1, [place({ depth: 1, id: 2 }), ...frames(3)]), defineSprite(2, frames(1)), showFrame()],
      scripts: {
        0: `var made = false;
          on("enterFrame", _ -> if (!made) { made = true; log(new Symbol1().currentFrame); });`,
        1: COUNTING,
        2: 'log("grandchild");',
      },
    },
    tracesByFrame("", "grandchild, 1, child 1", "", "child 2"),
  );

  itPlays(
    "tells a FrameLabel that listens, before the frame's script",
    {
      tags: [showFrame(), frameLabel("second"), showFrame()],
      scripts: { 0: 'hear(currentLabels[0], "frameLabel"); frame(2, () -> log("script"));' },
    },
    tracesByFrame("", "frameLabel, script", ""),
  );
});

describe("a goto", () => {
  const fromEnterFrame = (version: number) => ({
    version,
    tags: [defineSprite(1, frames(3)), ...frames(2), place({ depth: 1, id: 1 }), ...frames(2)],
    scripts: {
      0: `frame(3, () -> log("root 3"));
        on("enterFrame", _ -> if (currentFrame == 2) { gotoAndStop(3); log("returned"); });
        ${PHASES}`,
      1: 'log("made");',
    },
  });

  itPlays(
    "is a frame within the frame",
    fromEnterFrame(10),
    tracesByFrame(
      "frameConstructed, exitFrame",
      "made, frameConstructed, root 3, exitFrame, returned, enterFrame, frameConstructed, exitFrame",
    ),
  );

  itPlays(
    "leaves the rest to the frame's own phases in version 9",
    fromEnterFrame(9),
    tracesByFrame("frameConstructed, exitFrame", "returned, enterFrame, made, frameConstructed, root 3, exitFrame"),
  );

  itPlays(
    "gives a version 9 script its children, even when another clip's script sent it there",
    {
      version: 9,
      tags: [
        defineSprite(1, frames(1)),
        defineSprite(2, [showFrame(), place({ depth: 1, id: 1, name: "child" }), showFrame()]),
        place({ depth: 1, id: 2, name: "child" }),
        showFrame(),
      ],
      scripts: {
        0: 'frame(1, () -> { child.gotoAndStop(2); log("sent"); });',
        2: "frame(2, () -> log(child != null));",
      },
    },
    tracesByFrame("sent, true", ""),
  );

  itPlays(
    "waits for the end of its clip's own script, where the last one wins over all",
    {
      tags: frames(4),
      scripts: {
        0: `frame(1, () -> { gotoAndStop(2); gotoAndPlay(3); stop(); log("still " + currentFrame); });
          for (n in 2...5) frame(n, () -> log(n));`,
      },
    },
    tracesByFrame("still 1, 3", "4"),
  );

  itPlays(
    "waits for the end of a removal's events",
    {
      tags: CHILD_ON_2,
      scripts: {
        0: 'frame(1, () -> log("root 1")); frame(4, () -> log("root 4"));',
        1: 'on("removed", _ -> { var above:MovieClip = cast parent; above.gotoAndStop(1); log(above.currentFrame); });',
      },
    },
    tracesByFrame("root 1", "", "", "3, root 1", ""),
  );

  itPlays(
    "makes nothing on its way, and keeps an older child when it goes back",
    {
      tags: CHILD_ON_2,
      scripts: {
        0: `gotoAndStop(4); log("passed");
          gotoAndStop(3); var first = child;
          gotoAndStop(2); log(child == first);
          gotoAndStop(1); log(numChildren);`,
        1: 'log("made");',
      },
    },
    tracesByFrame("passed, made, true, 0"),
  );

  itPlays(
    "counts frames and finds labels within scenes",
    {
      tags: [
        tag(
          TagCode.DefineSceneAndFrameLabelData,
          new Writer().u8(2, 0).string("intro").u8(2).string("game").u8(1, 3).string("over"),
        ),
        ...frames(5),
      ],
      scripts: {
        0: `function report() log(currentScene.name + " " + currentFrame + " " + currentLabel);
          nextScene(); report();
          gotoAndStop("over"); report();
          gotoAndStop(3); report();
          gotoAndStop(2, "intro"); report();
          attempt(() -> gotoAndStop("over", "intro"));
          attempt(() -> gotoAndStop(1, "credits"));`,
      },
    },
    tracesByFrame("game 1 null, game 2 over, game 3 over, intro 2 null, 2109, 2108"),
  );

  const byLabel = (version: number) => ({
    version,
    tags: [...frames(2), frameLabel("end"), showFrame()],
    scripts: { 0: 'gotoAndStop("end"); log(currentFrameLabel); attempt(() -> gotoAndStop("End")); log(currentFrame);' },
  });
  itPlays("refuses an unknown label", byLabel(11), tracesByFrame("end, 2109, 3"));
  itPlays("takes an unknown label for the first frame in version 10", byLabel(10), tracesByFrame("end, fine, 1"));
});

describe("frames that go to each other", () => {
  itPlays(
    "are not thousands of clips that each go somewhere once",
    {
      tags: [
        defineSprite(1, frames(2)),
        ...Array.from({ length: 2000 }, (_, at) => place({ depth: at + 1, id: 1 })),
        showFrame(),
      ],
      scripts: { 0: "", 1: 'frame(1, () -> gotoAndStop(2)); frame(2, () -> log("there"));' },
    },
    tracesByFrame(Array(2000).fill("there").join(", ")),
  );

  itPlays(
    "end in error 1023, and the movie plays on",
    {
      tags: frames(2),
      scripts: {
        0: 'frame(1, () -> gotoAndStop(2)); frame(2, () -> gotoAndStop(1)); on("enterFrame", _ -> log("on"));',
      },
    },
    async ({ frames: play, lines, playback }) => {
      await play(2);
      expect(lines[0]).toMatch(/^Error: Error #1023/);
      expect(lines).toContain("on");
      expect(playback.ui.failure).toBeNull();
    },
  );
});
