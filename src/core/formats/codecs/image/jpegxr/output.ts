import type { Channel, Plane } from "./plane";

/** Writes a plane's colours, as 8 bits each, into RGBA pixels. */
export function writeColors(plane: Plane, pixels: Uint8Array): void {
  const { width, height, left, top, depths, swapsRedAndBlue } = plane.image;
  const [luma, ...chroma] = plane.channels;
  const [us, vs] = chroma.map(atFullSize);
  const [toRed, toGreen, toBlue] = depths.map((depth) => byteMaker(plane, depth));
  const [redAt, blueAt] = swapsRedAndBlue ? [2, 0] : [0, 2];
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = (top + y) * luma.width + left, end = from + width; from < end; from++, to += 4) {
      const u = us ? -us[from] : 0;
      const v = vs ? vs[from] : 0;
      const green = luma.samples[from] - (u >> 1);
      const red = u + green - ((v + 1) >> 1);
      pixels[to + redAt] = toRed(red);
      pixels[to + 1] = toGreen(green);
      pixels[to + blueAt] = toBlue(red + v);
    }
  }
}

export function writeAlpha(plane: Plane, pixels: Uint8Array): void {
  const { width, height, left, top, depths } = plane.image;
  const [{ samples, width: stride }] = plane.channels;
  const toByte = byteMaker(plane, depths[1]);
  for (let y = 0, to = 3; y < height; y++) {
    for (let from = (top + y) * stride + left, end = from + width; from < end; from++, to += 4)
      pixels[to] = toByte(samples[from]);
  }
}

/** Samples are centred on 0, and all have green's range. A short one repeats its high bits, so that it can be had back. */
function byteMaker({ image, header }: Plane, depth: number): (sample: number) => number {
  const fraction = header.scaled ? 3 : 0;
  const range = image.depths[1] - header.droppedBits;
  const bias = (1 << (range - 1 + fraction)) + fraction;
  const shift = fraction + image.depths[1] - depth;
  const length = depth - header.droppedBits;
  const most = (1 << length) - 1;
  return (sample) => {
    const value = Math.max(0, Math.min(most, (sample + bias) >> shift));
    return length >= 8 ? value >> (length - 8) : (value << (8 - length)) | (value >> (2 * length - 8));
  };
}

function atFullSize({ samples, width, across, down }: Channel): Int32Array {
  const tall = down === 4 ? samples : doubled(samples, samples.length / width, width);
  return across === 4 ? tall : doubled(tall, width, 1);
}

/** Puts the mean of two neighbours between them, along an axis that has `count` samples `step` apart. */
function doubled(samples: Int32Array, count: number, step: number): Int32Array {
  const result = new Int32Array(samples.length * 2);
  for (let start = 0, place = 1; start < samples.length; start += step, place = place === count ? 1 : place + 1) {
    const next = place === count ? 0 : step;
    for (let from = start, to = start * 2; from < start + step; from++, to++) {
      result[to] = samples[from];
      result[to + step] = (samples[from] + samples[from + next] + 1) >> 1;
    }
  }
  return result;
}
