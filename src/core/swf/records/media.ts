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

export interface SoundTag {
  readonly kind: "sound";
  readonly id: number;
  readonly format: SoundFormat;
  readonly sampleCount: number;
  /** The MP3 encoder's delay: samples to skip at the start. */
  readonly seekSamples: number;
  readonly data: Uint8Array;
}

export interface EnvelopePoint {
  /** In samples at 44.1 kHz. */
  readonly position: number;
  /** 0 to 1. */
  readonly left: number;
  readonly right: number;
}

export interface SoundInfo {
  /** "start" plays only if the sound is not playing already. */
  readonly sync: "event" | "start" | "stop";
  /** In samples at 44.1 kHz. */
  readonly inPoint: number | null;
  readonly outPoint: number | null;
  readonly loops: number;
  readonly envelope: readonly EnvelopePoint[] | null;
}

export interface SoundCue {
  readonly soundId: number;
  readonly info: SoundInfo;
}

export interface StartSoundTag extends SoundCue {
  readonly kind: "startSound";
}

/** StartSound2. */
export interface StartSoundClassTag {
  readonly kind: "startSoundClass";
  readonly className: string;
  readonly info: SoundInfo;
}

/** SoundStreamHead 1 and 2. */
export interface SoundStreamHeadTag {
  readonly kind: "soundStreamHead";
  readonly format: SoundFormat;
  readonly samplesPerFrame: number;
  readonly seekSamples: number;
}

export interface SoundStreamBlockTag {
  readonly kind: "soundStreamBlock";
  /** The whole body, which for MP3 starts with a sample count and a seek count. */
  readonly data: Uint8Array;
}

export interface VideoStreamTag {
  readonly kind: "videoStream";
  readonly id: number;
  readonly frameCount: number;
  readonly width: number;
  readonly height: number;
  readonly deblocking: number;
  readonly smoothing: boolean;
  readonly codec: VideoCodec;
}

export interface VideoFrameTag {
  readonly kind: "videoFrame";
  /** The video stream's. */
  readonly id: number;
  readonly frame: number;
  readonly data: Uint8Array;
}
