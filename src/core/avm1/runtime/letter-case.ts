import { spend } from "../../allowance";

// Flash Player maps one character to one, by the tables of Unicode 3 with a few slips of its own.

const NOT_ASCII = /[^\0-\x7f]/;
const LATER_LETTERS =
  /[\xb5\u0220\u019e\u023a-\u024f\u0370-\u037f\u03cf\u03d7\u03f7-\u03ff\u04c0\u04c5\u04c6\u04c9\u04ca\u04cd-\u04cf\u04fa-\u052f\u10d0-\u13ff\u1c80-\u1cbf\u1e9e\u1efa-\u1eff\u2132\u214e\u2183\u2184\u2c00-\uabff]/;

function offset(letter: string, by: number): string {
  return String.fromCharCode(letter.charCodeAt(0) + by);
}

function lowerLetter(letter: string): string {
  if (letter >= "\u10a0" && letter <= "\u10c5") return offset(letter, 0x30);
  if (letter === "\u03a2") return offset(letter, 0x20);
  return LATER_LETTERS.test(letter) ? letter : letter.toLowerCase()[0];
}

function upperLetter(letter: string): string {
  if (letter === "\u03f2") return "Σ";
  if (letter === "ς") return offset(letter, -0x20);
  if (/[ᾀ-ᾇᾐ-ᾗᾠ-ᾧ]/.test(letter)) return offset(letter, 8);
  if (/[ᾳῃῳ]/.test(letter)) return offset(letter, 9);
  const upper = letter.toUpperCase();
  return upper.length > 1 || LATER_LETTERS.test(letter + upper) ? letter : upper;
}

export function lowerCase(text: string): string {
  spend(text.length);
  return NOT_ASCII.test(text) ? text.replace(/[\s\S]/g, lowerLetter) : text.toLowerCase();
}

export function upperCase(text: string): string {
  spend(text.length);
  return NOT_ASCII.test(text) ? text.replace(/[\s\S]/g, upperLetter) : text.toUpperCase();
}
