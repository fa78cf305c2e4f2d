import type { PixelBuffer } from "../bitmap/pixel-buffer";
import type { FillStyle, ShapeBody, ShapeRecord, ShapeStyles, ShapeTag } from "../swf/records";
import { Path } from "./path";
import { fillLayer, type Paint, type ShapeGeometry, type ShapeLayer, strokeLayer } from "./shape-geometry";

/** The pixels of an image character, or null if the movie has none with this id. */
export type BitmapResolver = (id: number) => PixelBuffer | null;

/** Edges that follow one another. Each is a control point and an end; a straight one has NaN for its control point. */
interface Chain {
  readonly startX: number;
  readonly startY: number;
  endX: number;
  endY: number;
  readonly edges: number[];
}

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
  return joinIntoLoops(chains);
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
      if (paint) layers.push(fillLayer(joinIntoLoops(chains), paint, nonZeroWinding));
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
  if (style?.kind !== "bitmap") return style ?? null;
  const pixels = bitmaps(style.bitmapId);
  if (!pixels) return null;
  return { kind: "bitmap", pixels, matrix: style.matrix, projection: null, repeat: style.repeat, smooth: style.smooth };
}

interface CurrentStyles {
  fill0: number;
  fill1: number;
  line: number;
  newStyles: ShapeStyles | null;
}

function forEachChain(records: readonly ShapeRecord[], visit: (chain: Chain, styles: CurrentStyles) => void): void {
  let styles: CurrentStyles = { fill0: 0, fill1: 0, line: 0, newStyles: null };
  let chain = chainAt(0, 0);
  for (const record of records) {
    if (record.kind === "style") {
      if (chain.edges.length > 0) visit(chain, styles);
      chain = chainAt(record.x, record.y);
      if (record.newStyles) styles = { fill0: 0, fill1: 0, line: 0, newStyles: record.newStyles };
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

function chainAt(x: number, y: number): Chain {
  return { startX: x, startY: y, endX: x, endY: y, edges: [] };
}

function reversed({ startX, startY, endX, endY, edges }: Chain): Chain {
  const back: number[] = [];
  for (let at = edges.length - 4; at > 0; at -= 4) back.push(edges[at], edges[at + 1], edges[at - 2], edges[at - 1]);
  back.push(edges[0], edges[1], startX, startY);
  return { startX: endX, startY: endY, endX: startX, endY: startY, edges: back };
}

function appendEdges(path: Path, { edges }: Chain): void {
  for (let at = 0; at < edges.length; at += 4) {
    if (Number.isNaN(edges[at])) path.lineTo(edges[at + 2], edges[at + 3]);
    else path.quadraticTo(edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
  }
}

function joinInOrder(chains: readonly Chain[]): Path {
  const path = new Path();
  let last: Chain | null = null;
  for (const chain of chains) {
    if (chain.startX !== last?.endX || chain.startY !== last.endY) path.moveTo(chain.startX, chain.startY);
    appendEdges(path, chain);
    last = chain;
  }
  return path;
}

function pointKey(x: number, y: number): number {
  return x * 0x4000000 + y;
}

function joinIntoLoops(chains: readonly Chain[]): Path {
  if (chains.length === 1) return joinInOrder(chains);
  const byStart = new Map<number, Chain[]>();
  for (const chain of chains) {
    const key = pointKey(chain.startX, chain.startY);
    const known = byStart.get(key);
    if (known) known.push(chain);
    else byStart.set(key, [chain]);
  }
  const path = new Path();
  for (const starting of byStart.values()) {
    for (let first = starting.pop(); first; first = starting.pop()) {
      path.moveTo(first.startX, first.startY);
      for (let chain: Chain | undefined = first; chain; chain = byStart.get(pointKey(chain.endX, chain.endY))?.pop()) {
        appendEdges(path, chain);
        if (chain.endX === first.startX && chain.endY === first.startY) break;
      }
    }
  }
  return path;
}
