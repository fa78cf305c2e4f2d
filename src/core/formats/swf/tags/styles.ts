import type { Matrix } from "../../../geometry/matrix";
import { DamagedTag } from "../error";
import type { SwfReader } from "../reader";
import type { BitmapFill, FillStyle, GradientFill, GradientStop, LineStyle, ShapeStyles } from "../records";

enum FillType {
  Solid = 0x00,
  Linear = 0x10,
  Radial = 0x12,
  Focal = 0x13,
  FirstBitmap = 0x40,
  LastBitmap = 0x43,
}

const SPREADS = ["pad", "reflect", "repeat", "pad"] as const;
const CAPS = ["round", "none", "square", "round"] as const;
const JOINS = ["round", "bevel", "miter", "round"] as const;
const HAS_FILL = 0x08;

type Pair<Style> = [start: Style, end: Style];

export function readStyles(reader: SwfReader, shapeVersion: number): ShapeStyles {
  const fills = reader.list(readCount(reader), () => readFill(reader, shapeVersion >= 3));
  const lines = reader.list(readCount(reader), () => readLine(reader, shapeVersion));
  return { fills, lines };
}

export function readMorphStyles(reader: SwfReader, version: number): Pair<ShapeStyles> {
  const fills = reader.list(readCount(reader), () => readMorphFill(reader));
  const lines = reader.list(readCount(reader), () => readMorphLine(reader, version));
  const side = (index: number) => ({
    fills: fills.map((pair) => pair[index]),
    lines: lines.map((pair) => pair[index]),
  });
  return [side(0), side(1)];
}

/** The specification allows a long count from DefineShape2 on, but Flash writes it in DefineShape too. */
function readCount(reader: SwfReader): number {
  const count = reader.u8();
  return count === 0xff ? reader.u16() : count;
}

function isGradient(type: number): boolean {
  return type === FillType.Linear || type === FillType.Radial || type === FillType.Focal;
}

function readFill(reader: SwfReader, hasAlpha: boolean): FillStyle {
  const type = reader.u8();
  if (type === FillType.Solid) return readSolid(reader, hasAlpha);
  if (!isGradient(type)) return bitmapFill(reader, type, reader.u16(), reader.matrix());
  const matrix = reader.matrix();
  const flags = reader.u8();
  const stops = reader.list(flags & 0x0f, () => readStop(reader, hasAlpha));
  return gradientFill(type, matrix, flags, stops, type === FillType.Focal ? reader.fixed8() : 0);
}

function readMorphFill(reader: SwfReader): Pair<FillStyle> {
  const type = reader.u8();
  if (type === FillType.Solid) return [readSolid(reader, true), readSolid(reader, true)];
  if (!isGradient(type)) {
    const id = reader.u16();
    return [bitmapFill(reader, type, id, reader.matrix()), bitmapFill(reader, type, id, reader.matrix())];
  }
  const matrices = [reader.matrix(), reader.matrix()];
  const flags = reader.u8();
  const stopPairs = reader.list(flags & 0x0f, () => [readStop(reader, true), readStop(reader, true)]);
  const readSide = (side: number) => {
    const stops = stopPairs.map((pair) => pair[side]);
    return gradientFill(type, matrices[side], flags, stops, type === FillType.Focal ? reader.fixed8() : 0);
  };
  return [readSide(0), readSide(1)];
}

function readSolid(reader: SwfReader, hasAlpha: boolean): FillStyle {
  return { kind: "solid", color: reader.color(hasAlpha) };
}

function readStop(reader: SwfReader, hasAlpha: boolean): GradientStop {
  return { ratio: reader.u8(), color: reader.color(hasAlpha) };
}

function gradientFill(type: number, matrix: Matrix, flags: number, stops: GradientStop[], focus: number): GradientFill {
  return {
    kind: type === FillType.Linear ? "linear" : "radial",
    matrix,
    spread: SPREADS[flags >> 6],
    linearRgb: ((flags >> 4) & 3) === 1,
    focalPoint: focus,
    stops,
  };
}

function bitmapFill(reader: SwfReader, type: number, bitmapId: number, matrix: Matrix): BitmapFill {
  if (type < FillType.FirstBitmap || type > FillType.LastBitmap) throw new DamagedTag();
  // Before version 8, the quality alone decides whether bitmaps are smoothed.
  const smooth = reader.source.version >= 8 && (type & 2) === 0;
  return { kind: "bitmap", bitmapId, matrix, repeat: (type & 1) === 0, smooth };
}

function readLine(reader: SwfReader, shapeVersion: number): LineStyle {
  const width = reader.u16();
  const flags = shapeVersion >= 4 ? reader.u16() : 0;
  const miterLimit = readMiterLimit(reader, flags);
  const fill = flags & HAS_FILL ? readFill(reader, true) : readSolid(reader, shapeVersion >= 3);
  return lineStyle(width, fill, flags, miterLimit);
}

function readMorphLine(reader: SwfReader, version: number): Pair<LineStyle> {
  const startWidth = reader.u16();
  const endWidth = reader.u16();
  const flags = version >= 2 ? reader.u16() : 0;
  const miterLimit = readMiterLimit(reader, flags);
  const [start, end] = flags & HAS_FILL ? readMorphFill(reader) : [readSolid(reader, true), readSolid(reader, true)];
  return [lineStyle(startWidth, start, flags, miterLimit), lineStyle(endWidth, end, flags, miterLimit)];
}

function readMiterLimit(reader: SwfReader, flags: number): number {
  return JOINS[(flags >> 4) & 3] === "miter" ? reader.u16() / 0x100 : 3;
}

function lineStyle(width: number, fill: FillStyle, flags: number, miterLimit: number): LineStyle {
  return {
    width,
    fill,
    startCap: CAPS[(flags >> 6) & 3],
    endCap: CAPS[(flags >> 8) & 3],
    join: JOINS[(flags >> 4) & 3],
    miterLimit,
    scaleX: (flags & 0x04) === 0,
    scaleY: (flags & 0x02) === 0,
    pixelHinting: (flags & 0x01) !== 0,
    noClose: (flags & 0x400) !== 0,
  };
}
