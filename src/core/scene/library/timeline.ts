import type { PlaceTag, SoundStreamHeadTag, SpriteTag, Tag, TimelineTag } from "../../formats/swf/records";

/** The tags that act when the playhead reaches them. */
export type FrameTag = Exclude<
  TimelineTag,
  { kind: "showFrame" | "end" | "frameLabel" | "scenes" | "soundStreamHead" | "soundStreamBlock" }
>;

export interface TimelineFrame {
  readonly tags: FrameTag[];
  /** The frame's piece of the timeline's stream sound. */
  streamBlock: Uint8Array | null;
}

/** What the frames up to some point come to, at one depth. */
export interface NetPlacement {
  readonly tag: PlaceTag;
  /** The frame that put the character there. */
  readonly frame: number;
}

/** What all frames up to one leave on the timeline, by depth. */
export interface Checkpoint {
  readonly frame: number;
  readonly placements: ReadonlyMap<number, NetPlacement>;
}

/** Frames count from 1. */
export interface FrameName {
  readonly frame: number;
  readonly name: string;
}

/** The frames of a sprite or of a movie, which arrive one by one while a movie loads. */
export class Timeline {
  /** The frames that have arrived whole. */
  readonly frames: TimelineFrame[] = [];
  /** From FrameLabel tags, in the file's order. */
  readonly labels: FrameName[] = [];
  /** From the scene table, which AS3 prefers where a movie has one. */
  scenes: FrameName[] = [];
  sceneLabels: FrameName[] | null = null;
  streamHead: SoundStreamHeadTag | null = null;
  /** Whether no more frames will come. */
  complete = false;
  /** Only a timeline with two ShowFrame tags and an End tag starts again (avm1/looping_child_swf9). */
  loops = false;
  /** Left by gotos that went back, for the next ones to start from. In the order of their frames. */
  readonly checkpoints: Checkpoint[] = [];
  /** The first frame of each of `labels`, by its name in lower case. */
  private readonly framesByLabel = new Map<string, number>();
  private next: TimelineFrame = { tags: [], streamBlock: null };

  /** `declaredFrames` is what the header claims and scripts are told. It need not be true. */
  constructor(readonly declaredFrames: number) {}

  static ofSprite(sprite: SpriteTag): Timeline {
    const timeline = new Timeline(sprite.frameCount);
    for (const tag of sprite.tags) timeline.add(tag);
    timeline.finish();
    return timeline;
  }

  /** The timeline of a clip that a script made: one frame with nothing in it. */
  static empty(): Timeline {
    return EMPTY;
  }

  add(tag: Tag): void {
    if (this.complete) return;
    switch (tag.kind) {
      case "showFrame":
        this.endFrame();
        break;
      case "end":
        this.loops = this.frames.length > 1;
        this.finish();
        break;
      case "frameLabel":
        this.addLabel(tag.label, this.frames.length + 1);
        break;
      case "scenes":
        this.scenes = tag.scenes.map(countFromOne).sort(byFrame);
        this.sceneLabels = tag.scenes.length + tag.labels.length > 0 ? tag.labels.map(countFromOne) : null;
        break;
      case "soundStreamHead":
        this.streamHead = tag;
        break;
      case "soundStreamBlock":
        this.next.streamBlock = tag.data;
        break;
      case "place":
      case "remove":
      case "action":
      case "initAction":
      case "abc":
      case "symbolClass":
      case "startSound":
      case "startSoundClass":
      case "tabIndex":
        this.next.tags.push(tag);
        break;
    }
  }

  finish(): void {
    if (this.complete) return;
    // Flash Player runs the tags after the last ShowFrame as a frame of their own.
    if (this.next.tags.length > 0) this.endFrame();
    this.complete = true;
  }

  checkpointBefore(frame: number): Checkpoint | undefined {
    const { checkpoints } = this;
    let [low, high] = [0, checkpoints.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (checkpoints[middle].frame < frame) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : checkpoints[low - 1];
  }

  /** The first frame with that label, or null. AVM1 ignores the case of ASCII letters. */
  frameOfLabel(name: string, caseSensitive: boolean): number | null {
    if (!caseSensitive) return this.framesByLabel.get(asciiLowerCase(name)) ?? null;
    return (this.sceneLabels ?? this.labels).find((label) => label.name === name)?.frame ?? null;
  }

  private addLabel(name: string, frame: number): void {
    const folded = asciiLowerCase(name);
    this.labels.push({ frame, name });
    if (!this.framesByLabel.has(folded)) this.framesByLabel.set(folded, frame);
  }

  private endFrame(): void {
    this.frames.push(this.next);
    this.next = { tags: [], streamBlock: null };
  }
}

const EMPTY = new Timeline(1);
EMPTY.finish();

function countFromOne({ frame, name }: FrameName): FrameName {
  return { frame: frame + 1, name };
}

function byFrame(first: FrameName, second: FrameName): number {
  return first.frame - second.frame;
}

/** Labels and export names ignore the case of these letters alone. */
export function asciiLowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
