import { type Rect, union } from "../../../geometry/rect";
import { hasPixels, pixelCount, pixelsWithin } from "../../../graphics/raster/target";

/** Each box costs a walk over the display list, and shapes that cross several are scanned for each. */
const MAX_BOXES = 8;
/** Two boxes become one if that adds no more pixels than this. */
const CHEAP_WASTE = 6000;
/** Beyond this many changes in a frame, sorting them out costs more than it saves. */
const MAX_SORTED_CHANGES = 200;

/** The parts of the viewport that have to be drawn anew, as a few boxes that do not overlap. */
export class Damage {
  boxes: Rect[] = [];
  /** Whether it has given up telling what changed. */
  isTotal = false;
  private changes = 0;

  constructor(private readonly screen: Rect) {}

  addAll(): void {
    this.boxes = [this.screen];
    this.isTotal = true;
  }

  add(area: Rect): void {
    const box = pixelsWithin(area, this.screen);
    if (this.isTotal || !hasPixels(box)) return;
    if (++this.changes > MAX_SORTED_CHANGES) this.boxes = [this.boxes.reduce(union, box)];
    else this.merge(box);
    if (pixelCount(this.boxes[this.boxes.length - 1]) > pixelCount(this.screen) * 0.9) this.addAll();
  }

  private merge(box: Rect): void {
    const { boxes } = this;
    let best = -1;
    let leastWaste = boxes.length < MAX_BOXES ? CHEAP_WASTE : Infinity;
    for (let i = 0; i < boxes.length; i++) {
      const overlaps = hasPixels(pixelsWithin(box, boxes[i]));
      const waste = overlaps ? -1 : pixelCount(union(box, boxes[i])) - pixelCount(box) - pixelCount(boxes[i]);
      if (waste >= leastWaste) continue;
      best = i;
      leastWaste = waste;
    }
    if (best < 0) boxes.push(box);
    else this.merge(union(box, boxes.splice(best, 1)[0]));
  }
}
