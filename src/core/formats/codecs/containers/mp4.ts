import { type AmfValue, encodeAmf, plainValues } from "../amf";
import { readAacConfig } from "../audio/aac";
import { concatBytes, GrowingBytes, hasSignature } from "../bytes";
import { AudioCodec, VideoCodec } from "../formats";
import { childBoxes, readBoxHeader } from "./mp4-boxes";
import { readTrack, type Sample, type Track } from "./mp4-track";
import { ContainerError, type Demuxer, type PacketSink } from "./packets";

const FIRST_BOXES = ["ftyp", "moov", "mdat", "free", "skip", "wide"];
const VIDEO_CODECS = new Map([
  ["avc1", VideoCodec.H264],
  ["VP6F", VideoCodec.Vp6],
  ["VP6A", VideoCodec.Vp6Alpha],
]);
const AUDIO_CODECS = new Map([
  ["mp4a", AudioCodec.Aac],
  [".mp3", AudioCodec.Mp3],
]);
const ENCRYPTED_FORMATS = ["encv", "enca", "drms", "drmi"];
const MAX_TRACKS = 8;

export function isMp4(bytes: Uint8Array): boolean {
  return FIRST_BOXES.some((type) => hasSignature(bytes, type, 4));
}

/** MP4 and F4V. As in Flash Player, nothing plays until the index has arrived, and edit lists are ignored. */
export class Mp4Demuxer implements Demuxer {
  private readonly file: GrowingBytes;
  private nextBox = 0;
  private cursors: { readonly track: Track; next: number }[] | null = null;

  /** Packets are views of the file, so each regrowth would keep another copy alive. `expectedLength` avoids that. */
  constructor(
    private readonly sink: PacketSink,
    expectedLength = 0,
  ) {
    this.file = new GrowingBytes(expectedLength);
  }

  push(chunk: Uint8Array): void {
    this.file.append(chunk);
    const { bytes } = this.file;
    this.cursors ??= this.findIndex(bytes)?.map((track) => ({ track, next: 0 })) ?? null;
    for (const cursor of this.cursors ?? []) {
      const { track } = cursor;
      for (; cursor.next < track.samples.length; cursor.next++) {
        const sample = track.samples[cursor.next];
        if (sample.offset + sample.size > bytes.length) break;
        this.emit(track, sample, bytes.subarray(sample.offset, sample.offset + sample.size));
      }
    }
  }

  finish(): void {
    if (this.cursors === null) throw new ContainerError("damaged", "The MP4 file has no index");
  }

  private findIndex(bytes: Uint8Array): Track[] | null {
    let box = readBoxHeader(bytes, this.nextBox);
    for (; box !== null && box.type !== "moov"; box = readBoxHeader(bytes, box.end)) this.nextBox = box.end;
    if (box === null || box.end > bytes.length) return null;
    const tracks = chooseTracks(bytes.subarray(box.start, box.end));
    const call = ["onMetaData", metadataOf(tracks, box.start)].map((value) => encodeAmf(value, 0, plainValues));
    this.sink.script({ time: 0, data: concatBytes(call) });
    return tracks;
  }

  private emit({ format, config }: Track, { time, delay, isKeyframe }: Sample, data: Uint8Array): void {
    const videoCodec = VIDEO_CODECS.get(format);
    const codec = AUDIO_CODECS.get(format);
    if (videoCodec) this.sink.video({ time, delay, isKeyframe, data, config, codec: videoCodec, cropX: 0, cropY: 0 });
    if (codec)
      this.sink.audio({ time, data, config, format: { codec, sampleRate: 44100, is16Bit: true, channels: 2 } });
  }
}

/** The first playable video track and the first playable sound track. */
function chooseTracks(moov: Uint8Array): Track[] {
  const chosen = new Map<boolean, Track>();
  const formats: string[] = [];
  for (const trak of childBoxes(moov, "trak").slice(0, MAX_TRACKS)) {
    const track = readTrack(trak);
    if (!track || chosen.has(track.isVideo)) continue;
    formats.push(track.format);
    if ((track.isVideo ? VIDEO_CODECS : AUDIO_CODECS).has(track.format)) chosen.set(track.isVideo, track);
  }
  if (chosen.size > 0) return [...chosen.values()];
  if (formats.some((format) => ENCRYPTED_FORMATS.includes(format))) {
    throw new ContainerError("encrypted", "This video is protected by DRM");
  }
  throw new ContainerError(
    "codec",
    `The MP4 file has no track that Flash plays (it has: ${formats.join(", ") || "none"})`,
  );
}

function record(members: Record<string, AmfValue>): AmfValue {
  return { kind: "object", className: "", sealed: [], dynamic: Object.entries(members) };
}

function metadataOf(tracks: readonly Track[], moovposition: number): AmfValue {
  const duration = Math.max(...tracks.map((track) => track.duration)) / 1000;
  return record(
    Object.assign(
      { duration, moovposition },
      ...tracks.map((track) => (track.isVideo ? describeVideo : describeSound)(track)),
    ),
  );
}

function describeVideo({ format, config, width, height, duration, samples }: Track): Record<string, AmfValue> {
  const keyframes = samples.filter((sample) => sample.isKeyframe);
  const points = keyframes.map(({ time, offset }) => record({ time: time / 1000, offset }));
  return {
    width,
    height,
    videocodecid: format,
    avcprofile: config?.[1],
    avclevel: config?.[3],
    videoframerate: (1000 * samples.length) / duration,
    seekpoints: { kind: "array", dense: points, named: [] },
  };
}

function describeSound({ format, config }: Track): Record<string, AmfValue> {
  if (config === null) return { audiocodecid: format };
  const { objectType, sampleRate, channels } = readAacConfig(config);
  return { audiocodecid: format, aacaot: objectType, audiosamplerate: sampleRate, audiochannels: channels };
}
