import { type Matrix, matrix, multiply, type Point } from "../../geometry/matrix";
import { type Rect, rectHeight, rectWidth, transformRect } from "../../geometry/rect";
import type { Viewport } from "../../host/renderer";
import type { Stage } from "./stage";

/** Flash Player's limit. */
const MAX_FACTOR = 20;

/** Flash Player's Zoom In: the viewport shows a part of the fitted picture, and never anything beyond that. */
export class Zoom {
  private factor = 1;
  /** The shown part's corner, in shares of the viewport, so that it stays put when that is resized. */
  private corner: Point = { x: 0, y: 0 };

  constructor(private readonly stage: Stage) {}

  get isZoomed(): boolean {
    return this.factor > 1;
  }

  get isAtLimit(): boolean {
    return this.factor === MAX_FACTOR;
  }

  /** `fitted` maps the stage to the viewport without any zoom. */
  applyTo(fitted: Matrix): Matrix {
    if (!this.isZoomed) return fitted;
    const { factor, corner, viewport } = this;
    const [left, top] = [corner.x * viewport.width * factor, corner.y * viewport.height * factor];
    return multiply(matrix(factor, 0, 0, factor, -Math.round(left), -Math.round(top)), fitted);
  }

  /** `pivot`, in device pixels, stays where it is. */
  zoomBy(ratio: number, pivot: Point = this.middle): void {
    this.carry(ratio, pivot, pivot);
  }

  showAll(): void {
    this.zoomBy(0);
  }

  /** Moves the view over the picture, by device pixels. */
  pan(x: number, y: number): void {
    this.carry(1, { x, y }, { x: 0, y: 0 });
  }

  /** Fills the viewport with a part of the stage, in twips. */
  showPart(part: Rect): void {
    const { width, height } = this.viewport;
    const box = transformRect(this.stage.viewMatrix, part);
    const ratio = Math.min(width / rectWidth(box), height / rectHeight(box));
    this.carry(ratio, { x: (box.xMin + box.xMax) / 2, y: (box.yMin + box.yMax) / 2 }, this.middle);
  }

  /** Zooms, and brings what is at one device pixel to another as far as the picture's edges allow. */
  private carry(ratio: number, from: Point, to: Point): void {
    const factor = Math.min(Math.max(this.factor * ratio, 1), MAX_FACTOR);
    const along = (axis: "x" | "y", size: number) => {
      const wanted = this.corner[axis] + (from[axis] / this.factor - to[axis] / factor) / size;
      return Math.min(Math.max(wanted, 0), 1 - 1 / factor);
    };
    const corner = { x: along("x", this.viewport.width), y: along("y", this.viewport.height) };
    if (Number.isNaN(corner.x + corner.y)) return;
    this.factor = factor;
    this.corner = corner;
    this.stage.fit();
  }

  private get viewport(): Viewport {
    return this.stage.player.host.renderer.viewport;
  }

  private get middle(): Point {
    return { x: this.viewport.width / 2, y: this.viewport.height / 2 };
  }
}
