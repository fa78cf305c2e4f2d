import { unitClass } from "./unit-class";

const NON_ASCII = /[\u0080-\uffff]/;
/** The letters that have a case in Flash Player, whose tables are older than the browser's. */
const CASED = new RegExp(
  unitClass(
    "0041-005a 0061-007a 00c0-00d6 00d8-00de 00e0-00f6 00f8-0137 0139-0148 014a-017f 0181-018c 018e-0199 " +
      "019c-019d 019f-01a9 01ac-01b9 01bc-01bd 01bf 01c4-01ef 01f1-021f 0222-0233 0253-0254 0256-0257 0259 025b " +
      "0260 0263 0268-0269 026f 0272 0275 0280 0283 0288 028a-028b 0292 0345 0386 0388-038a 038c 038e-038f " +
      "0391-03af 03b1-03ce 03d0-03d1 03d5-03d6 03d8-03f2 03f4-03f5 0400-0481 048a-04bf 04c1-04c4 04c7-04c8 " +
      "04cb-04cc 04d0-04f9 0531-0556 0561-0586 10a0-10c5 1e00-1e95 1e9b 1ea0-1ef9 1f00-1f15 1f18-1f1d 1f20-1f45 " +
      "1f48-1f4d 1f51 1f53 1f55 1f57 1f59 1f5b 1f5d 1f5f-1f7d 1f80-1fb1 1fb3 1fb8-1fbc 1fbe 1fc3 1fc8-1fcc " +
      "1fd0-1fd1 1fd8-1fdb 1fe0-1fe1 1fe5 1fe8-1fec 1ff3 1ff8-1ffc 2126 212a-212b 2160-217f 24b6-24e9 ff21-ff3a " +
      "ff41-ff5a",
  ),
  "g",
);

function shifted(unit: string, distance: number): string {
  return String.fromCharCode(unit.charCodeAt(0) + distance);
}

/** The exceptions are the dotted I, Georgian, and the gap in the Greek capitals. */
function lowerUnit(unit: string): string {
  if (unit === "\u0130") return "i";
  if (unit >= "\u10a0" && unit <= "\u10c5") return shifted(unit, 0x30);
  return unit === "\u03a2" ? "\u03c2" : unit.toLowerCase();
}

/** The exceptions are two sigmas, and the Greek letters with an iota below, which stay one letter. */
function upperUnit(unit: string): string {
  if (unit === "\u03c2") return "\u03a2";
  if (unit === "\u03f2") return "\u03a3";
  if (/[\u1f80-\u1f87\u1f90-\u1f97\u1fa0-\u1fa7]/.test(unit)) return shifted(unit, 8);
  if (/[\u1fb3\u1fc3\u1ff3]/.test(unit)) return shifted(unit, 9);
  const upper = unit.toUpperCase();
  return upper.length === 1 ? upper : unit;
}

export function toLowerCase(text: string): string {
  return NON_ASCII.test(text) ? text.replace(CASED, lowerUnit) : text.toLowerCase();
}

export function toUpperCase(text: string): string {
  return NON_ASCII.test(text) ? text.replace(CASED, upperUnit) : text.toUpperCase();
}
