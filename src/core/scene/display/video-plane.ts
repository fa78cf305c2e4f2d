import { matrix } from "../../geometry/matrix";
import { isEmpty, type Rect, rect, rectHeight, rectWidth } from "../../geometry/rect";
import type { Player } from "../../player/player";
import { Change } from "./node";
import type { Painter } from "./paint/painter";
import { VideoNode } from "./video-node";

/** A StageVideo: a video behind the display list. */
export class VideoPlane extends VideoNode {
  private viewPort = rect(0, 0, 0, 0);
  private zoom = { x: 1, y: 1 };
  /** From -1 to 1: which part of a zoomed picture shows. */
  private pan = { x: 0, y: 0 };

  constructor(player: Player) {
    super(player, player.stage.movie, null);
    this.smoothing = true;
  }

  place(viewPort: Rect, zoom: typeof this.zoom, pan: typeof this.pan): void {
    this.viewPort = viewPort;
    this.zoom = zoom;
    this.pan = pan;
    this.invalidate();
  }

  override invalidate(): void {
    this.player.stage.invalidate(Change.Content);
  }

  override paintSelf(painter: Painter): void {
    const { viewPort, zoom, pan } = this;
    const pixels = this.feed && this.picture;
    if (!pixels || isEmpty(viewPort)) return;
    const [width, height] = [rectWidth(viewPort), rectHeight(viewPort)];
    const left = viewPort.xMin - (width * (zoom.x - 1) * (pan.x + 1)) / 2;
    const top = viewPort.yMin - (height * (zoom.y - 1) * (pan.y + 1)) / 2;
    const placement = matrix((width * zoom.x) / pixels.width, 0, 0, (height * zoom.y) / pixels.height, left, top);
    painter.clipped(viewPort, () => painter.bitmap(pixels, placement, true));
  }
}
