import type { SolidFill } from "../../core/formats/swf/records";
import type { Argb, ColorTransform } from "../../core/geometry/color-transform";
import type { Matrix } from "../../core/geometry/matrix";
import type { Blend } from "../../core/host/renderer";
import type { Mesh } from "./mesh-store";
import { Fill, Flag, Source, STRIP } from "./paint-shader";
import { levelOf, Pass } from "./passes";
import type { Destination, Pipeline } from "./pipeline";
import type { SizedTexture } from "./targets";

export const WHITE: Argb = 0xffffffff;
/** The paint of a mesh that takes its colour from its placement. */
export const BLANK: SolidFill = { kind: "solid", color: WHITE };
/** The triangles before and after a mesh's own, which stand for its bounding box. */
const BOX = 2;

/** Places meshes, and chooses how each is filled. */
export class MeshDrawer {
  /** Whether what is drawn is a mask. */
  marks = false;

  constructor(
    private readonly pipeline: Pipeline,
    public destination: Destination,
  ) {}

  /** Starts the placement of the meshes that follow. `radius` is a pen's, in device pixels. */
  place(m: Matrix, color: Argb, colors: ColorTransform, flags = 0, radius = 0): void {
    const { pipeline } = this;
    if (pipeline.batch.isFull) pipeline.flush();
    pipeline.batch.place(m, color, colors, flags + levelOf(this.destination.masks), radius);
  }

  placeImage(
    image: SizedTexture,
    m: Matrix,
    colors: ColorTransform,
    smooth: boolean,
    repeat = false,
    radius = 0,
  ): void {
    const flags = Source.Image * Flag.Source + (smooth ? Flag.Smooth : 0) + (repeat ? Flag.Repeat : 0);
    this.place(m, WHITE, colors, flags + this.pipeline.unitOf(image.texture) * Flag.Unit, radius);
    this.pipeline.batch.frame(image.width, image.height, 0, 0);
  }

  fill(mesh: Mesh, nonZeroWinding: boolean, blend: Blend = "normal"): void {
    const { triangles } = mesh;
    if (mesh.isConvex && !this.marks) {
      this.add(Pass.Color, blend, mesh, 0, triangles, Fill.Direct);
    } else if (nonZeroWinding && !mesh.isConvex) {
      this.count(mesh);
      this.cover(mesh);
    } else {
      this.add(this.marks ? Pass.Mark : Pass.Color, "normal", mesh, 0, triangles + BOX, Fill.EvenOdd);
    }
  }

  /** The first half of a fill by the non-zero rule. */
  count(mesh: Mesh): void {
    this.add(Pass.Count, "normal", mesh, 0, mesh.triangles, Fill.Counted);
  }

  cover(mesh: Mesh): void {
    this.add(this.marks ? Pass.Mark : Pass.Color, "normal", mesh, mesh.triangles, mesh.triangles + BOX, Fill.EvenOdd);
  }

  /** A stroke crosses itself, which shows unless it is opaque. */
  stroke(mesh: Mesh, isOpaque: boolean): void {
    if (isOpaque) this.add(Pass.Color, "normal", mesh, 0, mesh.triangles, STRIP + Fill.Direct);
    else this.add(Pass.Color, "normal", mesh, -BOX, mesh.triangles + BOX, STRIP + Fill.Once);
  }

  /** Clears the stencil within a mesh's box. */
  scrub(mesh: Mesh): void {
    this.add(Pass.Color, "normal", mesh, mesh.triangles, mesh.triangles + BOX, Fill.Once);
  }

  /** Takes the marked samples of a mesh to the placement's level, or all that are deeper. */
  moveLevel(mesh: Mesh, pass: Pass): void {
    this.add(pass, "normal", mesh, 0, mesh.triangles, Fill.Direct);
  }

  private add(pass: Pass, blend: Blend, mesh: Mesh, first: number, end: number, fill: number): void {
    if (mesh.triangles > 0) this.pipeline.add(this.destination, pass, blend, mesh, first, end, fill);
  }
}
