import type { ChannelGains } from "../../../host/audio";
import type { Player } from "../../../player/player";
import type { Service } from "../../../player/services";
import type { DisplayNode } from "../../display/node";
import { combineLevels, FULL_LEVELS, gainsOf, type Levels } from "./levels";
import type { SampleSource } from "./source";
import { Voice, type VoiceOptions } from "./voice";

/** Flash Player's limit. Further sounds don't start. */
export const MAX_VOICES = 32;

export type Stereo = readonly [left: Float32Array, right: Float32Array];

/** Every sound that a player is playing, and the volumes that apply to them. */
export class Mixer implements Service {
  voices: readonly Voice[] = [];
  masterLevels = FULL_LEVELS;
  /** `SoundMixer.bufferTime` and `_soundbuftime`, in seconds. */
  bufferTime = 5;
  private readonly nodeLevels = new WeakMap<DisplayNode, Levels>();

  constructor(private readonly player: Player) {}

  /** Null when too many sounds are playing. */
  play(source: SampleSource, options: VoiceOptions): Voice | null {
    const playing = this.voices.filter((voice) => voice.state === "playing");
    if (playing.length >= MAX_VOICES) return null;
    const voice = new Voice(source, options);
    this.voices = [...playing, voice];
    this.player.host.audio?.wake();
    return voice;
  }

  stop(matches: (voice: Voice) => boolean = () => true): void {
    for (const voice of this.voices) if (matches(voice)) voice.end("stopped");
  }

  isPlaying(sound: object): boolean {
    return this.voices.some((voice) => voice.state === "playing" && voice.options.sound === sound);
  }

  /** Null stands for the whole player. */
  levelsOf(node: DisplayNode | null): Levels {
    return node ? (this.nodeLevels.get(node) ?? FULL_LEVELS) : this.masterLevels;
  }

  setLevels(node: DisplayNode | null, levels: Levels): void {
    if (node) this.nodeLevels.set(node, levels);
    else this.masterLevels = levels;
  }

  advance(ms: number): void {
    if (this.voices.length === 0) return;
    const { voices } = this;
    for (const voice of voices) this.advanceVoice(voice, ms);
    this.voices = this.voices.filter((voice) => voice.state === "playing");
    const finished = voices.filter((voice) => voice.state === "finished");
    for (const voice of finished) voice.options.onComplete?.();
    // A sound that follows another, or that a handler started, must not wait a tick to be heard.
    if (!this.player.host.audio?.isRunning) return;
    for (const voice of this.voices) if (!voices.includes(voice)) this.feed(voice);
  }

  /** The frames that are about to be heard, of one voice or of all. `rewind` starts that many frames earlier. */
  preview(count: number, voices = this.voices, rewind = 0): Stereo {
    const mixed = [new Float32Array(count), new Float32Array(count)] as const;
    const [left, right] = [new Float32Array(count), new Float32Array(count)];
    for (const voice of voices) {
      if (voice.state !== "playing") continue;
      const gains = this.gainsOf(voice);
      voice.source.read(Math.floor(Math.max(voice.options.position ?? 0, voice.position - rewind)), left, right);
      for (let at = 0; at < count; at++) {
        mixed[0][at] += left[at] * gains.leftToLeft + right[at] * gains.rightToLeft;
        mixed[1][at] += left[at] * gains.leftToRight + right[at] * gains.rightToRight;
      }
    }
    return mixed;
  }

  dispose(): void {
    this.stop();
    this.voices = [];
  }

  private feed(voice: Voice): void {
    // A very short sound would finish here, where nobody hears of it.
    if (!voice.isAtEnd) this.advanceVoice(voice, 0);
  }

  private advanceVoice(voice: Voice, ms: number): void {
    if (voice.options.isAbandoned?.()) voice.end("stopped");
    if (voice.state === "playing") voice.advance(ms, this.player.host.audio, this.gainsOf(voice));
  }

  private gainsOf(voice: Voice): ChannelGains {
    let { levels } = voice;
    for (let node = voice.owner; node !== null; node = node.parent) levels = combineLevels(this.levelsOf(node), levels);
    return gainsOf(combineLevels(this.masterLevels, levels));
  }
}

export function peakOf(samples: Float32Array): number {
  return Math.min(
    1,
    samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0),
  );
}
