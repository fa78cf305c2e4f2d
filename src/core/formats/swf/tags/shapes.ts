import { readUntilDamage } from "../error";
import type { SwfReader } from "../reader";
import type { MorphBody, MorphShapeTag, ShapeBody, ShapeRecord, ShapeStyles, ShapeTag, StyleChange } from "../records";
import { readMorphStyles, readStyles } from "./styles";

enum Change {
  Move = 1,
  Fill0 = 2,
  Fill1 = 4,
  Line = 8,
  NewStyles = 16,
}

const NO_STYLES: ShapeStyles = { fills: [], lines: [] };

export function readShape(reader: SwfReader, version: number): ShapeTag {
  const id = reader.u16();
  const bounds = reader.rect();
  const edgeBounds = version >= 4 ? reader.rect() : bounds;
  const nonZeroWinding = version >= 4 && (reader.u8() & 4) !== 0;
  const readBody = () => readShapeBody(reader.at(reader.position), version);
  return { kind: "shape", id, version, bounds, edgeBounds, nonZeroWinding, readBody };
}

function readShapeBody(reader: SwfReader, version: number): ShapeBody {
  let body: ShapeBody = { ...NO_STYLES, records: [] };
  readUntilDamage(() => {
    const { fills, lines } = readStyles(reader, version);
    body = { fills, lines, records: readShapeRecords(reader, version) };
  });
  return body;
}

export function readMorphShape(reader: SwfReader, version: number): MorphShapeTag {
  const id = reader.u16();
  const startBounds = reader.rect();
  const endBounds = reader.rect();
  const startEdgeBounds = version >= 2 ? reader.rect() : startBounds;
  const endEdgeBounds = version >= 2 ? reader.rect() : endBounds;
  if (version >= 2) reader.u8();
  const readBody = () => readMorphBody(reader.at(reader.position), version);
  return { kind: "morphShape", id, version, startBounds, endBounds, startEdgeBounds, endEdgeBounds, readBody };
}

function readMorphBody(reader: SwfReader, version: number): MorphBody {
  const empty = { ...NO_STYLES, records: [] };
  let body: MorphBody = { start: empty, end: empty };
  readUntilDamage(() => {
    const endOffset = reader.u32();
    const endPosition = reader.position + endOffset;
    const [startStyles, endStyles] = readMorphStyles(reader, version);
    const start = { ...startStyles, records: readShapeRecords(reader, 3) };
    // Some tools write an offset of zero, or one outside the tag.
    const endReader = endOffset > 0 && endPosition < reader.end ? reader.at(endPosition) : reader;
    body = { start, end: { ...endStyles, records: readShapeRecords(endReader, 3) } };
  });
  return body;
}

/** Reads the index sizes and then records, up to the end record or any damage. */
export function readShapeRecords(reader: SwfReader, shapeVersion: number): ShapeRecord[] {
  const records: ShapeRecord[] = [];
  readUntilDamage(() => {
    let indexSizes = reader.u8();
    let x = 0;
    let y = 0;
    for (;;) {
      const head = reader.bits(6);
      if (head === 0) return;
      const record =
        head & 0x20 ? readEdge(reader, head, x, y) : readChange(reader, head, x, y, indexSizes, shapeVersion);
      records.push(record);
      ({ x, y } = record);
      if (record.kind === "style" && record.newStyles !== null) indexSizes = reader.u8();
    }
  });
  return records;
}

function readEdge(reader: SwfReader, head: number, x: number, y: number): ShapeRecord {
  const size = (head & 0x0f) + 2;
  if ((head & 0x10) === 0) {
    const controlX = x + reader.signedBits(size);
    const controlY = y + reader.signedBits(size);
    const anchorX = controlX + reader.signedBits(size);
    return { kind: "curve", x: anchorX, y: controlY + reader.signedBits(size), controlX, controlY };
  }
  const isDiagonal = reader.flag();
  const isVertical = !isDiagonal && reader.flag();
  const toX = isVertical ? x : x + reader.signedBits(size);
  const toY = isDiagonal || isVertical ? y + reader.signedBits(size) : y;
  return { kind: "line", x: toX, y: toY };
}

function readChange(
  reader: SwfReader,
  changes: number,
  x: number,
  y: number,
  indexSizes: number,
  shapeVersion: number,
): StyleChange {
  const move = (changes & Change.Move) !== 0;
  const size = move ? reader.bits(5) : 0;
  return {
    kind: "style",
    move,
    x: move ? reader.signedBits(size) : x,
    y: move ? reader.signedBits(size) : y,
    fill0: changes & Change.Fill0 ? reader.bits(indexSizes >> 4) : null,
    fill1: changes & Change.Fill1 ? reader.bits(indexSizes >> 4) : null,
    line: changes & Change.Line ? reader.bits(indexSizes & 0x0f) : null,
    newStyles: changes & Change.NewStyles ? readStyles(reader, shapeVersion) : null,
  };
}
