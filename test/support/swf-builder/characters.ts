import { zlibSync } from "fflate";
import { TagCode } from "../../../src/core/formats/swf/tag-code";
import { IDENTITY } from "../../../src/core/geometry/matrix";
import { type Rect, rect } from "../../../src/core/geometry/rect";
import { countFrames, tag } from "./movie";
import { signedSize, Writer } from "./writer";

/** A corner `[x, y]`, or a curve `[controlX, controlY, x, y]`. */
export type Vertex = readonly [number, number] | readonly [number, number, number, number];

/** The records of a closed outline that has fill 1, and line 1 when `stroked`. */
export function outline(vertices: readonly Vertex[], stroked = false): Uint8Array {
  let [x, y] = vertices[0];
  const writer = new Writer().u8(0x11).bits(6, 0b001101).sized(x, y).bits(1, 1, Number(stroked));
  for (const vertex of [...vertices.slice(1), vertices[0]]) {
    const deltas = vertex.map((value, index) => value - [x, y, ...vertex][index]);
    const size = Math.max(2, signedSize(...deltas));
    writer.bits(2, vertex.length === 2 ? 3 : 2).bits(4, size - 2);
    if (vertex.length === 2) writer.bits(1, 1);
    writer.bits(size, ...deltas);
    [x, y] = vertex.slice(-2);
  }
  return writer.bits(6, 0).done();
}

export function corners({ xMin, yMin, xMax, yMax }: Rect): Vertex[] {
  return [
    [xMin, yMin],
    [xMax, yMin],
    [xMax, yMax],
    [xMin, yMax],
  ];
}

/** `fill` is a colour, or a fill style as the file holds it. */
export function defineShape(
  id: number,
  vertices: readonly Vertex[],
  fill: number | Writer,
  line?: { width: number; color: number },
): Uint8Array {
  const [xs, ys] = [0, 1].map((axis) => vertices.flatMap((vertex) => vertex.filter((_, index) => index % 2 === axis)));
  const margin = (line?.width ?? 0) >> 1;
  const [xMin, yMin] = [xs, ys].map((values) => Math.min(...values) - margin);
  const [xMax, yMax] = [xs, ys].map((values) => Math.max(...values) + margin);
  const style = typeof fill === "number" ? new Writer().u8(0).rgba(fill) : fill;
  const body = new Writer().u16(id).rect(rect(xMin, yMin, xMax, yMax));
  body.u8(1).bytes(style.done(), [line ? 1 : 0]);
  if (line) body.u16(line.width).rgba(line.color);
  return tag(TagCode.DefineShape3, body.bytes(outline(vertices, line !== undefined)));
}

export function defineRectangle(id: number, box: Rect, fill: number | Writer): Uint8Array {
  return defineShape(id, corners(box), fill);
}

export function defineSprite(id: number, tags: readonly Uint8Array[]): Uint8Array {
  return tag(TagCode.DefineSprite, new Writer().u16(id, countFrames(tags)).bytes(...tags, tag(TagCode.End)));
}

/** `states` and `transitions` are bits of `ButtonState` and `ButtonTransition`. */
export function defineButton(
  id: number,
  records: readonly { states: number; id: number }[],
  actions: readonly { transitions: number; actions: Iterable<number> }[] = [],
): Uint8Array {
  const children = new Writer();
  records.forEach((record, index) => {
    children.u8(record.states).u16(record.id, index + 1);
    children.matrix(IDENTITY).u8(0);
  });
  const body = new Writer().u16(id).u8(0);
  body.u16(actions.length > 0 ? children.length + 3 : 0).bytes(children.done(), [0]);
  actions.forEach((action, index) => {
    const code = [...action.actions, 0];
    body.u16(index === actions.length - 1 ? 0 : code.length + 4, action.transitions).bytes(code);
  });
  return tag(TagCode.DefineButton2, body);
}

/** `pixels` are premultiplied. */
export function defineBitmap(id: number, width: number, pixels: readonly number[]): Uint8Array {
  const data = Uint8Array.from(pixels.flatMap((argb) => [argb >> 24, argb >> 16, argb >> 8, argb]));
  const body = new Writer().u16(id).u8(5);
  return tag(TagCode.DefineBitsLossless2, body.u16(width, pixels.length / width).bytes(zlibSync(data)));
}

/** `format` is the byte that holds the codec, rate, sample size and channel count. */
export function defineSound(id: number, format: number, sampleCount: number, data: Uint8Array): Uint8Array {
  return tag(TagCode.DefineSound, new Writer().u16(id).u8(format).u32(sampleCount).bytes(data));
}

export function defineBinaryData(id: number, data: Uint8Array): Uint8Array {
  return tag(TagCode.DefineBinaryData, new Writer().u16(id).u32(0).bytes(data));
}
