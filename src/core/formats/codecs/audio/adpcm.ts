import { BitReader } from "../bit-reader";
import { numbers } from "../prefix-code";
import type { AudioDecoder } from "./decoder";

const BLOCK_SAMPLES = 4096;
/** Each channel starts a block with a whole sample and a step index. */
const BLOCK_HEADER_BITS = 22;
const STEPS = numbers(`
  7 8 9 10 11 12 13 14 16 17 19 21 23 25 28 31 34 37 41 45 50 55 60 66 73 80 88 97 107 118 130 143 157 173 190 209 230
  253 279 307 337 371 408 449 494 544 598 658 724 796 876 963 1060 1166 1282 1411 1552 1707 1878 2066 2272 2499 2749
  3024 3327 3660 4026 4428 4871 5358 5894 6484 7132 7845 8630 9493 10442 11487 12635 13899 15289 16818 18500 20350
  22385 24623 27086 29794 32767`);
/** By code size, from 2 bits, then by magnitude. */
const INDEX_CHANGES = [
  [-1, 2],
  [-1, -1, 2, 4],
  [-1, -1, -1, -1, 2, 4, 6, 8],
  [-1, -1, -1, -1, -1, -1, -1, -1, 1, 2, 4, 6, 8, 10, 13, 16],
];

/** For each channel. The padding of the last byte may count as a sample or two. */
export function adpcmSampleCount(packet: Uint8Array, channels: number): number {
  const codeBits = (packet[0] >> 6) + 2;
  const bits = Math.max(0, Math.floor((packet.length * 8 - 2) / channels));
  const blockBits = BLOCK_HEADER_BITS + (BLOCK_SAMPLES - 1) * codeBits;
  const tail = (bits % blockBits) - BLOCK_HEADER_BITS;
  return Math.floor(bits / blockBits) * BLOCK_SAMPLES + (tail < 0 ? 0 : 1 + Math.floor(tail / codeBits));
}

export class AdpcmDecoder implements AudioDecoder {
  constructor(private readonly channels: number) {}

  decode(packet: Uint8Array): Int16Array {
    const { channels } = this;
    const samples = new Int16Array(adpcmSampleCount(packet, channels) * channels);
    const reader = new BitReader(packet);
    const codeBits = reader.read(2) + 2;
    const changes = INDEX_CHANGES[codeBits - 2];
    const sign = 1 << (codeBits - 1);
    const stepIndexes = new Int32Array(channels);
    for (let at = 0; at < samples.length; at++) {
      const channel = at & (channels - 1);
      if ((at & (BLOCK_SAMPLES * channels - 1)) < channels) {
        samples[at] = reader.signed(16);
        stepIndexes[channel] = reader.read(6);
        continue;
      }
      const code = reader.read(codeBits);
      const change = difference(code, sign, STEPS[stepIndexes[channel]]);
      samples[at] = Math.max(-32768, Math.min(32767, samples[at - channels] + change));
      stepIndexes[channel] = Math.max(0, Math.min(STEPS.length - 1, stepIndexes[channel] + changes[code & (sign - 1)]));
    }
    return samples;
  }
}

function difference(code: number, sign: number, step: number): number {
  let part = step;
  let total = 0;
  for (let bit = sign >> 1; bit > 0; bit >>= 1, part >>= 1) {
    if (code & bit) total += part;
  }
  return code & sign ? -total - part : total + part;
}
