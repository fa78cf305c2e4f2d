import { AdpcmDecoder, adpcmSampleCount } from "../../../formats/codecs/audio/adpcm";
import type { AudioDecoder } from "../../../formats/codecs/audio/decoder";
import { Mp3Decoder } from "../../../formats/codecs/audio/mp3/decoder";
import { NELLYMOSER_BLOCK, SPEEX_FRAME_SAMPLES, speexFrameStarts } from "../../../formats/codecs/audio/packet-sizes";
import { A_LAW, MU_LAW, PCM_8, PCM_16 } from "../../../formats/codecs/audio/pcm";
import { AudioCodec, type SoundFormat } from "../../../formats/codecs/formats";
import type { CodecParts } from "../codec-parts";

/** How a codec's data divides into packets, and how they decode. */
export interface SoundCodec {
  /** Data may be cut at any multiple of this. */
  readonly unitBytes: number;
  /** How many packets a decoder must see before its output is right. */
  readonly warmUp: number;
  readonly channels: number;
  /** How many samples the padding of a packet's last byte may seem to hold. */
  readonly maxPadding?: number;
  sampleCount(packet: Uint8Array): number;
  /** Null while its part loads. */
  createDecoder(): AudioDecoder | null;
}

const SILENCE: AudioDecoder = { decode: () => new Int16Array(0) };

export function isMp3(codec: AudioCodec): boolean {
  return codec === AudioCodec.Mp3 || codec === AudioCodec.Mp3At8k;
}

/** MP3 is not here: its frames, not its container, say what it is. */
export function soundCodec({ codec, channels, is16Bit }: SoundFormat, parts: CodecParts): SoundCodec {
  const sampled = (decoder: AudioDecoder, bytes: number): SoundCodec => ({
    unitBytes: bytes * channels,
    warmUp: 0,
    channels,
    sampleCount: (packet) => Math.floor(packet.length / bytes / channels),
    createDecoder: () => decoder,
  });
  switch (codec) {
    case AudioCodec.PcmNativeEndian:
    case AudioCodec.PcmLittleEndian:
      return is16Bit ? sampled(PCM_16, 2) : sampled(PCM_8, 1);
    case AudioCodec.ALaw:
      return sampled(A_LAW, 1);
    case AudioCodec.MuLaw:
      return sampled(MU_LAW, 1);
    case AudioCodec.Adpcm:
      return {
        ...sampled(new AdpcmDecoder(channels), Infinity),
        maxPadding: 3,
        sampleCount: (packet) => adpcmSampleCount(packet, channels),
      };
    case AudioCodec.Nellymoser:
    case AudioCodec.Nellymoser8k:
    case AudioCodec.Nellymoser16k:
      return {
        ...speechCodec("NellymoserDecoder", parts),
        unitBytes: NELLYMOSER_BLOCK.bytes,
        sampleCount: (packet) => Math.floor(packet.length / NELLYMOSER_BLOCK.bytes) * NELLYMOSER_BLOCK.samples,
      };
    case AudioCodec.Speex:
      return {
        ...speechCodec("SpeexDecoder", parts),
        unitBytes: Infinity,
        sampleCount: (packet) => speexFrameStarts(packet).length * SPEEX_FRAME_SAMPLES,
      };
    default:
      parts.notify(`This movie has sound in an unknown format (number ${codec}).`);
      return sampled(SILENCE, Infinity);
  }
}

export function mp3Codec(channels: number, samplesPerFrame: number): SoundCodec {
  return {
    unitBytes: Infinity,
    // At the lowest bit rates, a frame's data can start this many frames before it.
    warmUp: 12,
    channels,
    sampleCount: () => samplesPerFrame,
    createDecoder: () => new Mp3Decoder(channels),
  };
}

function speechCodec(name: "NellymoserDecoder" | "SpeexDecoder", parts: CodecParts) {
  void parts.load("speech");
  const createDecoder = () => {
    const part = parts.get("speech");
    if (part === undefined) return null;
    return part === null ? SILENCE : new part[name]();
  };
  return { warmUp: 2, channels: 1, createDecoder };
}
