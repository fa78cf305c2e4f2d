import { BitReader } from "../bit-reader";

/** What the main bundle must know of the speech codecs, so that a sound has a length before they load. */
export const NELLYMOSER_BLOCK = { bytes: 64, samples: 256 };
export const SPEEX_FRAME_SAMPLES = 320;

/** By mode, with the bits that name it. */
const SPEEX_LOW_BAND_BITS = [5, 43, 119, 160, 220, 300, 364, 492, 79];
const SPEEX_HIGH_BAND_BITS = [4, 36, 112, 192, 352];
const SPEEX_TERMINATOR = 15;

/** The bit at which each frame of a Speex packet starts. */
export function speexFrameStarts(packet: Uint8Array): number[] {
  const reader = new BitReader(packet);
  const starts: number[] = [];
  while (reader.remaining >= 5) {
    const start = reader.position;
    const mode = reader.peek(5);
    // Padding to a byte is a zero and then ones, which is also how a terminator starts.
    const toByte = -start & 7;
    if (mode === SPEEX_TERMINATOR || (toByte > 3 && reader.peek(toByte) === (1 << (toByte - 1)) - 1)) {
      reader.position += toByte || 8;
      continue;
    }
    if (mode >= SPEEX_LOW_BAND_BITS.length) break;
    reader.position += SPEEX_LOW_BAND_BITS[mode];
    if (reader.peek(1) === 1) reader.position += SPEEX_HIGH_BAND_BITS[reader.peek(4) & 7] ?? Infinity;
    if (reader.remaining >= 0) starts.push(start);
  }
  return starts;
}
