import { lowerBound, type Table } from "./table";

const PAIR_LOOKUP = 2;
const EXTENSION_LOOKUP = 9;
const X_ADVANCE = 4;
const MAX_RECORDS = 64;

/** The pair-adjustment subtables of the `kern` feature in a GPOS table. */
export function pairTables(gpos: Table): Table[] {
  const features = gpos.follow(6);
  const lookups = gpos.follow(8);
  const used = new Set<number>();
  for (let index = 0; index < features.u16(0); index++) {
    if (features.tag(2 + index * 6) !== "kern") continue;
    const feature = features.follow(6 + index * 6);
    for (let at = 0; at < Math.min(feature.u16(2), MAX_RECORDS); at++) used.add(feature.u16(4 + at * 2));
  }
  return [...used].slice(0, MAX_RECORDS).flatMap((index) => subtablesOf(lookups.follow(2 + index * 2)));
}

function subtablesOf(lookup: Table): Table[] {
  const tables = Array.from({ length: Math.min(lookup.u16(4), MAX_RECORDS) }, (_, at) => lookup.follow(6 + at * 2));
  if (lookup.u16(0) === PAIR_LOOKUP) return tables;
  if (lookup.u16(0) !== EXTENSION_LOOKUP) return [];
  return tables.filter((table) => table.u16(2) === PAIR_LOOKUP).map((table) => table.slice(table.u32(4)));
}

/** Null when the subtable says nothing of the pair. */
export function pairAdjustment(table: Table, left: number, right: number): number | null {
  const covered = coverageIndex(table.follow(2), left);
  const fields = table.u16(4);
  if (covered < 0 || (fields & X_ADVANCE) === 0) return null;
  const size = recordSize(fields) + recordSize(table.u16(6));
  const advanceAt = recordSize(fields & (X_ADVANCE - 1));
  if (table.u16(0) === 2) {
    const cell = classOf(table.follow(8), left) * table.u16(14) + classOf(table.follow(10), right);
    return table.i16(16 + cell * size + advanceAt);
  }
  const set = table.follow(10 + covered * 2);
  const index = lowerBound(set.u16(0), right, (at) => set.u16(2 + at * (size + 2)));
  const record = 2 + index * (size + 2);
  return index < set.u16(0) && set.u16(record) === right ? set.i16(record + 2 + advanceAt) : null;
}

/** From the first subtable of the older `kern` table. */
export function legacyKerning(kern: Table, left: number, right: number): number {
  const key = left * 0x10000 + right;
  const index = lowerBound(kern.u16(10), key, (at) => kern.u32(18 + at * 6));
  return index < kern.u16(10) && kern.u32(18 + index * 6) === key ? kern.i16(22 + index * 6) : 0;
}

function recordSize(fields: number): number {
  let size = 0;
  for (let bits = fields; bits !== 0; bits >>= 1) size += (bits & 1) * 2;
  return size;
}

/** Where the range record that holds the glyph starts, or -1. */
function findRange(table: Table, glyph: number): number {
  const index = lowerBound(table.u16(2), glyph, (at) => table.u16(6 + at * 6));
  return index < table.u16(2) && table.u16(4 + index * 6) <= glyph ? 4 + index * 6 : -1;
}

function coverageIndex(coverage: Table, glyph: number): number {
  if (coverage.u16(0) === 1) {
    const index = lowerBound(coverage.u16(2), glyph, (at) => coverage.u16(4 + at * 2));
    return index < coverage.u16(2) && coverage.u16(4 + index * 2) === glyph ? index : -1;
  }
  const range = findRange(coverage, glyph);
  return range < 0 ? -1 : coverage.u16(range + 4) + glyph - coverage.u16(range);
}

function classOf(classes: Table, glyph: number): number {
  if (classes.u16(0) === 1) {
    const index = glyph - classes.u16(2);
    return index >= 0 && index < classes.u16(4) ? classes.u16(6 + index * 2) : 0;
  }
  const range = findRange(classes, glyph);
  return range < 0 ? 0 : classes.u16(range + 4);
}
