import type { SoundFormat, VideoCodec } from "../formats";

interface Timed {
  /** In milliseconds. For video, the time of decoding. */
  readonly time: number;
  readonly data: Uint8Array;
}

export interface AudioPacket extends Timed {
  readonly format: SoundFormat;
  /** AAC's AudioSpecificConfig. */
  readonly config: Uint8Array | null;
}

export interface VideoPacket extends Timed {
  readonly codec: VideoCodec;
  readonly isKeyframe: boolean;
  /** How much later than `time` it is shown. */
  readonly delay: number;
  /** Columns and rows to leave out at the right and the bottom. */
  readonly cropX: number;
  readonly cropY: number;
  /** H.264's AVCDecoderConfigurationRecord. */
  readonly config: Uint8Array | null;
}

/** A call to the stream's client, in AMF0: the method's name, then its arguments. */
export type ScriptPacket = Timed;

export interface PacketSink {
  audio(packet: AudioPacket): void;
  video(packet: VideoPacket): void;
  script(packet: ScriptPacket): void;
}

/** Splits a file that arrives in any chunks. Throws `ContainerError` at what it cannot go on from. */
export interface Demuxer {
  push(chunk: Uint8Array): void;
  finish(): void;
}

export class ContainerError extends Error {
  constructor(
    readonly fault: "damaged" | "encrypted" | "unknown" | "codec" | "tooLarge",
    message: string,
  ) {
    super(message);
  }
}
