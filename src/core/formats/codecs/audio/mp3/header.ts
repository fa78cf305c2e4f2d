import { hasSignature } from "../../bytes";

export interface Mp3Header {
  /** MPEG 2 or 2.5: half the samples in a frame, and other scale factors. */
  readonly isLowRate: boolean;
  /** Into `SAMPLE_RATES`. */
  readonly rateIndex: number;
  readonly sampleRate: number;
  readonly channels: number;
  readonly usesMidSide: boolean;
  readonly usesIntensity: boolean;
  readonly sideInfoStart: number;
  readonly length: number;
  readonly sampleCount: number;
}

const SAMPLE_RATES = [44100, 48000, 32000, 22050, 24000, 16000, 11025, 12000, 8000];
const KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0];
const LOW_RATE_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0];
/** By the version bits: 2.5, reserved, 2, 1. */
const FIRST_RATE = [6, -1, 3, 0];
const JOINT_STEREO = 1;
const MONO = 3;
const ID3_HEADER_BYTES = 10;

/** Null unless a layer III frame starts at `at`. */
export function readMp3Header(bytes: Uint8Array, at = 0): Mp3Header | null {
  if (at + 4 > bytes.length || bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return null;
  const firstRate = FIRST_RATE[(bytes[at + 1] >> 3) & 3];
  const isLowRate = firstRate > 0;
  const kilobits = (isLowRate ? LOW_RATE_KILOBITS : KILOBITS)[bytes[at + 2] >> 4];
  const rateCode = (bytes[at + 2] >> 2) & 3;
  if (firstRate < 0 || kilobits === 0 || rateCode === 3) return null;
  const sampleRate = SAMPLE_RATES[firstRate + rateCode];
  const sampleCount = isLowRate ? 576 : 1152;
  const mode = bytes[at + 3] >> 6;
  return {
    isLowRate,
    rateIndex: firstRate + rateCode,
    sampleRate,
    channels: mode === MONO ? 1 : 2,
    usesMidSide: mode === JOINT_STEREO && (bytes[at + 3] & 0x20) !== 0,
    usesIntensity: mode === JOINT_STEREO && (bytes[at + 3] & 0x10) !== 0,
    sideInfoStart: bytes[at + 1] & 1 ? 4 : 6,
    length: Math.floor((sampleCount * 125 * kilobits) / sampleRate) + ((bytes[at + 2] >> 1) & 1),
    sampleCount,
  };
}

/** The length of the ID3v2 tag at `at`, or 0. */
export function id3Length(bytes: Uint8Array, at = 0): number {
  if (at + ID3_HEADER_BYTES > bytes.length || !hasSignature(bytes, "ID3", at) || bytes[at + 3] > 4) return 0;
  return ID3_HEADER_BYTES + bytes.subarray(at + 6, at + 10).reduce((size, byte) => (size << 7) | (byte & 0x7f), 0);
}
