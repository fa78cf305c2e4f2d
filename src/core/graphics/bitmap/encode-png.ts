import { zlibSync } from "fflate";
import { concatBytes } from "../../formats/codecs/bytes";
import { crc32 } from "../../formats/codecs/checksums";

/** Colours as 0xAARRGGBB, row by row, not premultiplied. */
export interface ColorImage {
  readonly width: number;
  readonly height: number;
  readonly colors: Uint32Array;
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const TRUE_COLOR = 2;
const TRUE_COLOR_WITH_ALPHA = 6;
/** Each byte is stored as its difference from the same channel to its left. */
const SUB_FILTER = 1;

function bigEndian(value: number): number[] {
  return [value >>> 24, value >>> 16, value >>> 8, value];
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const body = concatBytes([Uint8Array.from(type, (letter) => letter.charCodeAt(0)), data]);
  return concatBytes([Uint8Array.from(bigEndian(data.length)), body, Uint8Array.from(bigEndian(crc32(body)))]);
}

export function encodePng({ width, height, colors }: ColorImage, withAlpha: boolean, fast: boolean): Uint8Array {
  const shifts = withAlpha ? [16, 8, 0, 24] : [16, 8, 0];
  const rows = new Uint8Array((width * shifts.length + 1) * height);
  for (let y = 0, to = 0, from = 0; y < height; y++) {
    rows[to++] = SUB_FILTER;
    for (let x = 0, left = 0; x < width; x++, left = colors[from++]) {
      for (const shift of shifts) rows[to++] = (colors[from] >>> shift) - (left >>> shift);
    }
  }
  const header = Uint8Array.of(
    ...bigEndian(width),
    ...bigEndian(height),
    8,
    withAlpha ? TRUE_COLOR_WITH_ALPHA : TRUE_COLOR,
    0,
    0,
    0,
  );
  const data = zlibSync(rows, { level: fast ? 1 : 6 });
  return concatBytes([SIGNATURE, chunk("IHDR", header), chunk("IDAT", data), chunk("IEND", new Uint8Array(0))]);
}
