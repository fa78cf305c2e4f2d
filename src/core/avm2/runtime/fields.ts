// An engine finds a field four times as fast if its name stands in the source, so the commonest keys are written out.
import type { Value } from "./object";
import type { Fields } from "./shape";

const SLOT_COUNT = 64;
const OTHER_KEYS = ["bag", "enumerated", "length", "global", "object"];
const KEYS = [...Array.from({ length: SLOT_COUNT }, (_, at) => `s${at}`), ...OTHER_KEYS];
const NUMBERS = new Map(KEYS.map((key, number) => [key, number]));

/** What the functions below know a key by. */
export function fieldNumber(key: string): number {
  return NUMBERS.get(key) ?? KEYS.length;
}

export function readField(o: Fields, number: number, key: string): Value {
  // biome-ignore format: a table
  switch (number) {
    case 0: return o.s0; case 1: return o.s1; case 2: return o.s2; case 3: return o.s3;
    case 4: return o.s4; case 5: return o.s5; case 6: return o.s6; case 7: return o.s7;
    case 8: return o.s8; case 9: return o.s9; case 10: return o.s10; case 11: return o.s11;
    case 12: return o.s12; case 13: return o.s13; case 14: return o.s14; case 15: return o.s15;
    case 16: return o.s16; case 17: return o.s17; case 18: return o.s18; case 19: return o.s19;
    case 20: return o.s20; case 21: return o.s21; case 22: return o.s22; case 23: return o.s23;
    case 24: return o.s24; case 25: return o.s25; case 26: return o.s26; case 27: return o.s27;
    case 28: return o.s28; case 29: return o.s29; case 30: return o.s30; case 31: return o.s31;
    case 32: return o.s32; case 33: return o.s33; case 34: return o.s34; case 35: return o.s35;
    case 36: return o.s36; case 37: return o.s37; case 38: return o.s38; case 39: return o.s39;
    case 40: return o.s40; case 41: return o.s41; case 42: return o.s42; case 43: return o.s43;
    case 44: return o.s44; case 45: return o.s45; case 46: return o.s46; case 47: return o.s47;
    case 48: return o.s48; case 49: return o.s49; case 50: return o.s50; case 51: return o.s51;
    case 52: return o.s52; case 53: return o.s53; case 54: return o.s54; case 55: return o.s55;
    case 56: return o.s56; case 57: return o.s57; case 58: return o.s58; case 59: return o.s59;
    case 60: return o.s60; case 61: return o.s61; case 62: return o.s62; case 63: return o.s63;
    case 66: return o.length; case 67: return o.global; case 68: return o.object;
    default: return o[key];
  }
}

export function writeField(o: Fields, number: number, key: string, v: Value): void {
  // biome-ignore format: a table
  switch (number) {
    case 0: o.s0 = v; break; case 1: o.s1 = v; break; case 2: o.s2 = v; break; case 3: o.s3 = v; break;
    case 4: o.s4 = v; break; case 5: o.s5 = v; break; case 6: o.s6 = v; break; case 7: o.s7 = v; break;
    case 8: o.s8 = v; break; case 9: o.s9 = v; break; case 10: o.s10 = v; break; case 11: o.s11 = v; break;
    case 12: o.s12 = v; break; case 13: o.s13 = v; break; case 14: o.s14 = v; break; case 15: o.s15 = v; break;
    case 16: o.s16 = v; break; case 17: o.s17 = v; break; case 18: o.s18 = v; break; case 19: o.s19 = v; break;
    case 20: o.s20 = v; break; case 21: o.s21 = v; break; case 22: o.s22 = v; break; case 23: o.s23 = v; break;
    case 24: o.s24 = v; break; case 25: o.s25 = v; break; case 26: o.s26 = v; break; case 27: o.s27 = v; break;
    case 28: o.s28 = v; break; case 29: o.s29 = v; break; case 30: o.s30 = v; break; case 31: o.s31 = v; break;
    case 32: o.s32 = v; break; case 33: o.s33 = v; break; case 34: o.s34 = v; break; case 35: o.s35 = v; break;
    case 36: o.s36 = v; break; case 37: o.s37 = v; break; case 38: o.s38 = v; break; case 39: o.s39 = v; break;
    case 40: o.s40 = v; break; case 41: o.s41 = v; break; case 42: o.s42 = v; break; case 43: o.s43 = v; break;
    case 44: o.s44 = v; break; case 45: o.s45 = v; break; case 46: o.s46 = v; break; case 47: o.s47 = v; break;
    case 48: o.s48 = v; break; case 49: o.s49 = v; break; case 50: o.s50 = v; break; case 51: o.s51 = v; break;
    case 52: o.s52 = v; break; case 53: o.s53 = v; break; case 54: o.s54 = v; break; case 55: o.s55 = v; break;
    case 56: o.s56 = v; break; case 57: o.s57 = v; break; case 58: o.s58 = v; break; case 59: o.s59 = v; break;
    case 60: o.s60 = v; break; case 61: o.s61 = v; break; case 62: o.s62 = v; break; case 63: o.s63 = v; break;
    case 64: o.bag = v; break; case 65: o.enumerated = v; break;
    default: o[key] = v;
  }
}
