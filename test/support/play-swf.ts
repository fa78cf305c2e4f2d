import { debugLog } from "../../src/cli/host/debug-log";
import { Playback } from "../../src/cli/host/playback";
import { isInternalError } from "../../src/core/host/log";

/** Later, since the player would catch what is thrown here. Vitest fails on an error that nothing catches. */
function failOnInternalError(diagnostic) {
  if (!isInternalError(diagnostic)) return;
  queueMicrotask(() => {
    throw new Error(diagnostic);
  });
}

/** Opens a movie on the Node host. `files` are what it may load, by name. An internal error fails the test. */
export async function playSwf(bytes, { files = {}, url = "file:///movie.swf", ...setup } = {}) {
  const lines = [];
  const log = debugLog((line) => lines.push(line), failOnInternalError);
  const source = { url, bytes, files: (url) => files[url.pathname.slice(1)] ?? null };
  const playback = await Playback.open(source, { log, ...setup });
  const { player } = playback;
  return {
    playback,
    player,
    lines,
    async frames(count = 1) {
      for (let frame = 0; frame < count; frame++) await playback.frame();
    },
    moveMouse: (x, y) => player.handleInput({ type: "mouseMove", x, y }),
    pressMouse: (x, y) => player.handleInput({ type: "mouseDown", x, y, button: "left" }),
    releaseMouse: (x, y) => player.handleInput({ type: "mouseUp", x, y, button: "left" }),
  };
}
