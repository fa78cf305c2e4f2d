import { type AudioOutput, type AudioTrack, type ChannelGains, MIX_RATE } from "../../src/core/host/audio";
import { playSwf } from "./play-swf";

/** Keeps what it is given, and plays it by a clock that the test moves. */
export class RecordingTrack implements AudioTrack {
  played = 0;
  isClosed = false;
  gains: ChannelGains | null = null;
  readonly left: number[] = [];

  queue(left: Float32Array): void {
    for (const sample of left) this.left.push(sample);
  }

  setGains(gains: ChannelGains): void {
    this.gains = gains;
  }

  close(): void {
    this.isClosed = true;
  }
}

export class RecordingOutput implements AudioOutput {
  isRunning = true;
  readonly tracks: RecordingTrack[] = [];

  wake(): void {}

  openTrack(): RecordingTrack {
    const track = new RecordingTrack();
    this.tracks.push(track);
    return track;
  }

  advance(ms: number): void {
    for (const track of this.tracks.filter(({ isClosed }) => !isClosed)) {
      track.played = Math.min(track.left.length, track.played + (ms * MIX_RATE) / 1000);
    }
  }
}

/** As `playSwf`, with the codec parts taken from the source, and with a sound device if one is given. */
export function playMedia(bytes: Uint8Array, files: Record<string, Uint8Array> = {}, audio?: AudioOutput, setup = {}) {
  const loadPart = (name: string) => import(`../../src/core/parts/${name}.ts`);
  return playSwf(bytes, { files, replace: () => ({ audio, loadPart }), ...setup });
}

export function pcm16(samples: ArrayLike<number>): Uint8Array {
  return new Uint8Array(Int16Array.from(samples).buffer);
}

/** The same bytes on every run. */
export function noise(length: number, seed = 1): Uint8Array {
  let state = seed;
  return Uint8Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state >>> 24;
  });
}

export function* chunksOf(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
