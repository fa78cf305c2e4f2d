import type { Argb, ColorTransform } from "../../../geometry/color-transform";
import type { Matrix } from "../../../geometry/matrix";
import type { ClipAction } from "./actions";
import type { FilterRecord } from "./filter";

/** Indexed by a blend mode's number in the file, where both 0 and 1 mean normal. */
export const BLEND_MODES = [
  "normal",
  "normal",
  "layer",
  "multiply",
  "screen",
  "lighten",
  "darken",
  "difference",
  "add",
  "subtract",
  "invert",
  "alpha",
  "erase",
  "overlay",
  "hardlight",
] as const;

export type SwfBlendMode = (typeof BLEND_MODES)[number];

/** PlaceObject 1 to 4. A null field is one that the tag leaves out. */
export interface PlaceTag {
  readonly kind: "place";
  readonly version: number;
  readonly depth: number;
  /** With a character, it replaces the one at that depth; without, it modifies it. */
  readonly move: boolean;
  readonly characterId: number | null;
  readonly className: string | null;
  readonly hasImage: boolean;
  readonly matrix: Matrix | null;
  readonly colorTransform: ColorTransform | null;
  readonly ratio: number | null;
  readonly name: string | null;
  readonly clipDepth: number | null;
  readonly filters: readonly FilterRecord[] | null;
  readonly blendMode: SwfBlendMode | null;
  readonly cacheAsBitmap: boolean | null;
  readonly visible: boolean | null;
  readonly backgroundColor: Argb | null;
  readonly clipActions: readonly ClipAction[] | null;
  /** PlaceObject4's AMF data. */
  readonly metadata: Uint8Array | null;
}

export interface RemoveTag {
  readonly kind: "remove";
  readonly depth: number;
}
