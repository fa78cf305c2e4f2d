import type { FillStyle, ShapeBody, ShapeRecord, ShapeStyles, ShapeTag } from "../../formats/swf/records";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { type Chain, chainAt, joinInOrder, joinIntoLoops, reversed } from "./chains";
import type { Path } from "./path";
import { fillLayer, type Paint, type ShapeGeometry, type ShapeLayer, strokeLayer } from "./shape-geometry";
import { invertible } from "./styles";

/** What Flash Player fills with when a movie lacks the bitmap. */
const MISSING_BITMAP: Paint = { kind: "solid", color: 0xffff0000 };
/** The bitmap that authoring tools name to mean none. */
const NO_BITMAP_ID = 0xffff;

/** The pixels of an image character, or null if the movie has none with this id. */
export type BitmapResolver = (id: number) => PixelBuffer | null;

export function shapeFromTag(tag: ShapeTag, bitmaps: BitmapResolver): ShapeGeometry {
  const layers = layersFromBody(tag.readBody(), tag.nonZeroWinding, bitmaps);
  return { layers, bounds: tag.bounds, edgeBounds: tag.edgeBounds };
}

/** The outline of a DefineFont glyph, in the font's units. */
export function pathFromGlyph(records: readonly ShapeRecord[]): Path {
  const chains: Chain[] = [];
  forEachChain(records, (chain, { fill0, fill1 }) => {
    if (fill0 === 0 || fill1 === 0) chains.push(fill0 === 0 ? chain : reversed(chain));
  });
  return joinIntoLoops(chains, false);
}

/** A file lists edges with a fill on each side. This gathers each style's edges into a path of its own. */
export function layersFromBody(body: ShapeBody, nonZeroWinding: boolean, bitmaps: BitmapResolver): ShapeLayer[] {
  const layers: ShapeLayer[] = [];
  let styles: ShapeStyles = body;
  let fills: Chain[][] = [];
  let lines: Chain[][] = [];
  const flush = () => {
    fills.forEach((chains, number) => {
      const paint = paintFor(styles.fills[number - 1], bitmaps);
      if (paint) layers.push(fillLayer(joinIntoLoops(chains, nonZeroWinding), paint, nonZeroWinding));
    });
    lines.forEach((chains, number) => {
      const style = styles.lines[number - 1];
      const paint = paintFor(style?.fill, bitmaps);
      if (paint) layers.push(strokeLayer(joinInOrder(chains), paint, style));
    });
    fills = [];
    lines = [];
  };
  forEachChain(body.records, (chain, { fill0, fill1, line, newStyles }) => {
    if (newStyles && newStyles !== styles) {
      flush();
      styles = newStyles;
    }
    if (fill0 !== fill1 && fill0 > 0) addTo(fills, fill0, reversed(chain));
    if (fill0 !== fill1 && fill1 > 0) addTo(fills, fill1, chain);
    if (line > 0) addTo(lines, line, chain);
  });
  flush();
  return layers;
}

function addTo(lists: Chain[][], index: number, chain: Chain): void {
  lists[index] ??= [];
  lists[index].push(chain);
}

function paintFor(style: FillStyle | undefined, bitmaps: BitmapResolver): Paint | null {
  if (style === undefined || style.kind === "solid") return style ?? null;
  const matrix = invertible(style.matrix);
  if (style.kind !== "bitmap") return matrix === style.matrix ? style : { ...style, matrix };
  const pixels = bitmaps(style.bitmapId);
  if (!pixels) return style.bitmapId === NO_BITMAP_ID ? null : MISSING_BITMAP;
  return { kind: "bitmap", pixels, matrix, projection: null, repeat: style.repeat, smooth: style.smooth };
}

interface CurrentStyles {
  fill0: number;
  fill1: number;
  line: number;
  newStyles: ShapeStyles | null;
}

function forEachChain(records: readonly ShapeRecord[], visit: (chain: Chain, styles: CurrentStyles) => void): void {
  const styles: CurrentStyles = { fill0: 0, fill1: 0, line: 0, newStyles: null };
  let chain = chainAt(0, 0);
  for (const record of records) {
    if (record.kind === "style") {
      if (chain.edges.length > 0) visit(chain, styles);
      chain = chainAt(record.x, record.y);
      // The numbers that a record leaves alone carry over to its new styles.
      styles.newStyles = record.newStyles ?? styles.newStyles;
      styles.fill0 = record.fill0 ?? styles.fill0;
      styles.fill1 = record.fill1 ?? styles.fill1;
      styles.line = record.line ?? styles.line;
      continue;
    }
    if (record.kind === "curve") chain.edges.push(record.controlX, record.controlY, record.x, record.y);
    else chain.edges.push(NaN, NaN, record.x, record.y);
    chain.endX = record.x;
    chain.endY = record.y;
  }
  if (chain.edges.length > 0) visit(chain, styles);
}
