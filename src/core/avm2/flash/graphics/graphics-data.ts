import type { Drawing } from "../../../graphics/shapes/drawing";
import { PathCommand } from "../../../graphics/shapes/figures";
import type { Paint } from "../../../graphics/shapes/shape-geometry";
import { scriptPen, solidPaint } from "../../../graphics/shapes/styles";
import {
  type ArrayObject,
  type NativeMembers,
  nativeClass,
  nativeInterface,
  ScriptObject,
  type Value,
  type VectorObject,
} from "../../runtime";
import type { MatrixObject } from "../geom/matrix";
import { PlayerError, throwError } from "../player-error";
import type { BitmapDataObject } from "./bitmap-object";
import {
  bitmapFrom,
  CULLINGS,
  drawPathFrom,
  drawTrianglesFrom,
  gradientFrom,
  type PaintingShader,
  shaderFrom,
  WINDINGS,
} from "./paints";

/** One step of a drawing, as `drawGraphicsData` takes it. */
export class GraphicsData extends ScriptObject {
  /** Null for an end of fill, and for what is no fill at all. */
  toPaint(): Paint | null {
    return null;
  }

  drawOn(drawing: Drawing): void {
    drawing.setFill(this.toPaint());
  }
}

class SolidFill extends GraphicsData {
  color = 0;
  alpha = 1;

  override toPaint(): Paint {
    return solidPaint(this.color, this.alpha);
  }
}

class GradientFill extends GraphicsData {
  type = "linear";
  colors: ArrayObject | null = null;
  alphas: ArrayObject | null = null;
  ratios: ArrayObject | null = null;
  matrix: MatrixObject | null = null;
  spreadMethod = "pad";
  interpolationMethod = "rgb";
  focalPointRatio = 0;

  override toPaint(): Paint | null {
    const { type, colors, alphas, ratios, matrix, spreadMethod, interpolationMethod, focalPointRatio } = this;
    return (
      colors &&
      gradientFrom(this.vm, [type, colors, alphas, ratios, matrix, spreadMethod, interpolationMethod, focalPointRatio])
    );
  }
}

class BitmapFill extends GraphicsData {
  bitmapData: BitmapDataObject | null = null;
  matrix: MatrixObject | null = null;
  repeat = true;
  smooth = false;

  override toPaint(): Paint | null {
    return this.bitmapData && bitmapFrom(this.vm, this.bitmapData, this.matrix, this.repeat, this.smooth);
  }
}

class ShaderFill extends GraphicsData {
  shader: PaintingShader | null = null;
  matrix: MatrixObject | null = null;

  override toPaint(): Paint | null {
    return this.shader && shaderFrom(this.vm, this.shader, this.matrix);
  }
}

class Stroke extends GraphicsData {
  thickness = NaN;
  pixelHinting = false;
  scaleMode = "normal";
  caps = "none";
  joints = "round";
  miterLimit = 3;
  fill: Value = null;

  override drawOn(drawing: Drawing): void {
    const { thickness, pixelHinting, scaleMode, caps, joints, miterLimit, fill } = this;
    const paint = fill instanceof GraphicsData && !Number.isNaN(thickness) ? fill.toPaint() : null;
    drawing.setLine(paint && scriptPen(thickness, pixelHinting, scaleMode, caps, joints, miterLimit), paint);
  }
}

class PathData extends GraphicsData {
  commands: VectorObject | null = null;
  data: VectorObject | null = null;
  winding = "evenOdd";

  override drawOn(drawing: Drawing): void {
    drawPathFrom(this.vm, drawing, this.commands, this.data, this.winding);
  }

  add(command: PathCommand, numbers: readonly number[]): void {
    this.commands ??= this.vm.newVector("int");
    this.data ??= this.vm.newVector("Number");
    this.commands.append(command);
    for (const number of numbers) this.data.append(number);
  }
}

class TrianglePath extends GraphicsData {
  vertices: VectorObject | null = null;
  indices: VectorObject | null = null;
  uvtData: VectorObject | null = null;
  culling = "none";

  override drawOn(drawing: Drawing): void {
    drawTrianglesFrom(this.vm, drawing, this.vertices, this.indices, this.uvtData, this.culling);
  }
}

/** The properties that take only some strings. */
const CHOICES = new Map<string, readonly string[]>([
  ["type", ["linear", "radial"]],
  ["spreadMethod", ["pad", "reflect", "repeat"]],
  ["interpolationMethod", ["rgb", "linearRGB"]],
  ["scaleMode", ["normal", "none", "vertical", "horizontal"]],
  ["caps", ["none", "round", "square"]],
  ["joints", ["round", "bevel", "miter"]],
  ["winding", WINDINGS],
  ["culling", CULLINGS],
]);

function store(object: GraphicsData, name: string, value: Value): void {
  const choices = CHOICES.get(name);
  if (choices && !choices.includes(value as string))
    throwError(object.vm, "ArgumentError", PlayerError.NotAccepted, name);
  Reflect.set(object, name, value);
}

/** A class that has a property for each parameter of its constructor. */
function dataClass<Data extends GraphicsData>(
  name: string,
  type: new () => Data,
  role: string,
  parameters: string[],
  more: NativeMembers<Data> = {},
  signature = parameters.join(", "),
) {
  return nativeClass(`[API 10] flash.display.${name}`, type, () => {
    const declarations = parameters.map((parameter) => parameter.split(" = ")[0].split(":"));
    const members: NativeMembers<Data> = { ...more };
    members[`new(${signature})`] = function (this: Data, ...values: Value[]) {
      for (const [index, [field, fieldType]] of declarations.entries()) {
        store(this, field, this.vm.natives.typeInSignature(fieldType)?.coerce(values[index]));
      }
    };
    for (const [field, fieldType] of declarations) {
      members[`${CHOICES.has(field) ? "get" : "var"} ${field}:${fieldType}`] = field as keyof Data & string;
      if (!CHOICES.has(field)) continue;
      members[`set ${field}:String`] = function (this: Data, value: Value) {
        store(this, field, value);
      };
    }
    return { final: true, implements: [role, "IGraphicsData"], members };
  });
}

function pathMethod(command: PathCommand, ...padding: number[]) {
  return function (this: PathData, ...numbers: number[]) {
    this.add(command, [...padding, ...numbers]);
  };
}

const GRADIENT_PARAMETERS = [
  'type:String = "linear"',
  "colors:Array = null",
  "alphas:Array = null",
  "ratios:Array = null",
  "matrix:Matrix = null",
  'spreadMethod:String = "pad"',
  'interpolationMethod:String = "rgb"',
  "focalPointRatio:Number = 0",
];

export const graphicsDataClasses = [
  ...["Data", "Fill", "Path", "Stroke"].map((role) => nativeInterface(`[API 10] flash.display.IGraphics${role}`)),
  dataClass("GraphicsEndFill", GraphicsData, "IGraphicsFill", []),
  dataClass("GraphicsSolidFill", SolidFill, "IGraphicsFill", ["color:uint = 0", "alpha:Number = 1"]),
  dataClass(
    "GraphicsGradientFill",
    GradientFill,
    "IGraphicsFill",
    GRADIENT_PARAMETERS,
    {},
    // Flash Player's constructor leaves two of its parameters untyped.
    GRADIENT_PARAMETERS.join(", ").replace(/(matrix|spreadMethod):\w+/g, "$1:*"),
  ),
  dataClass("GraphicsBitmapFill", BitmapFill, "IGraphicsFill", [
    "bitmapData:BitmapData = null",
    "matrix:Matrix = null",
    "repeat:Boolean = true",
    "smooth:Boolean = false",
  ]),
  dataClass("GraphicsShaderFill", ShaderFill, "IGraphicsFill", ["shader:Shader = null", "matrix:Matrix = null"]),
  dataClass("GraphicsStroke", Stroke, "IGraphicsStroke", [
    "thickness:Number = NaN",
    "pixelHinting:Boolean = false",
    'scaleMode:String = "normal"',
    'caps:String = "none"',
    'joints:String = "round"',
    "miterLimit:Number = 3",
    "fill:IGraphicsFill = null",
  ]),
  dataClass(
    "GraphicsPath",
    PathData,
    "IGraphicsPath",
    ["commands:Vector.<int> = null", "data:Vector.<Number> = null", 'winding:String = "evenOdd"'],
    {
      "moveTo(x:Number, y:Number):void": pathMethod(PathCommand.MoveTo),
      "lineTo(x:Number, y:Number):void": pathMethod(PathCommand.LineTo),
      "curveTo(controlX:Number, controlY:Number, anchorX:Number, anchorY:Number):void": pathMethod(PathCommand.CurveTo),
      "[API 13] cubicCurveTo(controlX1:Number, controlY1:Number, controlX2:Number, controlY2:Number, anchorX:Number, anchorY:Number):void":
        pathMethod(PathCommand.CubicCurveTo),
      "wideMoveTo(x:Number, y:Number):void": pathMethod(PathCommand.WideMoveTo, 0, 0),
      "wideLineTo(x:Number, y:Number):void": pathMethod(PathCommand.WideLineTo, 0, 0),
    },
  ),
  dataClass("GraphicsTrianglePath", TrianglePath, "IGraphicsPath", [
    "vertices:Vector.<Number> = null",
    "indices:Vector.<int> = null",
    "uvtData:Vector.<Number> = null",
    'culling:String = "none"',
  ]),
];

export const IDrawCommandInterface = nativeInterface("[API 10] flash.display.IDrawCommand");
