import { concatBytes, viewOf } from "../bytes";
import { readAvcParameters } from "../video/avc-parameters";
import type { VideoPacket } from "./packets";

/** Times in these files are in milliseconds, as in FLV. */
const TIMESCALE = 1000;
const TRACK_ID = 1;
const UNIT_MATRIX = [0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000];
const KEYFRAME_FLAGS = 0x02000000;
const OTHER_FRAME_FLAGS = 0x01010000;
const BASE_IS_MOOF = 0x020000;
/** Version 1, with a data offset, and each sample's duration, size, flags and delay. */
const RUN_FLAGS = 0x01000f01;
/** Decoders take the true size from the stream's own parameters. */
const NOMINAL_SIDE = 16;
const HIGH_DEFINITION_ROWS = 720;
/** Code points of ISO 23091-2. These primaries and this transfer are the screen's, so only the matrix is applied. */
const SRGB_PRIMARIES = 1;
const SRGB_TRANSFER = 13;
const BT709_MATRIX = 1;
const BT601_MATRIX = 6;

const ascii = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 4);
  const view = viewOf(bytes);
  for (const [index, value] of values.entries()) view.setUint32(index * 4, value);
  return bytes;
}

/** Arrays of numbers are 32-bit words. */
function box(type: string, ...parts: (Uint8Array | readonly number[])[]): Uint8Array {
  const body = concatBytes(parts.map((part) => (part instanceof Uint8Array ? part : words(part))));
  return concatBytes([words([body.length + 8]), ascii(type), body]);
}

/** Media Source Extensions take any untagged stream for BT.709, though below high definition it is BT.601. */
function missingColorTags(config: Uint8Array): Uint8Array[] {
  const { codedHeight, isFullRange, namesMatrix } = readAvcParameters(config);
  if (namesMatrix) return [];
  const matrix = codedHeight < HIGH_DEFINITION_ROWS ? BT601_MATRIX : BT709_MATRIX;
  const tags = Uint8Array.of(0, SRGB_PRIMARIES, 0, SRGB_TRANSFER, 0, matrix, isFullRange ? 0x80 : 0);
  return [box("colr", ascii("nclx"), tags)];
}

export function avcMimeType(config: Uint8Array): string {
  const profile = [...config.subarray(1, 4)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return `video/mp4; codecs="avc1.${profile}"`;
}

/** What Media Source Extensions must get before an H.264 stream's fragments. */
export function initializationSegment(config: Uint8Array): Uint8Array {
  const side = NOMINAL_SIDE << 16;
  const entry = box(
    "avc1",
    [0, 1, 0, 0, 0, 0, side | NOMINAL_SIDE, 0x480000, 0x480000, 0],
    Uint8Array.of(0, 1, ...new Uint8Array(32), 0, 0x18, 0xff, 0xff),
    box("avcC", config),
    ...missingColorTags(config),
  );
  const emptyTables = [box("stts", [0, 0]), box("stsc", [0, 0]), box("stsz", [0, 0, 0]), box("stco", [0, 0])];
  const media = box(
    "mdia",
    box("mdhd", [0, 0, 0, TIMESCALE, 0, 0x55c40000]),
    box("hdlr", [0, 0], ascii("vide"), new Uint8Array(13)),
    box(
      "minf",
      box("vmhd", [1, 0, 0]),
      box("dinf", box("dref", [0, 1], box("url ", [1]))),
      box("stbl", box("stsd", [0, 1], entry), ...emptyTables),
    ),
  );
  const movie = box(
    "moov",
    box("mvhd", [0, 0, 0, TIMESCALE, 0, 0x10000, 0x1000000, 0, 0, ...UNIT_MATRIX, 0, 0, 0, 0, 0, 0, TRACK_ID + 1]),
    box("trak", box("tkhd", [3, 0, 0, TRACK_ID, 0, 0, 0, 0, 0, 0, ...UNIT_MATRIX, side, side]), media),
    box("mvex", box("trex", [0, TRACK_ID, 1, 0, 0, 0])),
  );
  return concatBytes([box("ftyp", ascii("isom"), [0], ascii("isomavc1")), movie]);
}

/** `endTime` is when the packet after these is decoded. */
export function mediaSegment(packets: readonly VideoPacket[], endTime: number): Uint8Array {
  const samples = packets.flatMap(({ time, delay, data, isKeyframe }, index) => [
    Math.max(1, Math.round(packets[index + 1]?.time ?? endTime) - Math.round(time)),
    data.length,
    isKeyframe ? KEYFRAME_FLAGS : OTHER_FRAME_FLAGS,
    Math.round(delay),
  ]);
  const header = (dataOffset: number) =>
    box(
      "moof",
      box("mfhd", [0, 1]),
      box(
        "traf",
        box("tfhd", [BASE_IS_MOOF, TRACK_ID]),
        box("tfdt", [0, Math.round(packets[0].time)]),
        box("trun", [RUN_FLAGS, packets.length, dataOffset], samples),
      ),
    );
  return concatBytes([header(header(0).length + 8), box("mdat", concatBytes(packets.map(({ data }) => data)))]);
}
