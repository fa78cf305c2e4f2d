import type { Argb, ColorTransform } from "../../core/geometry/color-transform";
import type { Matrix } from "../../core/geometry/matrix";
import type { Bindings } from "./bindings";
import { FILL_BITS, PIECE_TRIANGLES, PlacementTexel, Unit } from "./paint-shader";
import { ROW_TEXELS, TEXEL_WORDS, TexelList } from "./texel-list";

const PLACEMENT_TEXELS = 64 * ROW_TEXELS;
const PIECE_TEXELS = 64 * ROW_TEXELS;
const ORIGIN = PlacementTexel.Origin * TEXEL_WORDS;
const FRAME = PlacementTexel.Frame * TEXEL_WORDS;

/**
 * What a frame sends to the GPU. A placement is a matrix with a colour transform. A piece names a few triangles of a
 * mesh and their placement, and one draw call takes any number of pieces, in order.
 */
export class Batch {
  pieceCount = 0;
  private readonly pieces: TexelList;
  private readonly placements: TexelList;
  /** The first texel of the last one. */
  private placement = 0;

  constructor(bindings: Bindings) {
    this.pieces = new TexelList(bindings, Unit.Pieces, PIECE_TEXELS);
    this.placements = new TexelList(bindings, Unit.Placements, PLACEMENT_TEXELS);
  }

  get isFull(): boolean {
    return this.placement + 2 * PlacementTexel.Count > PLACEMENT_TEXELS;
  }

  /** Starts the placement of the pieces that follow. `color` is multiplied by their paint, before `colors` apply. */
  place(m: Matrix, color: Argb, colors: ColorTransform, flags: number, radius: number): void {
    this.placement += PlacementTexel.Count;
    this.placements.reserve(this.placement + PlacementTexel.Count);
    const { floats, ints } = this.placements;
    const at = this.placement * TEXEL_WORDS;
    floats[at] = m.a;
    floats[at + 1] = m.b;
    floats[at + 2] = m.c;
    floats[at + 3] = m.d;
    floats[at + ORIGIN] = m.tx;
    floats[at + ORIGIN + 1] = m.ty;
    floats[at + ORIGIN + 2] = radius;
    ints[at + ORIGIN + 3] = flags;
    floats[at + 8] = (((color >> 16) & 0xff) / 255) * colors.redMultiplier;
    floats[at + 9] = (((color >> 8) & 0xff) / 255) * colors.greenMultiplier;
    floats[at + 10] = ((color & 0xff) / 255) * colors.blueMultiplier;
    floats[at + 11] = ((color >>> 24) / 255) * colors.alphaMultiplier;
    floats[at + 12] = colors.redOffset / 255;
    floats[at + 13] = colors.greenOffset / 255;
    floats[at + 14] = colors.blueOffset / 255;
    floats[at + 15] = colors.alphaOffset / 255;
  }

  /** Where the last placement's image lies in its texture. */
  frame(width: number, height: number, x: number, y: number): void {
    const { floats } = this.placements;
    const at = this.placement * TEXEL_WORDS + FRAME;
    floats[at] = width;
    floats[at + 1] = height;
    floats[at + 2] = x;
    floats[at + 3] = y;
  }

  /** Adds a mesh's triangles from `first` to before `end`. Gives the first that there was no room for. */
  add(address: number, first: number, end: number, fill: number): number {
    const last = Math.min(PIECE_TEXELS, this.pieceCount + Math.ceil((end - first) / PIECE_TRIANGLES));
    this.pieces.reserve(last);
    const { ints } = this.pieces;
    const code = (this.placement << FILL_BITS) | fill;
    let next = first;
    for (let at = this.pieceCount * TEXEL_WORDS; at < last * TEXEL_WORDS; at += TEXEL_WORDS) {
      ints[at] = address;
      ints[at + 1] = next;
      ints[at + 2] = end;
      ints[at + 3] = code;
      next += PIECE_TRIANGLES;
    }
    this.pieceCount = last;
    return next;
  }

  /** Sends everything to the GPU and starts anew. The last placement stays, since more pieces may follow for it. */
  upload(): void {
    const { pieces, placements, placement } = this;
    const end = placement + PlacementTexel.Count;
    if (this.pieceCount > 0) placements.upload(end);
    pieces.upload(this.pieceCount);
    placements.ints.copyWithin(0, placement * TEXEL_WORDS, end * TEXEL_WORDS);
    this.pieceCount = this.placement = 0;
  }
}
