import { type Matrix, matrix, type Point, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { rectHeight, rectWidth } from "../../../geometry/rect";
import { invertProjection } from "../../../graphics/shapes/projection";
import type { Projection } from "../../../host/renderer";
import type { DisplayNode, Perspective } from "../node";

const DEFAULT_FIELD_OF_VIEW = 55;

type Vector = [x: number, y: number, z: number];

/** Whether the node leaves its parent's plane. */
export function isProjected({ effects }: DisplayNode): boolean {
  const m = effects.matrix3d;
  return m !== null && Math.abs(m[2]) + Math.abs(m[6]) + Math.abs(m[14]) > 1e-6;
}

/** The node's matrix without its third dimension. */
export function flatMatrix(node: DisplayNode): Matrix {
  const m = node.effects.matrix3d;
  return m === null ? node.matrix : matrix(m[0], m[1], m[4], m[5], m[12] * TWIPS_PER_PIXEL, m[13] * TWIPS_PER_PIXEL);
}

/** Takes a direction (`weight` 0) or a point (`weight` 1) from a node's twips to its parent's. */
function intoParent(node: DisplayNode, [x, y, z]: Vector, weight: number): Vector {
  const m = node.effects.matrix3d;
  if (m === null) {
    const { a, b, c, d, tx, ty } = node.matrix;
    return [a * x + c * y + tx * weight, b * x + d * y + ty * weight, z];
  }
  const row = (at: number) => m[at] * x + m[at + 4] * y + m[at + 8] * z + m[at + 12] * weight * TWIPS_PER_PIXEL;
  return [row(0), row(1), row(2)];
}

function intoTop(node: DisplayNode | null, vector: Vector, weight: number): Vector {
  let result = vector;
  for (let at = node; at !== null; at = at.parent) {
    result = intoParent(at, result, weight);
    const scroll = at.parent?.effects.scrollRect;
    if (scroll) result = [result[0] - scroll.xMin * weight, result[1] - scroll.yMin * weight, result[2]];
  }
  return result;
}

/** The node whose twips a perspective's centre is in: its owner, or if that is turned in space, the flat one above. */
function planeOf(owner: DisplayNode): DisplayNode | null {
  let plane: DisplayNode | null = owner;
  for (let at: DisplayNode | null = owner; at !== null; at = at.parent) {
    if (at.effects.matrix3d !== null) plane = at.parent;
  }
  return plane;
}

/** The eye's place before the stage, in twips. It belongs to the node itself or the nearest ancestor with a perspective. */
export function eyeFor(node: DisplayNode): Vector {
  const frame = node.player.stage.movie.header.stage;
  let owner: DisplayNode | null = node;
  while (owner !== null && owner.effects.perspective === null) owner = owner.parent;
  const perspective: Perspective | null = owner?.effects.perspective ?? null;
  const angle = ((perspective?.fieldOfView ?? DEFAULT_FIELD_OF_VIEW) * Math.PI) / 180;
  const focalLength = rectWidth(frame) / 2 / Math.tan(angle / 2);
  if (!owner || !perspective) return [rectWidth(frame) / 2, rectHeight(frame) / 2, focalLength];
  const center: Vector = [perspective.centerX * TWIPS_PER_PIXEL, perspective.centerY * TWIPS_PER_PIXEL, 0];
  const [x, y] = intoTop(planeOf(owner), center, 1);
  return [x, y, focalLength];
}

/** From the node's twips to the stage's, as the eye sees them. */
export function worldProjection(node: DisplayNode): Projection {
  const [eyeX, eyeY, focalLength] = eyeFor(node);
  const [across, down, origin] = [
    intoTop(node, [1, 0, 0], 0),
    intoTop(node, [0, 1, 0], 0),
    intoTop(node, [0, 0, 0], 1),
  ];
  const depth = ([, , z]: Vector) => z / focalLength;
  const x = (vector: Vector) => vector[0] + eyeX * depth(vector);
  const y = (vector: Vector) => vector[1] + eyeY * depth(vector);
  return [x(across), x(down), x(origin), y(across), y(down), y(origin), depth(across), depth(down), depth(origin) + 1];
}

/** Null behind the eye. */
function projectPoint(p: Projection, { x, y }: Point): Point | null {
  const depth = p[6] * x + p[7] * y + p[8];
  return depth > 0 ? { x: (p[0] * x + p[1] * y + p[2]) / depth, y: (p[3] * x + p[4] * y + p[5]) / depth } : null;
}

/** The point of the node's plane that shows at a point of the stage. Null where the eye does not see that plane. */
export function seenAt(node: DisplayNode, onStage: Point): Point | null {
  const inverse = invertProjection(worldProjection(node));
  return inverse && projectPoint(inverse, onStage);
}

/** Takes a point of the parent's plane to the point of a projected node's plane that lines up with it. */
export function seenThroughParent(node: DisplayNode, point: Point): Point | null {
  const onStage = node.parent === null ? point : projectPoint(worldProjection(node.parent), point);
  return onStage && seenAt(node, onStage);
}

/** Whether the node or an ancestor has a third dimension. */
export function isInSpace(node: DisplayNode): boolean {
  let at: DisplayNode | null = node;
  while (at !== null && at.effects.matrix3d === null) at = at.parent;
  return at !== null;
}
