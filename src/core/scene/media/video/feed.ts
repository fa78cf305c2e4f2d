import type { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { Principal } from "../../../security/principal";

/** Where a Video gets its pictures: a stream or a camera. */
export abstract class VideoFeed {
  /** Whose the pictures are, where they come from a file. */
  principal: Principal | null = null;
  private readonly viewers = new Set<() => void>();

  /** Decodes on demand, so video that nobody sees costs nothing. */
  abstract picture(deblocking: number): PixelBuffer | null;

  get hasViewers(): boolean {
    return this.viewers.size > 0;
  }

  watch(onNewPicture: () => void): void {
    this.viewers.add(onNewPicture);
  }

  unwatch(onNewPicture: () => void): void {
    this.viewers.delete(onNewPicture);
  }

  protected announce(): void {
    for (const viewer of this.viewers) viewer();
  }
}
