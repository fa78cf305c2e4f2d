import { AudioCodec, LosslessFormat, type SoundFormat, soundFormat } from "../../codecs/formats";
import type { SwfReader } from "../reader";
import type {
  EncodedImageTag,
  EnvelopePoint,
  LosslessImageTag,
  SoundInfo,
  SoundStreamHeadTag,
  SoundTag,
  VideoStreamTag,
} from "../records";

export function readSound(reader: SwfReader): SoundTag {
  const id = reader.u16();
  const format = soundFormat(reader.u8());
  const sampleCount = reader.u32();
  return { kind: "sound", id, format, sampleCount, seekSamples: readSeek(reader, format), data: reader.rest() };
}

export function readSoundStreamHead(reader: SwfReader): SoundStreamHeadTag {
  reader.u8();
  const format = soundFormat(reader.u8());
  return { kind: "soundStreamHead", format, samplesPerFrame: reader.u16(), seekSamples: readSeek(reader, format) };
}

function readSeek(reader: SwfReader, format: SoundFormat): number {
  return format.codec === AudioCodec.Mp3 && reader.remaining >= 2 ? reader.i16() : 0;
}

export function readSoundInfo(reader: SwfReader): SoundInfo {
  const flags = reader.u8();
  return {
    sync: (["event", "start", "stop", "stop"] as const)[(flags >> 4) & 3],
    inPoint: flags & 1 ? reader.u32() : null,
    outPoint: flags & 2 ? reader.u32() : null,
    loops: flags & 4 ? reader.u16() : 1,
    envelope: flags & 8 ? reader.list(reader.u8(), () => readEnvelopePoint(reader)) : null,
  };
}

function readEnvelopePoint(reader: SwfReader): EnvelopePoint {
  return { position: reader.u32(), left: reader.u16() / 0x8000, right: reader.u16() / 0x8000 };
}

export function readVideoStream(reader: SwfReader): VideoStreamTag {
  return {
    kind: "videoStream",
    id: reader.u16(),
    frameCount: reader.u16(),
    width: reader.u16(),
    height: reader.u16(),
    deblocking: reader.bits(7) & 7,
    smoothing: reader.flag(),
    codec: reader.u8(),
  };
}

export function readEncodedImage(reader: SwfReader, version: number): EncodedImageTag {
  const id = reader.u16();
  const length = version >= 3 ? reader.u32() : reader.remaining;
  // The strength of a deblocking filter.
  if (version >= 4) reader.u16();
  return {
    kind: "encodedImage",
    id,
    data: reader.take(length),
    tables: version === 1 ? reader.source.jpegTables : null,
    alpha: reader.remaining > 0 ? reader.rest() : null,
  };
}

export function readLosslessImage(reader: SwfReader, hasAlpha: boolean): LosslessImageTag {
  const id = reader.u16();
  const format: LosslessFormat = reader.u8();
  return {
    kind: "losslessImage",
    id,
    format,
    width: reader.u16(),
    height: reader.u16(),
    hasAlpha,
    paletteSize: format === LosslessFormat.Palette ? reader.u8() + 1 : 0,
    data: reader.rest(),
  };
}
