// A baseline JPEG's scan, as in formats/codecs/image/jpeg/scan.ts and entropy.ts.
import {
  CHANNEL_WORDS,
  HUFFMAN_LIMITS,
  HUFFMAN_OFFSETS,
  HUFFMAN_SYMBOLS,
  LOOKUP_BITS,
  MAX_CODE_BITS,
  PARAMETERS,
} from "../layout";

/** A channel's fields, by their offsets. The channels are listed in PARAMETERS. */
const COEFFICIENTS = 0;
const ACROSS = 4;
const DOWN = 8;
const BLOCKS_PER_ROW = 12;
const DC_TABLE = 16;
const AC_TABLE = 20;
const PREDICTOR = 24;
const CHANNEL_BYTES = CHANNEL_WORDS * 4;

const ZERO_RUN = 15;

let position = 0;
/** The next `count` bits, from the highest down. The last `padding` of them lie beyond the scan. */
let buffer: u64 = 0;
let count = 0;
let padding = 0;

/** Leaves enough bits for a symbol and its value. */
function fill(): void {
  for (; count <= 56; count += 8) {
    let byte = load<u8>(position);
    if (byte !== 0xff) {
      position++;
    } else if (load<u8>(position, 1) === 0) {
      position += 2;
    } else {
      byte = 0;
      padding += 8;
    }
    buffer |= u64(byte) << u64(56 - count);
  }
}

// @inline
function skip(length: i32): void {
  buffer <<= u64(length);
  count -= length;
}

function longSymbol(table: i32): i32 {
  const window = i32(buffer >> (64 - MAX_CODE_BITS));
  let length = LOOKUP_BITS + 1;
  while (length < MAX_CODE_BITS && window >> (MAX_CODE_BITS - length) >= load<i32>(table + length * 4, HUFFMAN_LIMITS))
    length++;
  skip(length);
  const index = (window >> (MAX_CODE_BITS - length)) + load<i32>(table + length * 4, HUFFMAN_OFFSETS);
  return u32(index) < load<u32>(table, HUFFMAN_SYMBOLS) ? load<u8>(table + index, HUFFMAN_SYMBOLS + 4) : 0;
}

// @inline
function symbol(table: i32): i32 {
  if (count < 32) fill();
  const entry = i32(load<u16>(table + (i32(buffer >> (64 - LOOKUP_BITS)) << 1)));
  if (entry === 0) return longSymbol(table);
  skip(entry >> 8);
  return entry & 0xff;
}

// @inline
function signed(length: i32): i32 {
  const value = i32((buffer >> 32) >> u64(32 - length));
  const isNegative = i32(i64(~buffer) >> 63);
  skip(length);
  return value + ((1 - (1 << length)) & isNegative);
}

function decodeBlock(channel: i32, block: i32, zigzag: i32): void {
  const predictor = load<i32>(channel, PREDICTOR) + signed(symbol(load<i32>(channel, DC_TABLE)) & 15);
  store<i32>(channel, predictor, PREDICTOR);
  store<i16>(block, predictor);
  const table = load<i32>(channel, AC_TABLE);
  for (let index = 1; index < 64; index++) {
    const code = symbol(table);
    index += code >> 4;
    if ((code & 15) !== 0) store<i16>(block + (i32(load<u8>(zigzag + (index & 63))) << 1), signed(code & 15));
    else if (code >> 4 !== ZERO_RUN) return;
  }
}

// @inline
function decodeUnit(channel: i32, x: i32, y: i32, zigzag: i32): void {
  const across = load<i32>(channel, ACROSS);
  const down = load<i32>(channel, DOWN);
  for (let row = y * down; row < (y + 1) * down; row++) {
    const first = load<i32>(channel, COEFFICIENTS) + (row * load<i32>(channel, BLOCKS_PER_ROW) + x * across) * 128;
    for (let column = 0; column < across; column++) decodeBlock(channel, first + column * 128, zigzag);
  }
}

/** Moves past the next restart marker. False when the scan has none left. */
function restart(end: i32): bool {
  for (; position + 1 < end; position++) {
    const next = load<u8>(position, 1);
    if (load<u8>(position) !== 0xff || next === 0 || next === 0xff) continue;
    if ((next & 0xf8) !== 0xd0) return false;
    position += 2;
    return true;
  }
  return false;
}

/** Decodes the bytes from `start` up to `end`, which two of 0xFF follow. Returns where it stopped. */
export function decodeScan(
  start: i32,
  end: i32,
  zigzag: i32,
  channels: i32,
  across: i32,
  units: i32,
  interval: i32,
): i32 {
  const last = PARAMETERS + channels * CHANNEL_BYTES;
  position = start;
  for (let unit = 0; unit < units; unit++) {
    if (unit === 0 || (interval > 0 && unit % interval === 0)) {
      if (unit > 0 && !restart(end)) break;
      buffer = 0;
      count = padding = 0;
      for (let channel = PARAMETERS; channel < last; channel += CHANNEL_BYTES) store<i32>(channel, 0, PREDICTOR);
    }
    if (padding > count && interval === 0) break;
    for (let channel = PARAMETERS; channel < last; channel += CHANNEL_BYTES) {
      decodeUnit(channel, unit % across, unit / across, zigzag);
    }
  }
  return position;
}
