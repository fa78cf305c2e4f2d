import type { SoundFormat, VideoCodec } from "../../codecs/formats";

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
