import { viewOf } from "../../../formats/codecs/bytes";
import type { SoundStreamHeadTag } from "../../../formats/swf/records";
import { MIX_RATE } from "../../../host/audio";
import type { Timeline } from "../../library/timeline";
import type { CodecParts } from "../codec-parts";
import { SoundClip } from "./clip";
import { isMp3 } from "./codecs";
import type { SampleSource } from "./source";

const MP3_BLOCK_HEADER_BYTES = 4;

/** Where a frame is in its timeline's stream sound. */
export interface StreamMark {
  readonly clip: SoundClip;
  /** In frames of sound. */
  readonly position: number;
}

/** A timeline's stream blocks, joined into one clip for each unbroken stretch of sound. */
export class StreamIndex {
  private readonly marks: (StreamMark | null)[] = [];
  private clip: SoundClip | null = null;
  /** Where the next frame starts, in the open clip's samples. */
  private expected = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly head: SoundStreamHeadTag,
    private readonly parts: CodecParts,
  ) {}

  /** Frames count from 1. */
  markOf(frame: number): StreamMark | null {
    const { frames, complete } = this.timeline;
    while (this.marks.length < frames.length) this.marks.push(this.add(frames[this.marks.length].streamBlock));
    if (complete) this.endClip();
    return this.marks[frame - 1] ?? null;
  }

  /** Whether `source` is all the sound that the timeline has, from its first frame to no later than `frames`. */
  endsWithin(source: SampleSource, frames: number): boolean {
    const { marks } = this;
    return marks[0] !== null && marks.every((mark, index) => mark === null || (mark.clip === source && index < frames));
  }

  private add(block: Uint8Array | null): StreamMark | null {
    // An MP3 frame can outlast several of the timeline's, and some tools write no block for those.
    if (block === null && !(this.clip && this.expected < this.clip.sampleCount)) {
      this.endClip();
      return null;
    }
    this.clip ??= new SoundClip(this.head.format, this.parts);
    const { clip } = this;
    const start = block === null ? this.expected : this.appendBlock(clip, block);
    this.expected = start + this.head.samplesPerFrame;
    return { clip, position: (start * MIX_RATE) / clip.sampleRate };
  }

  /** Returns the sample at which the block's frame starts. */
  private appendBlock(clip: SoundClip, block: Uint8Array): number {
    const before = clip.sampleCount;
    const { format, samplesPerFrame } = this.head;
    if (isMp3(format.codec)) {
      if (block.length < MP3_BLOCK_HEADER_BYTES) return this.expected;
      clip.append(block.subarray(MP3_BLOCK_HEADER_BYTES));
      return Math.max(0, before + viewOf(block).getInt16(2, true));
    }
    clip.append(block, samplesPerFrame);
    return before;
  }

  private endClip(): void {
    if (this.clip) this.clip.isComplete = true;
    this.clip = null;
    this.expected = 0;
  }
}
