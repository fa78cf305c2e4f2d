import { PixelBuffer } from "../pixels/pixel-buffer";

/** DXT1, or with alpha DXT5. */
export function decodeDxt(data: Uint8Array, width: number, height: number, hasAlpha: boolean): PixelBuffer {
  const pixels = new PixelBuffer(width, height, true);
  const blockBytes = hasAlpha ? 16 : 8;
  let at = 0;
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width && at + blockBytes <= data.length; left += 4, at += blockBytes) {
      const block = decodeColors(data.subarray(at + blockBytes - 8), hasAlpha);
      if (hasAlpha) addAlpha(block, data.subarray(at));
      for (let y = 0; y < Math.min(4, height - top); y++) {
        pixels.data.set(block.subarray(y * 4, y * 4 + Math.min(4, width - left)), (top + y) * width + left);
      }
    }
  }
  return pixels;
}

function decodeColors(block: Uint8Array, alwaysFourColors: boolean): Int32Array {
  const [first, second] = [block[0] | (block[1] << 8), block[2] | (block[3] << 8)];
  const between = (share: number) => {
    const channel = (shift: number, max: number) =>
      Math.round(((((first >> shift) & max) * (1 - share) + ((second >> shift) & max) * share) * 255) / max);
    return channel(11, 31) | (channel(5, 63) << 8) | (channel(0, 31) << 16) | (255 << 24);
  };
  const middle = alwaysFourColors || first > second ? [between(1 / 3), between(2 / 3)] : [between(1 / 2), 0];
  const palette = [between(0), between(1), ...middle];
  return new Int32Array(16).map((_, index) => palette[(block[4 + (index >> 2)] >> ((index & 3) * 2)) & 3]);
}

function addAlpha(pixels: Int32Array, block: Uint8Array): void {
  const [first, second] = block;
  const steps = first > second ? 7 : 5;
  for (let index = 0; index < 16; index++) {
    const bit = 16 + index * 3;
    const code = ((block[bit >> 3] | (block[(bit >> 3) + 1] << 8)) >> (bit & 7)) & 7;
    const share = code < 2 ? code : (code - 1) / steps;
    const alpha = code > steps ? (code - 6) * 255 : Math.round(first + (second - first) * share);
    pixels[index] = (pixels[index] & 0xffffff) | (alpha << 24);
  }
}
