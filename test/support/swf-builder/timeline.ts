import { TagCode } from "../../../src/core/formats/swf/tag-code";
import type { ColorTransform } from "../../../src/core/geometry/color-transform";
import type { Matrix } from "../../../src/core/geometry/matrix";
import { tag } from "./movie";
import { Writer } from "./writer";

export interface Placement {
  depth: number;
  id?: number;
  /** By default, true when there is no `id`. */
  move?: boolean;
  matrix?: Matrix;
  colorTransform?: ColorTransform;
  ratio?: number;
  name?: string;
  clipDepth?: number;
  /** For version 6 and later. */
  clipActions?: readonly { events: number; actions: Iterable<number> }[];
}

export function place(placement: Placement): Uint8Array {
  const { depth, id, matrix, colorTransform, ratio, name, clipDepth, clipActions } = placement;
  const fields = [id, matrix, colorTransform, ratio, name, clipDepth, clipActions];
  const flags = fields.reduce<number>((all, field, index) => (field === undefined ? all : all | (2 << index)), 0);
  const body = new Writer().u8(flags | Number(placement.move ?? id === undefined)).u16(depth);
  if (id !== undefined) body.u16(id);
  if (matrix) body.matrix(matrix);
  if (colorTransform) body.colorTransform(colorTransform);
  if (ratio !== undefined) body.u16(ratio);
  if (name !== undefined) body.string(name);
  if (clipDepth !== undefined) body.u16(clipDepth);
  if (clipActions) {
    body.u16(0).u32(clipActions.reduce((all, { events }) => all | events, 0));
    for (const { events, actions } of clipActions) {
      const code = [...actions, 0];
      body.u32(events).u32(code.length).bytes(code);
    }
    body.u32(0);
  }
  return tag(TagCode.PlaceObject2, body);
}

function symbolList(symbols: Record<number, string>): Writer {
  const body = new Writer().u16(Object.keys(symbols).length);
  for (const [id, name] of Object.entries(symbols)) body.u16(Number(id)).string(name);
  return body;
}

export const showFrame = () => tag(TagCode.ShowFrame);
export const remove = (depth: number) => tag(TagCode.RemoveObject2, new Writer().u16(depth));
export const frameLabel = (label: string) => tag(TagCode.FrameLabel, new Writer().string(label));
export const backgroundColor = (color: number) => tag(TagCode.SetBackgroundColor, new Writer().rgb(color));
export const exportAssets = (names: Record<number, string>) => tag(TagCode.ExportAssets, symbolList(names));
export const symbolClass = (names: Record<number, string>) => tag(TagCode.SymbolClass, symbolList(names));
export const doAbc = (abc: Uint8Array) => tag(TagCode.DoAbc2, new Writer().u32(0).string("").bytes(abc));
export const doAction = (...code: Iterable<number>[]) => tag(TagCode.DoAction, new Writer().bytes(...code, [0]));

export function doInitAction(id: number, ...code: Iterable<number>[]): Uint8Array {
  return tag(TagCode.DoInitAction, new Writer().u16(id).bytes(...code, [0]));
}

/** AVM1 code that traces a text. */
export function traceAction(text: string): Uint8Array {
  const value = new Writer().u8(0).string(text).done();
  return new Writer().u8(0x96).u16(value.length).bytes(value, [0x26]).done();
}
