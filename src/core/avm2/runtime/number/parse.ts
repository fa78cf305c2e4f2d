const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
const LOWER_X = 0x78;
const CASE_BIT = 0x20;
const EXACT_DIGITS = 15;
const LARGEST_DIVISOR_EXPONENT = 307;

function isNumberSpace(code: number): boolean {
  if (code <= 0x20) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return (code >= 0x2000 && code <= 0x200b) || code === 0x2028 || code === 0x2029 || code === 0x205f || code === 0x3000;
}

function skipSpaces(text: string, start: number): number {
  let index = start;
  while (index < text.length && isNumberSpace(text.charCodeAt(index))) index++;
  return index;
}

/** The code at `index`, or 0 past the end: AVM2 also takes a NUL for the end of a number. */
function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : 0;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

function skipDigits(text: string, start: number): number {
  let index = start;
  while (isDigit(codeAt(text, index))) index++;
  return index;
}

function skipSign(text: string, index: number): number {
  const code = codeAt(text, index);
  return code === PLUS || code === MINUS ? index + 1 : index;
}

/** By repeated squaring, whose rounding errors are part of AVM2's results. */
function powerOfTen(exponent: number): number {
  let result = 1;
  let base = 10;
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result *= base;
    base *= base;
  }
  return result;
}

function scaleDown(value: number, places: number): number {
  if (places <= LARGEST_DIVISOR_EXPONENT) return value / powerOfTen(places);
  return value / powerOfTen(places - LARGEST_DIVISOR_EXPONENT) / powerOfTen(LARGEST_DIVISOR_EXPONENT);
}

/** Reads the digits at `start` as one integer and then scales it, so the result is not always the nearest double. */
function digitsValue(text: string, start: number, exponent: number, manyPoints: boolean): number {
  let whole = 0;
  let count = 0;
  let decimals = -1;
  let index = start;
  for (; ; index++) {
    const code = codeAt(text, index);
    if (isDigit(code)) {
      whole = whole * 10 + (code - ZERO);
      count++;
      if (decimals >= 0) decimals++;
    } else if (code === POINT && (decimals < 0 || manyPoints)) decimals = 0;
    else break;
  }
  const scale = (exponent - Math.max(decimals, 0)) | 0;
  if (count > EXACT_DIGITS) {
    const digits = text.slice(start, index).replaceAll(".", "");
    whole = Number(digits);
    const factor = powerOfTen(scale);
    if (scale > 0 && Number.isFinite(whole * factor)) return Number(BigInt(digits) * BigInt(factor));
  }
  return scale >= 0 ? whole * powerOfTen(scale) : scaleDown(whole, -scale);
}

function infinityAt(text: string, index: number): number {
  if (!text.startsWith("Infinity", index)) return Number.NaN;
  const following = codeAt(text, index + "Infinity".length);
  return following === 0 || isNumberSpace(following) ? Number.POSITIVE_INFINITY : Number.NaN;
}

function readDecimal(text: string, wholeText: boolean, manyPoints: boolean): number {
  const signAt = skipSpaces(text, 0);
  if (signAt >= text.length) return wholeText ? 0 : Number.NaN;
  const sign = text.charCodeAt(signAt) === MINUS ? -1 : 1;
  const start = skipSign(text, signAt);
  let index = skipDigits(text, start);
  let hasDigits = index > start;
  if (codeAt(text, index) === POINT) {
    hasDigits ||= isDigit(codeAt(text, index + 1));
    index = skipDigits(text, index + 1);
  }
  let exponent = 0;
  if ((codeAt(text, index) | CASE_BIT) === LOWER_E) {
    const negative = codeAt(text, index + 1) === MINUS;
    index = skipSign(text, index + 1);
    if (negative && index >= text.length) return Number.NaN;
    // The exponent wraps at 32 bits (avm2/parse_float).
    for (; isDigit(codeAt(text, index)); index++) exponent = (exponent * 10 + text.charCodeAt(index) - ZERO) | 0;
    if (negative) exponent = -exponent | 0;
  }
  index = skipSpaces(text, index);
  if (!hasDigits) return sign * infinityAt(text, index);
  if (wholeText && codeAt(text, index) !== 0) return Number.NaN;
  return sign * digitsValue(text, start, exponent, manyPoints);
}

/** `parseFloat`. Before SWF 11 it reads on past a second decimal point (avm2/parse_float_swf10). */
export function parseDecimal(text: string, swfVersion = 11): number {
  return readDecimal(text, false, swfVersion < 11);
}

function digitValue(code: number): number {
  if (isDigit(code)) return code - ZERO;
  const letter = (code | CASE_BIT) - 0x61;
  return letter >= 0 && letter < 26 ? letter + 10 : Number.POSITIVE_INFINITY;
}

/** Past 53 bits a radix that is a power of two is rounded once, not at each digit. */
function exactBinaryValue(digits: string, radix: number): number {
  let value = 0n;
  for (const digit of digits.replace(/^0+/, "")) value = value * BigInt(radix) + BigInt(Number.parseInt(digit, radix));
  return Number(value);
}

/** `parseInt`. A radix of 0 means 10, or 16 after `0x`. */
export function parseInteger(text: string, givenRadix: number, wholeText = false): number {
  const signAt = skipSpaces(text, 0);
  let start = skipSign(text, signAt);
  let radix = givenRadix;
  const hexPrefix = codeAt(text, start) === ZERO && (codeAt(text, start + 1) | CASE_BIT) === LOWER_X;
  if (hexPrefix && (radix === 0 || radix === 16)) {
    radix = 16;
    start += 2;
  }
  if (radix === 0) radix = 10;
  if (radix < 2 || radix > 36) return Number.NaN;

  let value = 0;
  let index = start;
  for (; index < text.length; index++) {
    const digit = digitValue(text.charCodeAt(index));
    if (digit >= radix) break;
    value = value * radix + digit;
  }
  if (index === start || (wholeText && skipSpaces(text, index) < text.length)) return Number.NaN;
  const isBinary = (radix & (radix - 1)) === 0;
  if (isBinary && value > Number.MAX_SAFE_INTEGER && Number.isFinite(value)) {
    value = exactBinaryValue(text.slice(start, index), radix);
  }
  return codeAt(text, signAt) === MINUS ? -value : value;
}

/** AVM2's ToNumber for a String. */
export function stringToNumber(text: string): number {
  const value = readDecimal(text, true, false);
  return Number.isNaN(value) ? parseInteger(text, 0, true) : value;
}
