// Runs in a browser: plays a movie on the Node host's virtual clock, with a real renderer.
import { debugLog } from "../../../src/cli/host/debug-log";
import { Playback } from "../../../src/cli/host/playback";
import { CanvasRenderer } from "../../../src/render/canvas/canvas-renderer";
import { WebGlGpu } from "../../../src/render/stage3d/webgl-gpu";
import { createWebGlRenderer } from "../../../src/render/webgl";

const decode = (text) => Uint8Array.fromBase64(text);
const contexts = [];
const { getContext } = OffscreenCanvas.prototype;
OffscreenCanvas.prototype.getContext = function (kind, options) {
  const context = getContext.call(this, kind, options);
  if (kind === "webgl2") contexts.push(context);
  return context;
};

function once(target, type) {
  return new Promise((resolve) => target.addEventListener(type, () => setTimeout(resolve), { once: true }));
}

/** Takes the renderer's context away, draws, and with `restore` gives it back. */
async function loseContext(player, restore) {
  const [gl] = contexts;
  const control = gl.getExtension("WEBGL_lose_context");
  control.loseContext();
  await once(gl.canvas, "webglcontextlost");
  player.render();
  control.restoreContext();
  const restored = once(gl.canvas, "webglcontextrestored");
  if (restore) await restored;
}

globalThis.drawMovie = async ({ files, frames, width, height, scale = 1, quality = "high", webgl, lose }) => {
  const canvas = document.createElement("canvas");
  const renderer = webgl
    ? createWebGlRenderer(canvas, true)
    : new CanvasRenderer(canvas, (across, down) => new OffscreenCanvas(across, down));
  renderer.resize(width, height, scale);
  const read = (name) => (name in files ? decode(files[name]) : null);
  const movie = { url: "file:///test.swf", bytes: read("test.swf"), files: (url) => read(url.pathname.slice(1)) };
  const playback = await Playback.open(movie, {
    log: debugLog(console.log, console.warn),
    options: { quality },
    viewport: renderer.viewport,
    replace: () => ({ renderer, ...(webgl && { createGpu: () => WebGlGpu.create() }) }),
  });
  for (let frame = 0; frame < frames; frame++) {
    await playback.frame();
    if (frame === 0) playback.player.render();
  }
  if (lose) await loseContext(playback.player, lose === "and restore");
  playback.player.render();
  const errors = contexts.filter((gl) => !gl.isContextLost() && !lose).map((gl) => gl.getError());
  playback.player.destroy();
  if (errors.some(Boolean)) throw new Error(`WebGL reported ${errors}`);
  return new Uint8Array(canvas.getContext("2d").getImageData(0, 0, width, height).data.buffer).toBase64();
};
