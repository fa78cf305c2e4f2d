import { lowerBound, NO_TABLE, type Table } from "./table";

const UNICODE_PLATFORM = 0;
const WINDOWS_PLATFORM = 3;
const FORMATS_BY_REACH = [0, 6, 4, 12];

/** The Unicode subtable that reaches furthest. */
export function pickCharacterMap(cmap: Table): Table {
  let best = NO_TABLE;
  for (let index = 0; index < cmap.u16(2); index++) {
    const platform = cmap.u16(4 + index * 8);
    const map = cmap.slice(cmap.u32(8 + index * 8));
    const isUnicode = platform === UNICODE_PLATFORM || platform === WINDOWS_PLATFORM;
    const reachesFurther = FORMATS_BY_REACH.indexOf(map.u16(0)) >= FORMATS_BY_REACH.indexOf(best.u16(0));
    if (reachesFurther && (isUnicode || best === NO_TABLE)) best = map;
  }
  return best;
}

/** 0, the "missing" glyph, for a character that the font lacks. */
export function mapCharacter(map: Table, code: number): number {
  switch (map.u16(0)) {
    case 0:
      return code < 256 ? map.u8(6 + code) : 0;
    case 4:
      return mapBySegments(map, code);
    case 6:
      return code >= map.u16(6) && code - map.u16(6) < map.u16(8) ? map.u16(10 + (code - map.u16(6)) * 2) : 0;
    default:
      return mapByGroups(map, code);
  }
}

function mapBySegments(map: Table, code: number): number {
  const stride = map.u16(6);
  const segment = lowerBound(stride >> 1, code, (index) => map.u16(14 + index * 2)) * 2;
  const first = map.u16(16 + stride + segment);
  if (segment >= stride || code < first) return 0;
  const delta = map.u16(16 + stride * 2 + segment);
  const rangeAt = 16 + stride * 3 + segment;
  if (map.u16(rangeAt) === 0) return (code + delta) & 0xffff;
  const glyph = map.u16(rangeAt + map.u16(rangeAt) + (code - first) * 2);
  return glyph === 0 ? 0 : (glyph + delta) & 0xffff;
}

function mapByGroups(map: Table, code: number): number {
  const at = 16 + 12 * lowerBound(map.u32(12), code, (index) => map.u32(20 + index * 12));
  return code >= map.u32(at) && code <= map.u32(at + 4) ? map.u32(at + 8) + code - map.u32(at) : 0;
}
