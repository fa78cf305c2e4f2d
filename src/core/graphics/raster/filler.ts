import type { Matrix } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";
import type { Sampling } from "../../host/renderer";
import { Scratch } from "../../simd/block";
import { SCAN_BYTES_PER_POINT } from "../../simd/layout";
import { simd } from "../../simd/module";
import { Source } from "../../simd/operations";
import type { Pixel } from "../pixels/pixel-math";
import { SolidBrush, SourceBrush, type SpanSource } from "./brushes";
import { outlineStore } from "./outline-store";
import type { Outline } from "./outlines";
import { GRID, ScanBox } from "./scan-box";
import { ScanConverter } from "./scan-converter";
import { Seams } from "./seams";
import { addressOf, type Target } from "./target";
import { COST } from "./work";

/** A source's colours, with an opacity of 0 to 255. */
export interface Shading {
  readonly source: SpanSource;
  readonly opacity: number;
}

export type Brush = Pixel | Shading;

/** Fills outlines: with the kernels where they can reach the target, and otherwise in JavaScript, with the same result. */
class Filler {
  private readonly box = new ScanBox();
  private readonly edgeMemory = new Scratch();
  private readonly slotMemory = new Scratch();
  private converter: ScanConverter | null = null;
  private seams: Seams | null = null;
  private kernelsHaveSeams = false;

  /** Says where the next outline lies. False if nothing of it shows. */
  frame(outline: Outline, m: Matrix, clip: Rect, margin = 0): boolean {
    return this.box.frame(outline, m, clip, margin);
  }

  /** What drawing the outline that was framed will cost, with so much for each pixel inside it. */
  workFor({ pointCount, length }: Outline, m: Matrix, perPixel: number): number {
    const { width, height, share } = this.box;
    const edge = length * Math.sqrt(Math.abs(m.a * m.d - m.b * m.c)) * share;
    return COST.fill + pointCount * COST.point + edge * COST.edge + width * height * perPixel;
  }

  /** From now on, the fills within `clip` that ask for it share their edge pixels. */
  beginSeams({ address }: Target, clip: Rect): void {
    const { xMin, yMin, xMax, yMax } = clip;
    const groups = ((xMax - xMin) >> 2) + 2;
    const slots = address === 0 ? 0 : this.slotMemory.addressFor(groups * (yMax - yMin));
    this.kernelsHaveSeams = slots !== 0;
    if (slots !== 0) simd().kernels.beginSeams((slots - Math.imul(yMin, groups * 4) - (xMin & ~3)) | 0, groups * 4);
    this.seams?.beginShape();
  }

  /** `frame` comes first. */
  fill(
    target: Target,
    outline: Outline,
    m: Matrix,
    sampling: Sampling,
    nonZero: boolean,
    brush: Brush,
    seams: boolean,
  ) {
    const isInReach = target.address !== 0 && (!seams || this.kernelsHaveSeams);
    const room = isInReach ? this.edgeMemory.addressFor((outline.pointCount * SCAN_BYTES_PER_POINT) >> 2) : 0;
    const stored = room === 0 ? 0 : outlineStore.addressOf(outline);
    if (stored === 0) {
      this.converter ??= new ScanConverter(this.box);
      this.converter.scan(outline, m, sampling, nonZero, this.sinkFor(target, brush, seams));
      return;
    }
    const module = simd();
    const { box } = this;
    const scale = sampling * GRID;
    setBrush(target, brush, seams);
    module.kernels.scan(
      stored,
      room,
      box.left,
      box.top,
      box.width,
      box.height,
      sampling >> 1,
      nonZero,
      m.a * scale,
      m.b * scale,
      m.c * scale,
      m.d * scale,
      box.originX(m, sampling),
      box.originY(m, sampling),
    );
    module.reader = null;
  }

  private sinkFor(target: Target, brush: Brush, hasSeams: boolean): SolidBrush | SourceBrush {
    if (hasSeams) this.seams ??= new Seams();
    const seams = hasSeams ? this.seams : null;
    seams?.cover(target.data.length);
    if (typeof brush === "number") return new SolidBrush(target, brush, seams);
    return new SourceBrush(target, brush.source, brush.opacity, seams);
  }
}

function setBrush(target: Target, brush: Brush, seams: boolean): void {
  const module = simd();
  const origin = addressOf(target, 0, 0);
  if (typeof brush === "number") {
    module.kernels.setBrush(origin, target.stride * 4, brush, 0, false, seams);
    return;
  }
  module.kernels.setBrush(origin, target.stride * 4, 0, brush.opacity + 1, brush.source.opaque, seams);
  module.kernels.setSource(Source.Script, 0, 0, 0, 0, 0, 0);
  module.reader = brush.source.handOver?.(module) ?? brush.source;
}

/** One fill ends before the next begins, so all surfaces share it. */
export const filler = new Filler();
