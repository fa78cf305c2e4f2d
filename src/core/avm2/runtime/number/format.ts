import { DigitStream } from "./digits";

const SMALLEST_NORMAL = 2.2250738585072014e-308;
const LARGE_NUMBER_DIGITS = 15;
const SHORTEST_TIE = 17;

/** AVM2's ToString for a Number. It is JavaScript's, except at the two ends of the range. */
export function numberToString(value: number): string {
  const size = Math.abs(value);
  if (size < 1e21 && size >= SMALLEST_NORMAL) return withTieRoundedUp(value, `${value}`);
  if (size === 0 || !Number.isFinite(size)) return `${value}`;
  return (value < 0 ? "-" : "") + extremeToString(size);
}

/** A value that lies exactly between two shortest forms gets the even one in JavaScript, and the larger in AVM2. */
function withTieRoundedUp(value: number, text: string): string {
  if (text.length < SHORTEST_TIE || !Number.isInteger(value * 2 ** text.length)) return text;
  const decimals = text.length - 1 - text.indexOf(".");
  return Math.abs(value * 2 ** decimals) % 1 === 0.5 ? value.toFixed(decimals) : text;
}

/** From 1e21 on Flash Player cuts the digits at 15, without rounding; a subnormal gets all 17. */
function extremeToString(size: number): string {
  const stream = new DigitStream(size);
  const limit = size > 1 ? LARGE_NUMBER_DIGITS : Number.POSITIVE_INFINITY;
  let digits = "";
  while (!stream.finished && digits.length < limit) digits += stream.next();
  return scientific(digits, stream.exponent);
}

function scientific(digits: string, exponent: number): string {
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  if (exponent === 0) return mantissa;
  return `${mantissa}e${exponent > 0 ? "+" : ""}${exponent}`;
}

/** `Number.toString(radix)`. Outside base 10 the fraction is dropped. */
export function numberToRadix(value: number, radix: number): string {
  if (radix === 10 || !Number.isFinite(value)) return numberToString(value);
  let rest = Math.floor(Math.abs(value));
  if (rest <= Number.MAX_SAFE_INTEGER) return (value < 0 && rest > 0 ? "-" : "") + rest.toString(radix);
  let digits = "";
  while (rest > 0) {
    const quotient = Math.floor(rest / radix);
    const digit = rest - quotient * radix;
    digits = (digit >= 0 && digit < radix ? digit : 0).toString(radix) + digits;
    rest = quotient;
  }
  return (value < 0 ? "-" : "") + digits;
}

/** `count` digits, rounded by the one after them. A carry makes the result one digit longer. */
function roundedDigits(stream: DigitStream, count: number): string {
  const digits = stream.take(count);
  return stream.next() > 4 ? (BigInt(`0${digits}`) + 1n).toString() : digits;
}

function withPoint(digits: string, decimals: number): string {
  const padded = digits.padStart(decimals + 1, "0");
  return decimals > 0 ? `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}` : padded;
}

export function toFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return `${value}`;
  const size = Math.abs(value);
  const scaled = size * 10 ** decimals;
  // Away from a tie, and with few digits, both ways of rounding agree.
  if (scaled < 1e9 && Math.abs((scaled % 1) - 0.5) > 1e-5) return value.toFixed(decimals);
  const stream = new DigitStream(size, decimals);
  const count = stream.exponent + 1 + decimals;
  return (value < 0 ? "-" : "") + withPoint(count < 0 ? "" : roundedDigits(stream, count), decimals);
}

/** Before SWF 15, a value below 1 keeps a bare point, and is rounded by its first digit however far off that is. */
export function toFixedBeforeSwf15(value: number, decimals: number): string {
  const size = Math.abs(value);
  if (!(size < 1)) return toFixed(value, decimals);
  const point = decimals === 0 ? "." : "";
  if (size === 0 || size >= 10 ** -decimals) return toFixed(value, decimals) + point;
  return (value < 0 ? "-" : "") + withPoint(roundedDigits(new DigitStream(size, decimals), 0), decimals) + point;
}

/** Flash Player cuts these digits without rounding, and writes no exponent of zero. */
export function toExponential(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return `${value}`;
  if (value === 0) return decimals === 0 ? "1e-15" : `${withPoint("", decimals)}e-16`;
  const stream = new DigitStream(Math.abs(value), decimals);
  return (value < 0 ? "-" : "") + scientific(stream.take(decimals + 1), stream.exponent);
}

/** Small numbers never get an exponent, and a carry adds a digit. */
export function toPrecision(value: number, precision: number): string {
  if (!Number.isFinite(value)) return `${value}`;
  if (value === 0) return withPoint("", precision);
  const stream = new DigitStream(Math.abs(value), precision);
  const digits = roundedDigits(stream, precision);
  const sign = value < 0 ? "-" : "";
  if (stream.exponent < precision) return sign + withPoint(digits, precision - 1 - stream.exponent);
  if (digits.length > precision) return sign + scientific(digits.slice(0, -1), stream.exponent + 1);
  return sign + scientific(digits, stream.exponent);
}
