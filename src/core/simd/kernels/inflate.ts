// Inflates the raw deflate data of a picture. It gives up on anything irregular, and leaves that to JavaScript.
import { LINE } from "../layout";

const LOOKUP_BITS = 10;
const MAX_BITS = 15;
const END_OF_BLOCK = 256;
/** A code: an entry of `symbol << 4 | length` for each short pattern, a count for each length, and the symbols in order. */
const COUNTS = 2 << LOOKUP_BITS;
const SYMBOLS = COUNTS + 32;
const CODE_BYTES = SYMBOLS + 2 * 320;
const LITERALS = LINE;
const DISTANCES = LITERALS + CODE_BYTES;
const LENGTHS = DISTANCES + CODE_BYTES;
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

/** In bits from `input`. */
let position: u32 = 0;
let input = 0;
let inputBits: u32 = 0;

/** At least 57 bits. */
// @inline
function peek(from: i32, at: u32): u64 {
  return load<u64>(from + i32(at >> 3)) >> u64(at & 7);
}

function take(count: i32): i32 {
  const bits = position > inputBits ? 0 : i32(peek(input, position)) & ((1 << count) - 1);
  position += count;
  return bits;
}

/** False if the lengths claim more patterns than there are. */
function buildCode(code: i32, lengths: i32, count: i32): bool {
  memory.fill(code, 0, SYMBOLS);
  for (let length = 1, reversed = 0, claimed = 0, placed = 0; length <= MAX_BITS; length++) {
    const first = placed;
    for (let symbol = 0; symbol < count; symbol++) {
      if (i32(load<u8>(lengths + symbol)) !== length) continue;
      claimed += 1 << (MAX_BITS - length);
      if (claimed > 1 << MAX_BITS) return false;
      store<u16>(code + 2 * placed++, symbol, SYMBOLS);
      for (let at = reversed; length <= LOOKUP_BITS && at < 1 << LOOKUP_BITS; at += 1 << length) {
        store<u16>(code + 2 * at, (symbol << 4) | length);
      }
      // Patterns come with their first bit lowest, so they count up from the top.
      let bit = 1 << (length - 1);
      for (; (reversed & bit) !== 0; bit >>= 1) reversed ^= bit;
      reversed |= bit;
    }
    store<u16>(code + 2 * length, placed - first, COUNTS);
  }
  return true;
}

function longEntry(code: i32, bits: i32): i32 {
  for (let length = 1, pattern = 0, index = 0; length <= MAX_BITS; length++, bits >>= 1) {
    const count = i32(load<u16>(code + 2 * length, COUNTS));
    pattern = (pattern << 1) | (bits & 1);
    if (pattern < count) return (i32(load<u16>(code + 2 * (index + pattern), SYMBOLS)) << 4) | length;
    index += count;
    pattern -= count;
  }
  return 0;
}

/** 0 for a pattern that the code lacks. */
// @inline
function entryFor(code: i32, bits: u64): i32 {
  const entry = i32(load<u16>(code + 2 * (i32(bits) & ((1 << LOOKUP_BITS) - 1))));
  return entry !== 0 ? entry : longEntry(code, i32(bits));
}

function useFixedCodes(): bool {
  memory.fill(LENGTHS, 8, 288);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + 288, 5, 30);
  return buildCode(LITERALS, LENGTHS, 288) && buildCode(DISTANCES, LENGTHS + 288, 30);
}

function readCodes(): bool {
  const literals = take(5) + 257;
  const total = literals + take(5) + 1;
  memory.fill(LENGTHS, 0, 19);
  for (let i = 0, count = take(4) + 4; i < count; i++) store<u8>(LENGTHS + i32(load<u8>(LENGTH_ORDER + i)), take(3));
  if (!buildCode(DISTANCES, LENGTHS, 19)) return false;
  for (let at = 0; at < total; ) {
    const entry = position > inputBits ? 0 : entryFor(DISTANCES, peek(input, position));
    const symbol = entry >> 4;
    if (entry === 0 || (symbol === 16 && at === 0)) return false;
    position += entry & 15;
    const length = symbol < 16 ? symbol : symbol === 16 ? i32(load<u8>(LENGTHS + at - 1)) : 0;
    const repeats = symbol < 16 ? 1 : symbol === 16 ? 3 + take(2) : symbol === 17 ? 3 + take(3) : 11 + take(7);
    if (at + repeats > total) return false;
    for (const end = at + repeats; at < end; at++) store<u8>(LENGTHS + at, length);
  }
  return buildCode(LITERALS, LENGTHS, literals) && buildCode(DISTANCES, LENGTHS + literals, total - literals);
}

// @inline
function repeat(to: i32, end: i32, distance: i32): void {
  if (distance >= 16) for (; to < end; to += 16) v128.store(to, v128.load(to - distance));
  else if (distance === 1) for (const bytes = v128.load8_splat(to - 1); to < end; to += 16) v128.store(to, bytes);
  else if (distance === 4) for (const bytes = v128.load32_splat(to - 4); to < end; to += 16) v128.store(to, bytes);
  else if (distance >= 8) for (; to < end; to += 8) store<u64>(to, load<u64>(to - distance));
  else for (; to < end; to++) store<u8>(to, load<u8>(to - distance));
}

/** Gives where the block's output ends, or 0. */
function inflateBlock(to: i32, start: i32, end: i32): i32 {
  const from = input;
  for (let at = position; at <= inputBits; ) {
    if (to >= end) return end;
    let bits = peek(from, at);
    const entry = entryFor(LITERALS, bits);
    const symbol = entry >> 4;
    if (entry === 0 || symbol > 285) return 0;
    at += entry & 15;
    if (symbol < END_OF_BLOCK) {
      store<u8>(to++, symbol);
      continue;
    }
    if (symbol === END_OF_BLOCK) {
      position = at;
      return to;
    }
    bits >>= u64(entry & 15);
    const rank = symbol - 257;
    const extra = rank < 8 || rank === 28 ? 0 : (rank >> 2) - 1;
    const base = rank < 8 ? rank : rank === 28 ? 255 : (4 + (rank & 3)) << extra;
    const stop = min(end, to + 3 + base + (i32(bits) & ((1 << extra) - 1)));
    bits >>= u64(extra);
    const far = entryFor(DISTANCES, bits);
    const farRank = far >> 4;
    const farExtra = max(0, (farRank >> 1) - 1);
    const farBase = farRank < 2 ? farRank : (2 + (farRank & 1)) << farExtra;
    const distance = 1 + farBase + (i32(bits >> u64(far & 15)) & ((1 << farExtra) - 1));
    at += extra + (far & 15) + farExtra;
    if (far === 0 || farRank > 29 || distance > to - start) return 0;
    repeat(to, stop, distance);
    to = stop;
  }
  return 0;
}

function copyStored(to: i32, end: i32): i32 {
  position = (position + 7) & ~7;
  const length = take(16);
  const from = input + i32(position >> 3) + 2;
  position += 16 + length * 8;
  if (position > inputBits) return 0;
  memory.copy(to, from, min(length, end - to));
  return min(end, to + length);
}

/** Returns whether it filled all `size` bytes. */
export function inflate(start: i32, size: i32, from: i32, length: i32): bool {
  const end = start + size;
  input = from;
  inputBits = u32(length) * 8;
  position = 0;
  for (let to = start, isLast = false; !isLast && to !== 0 && position < inputBits; ) {
    isLast = take(1) === 1;
    const kind = take(2);
    if (kind === 0) to = copyStored(to, end);
    else to = (kind === 1 ? useFixedCodes() : kind === 2 && readCodes()) ? inflateBlock(to, start, end) : 0;
    if (to === end) return true;
  }
  return false;
}
