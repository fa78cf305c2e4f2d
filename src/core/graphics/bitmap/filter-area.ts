import { type Rect, rect, rectHeight, rectWidth, union } from "../../geometry/rect";
import { applyFilter, filteredBox } from "../filters/apply";
import type { Filter } from "../filters/filter";
import { PixelBuffer } from "../pixels/pixel-buffer";
import { copyBox, hasPixels, pixelsWithin, targetFor } from "../raster/target";
import type { Area } from "./area";
import { makeOpaque } from "./copy";

const work = new PixelBuffer(0, 0, true);

export function boxOf({ x, y, width, height }: Area): Rect {
  return rect(x, y, x + width, y + height);
}

/** The area that filtering `area` writes to. */
export function filteredArea(area: Area, filter: Filter): Area {
  const box = filteredBox(boxOf(area), filter, 1);
  return { x: box.xMin, y: box.yMin, width: box.xMax - box.xMin, height: box.yMax - box.yMin };
}

/** The result lands with the area's corner at (x, y). A filter that spreads also reads and writes around the area. */
export function filterArea(
  target: PixelBuffer,
  source: PixelBuffer,
  area: Area,
  x: number,
  y: number,
  filter: Filter,
): void {
  // All boxes are in the source's pixels.
  const sourceBox = rect(0, 0, source.width, source.height);
  const targetBox = rect(area.x - x, area.y - y, area.x - x + target.width, area.y - y + target.height);
  const given = pixelsWithin(boxOf(area), sourceBox);
  const written = pixelsWithin(filter.kind === "convolution" ? given : filteredBox(given, filter, 1), targetBox);
  if (!hasPixels(given) || !hasPixels(written)) return;
  const box = union(written, pixelsWithin(filteredBox(given, filter, 1), sourceBox));
  work.resize(box.xMax - box.xMin, box.yMax - box.yMin);
  copyBox(targetFor(work, box), targetFor(source, sourceBox), pixelsWithin(box, sourceBox));
  applyFilter(work, filter, 1, area.x - box.xMin, area.y - box.yMin);
  if (!target.transparent) makeOpaque(work);
  copyBox(targetFor(target, targetBox), targetFor(work, box), written);
  target.changed(written.xMin - targetBox.xMin, written.yMin - targetBox.yMin, rectWidth(written), rectHeight(written));
}
