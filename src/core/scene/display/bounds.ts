import {
  IDENTITY,
  invert,
  type Matrix,
  matricesEqual,
  matrix,
  multiply,
  type Point,
  TWIPS_PER_PIXEL,
  translation,
} from "../../geometry/matrix";
import { EMPTY_RECT, isEmpty, type Rect, rect, rectHeight, rectWidth, transformRect, union } from "../../geometry/rect";
import type { DisplayNode } from "./node";
import { roundTwips } from "./twips";

/** A node with so many children keeps their bounds. */
const MANY_CHILDREN = 8;

/** As `multiply`, at Flash Player's precision: single floats and whole twips. Scripts can see the difference. */
export function concatenate(outer: Matrix, inner: Matrix): Matrix {
  if (outer === IDENTITY) return inner;
  if (inner === IDENTITY) return outer;
  const { a, b, c, d, tx, ty } = multiply(outer, inner);
  return matrix(Math.fround(a), Math.fround(b), Math.fround(c), Math.fround(d), roundTwips(tx), roundTwips(ty));
}

export function mapPoint(m: Matrix, x: number, y: number): Point {
  return { x: roundTwips(m.a * x + m.c * y) + m.tx, y: roundTwips(m.b * x + m.d * y) + m.ty };
}

export function mapRect(m: Matrix, box: Rect): Rect {
  if (m === IDENTITY || isEmpty(box)) return box;
  const { xMin, yMin, xMax, yMax } = transformRect(m, box);
  return rect(edge(xMin), edge(yMin), edge(xMax), edge(yMax));
}

function edge(twips: number): number {
  return Math.fround(roundTwips(twips));
}

/** From the node's twips to its parent's, scrolling included. */
export function localMatrix(node: DisplayNode): Matrix {
  const scroll = node.effects.scrollRect;
  return scroll === null ? node.matrix : concatenate(node.matrix, translation(-scroll.xMin, -scroll.yMin));
}

/** From the node's twips to the stage's. */
export function worldMatrix(node: DisplayNode): Matrix {
  const { stage } = node.player;
  let result = IDENTITY;
  for (let at: DisplayNode | null = node; at !== null && at !== stage; at = at.parent)
    result = concatenate(localMatrix(at), result);
  return result;
}

/** From the stage's twips to the node's. Null when the node is flattened. */
export function inverseWorldMatrix(node: DisplayNode): Matrix | null {
  const inverse = invert(worldMatrix(node));
  return inverse && matrix(inverse.a, inverse.b, inverse.c, inverse.d, roundTwips(inverse.tx), roundTwips(inverse.ty));
}

/** How wide a pixel of the stage is in the node's twips. */
export function hairlineIn(node: DisplayNode): number {
  const { a, b, c, d } = worldMatrix(node);
  return TWIPS_PER_PIXEL / (Math.max(Math.hypot(a, b), Math.hypot(c, d)) || 1);
}

export function localToGlobal(node: DisplayNode, x: number, y: number): Point {
  return mapPoint(worldMatrix(node), x, y);
}

export function globalToLocal(node: DisplayNode, x: number, y: number): Point {
  return mapPoint(inverseWorldMatrix(node) ?? IDENTITY, x, y);
}

/** The bounds of the node and its descendants, hidden ones too, under `m`, which takes the place of its own matrix. */
export function boundsUnder(node: DisplayNode, m: Matrix, strokes = true): Rect {
  return measure(node, m, strokes, false);
}

/** With `isKept`, the result goes into an ancestor's kept bounds, so any change here has to reach that. */
function measure(node: DisplayNode, m: Matrix, strokes: boolean, isKept: boolean): Rect {
  const { children, effects } = node;
  const scroll = effects.scrollRect;
  const own =
    scroll === null ? node.scriptBounds(strokes) : rect(0, 0, scroll.xMax - scroll.xMin, scroll.yMax - scroll.yMin);
  let box = mapRect(m, own);
  if (isKept) node.isInKeptBounds = true;
  if (scroll !== null || node.isTooDeep) return box;
  let index = 0;
  if (children.length >= MANY_CHILDREN) {
    box = union(box, boundsButLast(node, m, strokes));
    index = children.length - 1;
  }
  for (; index < children.length; index++) {
    box = union(box, measure(children[index], concatenate(m, children[index].matrix), strokes, isKept));
  }
  return box;
}

/** Scripts that lay out a list read its size after each child that they add, and move only that child. */
function boundsButLast(node: DisplayNode, m: Matrix, strokes: boolean): Rect {
  const { children } = node;
  let kept = node.keptBounds;
  if (kept?.children !== children || kept.strokes !== strokes || !matricesEqual(kept.matrix, m)) {
    kept = { children, matrix: m, strokes, count: 0, box: EMPTY_RECT };
  }
  for (; kept.count < children.length - 1; kept.count++) {
    const child = children[kept.count];
    kept.box = union(kept.box, measure(child, concatenate(m, child.matrix), strokes, true));
  }
  node.keptBounds = kept;
  return kept.box;
}

export function localBounds(node: DisplayNode, strokes = true): Rect {
  return boundsUnder(node, IDENTITY, strokes);
}

/** The box whose sides are a script's `width` and `height`. */
export function boundsInParent(node: DisplayNode): Rect {
  return boundsUnder(node, node.matrix);
}

export function worldBounds(node: DisplayNode): Rect {
  return boundsUnder(node, node.parent === null ? node.matrix : concatenate(worldMatrix(node.parent), node.matrix));
}

/** The sides of the box around the node when it is turned as it is, but not scaled. */
function turnedSize(node: DisplayNode): { across: number; down: number; width: number; height: number } {
  const box = localBounds(node);
  const { radians, percentX, percentY } = node.orientation;
  const [cos, sin] = [Math.abs(Math.cos(radians)), Math.abs(Math.sin(radians))];
  const [width, height] = [rectWidth(box), rectHeight(box)];
  return {
    across: width * cos + height * sin,
    down: width * sin + height * cos,
    width: width * cos * percentX + height * sin * percentY,
    height: width * sin * percentX + height * cos * percentY,
  };
}

/** In AVM1 the other axis loses its sign, and collapses if the node has no size along it (avm1/issue_2084). */
function otherScale(percent: number, node: DisplayNode, scaledSize: number, size: number): number {
  if (size === 0) return 0;
  return Math.abs(node.orientation.degrees === 0 ? percent : scaledSize / size);
}

/** Scales the node to a width in twips. If it is turned, Flash Player changes the other scale too. */
export function setWidth(node: DisplayNode, twips: number): void {
  const { across, down, height } = turnedSize(node);
  node.setPercentX(across === 0 ? 0 : (twips / across) * 100);
  if (!node.movie.isAvm2) node.setPercentY(otherScale(node.orientation.percentY, node, height, down));
  else if (down !== 0 && node.orientation.degrees !== 0) node.setPercentY(height / down);
}

export function setHeight(node: DisplayNode, twips: number): void {
  const { across, down, width } = turnedSize(node);
  node.setPercentY(down === 0 ? 0 : (twips / down) * 100);
  if (!node.movie.isAvm2) node.setPercentX(otherScale(node.orientation.percentX, node, width, across));
  else if (across !== 0 && node.orientation.degrees !== 0) node.setPercentX(width / across);
}
