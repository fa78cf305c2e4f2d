import { scaling, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import { containsPoint, type Rect, rect } from "../../geometry/rect";
import { pixelsOfCharacter } from "../../graphics/bitmap/library-image";
import type { PixelBuffer } from "../../graphics/pixels/pixel-buffer";
import type { Player } from "../../player/player";
import type { Character } from "../library/character";
import type { Movie } from "../library/movie";
import { Change, DisplayNode } from "./node";
import type { Painter, PixelSnapping } from "./paint/painter";

const PIXELS_TO_TWIPS = scaling(TWIPS_PER_PIXEL, TWIPS_PER_PIXEL);

/** Shows a library image, a loaded one, or a script's BitmapData. */
export class BitmapNode extends DisplayNode {
  /** Read these freely, and write them through their setters. */
  pixels: PixelBuffer | null = null;
  smoothing = false;
  snapping: PixelSnapping = "auto";
  /** The size stays as it was when the pixels were set, even once they are disposed of. */
  private box = rect(0, 0, 0, 0);

  constructor(player: Player, movie: Movie, character: Character | null) {
    super(player, movie, character);
    this.setPixels(pixelsOfCharacter(character));
  }

  setPixels(pixels: PixelBuffer | null): void {
    this.pixels = pixels;
    this.box = rect(0, 0, (pixels?.width ?? 0) * TWIPS_PER_PIXEL, (pixels?.height ?? 0) * TWIPS_PER_PIXEL);
    this.invalidate(Change.Content);
  }

  setSmoothing(smoothing: boolean): void {
    this.smoothing = smoothing;
    this.invalidate(Change.Content);
  }

  setSnapping(snapping: PixelSnapping): void {
    this.snapping = snapping;
    this.invalidate(Change.Content);
  }

  override paintSelf(painter: Painter): void {
    if (this.pixels) painter.bitmap(this.pixels, PIXELS_TO_TWIPS, this.smoothing, this.snapping);
  }

  override ownBounds(): Rect {
    return this.box;
  }

  override hitsOwnShape(x: number, y: number): boolean {
    return this.pixels !== null && containsPoint(this.box, x, y);
  }
}
