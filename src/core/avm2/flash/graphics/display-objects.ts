import { BitmapNode } from "../../../scene/display/bitmap-node";
import type { MorphNode } from "../../../scene/display/morph-node";
import { ShapeNode } from "../../../scene/display/shape-node";
import type { Character } from "../../../scene/library/character";
import type { Movie } from "../../../scene/library/movie";
import { ClassObject, nativeClass } from "../../runtime";
import { DisplayObject } from "../display-base/display-object";
import { BitmapDataObject, bitmapDataFor } from "./bitmap-object";
import { graphicsOf } from "./graphics";

class ShapeObject extends DisplayObject<ShapeNode> {
  // Only a timeline gives a Shape the picture that its class is linked to (avm2/graphic_linkage).
  override createNode(movie: Movie): ShapeNode {
    return new ShapeNode(this.vm.player, movie, null);
  }
}

export const ShapeClass = nativeClass("flash.display.Shape", ShapeObject, (vm) => ({
  extends: "DisplayObject",
  members: {
    "new()"() {},
    "get graphics:Graphics"() {
      return graphicsOf(vm, this.node);
    },
  },
}));

class MorphShapeObject extends DisplayObject<MorphNode> {}

export const MorphShapeClass = nativeClass("flash.display.MorphShape", MorphShapeObject, () => ({
  extends: "DisplayObject",
  final: true,
}));

class BitmapObject extends DisplayObject<BitmapNode> {
  override createNode(movie: Movie, symbol: Character | null): BitmapNode {
    return new BitmapNode(this.vm.player, movie, symbol);
  }

  /** A library image is copied for scripts only once one asks for it. */
  get bitmapData(): BitmapDataObject | null {
    const { pixels } = this.node;
    const data = pixels && bitmapDataFor(this.vm, pixels);
    if (data && data.buffer !== pixels) this.node.setPixels(data.buffer);
    return data;
  }

  set bitmapData(data: BitmapDataObject | null) {
    this.node.setPixels(data?.buffer ?? null);
  }

  get pixelSnapping(): string | null {
    return this.node.snapping;
  }

  set pixelSnapping(value: string | null) {
    this.node.setSnapping(this.vm.oneOf(value, ["never", "auto", "always"] as const, "pixelSnapping"));
  }

  get smoothing(): boolean {
    return this.node.smoothing;
  }

  set smoothing(on: boolean) {
    this.node.setSmoothing(on);
  }

  /** An image on a timeline whose class is a BitmapData gets an instance of it. */
  adoptSymbolData(): void {
    const cls = this.node.character?.scriptClass;
    if (!(cls instanceof ClassObject && cls.allocate() instanceof BitmapDataObject)) return;
    this.bitmapData = cls.construct([1, 1]) as BitmapDataObject;
  }
}

export const BitmapClass = nativeClass("flash.display.Bitmap", BitmapObject, () => ({
  extends: "DisplayObject",
  members: {
    'new(bitmapData:BitmapData = null, pixelSnapping:String = "auto", smoothing:Boolean = false)'(
      data: BitmapDataObject | null,
      snapping: string | null,
      smoothing: boolean,
    ) {
      if (data) this.bitmapData = data;
      else this.adoptSymbolData();
      this.pixelSnapping = snapping;
      this.smoothing = smoothing;
    },
    "get set bitmapData:BitmapData": "bitmapData",
    "get set pixelSnapping:String": "pixelSnapping",
    "get set smoothing:Boolean": "smoothing",
  },
}));
