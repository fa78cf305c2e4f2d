/** Flash Player mixes at this rate, in stereo. A "frame" of sound is one sample of each channel. */
export const MIX_RATE = 44100;

/** How much of each input channel reaches each speaker. */
export interface ChannelGains {
  readonly leftToLeft: number;
  readonly leftToRight: number;
  readonly rightToLeft: number;
  readonly rightToRight: number;
}

/**
 * One playing sound. The player queues its samples well ahead and the host mixes, so a busy script causes no gap,
 * while a start, a stop or a change of volume is heard at once.
 */
export interface AudioTrack {
  /** It only keeps time, so its samples need not be made. */
  readonly isSilent?: boolean;
  /** How many of the queued frames have been played. */
  readonly played: number;
  /** Copies the samples. */
  queue(left: Float32Array, right: Float32Array): void;
  setGains(gains: ChannelGains): void;
  /** With `drain`, what is queued is still played. */
  close(drain: boolean): void;
}

export interface AudioOutput {
  /** False while the browser holds sound back. Sounds then follow the player's clock, unheard. */
  readonly isRunning: boolean;
  /** A movie has a sound that it may play. Opening a device takes long enough to spoil a frame, so it can be done now. */
  prepare?(): void;
  /** A sound has started, so the device is wanted. */
  wake(): void;
  openTrack(): AudioTrack;
}
