import type { ColorTransform } from "../../../geometry/color-transform";
import { type Matrix, matrix, scaling, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, transformRect } from "../../../geometry/rect";
import type { Area } from "../../../graphics/bitmap/area";
import { makeOpaque } from "../../../graphics/bitmap/copy";
import { boxOf } from "../../../graphics/bitmap/filter-area";
import type { BlendMode } from "../../../graphics/filters/filter";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { boxOfPixels, copyBox, pixelsWithin, wholeTarget } from "../../../graphics/raster/target";
import type { Quality } from "../../../player/options";
import type { Player } from "../../../player/player";
import type { DisplayNode } from "../node";
import { SNAP_SLACK, stateOf } from "./paint-state";
import { samplingFor } from "./stage-painter";
import { refresh } from "./tracker";
import { TreePainter } from "./tree-painter";

export interface DrawOptions {
  /** In pixels. */
  readonly matrix: Matrix;
  readonly colors: ColorTransform;
  readonly blend: BlendMode;
  readonly clip: Area | null;
  readonly smooth: boolean;
  readonly quality: Quality;
}

/** `BitmapData.draw`. A node's own matrix, colours, blend mode and visibility do not count. */
export function drawOnBitmap(
  player: Player,
  target: PixelBuffer,
  source: DisplayNode | PixelBuffer,
  options: DrawOptions,
): void {
  const { software } = player.host.renderer;
  const { matrix: m, colors, blend } = options;
  const sampling = samplingFor(options.quality);
  const bounds = boxOfPixels(target);
  const clip = options.clip ? pixelsWithin(boxOf(options.clip), bounds) : bounds;
  const erases = blend === "alpha" || blend === "erase";
  let reach: Rect;
  if (source instanceof PixelBuffer) {
    // These two modes work only with a display object (avm2/bitmapdata_draw_alpha_erase).
    if (erases) return;
    const surface = software.surfaceOn(target, sampling);
    surface.pushClip(clip);
    const image = source === target ? source.clone() : source;
    surface.drawImage(image, m, colors, options.smooth, blend);
    if (image !== source) image.dispose();
    reach = transformRect(m, boxOfPixels(source));
  } else {
    player.stage.applyPendingScrolls();
    refresh(source, false);
    if (source.mask) refresh(source.mask, true);
    const canvas = shows(source, target) ? target.clone() : target;
    const view = { device: software, sampling, scale: 1, smoothsAll: options.smooth };
    const painter = new TreePainter(software.surfaceOn(canvas, sampling), view, bounds, target.transparent);
    const unit = 1 / TWIPS_PER_PIXEL;
    const fromTwips = matrix(m.a * unit, m.b * unit, m.c * unit, m.d * unit, m.tx, m.ty);
    painter.within(clip, () => painter.drawAlone(source, fromTwips, scaling(unit, unit), colors, blend));
    if (canvas !== target) {
      copyBox(wholeTarget(target), wholeTarget(canvas), clip);
      canvas.dispose();
    }
    reach = stateOf(source).whole.onSurface(fromTwips, 1, SNAP_SLACK);
  }
  if (!target.transparent && erases) makeOpaque(target);
  const { xMin, yMin, xMax, yMax } = pixelsWithin(reach, clip);
  target.changed(xMin, yMin, xMax - xMin, yMax - yMin);
}

function shows(node: DisplayNode, pixels: PixelBuffer): boolean {
  const { watched, watches } = stateOf(node);
  if (!watched) return false;
  return watches?.some((watch) => watch.pixels === pixels) || node.children.some((child) => shows(child, pixels));
}
