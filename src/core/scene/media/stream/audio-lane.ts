import { readAacConfig } from "../../../formats/codecs/audio/aac";
import type { AudioPacket } from "../../../formats/codecs/containers/packets";
import type { Player } from "../../../player/player";
import type { Principal } from "../../../security/principal";
import type { DisplayNode } from "../../display/node";
import { CodecParts } from "../codec-parts";
import { lastAtMost } from "../search";
import { AacClip } from "../sound/aac-clip";
import { SoundClip } from "../sound/clip";
import type { Levels } from "../sound/levels";
import { Mixer } from "../sound/mixer";
import { FRAMES_PER_MS } from "../sound/source";
import { LAST_BUFFER_FRAMES, type Voice } from "../sound/voice";

/** A break in the timestamps longer than this is silence, not a reason for the clock to jump. */
const MAX_GAP_MS = 500;

/** Packets that follow on from each other in one format. */
interface Stretch {
  readonly clip: SoundClip | AacClip;
  readonly first: AudioPacket;
  /** Each packet's timestamp and its place in the clip. */
  readonly marks: { readonly time: number; readonly position: number }[];
  end: number;
}

/** A stream's sound. While it plays, it is the stream's clock. */
export class AudioLane {
  /** Whose the file is. */
  principal: Principal | null = null;
  /** Whether packets come only shortly before they are due. */
  isJustInTime = false;
  private readonly stretches: Stretch[] = [];
  private playing: { readonly voice: Voice; readonly stretch: Stretch } | null = null;

  constructor(private readonly player: Player) {}

  /** In milliseconds, as far as it has loaded. */
  get end(): number {
    return this.stretches.at(-1)?.end ?? 0;
  }

  get codec(): number | undefined {
    return this.stretches[0]?.first.format.codec;
  }

  add(packet: AudioPacket): void {
    const stretch = this.stretchFor(packet);
    const { clip, marks } = stretch;
    const position = clip.toFrames(clip.sampleCount);
    clip.append(packet.data);
    marks.push({ time: Math.max(packet.time, marks.at(-1)?.time ?? 0), position });
    stretch.end = packet.time + (clip.toFrames(clip.sampleCount) - position) / FRAMES_PER_MS;
  }

  complete(): void {
    for (const { clip } of this.stretches) clip.isComplete = true;
  }

  /** Drops the sound before `time`. */
  forgetBefore(time: number): void {
    const { stretches } = this;
    while (stretches.length > 1 && stretches[0].end < time) stretches.shift();
    const { clip, marks } = stretches[0] ?? {};
    const index = marks ? lastAtMost(marks, time, (mark) => mark.time) : -1;
    if (marks && index > 0) clip.forgetBefore(marks[index].position);
  }

  /** The stream's time by its sound, or null when that is not playing. */
  clock(): number | null {
    if (this.playing === null) return null;
    const { voice, stretch } = this.playing;
    if (voice.state !== "playing" || voice.position >= voice.source.available) {
      this.stop();
      return null;
    }
    const mark = stretch.marks[lastAtMost(stretch.marks, voice.position, ({ position }) => position)];
    return mark.time + (voice.position - mark.position) / FRAMES_PER_MS;
  }

  /** Starts the sound at `time` if there is any and it is not playing, and keeps its volume up to date. */
  play(time: number, levels: Levels, owner: DisplayNode | null): void {
    this.playing ??= this.start(time);
    if (this.playing) Object.assign(this.playing.voice, { levels, owner });
  }

  stop(): void {
    this.playing?.voice.end("stopped");
    this.playing = null;
  }

  private start(time: number): typeof this.playing {
    const stretch = this.stretches.findLast(({ marks }) => marks[0].time <= time);
    if (!stretch || time >= stretch.end) return null;
    const mark = stretch.marks[lastAtMost(stretch.marks, time, (each) => each.time)];
    const position = mark.position + (time - mark.time) * FRAMES_PER_MS;
    if (position + 2 * LAST_BUFFER_FRAMES >= stretch.clip.available) return null;
    const voice = this.player.services.get(Mixer).play(stretch.clip, { position, sound: this });
    return voice && { voice, stretch };
  }

  private stretchFor(packet: AudioPacket): Stretch {
    const last = this.stretches.at(-1);
    if (last && !last.clip.isComplete && packet.time - last.end < MAX_GAP_MS && haveSameFormat(last.first, packet))
      return last;
    if (last) last.clip.isComplete = true;
    const parts = this.player.services.get(CodecParts);
    const clip = packet.config
      ? new AacClip(readAacConfig(packet.config), this.player.host.codecs, parts, this.isJustInTime)
      : new SoundClip(packet.format, parts);
    const stretch = { clip, first: packet, marks: [], end: packet.time };
    this.stretches.push(stretch);
    return stretch;
  }
}

function haveSameFormat(first: AudioPacket, second: AudioPacket): boolean {
  const [p, q] = [first.format, second.format];
  const isSameConfig = first.config?.[0] === second.config?.[0] && first.config?.[1] === second.config?.[1];
  return isSameConfig && p.codec === q.codec && p.sampleRate === q.sampleRate && p.channels === q.channels;
}
