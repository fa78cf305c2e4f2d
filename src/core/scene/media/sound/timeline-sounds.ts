import type { SoundCue, SoundInfo, StartSoundClassTag } from "../../../formats/swf/records";
import type { Player } from "../../../player/player";
import type { TimelineSound } from "../../../player/timeline-sound";
import type { ClipNode } from "../../display/clip-node";
import type { DisplayNode } from "../../display/node";
import type { Character } from "../../library/character";
import type { Timeline } from "../../library/timeline";
import { CodecParts } from "../codec-parts";
import { Mixer } from "./mixer";
import { Sound } from "./sound";
import { FRAMES_PER_MS } from "./source";
import { StreamIndex, type StreamMark } from "./stream-index";
import { unloadTest } from "./unloading";
import type { Voice } from "./voice";

/** A device's clock moves in steps, so a smaller error than this is left alone. */
const MIN_TOLERANCE_MS = 30;
/** A timeline this far behind can't catch up, so the sound goes back to it. */
const MAX_LEAD_MS = 2000;

/** The sounds that timelines and buttons start, and the stream sound that sets the timelines' pace. */
export class TimelineSounds implements TimelineSound {
  private readonly mixer: Mixer;
  private readonly indexes = new WeakMap<Timeline, StreamIndex>();
  /** Oldest first. */
  private readonly streams = new Map<ClipNode, Voice>();
  /** A stream that ends before its frames do must not start again. */
  private readonly finished = new WeakMap<ClipNode, Voice>();

  constructor(private readonly player: Player) {
    this.mixer = player.services.get(Mixer);
  }

  startCue(owner: DisplayNode, { soundId, info }: SoundCue): void {
    this.start(owner, owner.movie.library.get(soundId), info);
  }

  startClassCue(owner: ClipNode, { className, info }: StartSoundClassTag): void {
    if (owner.movie.isAvm2) this.start(owner, this.player.avm2.characterOfClass(owner.movie, className), info);
  }

  continueStream(clip: ClipNode): void {
    const mark = this.markOf(clip);
    const current = this.streams.get(clip) ?? this.finished.get(clip);
    if (mark === null || (current?.source === mark.clip && current.state !== "stopped")) return;
    this.stopStream(clip);
    const voice = this.mixer.play(mark.clip, { owner: clip, position: mark.position, isTimed: true });
    if (voice) this.streams.set(clip, voice);
  }

  stopStream(clip: ClipNode): void {
    this.streams.get(clip)?.end("stopped");
    this.streams.delete(clip);
    this.finished.delete(clip);
  }

  // A clip's only stretch of sound, if it has run out, comes again with the main timeline (audio/stream_incomplete_loop).
  repeatStream(clip: ClipNode): void {
    const source = this.finished.get(clip)?.source;
    const index = this.indexes.get(clip.timeline);
    if (!source || !index?.endsWithin(source, clip.player.root?.totalFrames ?? 0)) return;
    const voice = this.mixer.play(source, { owner: clip, position: 0, isTimed: true });
    this.finished.delete(clip);
    if (voice) this.streams.set(clip, voice);
  }

  stopAll(): void {
    this.mixer.stop();
  }

  streamLead(elapsed: number): number {
    for (const [clip, voice] of this.streams) {
      const mark = this.markOf(clip);
      if (voice.state !== "playing") {
        this.streams.delete(clip);
        this.finished.set(clip, voice);
      } else if (mark?.clip === voice.source && clip.playing && clip.currentFrame < clip.timeline.frames.length) {
        return this.leadOf(clip, voice.positionAfter(elapsed) - mark.position);
      }
    }
    return 0;
  }

  private leadOf(clip: ClipNode, framesAhead: number): number {
    const { frameTime, msUntilNextFrame } = this.player.pacer;
    const lead = framesAhead / FRAMES_PER_MS - (frameTime - msUntilNextFrame);
    if (lead <= MAX_LEAD_MS) return Math.abs(lead) > Math.max(MIN_TOLERANCE_MS, frameTime / 2) ? lead : 0;
    this.stopStream(clip);
    return 0;
  }

  private markOf({ timeline, currentFrame }: ClipNode): StreamMark | null {
    if (timeline.streamHead === null) return null;
    const index =
      this.indexes.get(timeline) ??
      new StreamIndex(timeline, timeline.streamHead, this.player.services.get(CodecParts));
    this.indexes.set(timeline, index);
    return index.markOf(currentFrame);
  }

  private start(owner: DisplayNode, character: Character | undefined, info: SoundInfo): void {
    if (!character?.is("sound")) return;
    const sound = Sound.ofCharacter(this.player, character);
    if (info.sync === "stop") {
      this.mixer.stop((voice) => voice.options.sound === sound);
    } else if (info.sync === "event" || !this.mixer.isPlaying(sound)) {
      const range = {
        start: info.inPoint ?? 0,
        end: info.outPoint ?? undefined,
        loops: info.loops,
        envelope: info.envelope,
      };
      this.mixer.play(sound.excerpt(range), { owner, sound, isAbandoned: unloadTest(owner, owner.movie) });
    }
  }
}
