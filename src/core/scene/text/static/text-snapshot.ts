import { multiply, type Point, TWIPS_PER_PIXEL, transformPoint } from "../../../geometry/matrix";
import { transformRect } from "../../../geometry/rect";
import { Change, type DisplayNode } from "../../display/node";
import type { StaticRun } from "./static-text";
import { glyphBox, StaticTextNode } from "./static-text-node";

interface Glyph {
  readonly node: StaticTextNode;
  readonly run: StaticRun;
  readonly indexInRun: number;
  readonly indexInNode: number;
  readonly character: string;
}

/** The static text directly inside a clip, as one string of characters that can be searched and selected. */
export class TextSnapshot {
  private readonly glyphs: Glyph[];

  /** Clears what earlier snapshots have selected. */
  constructor(parent: DisplayNode) {
    const nodes = parent.children.filter((child) => child instanceof StaticTextNode);
    this.glyphs = nodes.filter((node) => node.text !== null).flatMap(glyphsOf);
    for (const node of nodes.filter(({ selected }) => selected !== null)) {
      node.selected = null;
      node.invalidate(Change.Content);
    }
  }

  get length(): number {
    return this.glyphs.length;
  }

  /** Always at least one character, if there is any (avm1/textsnapshot_gettext). */
  text(start: number, end: number, withNewlines: boolean): string {
    const first = Math.max(0, Math.min(start, this.length - 1));
    return join(this.glyphs.slice(first, Math.max(end, first + 1)), withNewlines);
  }

  selectedText(withNewlines: boolean): string {
    return join(this.glyphs.filter(isSelected), withNewlines);
  }

  find(start: number, text: string, caseSensitive: boolean): number {
    if (start < 0 || text === "") return -1;
    const all = join(this.glyphs, false);
    return caseSensitive ? all.indexOf(text, start) : all.toLowerCase().indexOf(text.toLowerCase(), start);
  }

  hasSelected(start: number, end: number): boolean {
    const first = Math.max(0, start);
    return this.glyphs.slice(first, Math.max(end, first + 1)).some(isSelected);
  }

  select(start: number, end: number, selected: boolean): void {
    for (const { node, indexInNode } of this.glyphs.slice(Math.max(0, start), Math.max(0, end))) {
      node.selected ??= new Set();
      if (selected) node.selected.add(indexInNode);
      else node.selected.delete(indexInNode);
      node.invalidate(Change.Content);
    }
  }

  setSelectionColor(rgb: number): void {
    for (const { node } of this.glyphs) {
      node.selectionColor = (rgb | 0xff000000) >>> 0;
      node.invalidate(Change.Content);
    }
  }

  /** The character nearest to a point of the clip, in pixels, or -1 when none is within `reach`. */
  indexNear(point: Point, reach: number): number {
    const distances = this.glyphs.map(({ node, run, indexInRun }) => {
      const box = transformRect(multiply(node.matrix, node.textMatrix), glyphBox(run, indexInRun));
      const [x, y] = [point.x * TWIPS_PER_PIXEL, point.y * TWIPS_PER_PIXEL];
      return Math.hypot(Math.max(box.xMin - x, 0, x - box.xMax), Math.max(box.yMin - y, 0, y - box.yMax));
    });
    const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
    return least <= reach * TWIPS_PER_PIXEL ? distances.indexOf(least) : -1;
  }

  /** The records of `getTextRunInfo`. `end` is included. */
  runInfo(start: number, end: number, toPixels = inPixels): Record<string, string | number | boolean>[] {
    const first = Math.max(0, start);
    return this.glyphs
      .slice(first, Math.max(first, end) + 1)
      .map((glyph, offset) => describe(glyph, first + offset, toPixels));
  }
}

function glyphsOf(node: StaticTextNode): Glyph[] {
  let indexInNode = 0;
  return node.runs.flatMap((run) =>
    run.indices.map((glyph, indexInRun) => {
      return { node, run, indexInRun, indexInNode: indexInNode++, character: run.font?.characterOf(glyph) ?? "" };
    }),
  );
}

function isSelected({ node, indexInNode }: Glyph): boolean {
  return node.selected?.has(indexInNode) ?? false;
}

function join(glyphs: readonly Glyph[], withNewlines: boolean): string {
  const startsLine = (index: number) => withNewlines && index > 0 && glyphs[index - 1].node !== glyphs[index].node;
  return glyphs.map(({ character }, index) => (startsLine(index) ? `\n${character}` : character)).join("");
}

function inPixels(twips: number): number {
  return twips / TWIPS_PER_PIXEL;
}

function describe(glyph: Glyph, index: number, toPixels: typeof inPixels): Record<string, string | number | boolean> {
  const { node, run, indexInRun } = glyph;
  const placement = multiply(node.matrix, node.textMatrix);
  const place = (x: number, y: number) => {
    const point = transformPoint(placement, x, y);
    return [toPixels(point.x), toPixels(point.y)];
  };
  const [tx, ty] = place(run.xs[indexInRun], run.y);
  const { xMin, yMin, xMax, yMax } = glyphBox(run, indexInRun);
  const corners = [place(xMin, yMax), place(xMax, yMax), place(xMax, yMin), place(xMin, yMin)];
  return {
    indexInRun: index,
    selected: isSelected(glyph),
    font: run.font?.name ?? "",
    color: run.color >>> 0,
    height: run.height / TWIPS_PER_PIXEL,
    matrix_a: placement.a,
    matrix_b: placement.b,
    matrix_c: placement.c,
    matrix_d: placement.d,
    matrix_tx: tx,
    matrix_ty: ty,
    ...Object.fromEntries(
      corners.flatMap(([x, y], corner) => [
        [`corner${corner}x`, x],
        [`corner${corner}y`, y],
      ]),
    ),
  };
}
