import { NO_COLOR_TRANSFORM } from "../geometry/color-transform";
import { matrix, TWIPS_PER_PIXEL } from "../geometry/matrix";
import { type Rect, rectHeight, rectWidth } from "../geometry/rect";
import { PixelBuffer } from "../graphics/pixels/pixel-buffer";
import type { PrintedPage } from "../host/ui";
import { localBounds } from "../scene/display/bounds";
import type { ClipNode } from "../scene/display/clip-node";
import { drawOnBitmap } from "../scene/display/paint/snapshot";
import type { Player } from "./player";

/** In points. The browser's dialog comes after the pages are made, so they are laid out for US Letter. */
export const PAPER = { paperHeight: 792, paperWidth: 612, pageHeight: 756, pageWidth: 576, orientation: "portrait" };
const MAX_PRINTED_PAGES = 100;
const PIXELS_PER_POINT = 2;
const WHITE = -1;

/** The pages of a PrintJob of either VM, on their way to the browser's printing. */
export class PrintJob {
  /** Null unless the job has started and has not been sent. */
  private pages: PrintedPage[] | null = null;

  get isStarted(): boolean {
    return this.pages !== null;
  }

  start(): void {
    this.pages = [];
  }

  /** A pixel of the clip's parent is a point on the paper. `area` is in the clip's twips. False when it is refused. */
  addPage(clip: ClipNode, area: Rect | null, frame: number): boolean {
    if (this.pages === null || this.pages.length >= MAX_PRINTED_PAGES) return false;
    if (frame > 0) clip.goto(frame, true);
    const box = area ?? localBounds(clip);
    const [across, down] = [clip.orientation.percentX, clip.orientation.percentY].map(
      (percent) => (percent / 100) * PIXELS_PER_POINT,
    );
    const [x, y] = [across / TWIPS_PER_PIXEL, down / TWIPS_PER_PIXEL];
    const sheet = new PixelBuffer(PAPER.pageWidth * PIXELS_PER_POINT, PAPER.pageHeight * PIXELS_PER_POINT, false);
    sheet.data.fill(WHITE);
    drawOnBitmap(clip.player, sheet, clip, {
      matrix: matrix(across, 0, 0, down, -box.xMin * x, -box.yMin * y),
      clip: { x: 0, y: 0, width: Math.ceil(rectWidth(box) * x), height: Math.ceil(rectHeight(box) * y) },
      colors: NO_COLOR_TRANSFORM,
      blend: "normal",
      smooth: true,
      quality: "high",
    });
    this.pages.push({ width: sheet.width, height: sheet.height, rgba: sheet.bytes.slice() });
    return true;
  }

  send(player: Player): void {
    if (this.pages?.length) player.host.ui.print(this.pages);
    this.pages = null;
  }
}
