import type { Drawing } from "../../../graphics/shapes/drawing";
import { drawEllipse, drawRect, drawRoundRect } from "../../../graphics/shapes/figures";
import type { Paint } from "../../../graphics/shapes/shape-geometry";
import { scriptPen, solidPaint } from "../../../graphics/shapes/styles";
import type { ClipNode } from "../../../scene/display/clip-node";
import type { ShapeNode } from "../../../scene/display/shape-node";
import { toTwips } from "../../../scene/display/twips";
import { ErrorCode, type NativeMembers, nativeClass, ScriptObject, type VectorObject, type Vm } from "../../runtime";
import type { MatrixObject } from "../geom/matrix";
import { PlayerError } from "../player-error";
import { requireAccessToAll } from "../rights";
import type { BitmapDataObject } from "./bitmap-object";
import { GraphicsData } from "./graphics-data";
import {
  bitmapFrom,
  CULLINGS,
  drawPathFrom,
  drawTrianglesFrom,
  type GradientArguments,
  gradientFrom,
  type PaintingShader,
  shaderFrom,
} from "./paints";
import { readGraphicsData } from "./read-graphics";

const GRADIENT =
  "type:String, colors:Array, alphas:Array, ratios:Array, matrix:Matrix = null, " +
  'spreadMethod:String = "pad", interpolationMethod:String = "rgb", focalPointRatio:Number = 0';
const LINE_STYLE_PARAMETERS =
  "thickness:Number = NaN, color:uint = 0, alpha:Number = 1, pixelHinting:Boolean = false, " +
  'scaleMode:String = "normal", caps:String = null, joints:String = null, miterLimit:Number = 3';
const BITMAP = "bitmap:BitmapData, matrix:Matrix = null, repeat:Boolean = true, smooth:Boolean = false";
const BOX = "x:Number, y:Number, width:Number, height:Number";

type Text = string | null;
type List = VectorObject | null;

class GraphicsObject extends ScriptObject {
  declare node: ShapeNode | ClipNode;
  declare drawing: Drawing;

  override prepare(): void {
    throw this.vm.argumentError(ErrorCode.CannotInstantiate, "Graphics$");
  }

  paintLine(paint: Paint | null): void {
    if (paint) this.drawing.setLine(this.drawing.pen, paint);
  }

  /** The figures refuse a size that is not a number. */
  checkSize(width: number, height: number): void {
    if (Number.isNaN(width + height)) throw this.vm.argumentError(PlayerError.InvalidParameter);
  }
}

const objects = new WeakMap<ShapeNode | ClipNode, GraphicsObject>();

export function graphicsOf(vm: Vm, node: ShapeNode | ClipNode): GraphicsObject {
  const known = objects.get(node);
  if (known) return known;
  const graphics = vm.allocate(GraphicsClass);
  graphics.node = node;
  graphics.drawing = node.drawing;
  objects.set(node, graphics);
  return graphics;
}

function styleMembers(vm: Vm): NativeMembers<GraphicsObject> {
  return {
    "beginFill(color:uint, alpha:Number = 1):void"(color: number, alpha: number) {
      this.drawing.setFill(solidPaint(color, alpha));
    },
    [`beginGradientFill(${GRADIENT}):void`](...args: GradientArguments) {
      this.drawing.setFill(gradientFrom(vm, args));
    },
    [`beginBitmapFill(${BITMAP}):void`](
      bitmap: BitmapDataObject | null,
      m: MatrixObject | null,
      repeat: boolean,
      smooth: boolean,
    ) {
      this.drawing.setFill(bitmapFrom(vm, bitmap, m, repeat, smooth));
    },
    "[API 10] beginShaderFill(shader:Shader, matrix:Matrix = null):void"(
      shader: PaintingShader | null,
      m: MatrixObject | null,
    ) {
      this.drawing.setFill(shaderFrom(vm, shader, m));
    },
    "endFill():void"() {
      this.drawing.setFill(null);
    },
    [`lineStyle(${LINE_STYLE_PARAMETERS}):void`](
      thickness: number,
      color: number,
      alpha: number,
      hinting: boolean,
      scaleMode: Text,
      caps: Text,
      joints: Text,
      miterLimit: number,
    ) {
      if (Number.isNaN(thickness)) this.drawing.setLine(null, null);
      else
        this.drawing.setLine(
          scriptPen(thickness, hinting, scaleMode, caps, joints, miterLimit),
          solidPaint(color, alpha),
        );
    },
    [`lineGradientStyle(${GRADIENT}):void`](...args: GradientArguments) {
      this.paintLine(gradientFrom(vm, args));
    },
    [`[API 10] lineBitmapStyle(${BITMAP}):void`](
      bitmap: BitmapDataObject | null,
      m: MatrixObject | null,
      repeat: boolean,
      smooth: boolean,
    ) {
      this.paintLine(bitmapFrom(vm, bitmap, m, repeat, smooth));
    },
    "[API 10] lineShaderStyle(shader:Shader, matrix:Matrix = null):void"(
      shader: PaintingShader | null,
      m: MatrixObject | null,
    ) {
      this.paintLine(shaderFrom(vm, shader, m));
    },
  };
}

const PATH_MEMBERS: NativeMembers<GraphicsObject> = {
  "moveTo(x:Number, y:Number):void"(x: number, y: number) {
    this.drawing.moveTo(toTwips(x), toTwips(y));
  },
  "lineTo(x:Number, y:Number):void"(x: number, y: number) {
    this.drawing.lineTo(toTwips(x), toTwips(y));
  },
  "curveTo(controlX:Number, controlY:Number, anchorX:Number, anchorY:Number):void"(
    controlX: number,
    controlY: number,
    x: number,
    y: number,
  ) {
    this.drawing.quadraticTo(toTwips(controlX), toTwips(controlY), toTwips(x), toTwips(y));
  },
  "[API 13] cubicCurveTo(controlX1:Number, controlY1:Number, controlX2:Number, controlY2:Number, anchorX:Number, anchorY:Number):void"(
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    x: number,
    y: number,
  ) {
    this.drawing.cubicTo(toTwips(x1), toTwips(y1), toTwips(x2), toTwips(y2), toTwips(x), toTwips(y));
  },
  [`drawRect(${BOX}):void`](x: number, y: number, width: number, height: number) {
    drawRect(this.drawing, x, y, width, height);
  },
  [`drawRoundRect(${BOX}, ellipseWidth:Number, ellipseHeight:Number = NaN):void`](
    x: number,
    y: number,
    width: number,
    height: number,
    across: number,
    down: number,
  ) {
    this.checkSize(width, height);
    const radii = [across / 2 || 0, (Number.isNaN(down) ? across : down) / 2 || 0] as const;
    drawRoundRect(this.drawing, x, y, width, height, [radii, radii, radii, radii]);
  },
  [`drawRoundRectComplex(${BOX}, topLeftRadius:Number, topRightRadius:Number, bottomLeftRadius:Number, bottomRightRadius:Number):void`](
    x: number,
    y: number,
    width: number,
    height: number,
    ...radii: number[]
  ) {
    this.checkSize(width, height);
    const largest = Math.min(Math.abs(width), Math.abs(height)) / 2;
    const corners = [3, 2, 0, 1].map((index) => Math.min(radii[index], largest) || 0);
    drawRoundRect(
      this.drawing,
      x,
      y,
      width,
      height,
      corners.map((radius) => [radius, radius]),
    );
  },
  "drawCircle(x:Number, y:Number, radius:Number):void"(x: number, y: number, radius: number) {
    drawEllipse(this.drawing, x, y, radius, radius);
  },
  [`drawEllipse(${BOX}):void`](x: number, y: number, width: number, height: number) {
    drawEllipse(this.drawing, x + width / 2, y + height / 2, width / 2, height / 2);
  },
};

export const GraphicsClass = nativeClass("flash.display.Graphics", GraphicsObject, (vm) => ({
  final: true,
  members: {
    ...styleMembers(vm),
    ...PATH_MEMBERS,
    "clear():void"() {
      this.drawing.clear();
    },
    "[API 10] copyFrom(sourceGraphics:Graphics):void"(source: GraphicsObject | null) {
      this.drawing.copyFrom(vm.required(source, "sourceGraphics").drawing);
    },
    '[API 10] drawPath(commands:Vector.<int>, data:Vector.<Number>, winding:String = "evenOdd"):void'(
      commands: List,
      data: List,
      winding: Text,
    ) {
      drawPathFrom(vm, this.drawing, vm.required(commands, "commands"), vm.required(data, "data"), winding);
    },
    '[API 10] drawTriangles(vertices:Vector.<Number>, indices:Vector.<int> = null, uvtData:Vector.<Number> = null, culling:String = "none"):void'(
      vertices: List,
      indices: List,
      uvt: List,
      culling: Text,
    ) {
      // Null culls nothing: the krpano viewer draws its hotspots so.
      const side = culling ?? "none";
      if (!CULLINGS.some((known) => known === side)) throw vm.argumentError(PlayerError.InvalidParameter);
      drawTrianglesFrom(vm, this.drawing, vertices, indices, uvt, side);
    },
    "[API 10] drawGraphicsData(graphicsData:Vector.<IGraphicsData>):void"(list: List) {
      for (const item of vm.required(list, "graphicsData").toArray())
        if (item instanceof GraphicsData) item.drawOn(this.drawing);
    },
    "[API 19] readGraphicsData(recurse:Boolean = true):Vector.<IGraphicsData>"(recurse: boolean) {
      if (recurse) requireAccessToAll(vm, this.node, "Graphics.readGraphicsData");
      return vm.newVector("IGraphicsData", readGraphicsData(vm, this.node, recurse));
    },
  },
}));
