import type { VideoPacket } from "../formats/codecs/containers/packets";
import type { DecodedImage } from "../formats/codecs/image/picture";

/** Shows H.264 video at the time that the player names. */
export interface AvcPlayer {
  /** `packets` grows while the stream loads. `time` is in milliseconds. `isJustInTime` says that more is about to come. */
  follow(packets: readonly VideoPacket[], time: number, isPlaying: boolean, isJustInTime?: boolean): void;
  picture(): DecodedImage | null;
  close(): void;
}

export interface AvcListener {
  newPicture(): void;
  fail(): void;
}

/** The machine's decoders for H.264 and AAC. */
export interface PlatformCodecs {
  /** ADTS frames to left and right samples at `MIX_RATE`. Rejects when it can't. */
  decodeAac(frames: Uint8Array): Promise<readonly [Float32Array, Float32Array]>;
  /** Null when the machine has no decoder. */
  openAvc(listener: AvcListener): AvcPlayer | null;
}

export interface CameraCapture {
  /** The current picture, cropped and scaled to that size. Null until there is one. */
  picture(width: number, height: number): DecodedImage | null;
  close(): void;
}

export interface MicrophoneCapture {
  /** The mono samples, at `MIX_RATE`, since the last call. */
  take(): Float32Array;
  close(): void;
}

/** Opening a device asks the user, and rejects when they refuse. */
export interface CaptureDevices {
  readonly cameras: readonly string[];
  readonly microphones: readonly string[];
  openCamera(): Promise<CameraCapture>;
  openMicrophone(suppressEcho: boolean): Promise<MicrophoneCapture>;
}
