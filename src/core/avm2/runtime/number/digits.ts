const MANTISSA_BITS = 53;
const HIDDEN_BIT = 1n << 52n;
const bits = new DataView(new ArrayBuffer(8));

/** Splits a positive double into a 53-bit mantissa and a power of two. Subnormals are widened, as AVM2 does. */
function decompose(value: number): [mantissa: bigint, exponent: number] {
  bits.setFloat64(0, value);
  const raw = bits.getBigUint64(0);
  const biased = Number(raw >> 52n);
  const fraction = raw & (HIDDEN_BIT - 1n);
  if (biased > 0) return [fraction | HIDDEN_BIT, biased - 1075];
  const shift = MANTISSA_BITS - fraction.toString(2).length;
  return [fraction << BigInt(shift), -1074 - shift];
}

/**
 * The decimal digits of a positive double, by Steele and White's method: digits end once they identify the double.
 * `extraDigits` narrows that margin by as many places, which is how AVM2 gets the digits of `toFixed` and its kin.
 */
export class DigitStream {
  /** The power of ten of the first digit. */
  readonly exponent: number;
  finished = false;
  private remainder: bigint;
  private divisor: bigint;
  private marginAbove: bigint;
  private marginBelow: bigint;
  private readonly inclusive: boolean;

  constructor(value: number, extraDigits?: number) {
    const [mantissa, power] = decompose(value);
    const up = 1n << BigInt(Math.max(power, 0));
    const down = 1n << BigInt(Math.max(-power, 0));
    const narrowing = 10n ** BigInt(extraDigits ?? 0);
    this.inclusive = extraDigits !== undefined || (mantissa & 1n) === 0n;
    this.remainder = mantissa * up * 4n * narrowing;
    this.divisor = down * 4n * narrowing;
    this.marginAbove = up * 2n;
    this.marginBelow = mantissa === HIDDEN_BIT ? up : up * 2n;

    const estimate = Math.ceil(Math.log10(value) - 1e-10);
    if (estimate >= 0) this.divisor *= 10n ** BigInt(estimate);
    else this.scale(10n ** BigInt(-estimate));
    const tooLow = this.reachesAbove();
    if (!tooLow) this.scale(10n);
    this.exponent = tooLow ? estimate : estimate - 1;
  }

  /** The next digit; zeros follow the last one. */
  next(): number {
    if (this.finished) return 0;
    const digit = Number(this.remainder / this.divisor);
    this.remainder %= this.divisor;
    const low = this.inclusive ? this.remainder <= this.marginBelow : this.remainder < this.marginBelow;
    const high = this.reachesAbove();
    if (!low && !high) {
      this.scale(10n);
      return digit;
    }
    this.finished = true;
    return low && (!high || this.remainder * 2n < this.divisor) ? digit : digit + 1;
  }

  take(count: number): string {
    let digits = "";
    while (digits.length < count) digits += this.next();
    return digits;
  }

  private reachesAbove(): boolean {
    const top = this.remainder + this.marginAbove;
    return this.inclusive ? top >= this.divisor : top > this.divisor;
  }

  private scale(factor: bigint): void {
    this.remainder *= factor;
    this.marginAbove *= factor;
    this.marginBelow *= factor;
  }
}
