import { hasSignature } from "../bytes";
import { findBox, readBoxHeader, wordsOf } from "./mp4-boxes";
import { ContainerError } from "./packets";

export interface Sample {
  readonly offset: number;
  readonly size: number;
  /** In milliseconds. */
  readonly time: number;
  readonly delay: number;
  readonly isKeyframe: boolean;
}

export interface Track {
  /** The four letters of its codec, such as `avc1`. */
  readonly format: string;
  readonly isVideo: boolean;
  readonly config: Uint8Array | null;
  readonly width: number;
  readonly height: number;
  /** In milliseconds. */
  readonly duration: number;
  readonly samples: readonly Sample[];
}

/** About ten hours of AAC. */
const MAX_SAMPLES = 1 << 21;
const VIDEO_ENTRY_BYTES = 78;
/** By the version of a QuickTime sound description. */
const SOUND_ENTRY_BYTES = [28, 44, 64];
const MPEG_AUDIO_OBJECTS = [0x69, 0x6b];

/** Null for a track that is neither sound nor video. */
export function readTrack(trak: Uint8Array): Track | null {
  const table = findBox(trak, "mdia/minf/stbl");
  const descriptions = findBox(table, "stsd");
  const handler = findBox(trak, "mdia/hdlr");
  const box = descriptions && readBoxHeader(descriptions, 8);
  if (!table || !box || !handler) return null;
  const isVideo = hasSignature(handler, "vide", 8);
  if (!isVideo && !hasSignature(handler, "soun", 8)) return null;
  const entry = descriptions.subarray(box.start, box.end);
  const header = wordsOf(findBox(trak, "mdia/mdhd"));
  const [timescale, length] = header[0] >>> 24 === 1 ? [header[5], header[7]] : [header[3], header[4]];
  if (!timescale) return null;
  const codec = isVideo
    ? { format: box.type, config: findBox(entry.subarray(VIDEO_ENTRY_BYTES), "avcC") ?? null }
    : readSoundEntry(box.type, entry);
  return {
    ...codec,
    isVideo,
    width: (entry[24] << 8) | entry[25],
    height: (entry[26] << 8) | entry[27],
    duration: (1000 * length) / timescale,
    samples: readSamples(table, 1000 / timescale),
  };
}

function readSoundEntry(format: string, entry: Uint8Array) {
  const children = entry.subarray(SOUND_ENTRY_BYTES[entry[9]] ?? entry.length);
  const bytes = findBox(children, "esds") ?? findBox(children, "wave/esds");
  if (!bytes) return { format, config: null };
  let at = 4;
  /** Moves past a descriptor's tag and length, and returns the length. */
  const enter = () => {
    let length = 0;
    do length = (length << 7) | (bytes[++at] & 0x7f);
    while (bytes[at] & 0x80);
    at++;
    return length;
  };
  enter();
  at += 3;
  enter();
  if (MPEG_AUDIO_OBJECTS.includes(bytes[at])) return { format: ".mp3", config: null };
  at += 13;
  const length = enter();
  return { format, config: bytes.subarray(at, at + length) };
}

/** Gives the values of a run-length table one at a time. */
function runReader(words: Uint32Array): () => number {
  let at = 0;
  let left = 0;
  return () => {
    for (; left === 0 && at + 3 < words.length; left = words[at]) at += 2;
    left--;
    return at === 0 ? 0 : words[at + 1] | 0;
  };
}

function chunkOffsets(table: Uint8Array): number[] {
  const wide = wordsOf(findBox(table, "co64"));
  if (wide.length === 0) return [...wordsOf(findBox(table, "stco")).subarray(2)];
  return Array.from(
    { length: (wide.length >> 1) - 1 },
    (_, index) => wide[2 + 2 * index] * 2 ** 32 + wide[3 + 2 * index],
  );
}

function readSamples(table: Uint8Array, tickMs: number): Sample[] {
  const sizes = wordsOf(findBox(table, "stsz"));
  const [, fixedSize, count] = sizes;
  if (count > MAX_SAMPLES) throw new ContainerError("damaged", `The MP4 file declares ${count} frames in one track`);
  const layout = wordsOf(findBox(table, "stsc"));
  const keyframes = findBox(table, "stss") && new Set(wordsOf(findBox(table, "stss")).subarray(2));
  const nextDuration = runReader(wordsOf(findBox(table, "stts")));
  const nextDelay = runReader(wordsOf(findBox(table, "ctts")));
  const samples: Sample[] = [];
  let ticks = 0;
  let row = 2;
  chunkOffsets(table).forEach((start, chunk) => {
    while (layout[row + 3] <= chunk + 1) row += 3;
    for (let left = layout[row + 1], offset = start; left > 0 && samples.length < count; left--) {
      const size = fixedSize || (sizes[3 + samples.length] ?? 0);
      const isKeyframe = keyframes?.has(samples.length + 1) ?? true;
      samples.push({ offset, size, time: ticks * tickMs, delay: nextDelay() * tickMs, isKeyframe });
      offset += size;
      ticks += Math.max(0, nextDuration());
    }
  });
  return samples;
}
