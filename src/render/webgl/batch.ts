import type { Argb, ColorTransform } from "../../core/geometry/color-transform";
import type { Matrix } from "../../core/geometry/matrix";
import type { Rect } from "../../core/geometry/rect";
import type { Contours } from "../../core/graphics/shapes/flatten";
import type { Projection } from "../../core/host/renderer";
import { type Source, Unit } from "./paint-shader";
import type { Gl } from "./program";
import { bindTexture, createTexture } from "./targets";

const MAX_PAINTS = 2048;
const PAINT_TEXELS = 5;
const PAINT_FLOATS = PAINT_TEXELS * 4;
const VERTEX_FLOATS = 3;

/** Triangles and their paints, gathered for one draw call. */
export class Batch {
  private vertices = new Float32Array(1 << 16);
  private length = 0;
  private readonly paints = new Float32Array(MAX_PAINTS * PAINT_FLOATS);
  private paintCount = 0;
  private readonly paintTexture: WebGLTexture;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly buffer: WebGLBuffer;

  constructor(private readonly gl: Gl) {
    this.paintTexture = createTexture(gl, gl.RGBA32F, PAINT_TEXELS, MAX_PAINTS);
    this.vertexArray = gl.createVertexArray();
    this.buffer = gl.createBuffer();
    gl.bindVertexArray(this.vertexArray);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, VERTEX_FLOATS, gl.FLOAT, false, 0, 0);
  }

  get vertexCount(): number {
    return this.length / VERTEX_FLOATS;
  }

  get isFull(): boolean {
    return this.paintCount === MAX_PAINTS;
  }

  /** Starts the paint of the triangles that follow. `color` is multiplied by the source, before `colors` apply. */
  addPaint(
    source: Source,
    toSource: Projection | null,
    color: Argb,
    colors: ColorTransform,
    ramp = 0,
    focus = 0,
  ): void {
    const { paints } = this;
    const at = this.paintCount++ * PAINT_FLOATS;
    if (toSource !== null) {
      for (let index = 0; index < 9; index++) paints[at + index + Math.floor(index / 3)] = toSource[index];
    }
    paints[at + 3] = source;
    paints[at + 7] = ramp;
    paints[at + 11] = focus;
    paints[at + 12] = (((color >> 16) & 0xff) / 255) * colors.redMultiplier;
    paints[at + 13] = (((color >> 8) & 0xff) / 255) * colors.greenMultiplier;
    paints[at + 14] = ((color & 0xff) / 255) * colors.blueMultiplier;
    paints[at + 15] = ((color >>> 24) / 255) * colors.alphaMultiplier;
    paints[at + 16] = colors.redOffset / 255;
    paints[at + 17] = colors.greenOffset / 255;
    paints[at + 18] = colors.blueOffset / 255;
    paints[at + 19] = colors.alphaOffset / 255;
  }

  addTriangles(corners: ArrayLike<number>, { a, b, c, d, tx, ty }: Matrix): void {
    const vertices = this.reserve(corners.length / 2);
    const paint = this.paintCount - 1;
    let at = this.length;
    for (let index = 0; index < corners.length; index += 2) {
      const x = corners[index];
      const y = corners[index + 1];
      vertices[at++] = a * x + c * y + tx;
      vertices[at++] = b * x + d * y + ty;
      vertices[at++] = paint;
    }
    this.length = at;
  }

  /** A fan for each contour. They overlap, and their windings add up to the outline's. */
  addFans({ points, ends }: Contours, { a, b, c, d, tx, ty }: Matrix): void {
    this.reserve((points.length / 2) * 3);
    let start = 0;
    for (const end of ends) {
      const hubX = a * points[start] + c * points[start + 1] + tx;
      const hubY = b * points[start] + d * points[start + 1] + ty;
      let x = hubX;
      let y = hubY;
      for (let index = start + 2; index < end; index += 2) {
        this.addVertex(hubX, hubY);
        this.addVertex(x, y);
        x = a * points[index] + c * points[index + 1] + tx;
        y = b * points[index] + d * points[index + 1] + ty;
        this.addVertex(x, y);
      }
      start = end;
    }
  }

  addBox({ xMin, yMin, xMax, yMax }: Rect): void {
    this.reserve(6);
    this.addVertex(xMin, yMin);
    this.addVertex(xMax, yMin);
    this.addVertex(xMin, yMax);
    this.addVertex(xMax, yMin);
    this.addVertex(xMax, yMax);
    this.addVertex(xMin, yMax);
  }

  /** Sends everything to the GPU and starts anew. The caller then draws the vertices. */
  upload(): void {
    const { gl } = this;
    bindTexture(gl, Unit.Paints, this.paintTexture);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, PAINT_TEXELS, this.paintCount, gl.RGBA, gl.FLOAT, this.paints);
    gl.bindVertexArray(this.vertexArray);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    gl.bufferData(gl.ARRAY_BUFFER, this.vertices, gl.STREAM_DRAW, 0, this.length);
    this.discard();
  }

  discard(): void {
    this.length = 0;
    this.paintCount = 0;
  }

  private addVertex(x: number, y: number): void {
    this.vertices[this.length++] = x;
    this.vertices[this.length++] = y;
    this.vertices[this.length++] = this.paintCount - 1;
  }

  private reserve(count: number): Float32Array {
    const needed = this.length + count * VERTEX_FLOATS;
    if (needed > this.vertices.length) {
      const larger = new Float32Array(needed * 2);
      larger.set(this.vertices.subarray(0, this.length));
      this.vertices = larger;
    }
    return this.vertices;
  }
}
