const DECIMAL_PREFIX = /^[\t\n\r ]*([+-]?(?:\d+\.?\d*|\.\d+))(?:[eE]([+-]?\d+))?/;
const DECIMAL = /^[\t\n\r ]*[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d*)?$/;
const HEXADECIMAL = /^0[xX]([+-]?)([\da-fA-F]+)$/;
const OCTAL = /^([+-]?)0([0-7]*)$/;

/** Flash Player prints 15 significant digits, and turns to exponents at 1e15 and below 1e-5. */
export function formatNumber(value: number): string {
  if (value === (value | 0) || !Number.isFinite(value)) return String(value);
  const [mantissa = "", exponentText = ""] = Math.abs(value).toExponential(14).split("e");
  const exponent = Number(exponentText);
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  return (value < 0 ? "-" : "") + placePoint(digits, exponent);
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

/** The number at the start of the text, as `parseFloat` reads it. */
export function parseLeadingNumber(text: string): number {
  const match = DECIMAL_PREFIX.exec(text);
  return match ? Number(`${match[1]}e${match[2] ?? 0}`) : Number.NaN;
}

/** Converts a string as a movie of that version does. */
export function parseNumber(text: string, version: number): number {
  if (version < 5) return parseLeadingNumber(text) || 0;
  if (version >= 6) {
    const hexadecimal = HEXADECIMAL.exec(text);
    if (hexadecimal) return wrapDigits(hexadecimal, 16);
    const octal = OCTAL.exec(text);
    if (octal) return wrapDigits(octal, 8);
  }
  return DECIMAL.test(text) ? parseLeadingNumber(text) : Number.NaN;
}

function wrapDigits([, sign, digits = ""]: RegExpExecArray, radix: number): number {
  let value = 0;
  for (const digit of digits) value = (value * radix + Number.parseInt(digit, radix)) | 0;
  return sign === "-" ? -value | 0 : value;
}
