/** The samples that a shader reads: premultiplied colour from 0 to 1, or any numbers. */
export class Texture {
  /** The result of the last sample. */
  readonly texel = new Float32Array(4);

  /** `data` has four numbers a pixel. Outside, samples are zero, or with `clamps` those of the nearest edge. */
  constructor(
    private readonly data: Float32Array,
    private readonly width: number,
    private readonly height: number,
    private readonly clamps: boolean,
  ) {}

  static fromNumbers(numbers: ArrayLike<number>, channels: number, width: number, height: number): Texture {
    const data = new Float32Array(width * height * 4);
    for (let pixel = 0; pixel < width * height; pixel++) {
      for (let channel = 0; channel < channels; channel++)
        data[pixel * 4 + channel] = numbers[pixel * channels + channel];
    }
    return new Texture(data, width, height, true);
  }

  /** From premultiplied RGBA bytes. */
  static fromPixels(bytes: ArrayLike<number>, width: number, height: number, clamps: boolean): Texture {
    const data = new Float32Array(width * height * 4);
    for (let at = 0; at < data.length; at++) {
      data[at] = bytes[at] / 255;
    }
    return new Texture(data, width, height, clamps);
  }

  nearest(x: number, y: number): void {
    const { data, texel } = this;
    const at = this.offset(Math.floor(x), Math.floor(y));
    for (let channel = 0; channel < 4; channel++) texel[channel] = at < 0 ? 0 : data[at + channel];
  }

  linear(x: number, y: number): void {
    const left = Math.floor(x - 0.5);
    const top = Math.floor(y - 0.5);
    const right = x - 0.5 - left;
    const below = y - 0.5 - top;
    const { data, texel, width } = this;
    if (left >= 0 && top >= 0 && left + 1 < width && top + 1 < this.height) {
      const first = ((top | 0) * width + (left | 0)) * 4;
      for (let channel = 0, above = first, under = first + width * 4; channel < 4; channel++, above++, under++) {
        const upper = data[above] + (data[above + 4] - data[above]) * right;
        const lower = data[under] + (data[under + 4] - data[under]) * right;
        texel[channel] = upper + (lower - upper) * below;
      }
      return;
    }
    texel[0] = texel[1] = texel[2] = texel[3] = 0;
    this.accumulate(left, top, (1 - right) * (1 - below));
    this.accumulate(left + 1, top, right * (1 - below));
    this.accumulate(left, top + 1, (1 - right) * below);
    this.accumulate(left + 1, top + 1, right * below);
  }

  private accumulate(x: number, y: number, weight: number): void {
    const at = weight > 0 ? this.offset(x, y) : -1;
    if (at < 0) return;
    const { data, texel } = this;
    for (let channel = 0; channel < 4; channel++) texel[channel] += data[at + channel] * weight;
  }

  private offset(x: number, y: number): number {
    const { width, height } = this;
    if (x >= 0 && x < width && y >= 0 && y < height) return ((y | 0) * width + (x | 0)) * 4;
    if (!this.clamps || this.data.length === 0) return -1;
    return ((y > 0 ? Math.min(y, height - 1) : 0) * width + (x > 0 ? Math.min(x, width - 1) : 0)) * 4;
  }
}
