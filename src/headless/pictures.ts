export interface Picture {
  readonly width: number;
  readonly height: number;
  /** RGBA, not premultiplied. */
  readonly data: Uint8ClampedArray;
}

const SAMPLES = 6000;
/** Summed over red, green and blue. */
const VISIBLE_STEP = 36;

/** The offsets of evenly spread pixels. */
function* samplesOf({ width, height }: Picture): Generator<number> {
  const step = Math.max(1, Math.floor(Math.sqrt((width * height) / SAMPLES)));
  for (let y = 0; y < height; y += step) for (let x = 0; x < width - 1; x += step) yield 4 * (y * width + x);
}

function differs(a: Uint8ClampedArray, at: number, b: Uint8ClampedArray, other: number): boolean {
  const gap = (channel: number) => Math.abs(a[at + channel] - b[other + channel]);
  return gap(0) + gap(1) + gap(2) > VISIBLE_STEP;
}

function shareOf(picture: Picture, counts: (at: number) => boolean): number {
  const verdicts = [...samplesOf(picture)].map(counts);
  return verdicts.filter(Boolean).length / Math.max(1, verdicts.length);
}

/** The share of the picture that has visibly changed. */
export function changeBetween(a: Picture, b: Picture): number {
  return shareOf(a, (at) => differs(a.data, at, b.data, at));
}

export function isBlank({ data }: Picture): boolean {
  return data.every((value, at) => value === data[at & 3]);
}

/** How much there is to see: the bits of its coarse colours, and its share of edges. A loading screen has little of either. */
export function richnessOf(picture: Picture): number {
  const { data } = picture;
  const counts = new Map<number, number>();
  let total = 0;
  for (const at of samplesOf(picture)) {
    const color = ((data[at] >> 5) << 6) | ((data[at + 1] >> 5) << 3) | (data[at + 2] >> 5);
    counts.set(color, (counts.get(color) ?? 0) + 1);
    total++;
  }
  const bits = [...counts.values()].reduce((sum, count) => sum - (count / total) * Math.log2(count / total), 0);
  return bits + 4 * Math.sqrt(shareOf(picture, (at) => differs(data, at, data, at + 4)));
}
