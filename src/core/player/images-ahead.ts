import { imageTagSize } from "../formats/codecs/image";
import type { ImageTag } from "../formats/swf/records";
import { pixelsOfCharacter } from "../graphics/bitmap/library-image";
import type { Character } from "../scene/library/character";

/** A guess at the decoders' speed. */
const PIXELS_PER_MS = 40_000;
/** An image that would take longer waits for its first use, since no pause between frames would hold it. */
const MAX_MS = 12;
/** Nor does one hold up the others for more than so many pauses that were too short for it. */
const MAX_WAITS = 10;
/** For all of a player's images that are decoded on a guess. */
const MAX_PIXELS = 6 << 20;

/**
 * Decodes images while the host is idle, so that the frame that first shows one need not. They go in the order of their
 * definitions, which is mostly that of their first use.
 */
export class ImagesAhead {
  private readonly queue: { readonly character: Character; readonly ms: number }[] = [];
  private pixels = 0;
  private waits = 0;

  get hasWork(): boolean {
    return this.queue.length > 0;
  }

  add(character: Character | undefined, tag: ImageTag): void {
    if (character === undefined || this.pixels >= MAX_PIXELS) return;
    const { width, height } = imageTagSize(tag);
    const ms = (width * height) / PIXELS_PER_MS;
    if (ms === 0 || ms > MAX_MS) return;
    this.pixels += width * height;
    this.queue.push({ character, ms });
  }

  /** Does what fits into the time that is left. */
  work(msLeft: () => number): void {
    const { queue } = this;
    if (++this.waits > MAX_WAITS) {
      queue.shift();
      this.waits = 0;
    }
    while (queue.length > 0 && queue[0].ms < msLeft()) {
      pixelsOfCharacter(queue.shift()?.character);
      this.waits = 0;
    }
  }
}
