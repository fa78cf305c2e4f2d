/** The inverse modified cosine transform: `size` coefficients to twice as many samples. */
export class InverseMdct {
  /** Only the middle half of the output is computed. The rest mirrors it. */
  private readonly cosines: Float32Array;

  constructor(private readonly size: number) {
    this.cosines = Float32Array.from({ length: size * size }, (_, index) => {
      const sample = Math.floor(index / size) + size / 2;
      return Math.cos(((2 * sample + 1 + size) * (2 * (index % size) + 1) * Math.PI) / (4 * size));
    });
  }

  run(input: Float32Array, start: number, step: number, output: Float32Array): void {
    const { size, cosines } = this;
    const half = size >> 1;
    for (let row = 0; row < half; row++) {
      let first = 0;
      let second = 0;
      for (let index = 0, at = row * size; index < size; index++, at++) {
        const coefficient = input[start + index * step];
        first += coefficient * cosines[at];
        second += coefficient * cosines[at + half * size];
      }
      output[half + row] = first;
      output[half - 1 - row] = -first;
      output[size + row] = second;
      output[2 * size - 1 - row] = second;
    }
  }
}
