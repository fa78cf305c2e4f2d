import { viewOf } from "../bytes";

export interface BoxHeader {
  readonly type: string;
  readonly start: number;
  /** Infinite for a box that runs to the end of the file. */
  readonly end: number;
}

/** Null when there are too few bytes, or the size is impossible. */
export function readBoxHeader(bytes: Uint8Array, at: number): BoxHeader | null {
  if (at + 8 > bytes.length) return null;
  const view = viewOf(bytes);
  const size = view.getUint32(at);
  const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
  if (size === 1 && at + 16 > bytes.length) return null;
  const start = at + (size === 1 ? 16 : 8);
  const end = at + (size === 1 ? Number(view.getBigUint64(at + 8)) : size || Infinity);
  return end < start ? null : { type, start, end };
}

export function childBoxes(parent: Uint8Array, type: string): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let box = readBoxHeader(parent, 0); box !== null; box = readBoxHeader(parent, box.end)) {
    if (box.type === type) found.push(parent.subarray(box.start, box.end));
  }
  return found;
}

/** The body of the first box at a path such as `mdia/minf`. */
export function findBox(parent: Uint8Array | undefined, path: string): Uint8Array | undefined {
  return path.split("/").reduce((box, type) => box && childBoxes(box, type)[0], parent);
}

/** A box's body as 32-bit words, the first of which holds its version and flags. */
export function wordsOf(box: Uint8Array | undefined): Uint32Array {
  if (!box) return new Uint32Array(0);
  const view = viewOf(box);
  return new Uint32Array(box.length >> 2).map((_, index) => view.getUint32(index * 4));
}
