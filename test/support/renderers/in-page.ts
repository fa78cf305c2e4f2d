// Runs in a browser: plays a movie on the Node host's virtual clock, with a real renderer.
import { debugLog } from "../../../src/cli/host/debug-log";
import { Playback } from "../../../src/cli/host/playback";
import { CanvasRenderer } from "../../../src/render/canvas/canvas-renderer";
import { WebGlGpu } from "../../../src/render/stage3d/webgl-gpu";
import { createWebGlRenderer } from "../../../src/render/webgl";

const decode = (text) => Uint8Array.fromBase64(text);

function once(target, type) {
  return new Promise((resolve) => target.addEventListener(type, () => setTimeout(resolve), { once: true }));
}

/** Takes the renderer's context away, draws, and with `restore` gives it back. */
async function loseContext(gl, player, restore) {
  const control = gl.getExtension("WEBGL_lose_context");
  control.loseContext();
  await once(gl.canvas, "webglcontextlost");
  player.render();
  if (!restore) return;
  control.restoreContext();
  await once(gl.canvas, "webglcontextrestored");
}

globalThis.drawMovie = async ({ files, frames, width, height, scale = 1, quality = "high", webgl, lose }) => {
  // A movie that comes second in a page gets the shared context.
  const first = webgl === "shared" ? createWebGlRenderer(document.createElement("canvas"), true) : null;
  const canvas = document.body.appendChild(document.createElement("canvas"));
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
    replace: () => ({ renderer, ...(webgl && { createGpu: () => WebGlGpu.create(renderer) }) }),
  });
  for (let frame = 0; frame < frames; frame++) {
    await playback.frame();
    if (frame === 0) playback.player.render();
  }
  if (lose) await loseContext(renderer.context.gl, playback.player, lose === "and restore");
  playback.player.render();
  const error = webgl && !lose && renderer.context.gl.getError();
  const pen = new OffscreenCanvas(width, height).getContext("2d");
  pen.drawImage(webgl ? renderer.lastFrame() : canvas, 0, 0);
  playback.player.destroy();
  for (const each of [renderer, first]) each?.dispose?.();
  canvas.remove();
  if (error) throw new Error(`WebGL reported ${error}`);
  return new Uint8Array(pen.getImageData(0, 0, width, height).data.buffer).toBase64();
};
