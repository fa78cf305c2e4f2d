import { BitReader } from "../bit-reader";

/** What an H.264 stream's first sequence parameter set says of its pictures. */
export interface AvcParameters {
  /** In whole macroblocks, before cropping. */
  readonly codedHeight: number;
  readonly isFullRange: boolean;
  /** Whether it names the matrix that turns its samples into RGB. */
  readonly namesMatrix: boolean;
}

/** Past the record's header, the set's length and its unit type. */
const PARAMETERS_START = 9;
const PROFILES_WITH_CHROMA_FORMAT = [44, 83, 86, 100, 110, 118, 122, 128, 244];
const CHROMA_444 = 3;
const EXPLICIT_ASPECT_RATIO = 255;
const UNSPECIFIED_MATRIX = 2;
const MAX_CODE_ZEROS = 24;
const MAX_ORDER_CYCLE = 255;

/** An Exp-Golomb code. */
function readCode(bits: BitReader): number {
  let zeros = 0;
  while (zeros < MAX_CODE_ZEROS && !bits.flag()) zeros++;
  return (1 << zeros) - 1 + bits.read(zeros);
}

function skipCodes(bits: BitReader, count: number): void {
  for (let left = count; left > 0; left--) readCode(bits);
}

function skipScalingList(bits: BitReader, size: number): void {
  for (let at = 0, scale = 8; at < size && scale !== 0; at++) {
    const code = readCode(bits);
    scale = (scale + (code & 1 ? (code + 1) / 2 : -code / 2)) & 255;
  }
}

function skipChromaFormat(bits: BitReader): void {
  const is444 = readCode(bits) === CHROMA_444;
  if (is444) bits.flag();
  skipCodes(bits, 2);
  bits.flag();
  if (!bits.flag()) return;
  for (let list = 0; list < (is444 ? 12 : 8); list++) if (bits.flag()) skipScalingList(bits, list < 6 ? 16 : 64);
}

function skipPictureOrder(bits: BitReader): void {
  const type = readCode(bits);
  if (type === 0) readCode(bits);
  if (type !== 1) return;
  bits.flag();
  skipCodes(bits, 2);
  skipCodes(bits, Math.min(readCode(bits), MAX_ORDER_CYCLE));
}

function readColors(bits: BitReader): Omit<AvcParameters, "codedHeight"> {
  const untagged = { isFullRange: false, namesMatrix: false };
  if (!bits.flag()) return untagged;
  if (bits.flag() && bits.read(8) === EXPLICIT_ASPECT_RATIO) bits.position += 32;
  const hasOverscan = bits.flag();
  if (hasOverscan) bits.flag();
  if (!bits.flag()) return untagged;
  const isFullRange = (bits.read(4) & 1) === 1;
  return { isFullRange, namesMatrix: bits.flag() && (bits.read(24) & 255) !== UNSPECIFIED_MATRIX };
}

/** `config` is an AVC decoder configuration record. A damaged one gives some answer, and the decoder refuses it. */
export function readAvcParameters(config: Uint8Array): AvcParameters {
  const escaped = config.subarray(PARAMETERS_START);
  const bits = new BitReader(
    escaped.filter((byte, at) => byte !== 3 || escaped[at - 1] !== 0 || escaped[at - 2] !== 0),
  );
  const profile = bits.read(24) >> 16;
  readCode(bits); // The set's number.
  if (PROFILES_WITH_CHROMA_FORMAT.includes(profile)) skipChromaFormat(bits);
  readCode(bits); // The size of frame numbers.
  skipPictureOrder(bits);
  readCode(bits); // The count of reference frames.
  bits.flag();
  readCode(bits); // The width.
  const rows = readCode(bits) + 1;
  const isInterlaced = !bits.flag();
  bits.position += isInterlaced ? 2 : 1;
  const isCropped = bits.flag();
  if (isCropped) skipCodes(bits, 4);
  return { codedHeight: rows * (isInterlaced ? 32 : 16), ...readColors(bits) };
}
