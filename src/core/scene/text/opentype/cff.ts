import type { Path } from "../../../graphics/shapes/path";
import { runCharString, type Subroutines } from "./charstring";
import { lowerBound, NO_TABLE, type Table } from "./table";

enum Key {
  CharStrings = 17,
  Private = 18,
  Subroutines = 19,
  FontDictionaries = 1236,
  FontSelect = 1237,
}

const ESCAPE = 12;
const LAST_OPERATOR = 21;

type Dictionary = Map<number, number[]>;

/** A CFF INDEX: a counted list of byte strings. */
class Index implements Subroutines {
  readonly count: number;

  constructor(private readonly table: Table) {
    this.count = table.u16(0);
  }

  get byteLength(): number {
    return this.count === 0 ? 2 : this.offset(this.count);
  }

  item(index: number): Table {
    return index >= 0 && index < this.count ? this.table.slice(this.offset(index), this.offset(index + 1)) : NO_TABLE;
  }

  private offset(index: number): number {
    const size = Math.min(this.table.u8(2), 4);
    let offset = 0;
    for (let byte = 0; byte < size; byte++) offset = offset * 256 + this.table.u8(3 + index * size + byte);
    return 2 + (this.count + 1) * size + offset;
  }
}

const NO_INDEX = new Index(NO_TABLE);

/** The cubic outlines of a `CFF ` table. */
export class CffOutlines {
  private readonly top: Dictionary;
  private readonly globalSubroutines: Index;
  private readonly charStrings: Index;

  constructor(private readonly cff: Table) {
    let at = cff.u8(2);
    const [, tops, , subroutines] = ["names", "tops", "strings", "subroutines"].map(() => {
      const index = new Index(cff.slice(at));
      at += index.byteLength;
      return index;
    });
    this.top = readDictionary(tops.item(0));
    this.globalSubroutines = subroutines;
    this.charStrings = this.indexAt(this.top.get(Key.CharStrings)?.[0]);
  }

  outline(glyph: number): Path {
    return runCharString(this.charStrings.item(glyph), this.globalSubroutines, this.localSubroutines(glyph));
  }

  private indexAt(offset: number | undefined): Index {
    return offset === undefined ? NO_INDEX : new Index(this.cff.slice(offset));
  }

  private localSubroutines(glyph: number): Index {
    const [size = 0, start = 0] = this.fontOf(glyph).get(Key.Private) ?? [];
    const offset = readDictionary(this.cff.slice(start, start + size)).get(Key.Subroutines)?.[0];
    return offset === undefined ? NO_INDEX : this.indexAt(start + offset);
  }

  /** A CID-keyed font has a dictionary for each group of glyphs. */
  private fontOf(glyph: number): Dictionary {
    const selectAt = this.top.get(Key.FontSelect)?.[0];
    if (selectAt === undefined) return this.top;
    const select = this.cff.slice(selectAt);
    const range = lowerBound(select.u16(1), glyph + 1, (index) => select.u16(6 + index * 3));
    const font = select.u8(0) === 0 ? select.u8(1 + glyph) : select.u8(5 + range * 3);
    return readDictionary(this.indexAt(this.top.get(Key.FontDictionaries)?.[0]).item(font));
  }
}

/** Only integers are kept: no entry that outlines need is a real number. */
function readDictionary(data: Table): Dictionary {
  const entries: Dictionary = new Map();
  let operands: number[] = [];
  for (let at = 0; at < data.length; ) {
    const byte = data.u8(at++);
    if (byte <= LAST_OPERATOR) {
      entries.set(byte === ESCAPE ? 1200 + data.u8(at++) : byte, operands);
      operands = [];
    } else if (byte === 28 || byte === 29) {
      operands.push(byte === 28 ? data.i16(at) : data.u32(at) | 0);
      at += byte === 28 ? 2 : 4;
    } else if (byte === 30) {
      while (at < data.length && (data.u8(at++) & 15) !== 15);
      operands.push(0);
    } else if (byte <= 246) {
      operands.push(byte - 139);
    } else {
      operands.push(byte <= 250 ? (byte - 247) * 256 + data.u8(at++) + 108 : (251 - byte) * 256 - data.u8(at++) - 108);
    }
  }
  return entries;
}
