import type { AudioOutput, AudioTrack } from "../host/audio";
import type { Channel, Tape } from "./tape";

/** Sound. How far the device has played steers the timelines and the scripts, so it is on the tape. */
export class TapedAudio implements AudioOutput {
  private readonly running: Channel;
  /** The channels of the open tracks. A closed one's is used again. */
  private readonly taken = new Set<Channel>();
  /** The tracks of a replay, which no device plays. */
  private readonly mute = new Set<AudioTrack>();

  /** With `isHeard` a replay has its sound too. */
  constructor(
    private readonly live: AudioOutput,
    private readonly tape: Tape,
    private readonly isHeard: boolean,
  ) {
    this.running = tape.channel("sound runs");
  }

  /** After a replay it stops for a moment, which makes each sound open a real track at its place. */
  get isRunning(): boolean {
    return this.tape.ask(this.running, () => this.mute.size === 0 && this.live.isRunning);
  }

  prepare(): void {
    this.live.prepare?.();
  }

  wake(): void {
    this.tape.set("wake", () => this.live.wake());
  }

  openTrack(): AudioTrack {
    const { tape } = this;
    const channel = this.freeChannel();
    const real = tape.isReplaying && !this.isHeard ? null : this.live.openTrack();
    const track: AudioTrack = {
      isSilent: real === null,
      get played() {
        return tape.ask(channel, () => real?.played ?? Number(channel.value ?? 0));
      },
      queue: (left, right) => real?.queue(left, right),
      setGains: (gains) => real?.setGains(gains),
      close: (drain) => {
        this.taken.delete(channel);
        this.mute.delete(track);
        real?.close(drain);
      },
    };
    if (real === null) this.mute.add(track);
    return track;
  }

  private freeChannel(): Channel {
    for (let number = 0; ; number++) {
      const channel = this.tape.channel(`played ${number}`);
      if (this.taken.has(channel)) continue;
      this.taken.add(channel);
      return channel;
    }
  }
}
