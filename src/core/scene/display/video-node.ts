import { scaling, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import { containsPoint, type Rect, rect } from "../../geometry/rect";
import type { PixelBuffer } from "../../graphics/pixels/pixel-buffer";
import type { Player } from "../../player/player";
import type { Character } from "../library/character";
import type { Movie } from "../library/movie";
import type { VideoFeed } from "../media/video/feed";
import { TimelineVideo } from "../media/video/timeline-video";
import { Change, DisplayNode } from "./node";
import type { Painter } from "./paint/painter";

/** Shows the timeline's video, a stream or a camera, stretched to its own box. */
export class VideoNode extends DisplayNode {
  smoothing = false;
  deblocking = 0;
  feed: VideoFeed | null = null;
  /** Called for each new picture. */
  onChange: (() => void) | null = null;
  private box = rect(0, 0, 0, 0);
  private embedded: TimelineVideo | null = null;
  /** The last picture stays when its feed is taken away. */
  private frozen: PixelBuffer | null = null;
  private isCleared = false;

  constructor(player: Player, movie: Movie, character: Character | null) {
    super(player, movie, character);
    if (!character?.is("videoStream")) return;
    const { width, height, smoothing, deblocking, frameCount } = character.tag;
    this.resize(width, height);
    this.smoothing = smoothing;
    this.deblocking = deblocking;
    if (frameCount > 0) this.embedded = new TimelineVideo(player, character, this.onNewPicture);
  }

  get picture(): PixelBuffer | null {
    if (this.feed) return this.feed.picture(this.deblocking) ?? this.frozen;
    return this.embedded?.picture(this.ratio, this.deblocking) ?? this.frozen;
  }

  /** In pixels. */
  resize(width: number, height: number): void {
    this.box = rect(0, 0, width * TWIPS_PER_PIXEL, height * TWIPS_PER_PIXEL);
    this.invalidate(Change.Content);
  }

  attach(feed: VideoFeed | null): void {
    if (feed === this.feed) return;
    if (this.feed) this.frozen = this.picture?.clone() ?? null;
    this.feed?.unwatch(this.onNewPicture);
    this.feed = feed;
    feed?.watch(this.onNewPicture);
    this.invalidate(Change.Content);
  }

  /** Shows nothing until the next picture. */
  clear(): void {
    this.frozen = null;
    this.isCleared = true;
    this.invalidate(Change.Content);
  }

  setFiltering(smoothing: boolean, deblocking: number): void {
    this.smoothing = smoothing;
    this.deblocking = deblocking;
    this.invalidate(Change.Content);
  }

  override setRatio(ratio: number): void {
    if (ratio === this.ratio) return;
    this.ratio = ratio;
    this.onNewPicture();
  }

  override paintSelf(painter: Painter): void {
    const pixels = this.isCleared ? null : this.picture;
    if (!pixels) return;
    painter.bitmap(pixels, scaling(this.box.xMax / pixels.width, this.box.yMax / pixels.height), this.smoothing);
  }

  override ownBounds(): Rect {
    return this.box;
  }

  override hitsOwnShape(x: number, y: number): boolean {
    return containsPoint(this.box, x, y);
  }

  override onUnload(): void {
    this.feed?.unwatch(this.onNewPicture);
  }

  private readonly onNewPicture = (): void => {
    this.isCleared = false;
    this.invalidate(Change.Content);
    this.onChange?.();
  };
}
