const DECIMAL_PREFIX = /^[\t\n\r ]*([+-]?)(\d*)([.\d]*)(?:[eE]([+-]?)(\d*))?/;
const DECIMAL = /^[\t\n\r ]*[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d*)?$/;
const HEXADECIMAL = /^0[xX]([+-]?)([\da-fA-F]+)$/;
const OCTAL = /^([+-]?)0([0-7]*)$/;
const SIGNIFICANT_DIGITS = 15;
export const MAX_INDEX = 0x7fffffff;
const ZERO = 48;

/** Multiplies by a power of ten as Flash Player does, by squaring. Its rounding errors show in the last digit. */
function shiftDecimal(value: number, exponent: number): number {
  let result = value;
  for (let rest = Math.abs(exponent), power = 10; rest > 0; rest >>>= 1, power *= power) {
    if (rest & 1) result = exponent > 0 ? result * power : result / power;
  }
  return result;
}

/** Flash Player prints 15 significant digits, and turns to exponents at 1e15 and below 1e-5. */
export function formatNumber(value: number): string {
  if (value === (value | 0) || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  let exponent = Math.floor(Math.log10(size));
  if (shiftDecimal(size, -exponent) < 1) exponent--;
  if (shiftDecimal(size, -exponent) >= 10) exponent++;
  let rest = shiftDecimal(size, -exponent);
  let digits = 0;
  for (let count = 0; count < SIGNIFICANT_DIGITS; count++) {
    digits = digits * 10 + Math.trunc(rest);
    rest = (rest % 1) * 10;
  }
  const text = String(rest >= 5 ? digits + 1 : digits);
  if (text.length > SIGNIFICANT_DIGITS) return formatRoundedUp(value < 0, exponent);
  return (value < 0 ? "-" : "") + placePoint(text.replace(/0+$/, ""), exponent);
}

/** Nines that round up to a power of ten keep their notation, and a minus sign upsets the carry. */
function formatRoundedUp(isNegative: boolean, exponent: number): string {
  if (exponent >= 15) return `${isNegative ? "-" : "1"}e+${exponent + 1}`;
  if (exponent < -5) return isNegative ? `-10e${exponent}` : `1e${exponent + 1}`;
  return (isNegative ? "-" : "") + (exponent === 14 ? String(1e15) : placePoint("1", exponent + 1));
}

function placePoint(digits: string, exponent: number): string {
  if (exponent >= 15 || exponent < -5) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
    return `${digits[0]}${fraction}e${exponent < 0 ? "" : "+"}${exponent}`;
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return digits.padEnd(exponent + 1, "0");
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

/** The number at the start of the text, as `parseFloat` reads it: digit by digit, and past any further points. */
export function parseLeadingNumber(text: string): number {
  const [, sign, whole = "", fraction = "", exponentSign, exponentDigits = ""] = DECIMAL_PREFIX.exec(text) ?? [];
  const digits = whole + fraction.replaceAll(".", "");
  if (digits === "") return Number.NaN;
  const hasExponent = fraction.lastIndexOf(".") <= 0;
  let exponent = whole.length - 1 + (hasExponent ? wrapDigits(exponentSign, exponentDigits, 10) : 0);
  let value = 0;
  for (const digit of digits) value += shiftDecimal(Number(digit), exponent--) || 0;
  return sign === "-" ? -value : value;
}

/** Converts a string as a movie of that version does. */
export function parseNumber(text: string, version: number): number {
  const whole = parseIndex(text);
  if (whole >= 0) return whole;
  if (version < 5) return parseLeadingNumber(text) || 0;
  if (version >= 6) {
    const hexadecimal = HEXADECIMAL.exec(text);
    if (hexadecimal) return wrapDigits(hexadecimal[1], hexadecimal[2], 16);
    const octal = OCTAL.exec(text);
    if (octal) return wrapDigits(octal[1], octal[2], 8);
  }
  return DECIMAL.test(text) ? parseLeadingNumber(text) : Number.NaN;
}

/** Reads digits into 32 bits, which may overflow. */
export function wrapDigits(sign: string | undefined, digits: string, radix: number): number {
  let value = 0;
  for (const digit of digits) value = (value * radix + Number.parseInt(digit, radix)) | 0;
  return sign === "-" ? -value | 0 : value;
}

/** The number that `name` spells in the usual way, or -1. */
export function parseIndex(name: string): number {
  if (name.length === 0 || name.length > 10 || (name.length > 1 && name.charCodeAt(0) === ZERO)) return -1;
  let index = 0;
  for (let position = 0; position < name.length; position++) {
    const digit = name.charCodeAt(position) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
  }
  return index <= MAX_INDEX ? index : -1;
}
