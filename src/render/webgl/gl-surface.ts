import { type Argb, type ColorTransform, NO_COLOR_TRANSFORM } from "../../core/geometry/color-transform";
import { IDENTITY, type Matrix, matrix } from "../../core/geometry/matrix";
import { type Rect, rect, transformRect } from "../../core/geometry/rect";
import type { PixelBlender } from "../../core/graphics/filters/filter";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { polygon } from "../../core/graphics/raster/outlines";
import { hasPixels, pixelsWithin } from "../../core/graphics/raster/target";
import { projectBox } from "../../core/graphics/shapes/projection";
import type { ShapeGeometry } from "../../core/graphics/shapes/shape-geometry";
import type { Blend, DeviceText, GlyphRun, Image, Projection, Surface, TextMask } from "../../core/host/renderer";
import { buildFill } from "./fill-mesh";
import type { GlDevice } from "./gl-device";
import { MeshDrawer, WHITE } from "./mesh-drawer";
import { imagePaint } from "./mesh-head";
import type { Mesh } from "./mesh-store";
import { Flag, SHADER_BLENDS, Source } from "./paint-shader";
import { Pass } from "./passes";
import type { Destination, Pipeline } from "./pipeline";
import { flattensPlane, ShapeDrawer, touches } from "./shape-drawer";
import type { SizedTexture, Target } from "./targets";
import { cropMask, TEXT_ATLAS_SIDE } from "./text-atlas";

const UNIT_SQUARE = rect(0, 0, 1, 1);

/** The matrix from the unit square to a box. */
function quadOf({ xMin, yMin, xMax, yMax }: Rect): Matrix {
  return matrix(xMax - xMin, 0, 0, yMax - yMin, xMin, yMin);
}

/** Turns drawing commands into the pipeline's steps. */
export class GlSurface implements Surface {
  private readonly pipeline: Pipeline;
  private readonly drawer: MeshDrawer;
  private readonly shapes: ShapeDrawer;
  private readonly outer: Destination[] = [];
  /** How many masks are being drawn. A mask within a mask only adds to it. */
  private openMasks = 0;

  constructor(
    private readonly device: GlDevice,
    target: Target,
    width: number,
    height: number,
  ) {
    this.pipeline = device.kit.pipeline;
    this.drawer = new MeshDrawer(this.pipeline, { target, left: 0, top: 0, clip: rect(0, 0, width, height), masks: 0 });
    this.shapes = new ShapeDrawer(device, this.drawer, target.samples > 1);
  }

  clear(color: Argb): void {
    const { drawer } = this;
    const { destination } = drawer;
    const [whole = destination] = this.outer;
    if (!hasPixels(destination.clip)) return;
    if (color >>> 24 < 255 || destination === whole || destination.target !== whole.target) {
      this.pipeline.clear(destination, color);
      return;
    }
    // As quads that need no clip, the strips around what covers the stage share a draw call.
    drawer.destination = whole;
    this.fillQuad(quadOf(destination.clip), color);
    drawer.destination = destination;
  }

  drawShape({ layers }: ShapeGeometry, m: Matrix, colors: ColorTransform): void {
    this.shapes.drawLayers(layers, m, colors);
  }

  drawGlyphs(run: GlyphRun, m: Matrix, colors: ColorTransform): void {
    this.shapes.drawGlyphs(run, m, colors);
  }

  drawDeviceText(text: DeviceText, m: Matrix, colors: ColorTransform): void {
    if (this.openMasks > 0 || !hasPixels(this.clip)) return;
    this.device.text.place(text, m, (mask, left, top) => this.drawTextMask(mask, left, top, text.color, colors));
  }

  drawImage(image: Image, m: Matrix, colors: ColorTransform, smooth: boolean, blend: Blend): void {
    const size = image instanceof PixelBuffer ? image : this.device.textureOf(image);
    if (size === null) return;
    const { width, height } = size;
    const quad = matrix(m.a * width, m.b * width, m.c * height, m.d * height, m.tx, m.ty);
    if (flattensPlane(quad) || !touches(UNIT_SQUARE, quad, 0, this.clip)) return;
    const texture = size instanceof PixelBuffer ? this.shapes.bitmapTexture(size, m, smooth) : size;
    this.drawTexture(texture, quad, colors, smooth, blend);
  }

  drawProjected(image: Image, projection: Projection, colors: ColorTransform): void {
    const texture = this.device.textureOf(image);
    if (texture === null) return;
    const { width, height } = texture;
    const outline = polygon(projectBox(projection, rect(0, 0, width, height)));
    if (!touches(outline, IDENTITY, 0, this.clip)) return;
    const mesh = buildFill(this.pipeline.store, outline, outline, imagePaint(projection, width, height));
    this.drawer.placeImage(texture, IDENTITY, colors, true);
    this.drawer.fill(mesh, false);
  }

  fillQuad(m: Matrix, color: Argb): void {
    if (flattensPlane(m) || !touches(UNIT_SQUARE, m, 0, this.clip)) return;
    this.drawer.place(m, color, NO_COLOR_TRANSFORM);
    this.drawer.fill(this.square, false);
  }

  pushClip(box: Rect): void {
    const { target, left, top, clip, masks } = this.drawer.destination;
    this.push({ target, left, top, clip: pixelsWithin(box, clip), masks });
  }

  popClip(): void {
    this.pop();
  }

  beginMask(box: Rect): void {
    const { drawer } = this;
    this.pushClip(box);
    if (this.openMasks++ === 0 && drawer.destination.masks > 0 && this.placeOver(this.clip)) drawer.scrub(this.square);
    drawer.marks = true;
  }

  useMask(): void {
    const { drawer } = this;
    if (--this.openMasks > 0) return;
    drawer.marks = false;
    drawer.destination = { ...drawer.destination, masks: drawer.destination.masks + 1 };
    if (this.placeOver(this.clip)) drawer.moveLevel(this.square, Pass.EnterMask);
  }

  endMask(): void {
    const { clip } = this.pop();
    if (this.openMasks === 0 && this.placeOver(clip)) this.drawer.moveLevel(this.square, Pass.LeaveMask);
  }

  beginLayer(box: Rect): void {
    const clip = pixelsWithin(box, this.clip);
    if (this.openMasks > 0 || !hasPixels(clip)) {
      this.pushClip(box);
      return;
    }
    const { samples } = this.drawer.destination.target;
    const target = this.device.kit.pool.target(clip.xMax - clip.xMin, clip.yMax - clip.yMin, samples);
    this.push({ target, left: clip.xMin, top: clip.yMin, clip, masks: 0 });
    this.clear(0);
  }

  endLayer(blend: Blend | PixelBlender, colors: ColorTransform): void {
    const { target, clip } = this.pop();
    if (target === this.drawer.destination.target) return;
    const layer = { texture: target.texture, width: clip.xMax - clip.xMin, height: clip.yMax - clip.yMin };
    this.pipeline.later(() => target.resolve(0, 0, layer.width, layer.height));
    if (typeof blend === "string") {
      this.drawTexture(layer, quadOf(clip), colors, false, blend);
    } else {
      this.blendInScript(blend, target, clip);
      this.drawTexture(layer, quadOf(clip), NO_COLOR_TRANSFORM, false, "normal");
    }
    this.device.kit.pool.giveBack(target);
  }

  private get clip(): Rect {
    return this.drawer.destination.clip;
  }

  private get square(): Mesh {
    return this.device.kit.square;
  }

  /** A clip that changes nothing does not end the draw call. */
  private push(inner: Destination): void {
    const outer = this.drawer.destination;
    const { xMin, yMin, xMax, yMax } = outer.clip;
    const { clip } = inner;
    const sameClip = clip.xMin === xMin && clip.yMin === yMin && clip.xMax === xMax && clip.yMax === yMax;
    this.outer.push(outer);
    if (!sameClip || inner.target !== outer.target) this.drawer.destination = inner;
  }

  /** Gives the destination that has ended. */
  private pop(): Destination {
    const ended = this.drawer.destination;
    this.drawer.destination = this.outer.pop() ?? ended;
    return ended;
  }

  /** Places the square over a box, at the level that the depth buffer holds within the masks. False if it is empty. */
  private placeOver(box: Rect): boolean {
    if (hasPixels(box)) this.drawer.place(quadOf(box), WHITE, NO_COLOR_TRANSFORM, 1);
    return hasPixels(box);
  }

  private drawTexture(
    texture: SizedTexture,
    quad: Matrix,
    colors: ColorTransform,
    smooth: boolean,
    blend: Blend,
  ): void {
    // A blend that the shader does reads what is beneath from the target's own picture.
    if (blend !== "normal" && SHADER_BLENDS.includes(blend)) {
      this.resolve(pixelsWithin(transformRect(quad, UNIT_SQUARE), this.clip));
    }
    this.drawer.placeImage(texture, quad, colors, smooth);
    this.drawer.fill(this.square, false, blend);
  }

  private drawTextMask(mask: TextMask, left: number, top: number, color: Argb, colors: ColorTransform): void {
    const { width, height } = mask;
    const quad = matrix(width, 0, 0, height, left, top);
    if (!touches(UNIT_SQUARE, quad, 0, this.clip)) return;
    if (Math.max(width, height) > TEXT_ATLAS_SIDE) {
      const box = pixelsWithin(rect(left, top, left + width, top + height), this.clip);
      this.drawTextMask(cropMask(mask, left, top, box), box.xMin, box.yMin, color, colors);
      return;
    }
    const { x, y } = this.device.kit.text.spotOf(mask);
    this.drawer.place(quad, color, colors, Source.Text * Flag.Source);
    this.pipeline.batch.frame(width, height, x, y);
    this.drawer.fill(this.square, false);
  }

  private resolve({ xMin, yMin, xMax, yMax }: Rect): void {
    const { target, left, top } = this.drawer.destination;
    if (xMin < xMax && yMin < yMax)
      this.pipeline.later(() => target.resolve(xMin - left, yMin - top, xMax - left, yMax - top));
  }

  /** Leaves the result in the layer's picture, and the box clear. */
  private blendInScript(blender: PixelBlender, layer: Target, box: Rect): void {
    const { target, left, top } = this.drawer.destination;
    const [width, height] = [box.xMax - box.xMin, box.yMax - box.yMin];
    const result = new PixelBuffer(width, height, true);
    this.resolve(box);
    this.pipeline.flush();
    blender.blend(target.read(box.xMin - left, box.yMin - top, width, height), layer.read(0, 0, width, height), result);
    layer.write(result);
    this.drawer.place(quadOf(box), WHITE, NO_COLOR_TRANSFORM);
    this.drawer.fill(this.square, false, "erase");
  }
}
