import type { Rect } from "../../core/geometry/rect";
import type { TextMask } from "../../core/host/renderer";
import type { Bindings } from "./bindings";
import { Unit } from "./paint-shader";

export const TEXT_ATLAS_SIDE = 2048;

interface Spot {
  readonly x: number;
  readonly y: number;
}

/** The masks of device text, packed in shelves. When it is full it starts anew. */
export class TextAtlas {
  private readonly texture: WebGLTexture;
  private spots = new WeakMap<TextMask, Spot>();
  private next: Spot = { x: 0, y: 0 };
  private shelfHeight = 0;

  constructor(
    private readonly bindings: Bindings,
    private readonly flush: () => void,
  ) {
    const { gl } = bindings;
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    this.texture = bindings.createTexture(gl.R8, TEXT_ATLAS_SIDE, TEXT_ATLAS_SIDE, Unit.Text);
  }

  /** The mask must fit the atlas. */
  spotOf(mask: TextMask): Spot {
    const { gl } = this.bindings;
    const known = this.spots.get(mask);
    if (known) return known;
    const spot = this.reserve(mask.width, mask.height);
    this.bindings.forUpload(this.texture, Unit.Text);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      spot.x,
      spot.y,
      mask.width,
      mask.height,
      gl.RED,
      gl.UNSIGNED_BYTE,
      mask.coverage,
    );
    this.spots.set(mask, spot);
    return spot;
  }

  private reserve(width: number, height: number): Spot {
    if (this.next.x + width > TEXT_ATLAS_SIDE) this.startShelf(this.next.y + this.shelfHeight);
    if (this.next.y + height > TEXT_ATLAS_SIDE) {
      this.flush();
      this.spots = new WeakMap();
      this.startShelf(0);
    }
    const spot = this.next;
    this.next = { x: spot.x + width, y: spot.y };
    this.shelfHeight = Math.max(this.shelfHeight, height);
    return spot;
  }

  private startShelf(y: number): void {
    this.next = { x: 0, y };
    this.shelfHeight = 0;
  }
}

/** The part of a huge mask that lies in a box, as far as the atlas can hold it. */
export function cropMask(mask: TextMask, left: number, top: number, box: Rect): TextMask {
  const [width, height] = [box.xMax - box.xMin, box.yMax - box.yMin].map((side) => Math.min(side, TEXT_ATLAS_SIDE));
  const coverage = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (box.yMin - top + row) * mask.width + box.xMin - left;
    coverage.set(mask.coverage.subarray(start, start + width), row * width);
  }
  return { left: 0, top: 0, width, height, coverage };
}
