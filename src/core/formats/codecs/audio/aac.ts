import { BitReader } from "../bit-reader";
import { concatBytes } from "../bytes";

export const AAC_FRAME_SAMPLES = 1024;
const SAMPLE_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
const ADTS_HEADER_BYTES = 7;
const LOW_COMPLEXITY = 2;

export interface AacConfig {
  readonly objectType: number;
  readonly rateIndex: number;
  /** Of the core stream. A high-efficiency one comes out at twice this, with twice the samples. */
  readonly sampleRate: number;
  readonly channels: number;
}

export function readAacConfig(bytes: Uint8Array): AacConfig {
  const reader = new BitReader(bytes);
  const objectType = reader.read(5);
  const rateIndex = reader.read(4);
  return { objectType, rateIndex, sampleRate: SAMPLE_RATES[rateIndex] ?? 44100, channels: reader.read(4) };
}

/** Gives each frame the header that makes it a file which a browser decodes. */
export function toAdts({ objectType, rateIndex, channels }: AacConfig, frames: readonly Uint8Array[]): Uint8Array {
  // ADTS can't name the high-efficiency types. A decoder finds their data inside the frames.
  const profile = (objectType >= 1 && objectType <= 4 ? objectType : LOW_COMPLEXITY) - 1;
  return concatBytes(
    frames.flatMap((frame) => {
      const length = frame.length + ADTS_HEADER_BYTES;
      const format = [
        (profile << 6) | (rateIndex << 2) | ((channels >> 2) & 1),
        (channels << 6) | ((length >> 11) & 3),
      ];
      return [Uint8Array.of(0xff, 0xf1, ...format, length >> 3, (length << 5) | 0x1f, 0xfc), frame];
    }),
  );
}
