import type { BitReader } from "../../bit-reader";

export const SUBFRAME = 40;
export const SUBFRAMES = 4;
export const BAND_FRAME = SUBFRAME * SUBFRAMES;

/** A subframe's innovation is pieces of `width` samples, each a row of `shapes` in 32nds. */
export interface Codebook {
  readonly shapes: readonly number[];
  readonly width: number;
  readonly isSigned?: boolean;
}

export function addInnovation(reader: BitReader, book: Codebook, gain: number, target: Float32Array): void {
  const { shapes, width } = book;
  for (let start = 0; start < SUBFRAME; start += width) {
    const scale = (book.isSigned && reader.flag() ? -gain : gain) / 32;
    const row = reader.read(Math.log2(shapes.length / width)) * width;
    for (let index = 0; index < width; index++) target[start + index] += shapes[row + index] * scale;
  }
}

/** Adds one of a table's 64 rows to the line spectral pairs from `first` on. */
export function refinePairs(
  reader: BitReader,
  pairs: number[],
  table: readonly number[],
  first: number,
  unit: number,
): void {
  const width = table.length / 64;
  const row = reader.read(6) * width;
  for (let index = 0; index < width; index++) pairs[first + index] += table[row + index] * unit;
}

/** One band's linear prediction. Like the reference decoder, it gives each subframe one subframe late. */
export class Predictor {
  private pairs: number[] | null = null;
  private coefficients: number[];
  private readonly memory: number[];
  private readonly waiting = new Float32Array(SUBFRAME);

  constructor(
    order: number,
    /** The least distance between line spectral pairs, which keeps the filter stable. */
    private readonly margin: number,
  ) {
    this.coefficients = new Array<number>(order).fill(0);
    this.memory = new Array<number>(order + 1).fill(0);
  }

  /** The filter of each subframe, on the way from the last frame's pairs to these. */
  filtersFor(pairs: number[]): number[][] {
    const before = this.pairs ?? pairs;
    this.pairs = pairs;
    return Array.from({ length: SUBFRAMES }, (_, subframe) => {
      const blend = pairs.map((pair, index) => before[index] + ((pair - before[index]) * (subframe + 1)) / SUBFRAMES);
      return toCoefficients(keepApart(blend, this.margin));
    });
  }

  /** Without `coefficients`, the filter stays as it is. */
  synthesize(excitation: Float32Array, coefficients: number[] | null, output: Float32Array, start: number): void {
    const { memory, waiting, coefficients: current } = this;
    for (let at = 0; at < SUBFRAME; at++) {
      const sample = Math.max(-32768, Math.min(32767, waiting[at] + memory[0])) || 0;
      for (let tap = 0; tap < current.length; tap++) memory[tap] = memory[tap + 1] - current[tap] * sample;
      output[start + at] = sample;
    }
    waiting.set(excitation);
    this.coefficients = coefficients ?? current;
  }
}

/** The inverse filter's gain where the two bands meet. */
export function edgeGain(coefficients: readonly number[]): number {
  return coefficients.reduce((gain, value, index) => gain + (index & 1 ? value : -value), 1);
}

function keepApart(pairs: number[], margin: number): number[] {
  const last = pairs.length - 1;
  pairs[0] = Math.max(pairs[0], margin);
  pairs[last] = Math.min(pairs[last], Math.PI - margin);
  for (let index = 1; index < last; index++) {
    pairs[index] = Math.max(pairs[index], pairs[index - 1] + margin);
    if (pairs[index] > pairs[index + 1] - margin) pairs[index] = (pairs[index] + pairs[index + 1] - margin) / 2;
  }
  return pairs;
}

/** The filter is the mean of two polynomials, whose roots are the even and the odd pairs. */
function toCoefficients(pairs: readonly number[]): number[] {
  const [symmetric, antisymmetric] = [0, 1].map((parity) => {
    const polynomial = [1, parity ? -1 : 1, ...pairs.map(() => 0)];
    for (let root = parity; root < pairs.length; root += 2) {
      const middle = -2 * Math.cos(pairs[root]);
      for (let power = polynomial.length - 1; power > 0; power--) {
        polynomial[power] += middle * polynomial[power - 1] + (power > 1 ? polynomial[power - 2] : 0);
      }
    }
    return polynomial;
  });
  return pairs.map((_, index) => (symmetric[index + 1] + antisymmetric[index + 1]) / 2);
}
