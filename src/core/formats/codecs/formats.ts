/** Numbered as in SWF and FLV. */
export enum AudioCodec {
  PcmNativeEndian = 0,
  Adpcm = 1,
  Mp3 = 2,
  PcmLittleEndian = 3,
  Nellymoser16k = 4,
  Nellymoser8k = 5,
  Nellymoser = 6,
  ALaw = 7,
  MuLaw = 8,
  Aac = 10,
  Speex = 11,
  Mp3At8k = 14,
}

/** Numbered as in SWF and FLV. */
export enum VideoCodec {
  H263 = 2,
  Screen = 3,
  Vp6 = 4,
  Vp6Alpha = 5,
  Screen2 = 6,
  H264 = 7,
}

export interface SoundFormat {
  readonly codec: AudioCodec;
  readonly sampleRate: number;
  readonly is16Bit: boolean;
  readonly channels: number;
}

export enum LosslessFormat {
  Palette = 3,
  Rgb15 = 4,
  Rgb32 = 5,
}

const SAMPLE_RATES = [5512.5, 11025, 22050, 44100];

/** These codecs ignore the rate and channel bits. */
const FIXED_RATES: Partial<Record<AudioCodec, number>> = {
  [AudioCodec.Nellymoser16k]: 16000,
  [AudioCodec.Nellymoser8k]: 8000,
  [AudioCodec.ALaw]: 8000,
  [AudioCodec.MuLaw]: 8000,
  [AudioCodec.Speex]: 16000,
};

/** The byte that describes sound in both SWF and FLV. */
export function soundFormat(flags: number): SoundFormat {
  const codec: AudioCodec = flags >> 4;
  return {
    codec,
    sampleRate: FIXED_RATES[codec] ?? SAMPLE_RATES[(flags >> 2) & 3],
    is16Bit: (flags & 2) !== 0,
    channels: (flags & 1) + 1,
  };
}
