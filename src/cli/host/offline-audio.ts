import type { AudioOutput, AudioTrack, ChannelGains } from "../../core/host/audio";

const SILENT: ChannelGains = { leftToLeft: 0, leftToRight: 0, rightToLeft: 0, rightToRight: 0 };

class OfflineTrack implements AudioTrack {
  played = 0;
  private readonly chunks: (readonly [left: Float32Array, right: Float32Array])[] = [];
  /** Into the first chunk. */
  private offset = 0;
  private gains = SILENT;
  private isClosed = false;

  get isOver(): boolean {
    return this.isClosed && this.chunks.length === 0;
  }

  queue(left: Float32Array, right: Float32Array): void {
    this.chunks.push([left.slice(), right.slice()]);
  }

  setGains(gains: ChannelGains): void {
    this.gains = gains;
  }

  close(drain: boolean): void {
    this.isClosed = true;
    if (!drain) this.chunks.length = 0;
  }

  addTo(mix: Float32Array): void {
    const { chunks, gains } = this;
    for (let at = 0; at < mix.length && chunks.length > 0; at += 2) {
      const [left, right] = chunks[0];
      mix[at] += left[this.offset] * gains.leftToLeft + right[this.offset] * gains.rightToLeft;
      mix[at + 1] += left[this.offset] * gains.leftToRight + right[this.offset] * gains.rightToRight;
      this.played++;
      if (++this.offset < left.length) continue;
      chunks.shift();
      this.offset = 0;
    }
  }
}

/** A sound device that plays only when it is asked for samples. */
export class OfflineAudio implements AudioOutput {
  /** Until this is set, sounds follow the player's clock unheard. */
  isRunning = false;
  private tracks: OfflineTrack[] = [];

  wake(): void {}

  openTrack(): AudioTrack {
    const track = new OfflineTrack();
    this.tracks.push(track);
    return track;
  }

  /** The next frames of sound, left and right in turn. */
  take(frames: number): Float32Array {
    const mix = new Float32Array(2 * frames);
    for (const track of this.tracks) track.addTo(mix);
    this.tracks = this.tracks.filter((track) => !track.isOver);
    return mix;
  }
}
