import { Playback } from "../../src/cli/host/playback";
import { NO_COLOR_TRANSFORM } from "../../src/core/geometry/color-transform";
import { scaling } from "../../src/core/geometry/matrix";
import { createBitmap, getPixel32 } from "../../src/core/graphics/bitmap/basics";
import type { PixelBuffer } from "../../src/core/graphics/pixels/pixel-buffer";
import { Drawing } from "../../src/core/graphics/shapes/drawing";
import { drawRect } from "../../src/core/graphics/shapes/figures";
import { solidPaint } from "../../src/core/graphics/shapes/styles";
import { SoftwareDevice } from "../../src/core/graphics/software-device";
import { NO_FONTS } from "../../src/core/host/fonts";
import type { Sampling } from "../../src/core/host/renderer";
import type { ContainerNode } from "../../src/core/scene/display/container-node";
import { ShapeNode } from "../../src/core/scene/display/shape-node";
import { buildSwf, showFrame } from "./swf-builder";

export const WHITE = 0xffffffff;
export const TWIPS_TO_PIXELS = scaling(1 / 20, 1 / 20);

export function surfaceOn(pixels: PixelBuffer, sampling: Sampling = 4) {
  return new SoftwareDevice({ rasterize: () => null }).surfaceOn(pixels, sampling);
}

/** Draws on a bitmap of 32 by 32 pixels. */
export function rasterize(draw: (drawing: Drawing) => void, background = 0, sampling: Sampling = 4): PixelBuffer {
  const pixels = createBitmap(32, 32, true, background);
  const drawing = new Drawing(() => {});
  draw(drawing);
  surfaceOn(pixels, sampling).drawShape(drawing, TWIPS_TO_PIXELS, NO_COLOR_TRANSFORM);
  return pixels;
}

/** `points` are x and y in turn, in pixels. */
export function trace(drawing: Drawing, points: readonly number[]): void {
  drawing.moveTo(points[0] * 20, points[1] * 20);
  for (let at = 2; at < points.length; at += 2) drawing.lineTo(points[at] * 20, points[at + 1] * 20);
}

export function colorAt(pixels: PixelBuffer, x: number, y: number): string {
  return (getPixel32(pixels, x, y) >>> 0).toString(16).padStart(8, "0");
}

/** A playing movie whose display list a test may change. Unless given, it is empty, white and 100 pixels square. */
export async function openStage(bytes = buildSwf([showFrame()])) {
  const lines: string[] = [];
  const note = (text: string) => void lines.push(text);
  const log = { trace: note, uncaughtError: note, warning: note, diagnostic: note };
  const movie = { url: "file:///movie.swf", bytes, files: () => null };
  const setup = { log, fonts: NO_FONTS, viewport: { width: 100, height: 100, scale: 1 } };
  const playback = await Playback.open(movie, { ...setup, options: { scaleMode: "noScale", align: "TL" } });
  await playback.frame();
  const { player } = playback;
  const root = player.root as ContainerNode;
  return {
    playback,
    player,
    root,
    lines,
    addBox(rgb: number, x: number, y: number, size: number, parent = root): ShapeNode {
      const node = new ShapeNode(player, root.movie, null);
      node.drawing.setFill(solidPaint(rgb, 1));
      drawRect(node.drawing, x, y, size, size);
      parent.addChildAt(node, parent.children.length);
      return node;
    },
    /** The shown colour, as six hexadecimal digits. */
    shownAt(x: number, y: number): string {
      const at = (y * 100 + x) * 4;
      return Buffer.from(playback.picture().data.subarray(at, at + 3)).toString("hex");
    },
  };
}
